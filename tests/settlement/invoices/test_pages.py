from datetime import timedelta
from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.models import Agent
from tests.settlement.billing import correct, csv_rows, pdf_text
from tests.settlement.builders import publish_month, settle_month


def test_every_download_gives_the_bytes_that_were_issued(cast, client_of, clock):
    publish_month(cast)
    first = client_of(cast.finance).get("/invoices/AGC-000001/pdf/")
    assert first["Content-Disposition"] == 'attachment; filename="AGC-000001-en.pdf"'
    Agent.objects.update(name="Another name")
    clock.shift(timedelta(days=400))
    correct(cast)
    operator = client_of(cast.operator)
    assert operator.get("/invoices/AGC-000001/pdf/").content == first.content
    assert operator.get("/api/v1/invoices/AGC-000001/pdf/?language=en").content == first.content
    assert "El agente recibe" in pdf_text(operator.get("/invoices/AGC-000001/pdf/?language=es").content)
    assert operator.get("/api/v1/invoices/AGC-000001/pdf/?language=fr").status_code == 400


def test_the_hours_behind_a_document_add_up_to_it_after_later_versions(cast, client_of):
    publish_month(cast)
    correct(cast)
    client = client_of(cast.outsider)
    hours = csv_rows(client.get("/invoices/AGC-000002/csv/"))
    assert (len(hours), sum(Decimal(row["net_cop"]) for row in hours)) == (720, -309_600_000)
    assert list(hours[1].values())[:10] == [
        "2026-09-01",
        "2",
        "BRIG",
        "9.000",
        "0.000",
        "0.000",
        "9.000",
        "0.00",
        "4920000.00",
        "-4920000.00",
    ]
    (changed,) = csv_rows(client.get("/api/v1/invoices/AGC-000006/csv/"))
    assert [changed[name] for name in ("date", "hour", "net_cop", "previous_version", "previous_net_cop")] == [
        "2026-09-14",
        "1",
        "-3960000.00",
        "TXF",
        "0.00",
    ]


def test_an_agent_sees_only_its_own_documents(cast, client_of):
    publish_month(cast)
    rival = client_of(cast.outsider)
    for prefix in ("", "/api/v1"):
        for ending in ("", "pdf/", "csv/"):
            assert rival.get(f"{prefix}/invoices/AGC-000001/{ending}").status_code == 404
            assert client_of(cast.auditor).get(f"{prefix}/invoices/AGC-000001/{ending}").status_code == 200
    for address in ("/", "/invoices/?agent=ANDG", "/invoices/AGC-000002/", "/api/v1/invoice-balances/2026-09/"):
        text = rival.get(address).text
        assert "AGC-000002" in text
        assert "AGC-000001" not in text
    assert rival.get("/api/v1/invoices/?agent=ANDG").json()["results"] == []
    assert rival.get("/invoices/months/2026-09/").status_code == 403


def test_the_api_and_the_operators_page_give_a_month_whole(cast, client_of):
    client = client_of(cast.operator)
    assert "settle a whole month as TXF" in client.get("/invoices/").text
    assert client.get("/api/v1/invoice-balances/2026-09/").status_code == 404
    publish_month(cast)
    with CaptureQueriesContext(connection) as few:
        client.get("/invoices/"), client.get("/api/v1/invoices/")
    correct(cast)
    with CaptureQueriesContext(connection) as more:
        client.get("/invoices/"), client.get("/api/v1/invoices/")
    assert len(more) == len(few)

    (note,) = client.get("/api/v1/invoices/?kind=credit_note&month=2026-09").json()["results"]
    wanted = {"number": "AGC-000005", "original": "AGC-000001", "agent": "ANDG", "month": "2026-09", "version": "TX3"}
    assert note.items() >= (wanted | {"net_cop": "10560000.00", "due_date": "2026-10-22"}).items()
    assert client.get(note["pdf_url"]).content.startswith(b"%PDF")
    (line,) = client.get("/api/v1/invoices/AGC-000005/").json()["lines"]
    assert (line["date"], line["agc_cop"], line["charge_cop"]) == ("2026-09-14", "13200000.00", "2640000.00")
    month = client.get("/api/v1/invoice-balances/2026-09/").json()
    assert (month["version"], month["billed_net_cop"]) == ("TX3", "0.00")
    assert month["agents"][0] == {
        "agent": "ANDG",
        "documents": ["AGC-000001", "AGC-000005"],
        "billed_net_cop": "836160000.00",
        "settled_net_cop": "836160000.00",
    }
    for address in ("/", "/invoices/months/2026-09/"):
        assert "add up to its net in TX3, and all together to zero" in client.get(address).text


def test_the_operator_is_warned_of_a_missing_nit_before_invoicing(cast, client_of):
    Agent.objects.filter(code="CUMG").update(nit="")
    for address in ("/", settle_month(cast).get_absolute_url()):
        assert "No NIT is recorded for Operador del mercado, CUMG." in client_of(cast.operator).get(address).text
