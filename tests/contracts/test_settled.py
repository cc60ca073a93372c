"""Contracts through the real settlement. In hours 1 to 3 of every day DUNG's own holgura is 15 MW and BRIG's 9 MW."""

import csv
import io
from datetime import date
from decimal import Decimal

import pytest
from django.core.management import call_command

from contracts import selectors
from contracts.core.changes import Termination
from contracts.core.periods import Position
from contracts.desk import Desk
from contracts.models import Contract, Inconsistency
from contracts.services import inconsistencies
from contracts.services.imports import import_contracts
from market.core.calendar import days_of_month
from market.core.exact import pesos
from market.core.text import Refusal
from settlement.models import AgentDay, MarketDay
from settlement.selectors import latest_runs
from tests.contracts import test_import_export
from tests.contracts.world import cession, notices_of, terms
from tests.settlement import builders
from tests.support.cast import NOW, REGISTRY, TODAY, bogota

AUGUST = bogota("2026-08-10 10:00")


def september(day):
    return date(2026, 9, day)


def publish(cast, *days):
    builders.publish(cast, builders.settle_days(cast, [september(day) for day in days]))


@pytest.fixture
def contract(world):
    """Its cap of 10 MW at 9,137 COP/MWh is used in full for three hours: 274,110 COP a day."""
    return world.approved(terms(effective=september(1)), now=AUGUST).contract


def test_a_month_with_a_cession_and_a_termination_settles_as_settle_files_does_on_the_export(
    world, contract, cast, client_of, tmp_path
):
    tied = terms(taker="BRIG", effective=september(5), caps_mw=(Decimal("7.3"),) * 24)
    other = world.approved(tied, now=AUGUST).contract
    world.approved(cession("CUMG", september(11)), contract, now=AUGUST)
    world.approved(cession("BRIG", september(25), Position.GIVER), contract, now=AUGUST)
    world.approved(Termination(september(20)), other, now=AUGUST)
    builders.publish_month(cast)

    export = client_of(cast.operator).get("/contracts/export/", {"first": september(1), "last": september(30)})
    assert export.content.count(b"CTH-") == 4
    (tmp_path / "contracts.csv").write_bytes(export.content)
    (tmp_path / "registry.csv").write_bytes(REGISTRY.encode())
    (tmp_path / "operation.csv").write_bytes(builders.operation_csv(days_of_month(september(1))))
    call_command("settle_files", tmp_path, "--out", tmp_path / "out", stdout=io.StringIO())

    rows = csv.DictReader(io.StringIO((tmp_path / "out" / "agent_hours.csv").read_text()))
    offline = {(row["date"], int(row["hour"]), row["agent"]): Decimal(row["net_cop"]) for row in rows}
    stored = {
        (str(row.date), hour, row.agent.code): pesos(net)
        for row in AgentDay.objects.select_related("agent")
        for hour, net in enumerate(row.hours["net"], 1)
    }
    assert stored == offline and len(stored) == 30 * 24 * 4
    # CUMG has no programme, so it pays only as a taker; BRIG's second contract ends after the 20th.
    assert [bool(offline[f"2026-09-{day}", 2, "CUMG"]) for day in (10, 11)] == [False, True]
    assert offline["2026-09-20", 2, "BRIG"] < offline["2026-09-21", 2, "BRIG"] == offline["2026-09-04", 2, "BRIG"]


def test_an_agent_sees_the_use_and_value_of_its_own_days_only(world, contract, cast, client_of):
    world.approved(cession("CUMG", september(3)), contract, now=AUGUST)
    publish(cast, 1, 2, 3)
    api, pages = f"/api/v1/contracts/{contract.pk}/months/", f"/contracts/{contract.pk}/"
    for user, days in (
        (cast.finance, [1, 2]),
        (cast.newcomer, [3]),
        (cast.thermal, [1, 2, 3]),
        (cast.auditor, [1, 2, 3]),
    ):
        client, value = client_of(user), 274_110 * len(days)
        assert client.get(api).json()["months"] == [
            {
                "month": "2026-09",
                "settled_day_count": len(days),
                "used_mwh": f"{30 * len(days)}.000",
                "value_cop": f"{value}.00",
            }
        ]
        assert f"{value:,}.00" in client.get(pages).text
        assert [day["date"] for day in client.get(f"{api}2026-09/days/").json()] == [
            str(september(day)) for day in days
        ]
        assert [day for day in (1, 2, 3) if client.get(f"{pages}days/{september(day)}/").status_code == 200] == days
        lines = client.get(f"{pages}months/2026-09/csv/").text.splitlines()
        assert len(lines) == 1 + 24 * len(days) and lines[1].endswith("TX1,10,10.000,9137,91370.00")


def test_a_late_approval_keeps_its_date_and_flags_the_settled_days_that_it_changes(world, contract, cast, client_of):
    request = world.signed(cession("CUMG", september(2)), contract, now=AUGUST)
    publish(cast, 1, 2, 3)
    touched = [september(2), september(3)]
    assert Desk(TODAY).review(request).settled_days == touched
    assert "Approving changes days that are already settled" in client_of(cast.operator).get("/contracts/queue/").text

    assert world.approve(request).decision.settled_days == touched
    assert any("need a new version" in notice for notice in notices_of(cast.operator))
    runs = latest_runs(september(1), september(3))
    assert [day.date for day in MarketDay.objects.all() if day.fingerprint != runs[day.date].fingerprint] == touched
    # What was published is still the former taker's.
    use = selectors.use_of(cast.newcomer, Contract.objects.get())
    assert (use.months, use.outdated) == ([], touched)

    publish(cast, 2, 3)
    use = selectors.use_of(cast.newcomer, Contract.objects.get())
    assert ([day.day for day in use.months[0].days], use.outdated) == (touched, [])


def test_an_import_flags_the_settled_days_that_it_covers(cast):
    publish(cast, 29, 30)
    result = import_contracts(test_import_export.csv(test_import_export.FIRST), "c.csv", by=cast.operator, now=NOW)
    assert "2, from 2026-09-29 to 2026-09-30" in str(result.warnings[0])
    assert selectors.use_of(cast.owner, result.created[0]).outdated == [september(29), september(30)]


def test_a_party_reports_an_inconsistency_and_the_operator_answers_it_once(world, contract, cast, client_of):
    world.approved(cession("CUMG", september(3)), contract, now=AUGUST)
    publish(cast, 1, 3)
    report = {"hours": [3, 2], "description": "We count 12 MW."}
    page = client_of(cast.owner).post(f"/contracts/{contract.pk}/days/2026-09-01/", report, follow=True)
    assert "We count 12 MW." in page.text and "after the term" not in page.text
    assert all("hours 2-3" in notices_of(user)[-1] for user in (cast.operator, cast.thermal))

    address, operator = Inconsistency.objects.get().get_absolute_url(), client_of(cast.operator)
    assert "1 reported inconsistency awaits" in operator.get("/").text
    operator.post(address, {"upheld": "no", "text": "The cap is 10 MW."})
    assert "already been answered" in operator.post(address, {"upheld": "yes", "text": "Or not."}).text
    assert "The cap is 10 MW." in client_of(cast.thermal).get(address).text
    assert all("dismissed" in notices_of(user)[-1] for user in (cast.owner, cast.thermal))

    later_party = client_of(cast.newcomer)
    assert later_party.get(address).status_code == 404
    assert "inconsistency reported" not in later_party.get(contract.get_absolute_url()).text
    with pytest.raises(Refusal, match="with you as a party"):
        inconsistencies.report(contract, september(1), [2], "Not mine.", by=cast.newcomer, now=NOW)


# Published on Thursday the 15th; the term is one business day.
@pytest.mark.parametrize(("moment", "late"), [("2026-10-16 23:59", False), ("2026-10-17 00:00", True)])
def test_a_report_past_the_term_is_taken_and_marked_late(contract, cast, client_of, clock, moment, late):
    publish(cast, 1)
    clock.move_to(bogota(moment))
    body = {"date": "2026-09-01", "hours": [1], "description": "Too high."}
    found = client_of(cast.thermal).post(f"/api/v1/contracts/{contract.pk}/inconsistencies/", body).json()
    assert (found["late"], found["version"], found["used_mw"][0], found["answer"]) == (late, "TX1", "10", None)

    address, operator = f"/api/v1/contract-inconsistencies/{found['id']}/answer/", client_of(cast.operator)
    assert operator.post(address, {"text": "Yes or no?"}).status_code == 400
    assert operator.post(address, {"upheld": True, "text": "Yes."}).json()["answer"]["upheld"]
    assert operator.get("/api/v1/contract-inconsistencies/?unanswered=true").json()["count"] == 0
