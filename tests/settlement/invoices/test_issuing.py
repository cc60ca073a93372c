from datetime import date
from functools import partial

import pytest
from django.db import DatabaseError, transaction

from market.core.text import Refusal
from market.models import Agent, Counter, Notice, OperatorCompany, ParameterValue, StoredFile
from settlement.invoices import services
from settlement.invoices.models import Document
from settlement.invoices.selectors import balance
from settlement.models import MonthVersion, Publication
from settlement.signals import month_published
from tests.settlement.billing import DAY, correct, document_of, pdf_text
from tests.settlement.builders import MONTH, publish, publish_month, settle_month
from tests.support.cast import NOW, bogota
from tests.support.threads import at_once


def issued(**filters):
    return [(d.number, d.agent.code, d.kind, d.net) for d in Document.objects.filter(**filters).reverse()]


def test_txf_issues_a_numbered_document_to_every_agent_and_txr_none(cast):
    summary = publish_month(cast, version="TXR")
    assert issued() == []
    with pytest.raises(Refusal, match="from TXF on"):
        services.issue(summary, by=cast.operator, now=NOW)
    final = publish_month(cast)
    assert issued() == [
        ("AGC-000001", "ANDG", "credit_statement", 30 * 27_520_000_00),
        ("AGC-000002", "BRIG", "invoice", 30 * -10_320_000_00),
        ("AGC-000003", "CUMG", "credit_statement", 0),
        ("AGC-000004", "DUNG", "invoice", 30 * -17_200_000_00),
    ]
    assert services.issue(final, by=cast.operator, now=NOW) == []
    told = [str(notice.text) for notice in Notice.objects.filter(user=cast.outsider, url__contains="invoices")]
    assert told == ["Invoice AGC-000002 for 2026-09: BRIG pays 309600000.00 COP by 2026-10-22."]


def test_periods_run_in_colombian_business_days_by_the_values_of_the_day_of_issue(cast, clock):
    ParameterValue.objects.create(
        key="objection_days", since=date(2026, 10, 9), value="1", source="Act", entered_by=cast.operator, entered_at=NOW
    )
    # Friday in Bogotá, Saturday in UTC. Monday the 12th is a holiday.
    clock.move_to(bogota("2026-10-09 23:30:00"))
    publish_month(cast)
    invoice = document_of("BRIG")
    assert (invoice.due_date, invoice.objection_deadline) == (date(2026, 10, 19), date(2026, 10, 13))


def test_later_versions_issue_notes_for_the_difference_alone(cast):
    final = publish_month(cast)
    Agent.objects.filter(code="BRIG").update(name="Renamed S.A.", nit="999-9")
    correct(cast)
    assert issued(version__version="TX3") == [
        ("AGC-000005", "ANDG", "credit_note", 10_560_000_00),
        ("AGC-000006", "BRIG", "debit_note", -3_960_000_00),
        ("AGC-000007", "DUNG", "debit_note", -6_600_000_00),
    ]
    invoice, note = document_of("BRIG"), document_of("BRIG", "TX3")
    assert (note.original, list(note.lines)) == (invoice, [DAY])
    assert (invoice.agent_name, invoice.agent_nit) == ("Ficticia BRIG S.A.", "000000002-0")
    assert (note.agent_name, note.agent_nit) == ("Renamed S.A.", "999-9")
    assert "Original: Invoice AGC-000002, of 15 Oct 2026" in pdf_text(note.pdf("en").read())
    with pytest.raises(Refusal, match="latest version"):
        services.issue(final, by=cast.operator, now=NOW)

    publish_month(cast, changes={(DAY, "RIOALTO", "GI"): 100})
    assert issued(version__version="TX4") == []
    publish_month(cast, changes={(DAY, "RIOALTO", "GR"): [160, 210, 250, 200]})
    back = document_of("BRIG", "TX5")
    assert (back.kind, back.net, back.original, back.previous_version) == ("credit_note", 3_960_000_00, invoice, "TX3")
    month = balance(cast.operator, MONTH)
    assert [own.billed for own in month.agents] == [825_600_000_00, -309_600_000_00, 0, -516_000_000_00]
    assert (month.version.version, month.agrees, month.billed) == ("TX5", True, 0)


def test_a_failure_after_issuing_leaves_no_document_and_uses_no_number(cast):
    def refuse(**_):
        assert Document.objects.count() == 4
        raise OSError("disk full")

    run, files = settle_month(cast), StoredFile.objects.count()
    month_published.connect(refuse)
    try:
        with pytest.raises(OSError, match="disk full"):
            publish(cast, run)
    finally:
        month_published.disconnect(refuse)
    assert not (Document.objects.exists() or Publication.objects.exists() or Counter.objects.exists())
    assert StoredFile.objects.count() == files
    publish(cast, run)
    assert [number for number, *_ in issued()] == [f"AGC-00000{n}" for n in (1, 2, 3, 4)]
    for change in (partial(Document.objects.update, agent_name="x"), document_of("BRIG").delete):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            change()


def test_a_month_is_not_invoiced_without_all_its_days(cast):
    run = settle_month(cast)
    version = MonthVersion.objects.create(
        run=run, month=MONTH, version="TXF", rank=4, published_by=cast.operator, published_at=NOW
    )
    with pytest.raises(Refusal, match="Missing: 2026-09-01, 2026-09-02"):
        services.issue(version, by=cast.operator, now=NOW)


def test_operators_publishing_at_once_issue_each_month_once_with_no_gap_or_twin(transactional_db, cast):
    september, again, august = settle_month(cast), settle_month(cast), settle_month(cast, date(2026, 8, 1))
    outcomes = at_once(*(partial(publish, cast, run) for run in (september, september, again, august)))
    assert sum(isinstance(outcome, Refusal) for outcome in outcomes) == 2
    assert sorted(Document.objects.values_list("sequence", flat=True)) == list(range(1, 9))
    assert Document.objects.filter(month=MONTH).count() == 4


def test_the_pdf_names_both_parties_and_keeps_reconciliation_apart_in_both_languages(cast):
    OperatorCompany(name="Operador <b>& Cía</b>", nit="800-1").save()
    Agent.objects.filter(code="ANDG").update(name="Peña <img src='x'/> S.A.", nit="")
    publish_month(cast)
    statement = document_of("ANDG")
    english, spanish = (pdf_text(statement.pdf(language).read()) for language in ("en", "es"))
    for expected in (
        "Statement of credit AGC-000001",
        "Operador <b>& Cía</b> NIT 800-1",
        "Peña <img src='x'/> S.A. NIT not recorded",
        "Due date 22 Oct 2026",
        "The agent receives 825,600,000.00 COP",
        "not invoiced here Item Rule COP Reconciliation, positive when the agent receives "
        "CREG 064/2000, art. 4 630,000,000.00",
        "CREG 112/1998 108,000,000.00",
        "not a DIAN electronic invoice",
        "14 Sep 2026 34,400,000.00 6,880,000.00 27,520,000.00 21,000,000.00 3,600,000.00",
    ):
        assert expected in english
    assert "El agente recibe 825.600.000,00 COP" in spanish
    assert "No es una factura electrónica de la DIAN" in spanish
