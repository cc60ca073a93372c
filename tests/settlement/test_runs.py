from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction
from django.utils import timezone

from contracts import usage
from contracts.services.imports import import_contracts
from market import jobs
from market.core.calendar import days_of_month
from market.core.text import Refusal, msg
from market.models import Job, Notice, ParameterValue, Role
from market.signals import market_changed
from settlement import exports, signals
from settlement.models import AgentDay, DayRun, MonthVersion, PlantDay, Publication, Run, Snapshot
from settlement.overview import month_overview, months_to_attend
from settlement.review import review
from settlement.selectors import in_force, totals
from settlement.services import loads, results, runs
from tests.settlement import builders as build
from tests.settlement.builders import MONTH
from tests.support.cast import CASES, TODAY, make_market, make_user
from tests.support.threads import at_once

FIRST, SECOND, THIRD = days_of_month(MONTH)[:3]
CORRECTION = {(FIRST, "RIOALTO", "GR"): [210, 210, 250, 200]}


def states(month=MONTH, days=3):
    return [day.state for day in month_overview(month).days[:days]]


def nets():
    return {agent: sums["net"] // 100 for agent, sums in totals(in_force(AgentDay.objects.all())).items()}


def add_contract(cast, first=FIRST, last=FIRST, code="CTH1"):
    caps = ",".join(["10"] * 24)
    header = "contract,giver,taker,start,end,price," + build.HEADER.split(",", 3)[3]
    data = f"{header}\n{code},DUNG,ANDG,{first},{last},9000,{caps}\n".encode()
    import_contracts(data, "contracts.csv", by=cast.operator, now=timezone.now())


@pytest.mark.parametrize("case", ["three-cases", "boundaries"])
def test_a_case_gives_its_expected_files_through_the_database_and_the_queue(db, run_jobs, case):
    folder, now = CASES / "settlement" / case, timezone.now()
    make_market((folder / "registry.csv").read_bytes())
    acting = {"by": make_user("operator", Role.OPERATOR), "now": now}
    import_contracts((folder / "contracts.csv").read_bytes(), "contracts.csv", **acting)
    loads.apply(loads.receive([("operation.csv", (folder / "operation.csv").read_bytes())], **acting), **acting)
    run = runs.settle(date(2026, 10, 1), "", [], **acting)
    run_jobs()
    assert exports.agent_hours_csv(run) == (folder / "expected" / "agent_hours.csv").read_bytes()
    assert exports.plant_hours_csv(run) == (folder / "expected" / "plant_hours.csv").read_bytes()


def test_a_month_goes_from_txr_to_txf_to_adjustments(cast):
    published = [build.publish_month(cast, version="TXR"), build.publish_month(cast)]
    assert nets() == {"ANDG": 30 * 27_520_000, "BRIG": 30 * -10_320_000, "CUMG": 0, "DUNG": 30 * -17_200_000}
    published.append(build.publish_month(cast, changes=CORRECTION))
    assert [(v.version, v.invoiced, v.runs.count()) for v in published] == [
        ("TXR", False, 30),
        ("TXF", True, 30),
        ("TX3", True, 30),
    ]
    assert nets()["BRIG"] == 30 * -10_320_000 - 4_920_000
    assert Snapshot.objects.count() == 31
    assert month_overview(MONTH).next_versions == ("TX4",)
    with pytest.raises(Refusal, match="next version"):
        build.settle_month(cast, version="TXF")
    with pytest.raises(Refusal, match="whole month"):
        build.settle_days(cast, [FIRST])


def test_a_day_has_two_daily_versions(cast):
    assert [build.publish_day(cast).version, build.publish_day(cast, changes=CORRECTION).version] == ["TX1", "TX2"]
    with pytest.raises(Refusal, match="whole month"):
        build.publish_day(cast)


def test_a_plant_s_day_keeps_its_cases_and_what_case_i_cost(cast):
    plant = PlantDay.objects.get(run=build.publish_day(cast))
    assert (plant.hours_i, plant.hours_iia, plant.hours_iib, plant.hours["case"][:4]) == (
        1,
        1,
        1,
        ["I", "IIb", "IIa", None],
    )
    assert (plant.forgone_agc, plant.case_i_deviation, plant.deviation) == (1_320_000_000, 240_000_000, 360_000_000)


def test_one_bad_day_does_not_stop_the_others(cast):
    run = build.settle_days(cast, [FIRST, SECOND, THIRD], {(SECOND, "RIOALTO", "GR"): [1, "", 1]})
    assert "RIOALTO: GR is missing in hour 2" in str(review(run).days[1].error)
    assert states() == ["review", "incomplete", "review"]
    assert [day_run.date for day_run in build.publish(cast, run)] == [FIRST, THIRD]
    assert states() == ["published", "incomplete", "published"]
    with pytest.raises(Refusal, match="already published"):
        build.publish(cast, run)


def test_a_month_is_not_published_without_all_its_days(cast):
    run = build.settle_month(cast, changes={(THIRD, "ELSALTO", "GP"): None})
    assert (review(run).state, AgentDay.objects.values("date").distinct().count()) == ("stopped", 29)
    with pytest.raises(Refusal) as refusal:
        build.publish(cast, run)
    assert "ELSALTO: GP is missing" in str(refusal.value.text)
    with pytest.raises(Refusal, match="daily run"):
        build.publish(cast, run, [FIRST])
    assert not Publication.objects.exists()


def test_a_run_is_not_published_before_it_ends_or_after_its_inputs_change(cast, run_jobs):
    build.load(cast, [FIRST])
    run = runs.settle_days([FIRST], by=cast.operator, now=timezone.now())
    assert (review(run).state, review(run).finished, states(days=1)) == ("running", 0, ["running"])
    with pytest.raises(Refusal, match="still being settled"):
        build.publish(cast, run)
    build.load(cast, changes=CORRECTION)
    run_jobs()
    assert AgentDay.objects.get(agent__code="ANDG").net == 2_752_000_000
    with pytest.raises(Refusal, match="changed after this run"):
        build.publish(cast, run)


def test_of_two_runs_for_one_version_only_one_is_published(cast):
    earlier, later = build.settle_days(cast, [FIRST]), build.settle_days(cast, [FIRST])
    build.publish(cast, later)
    assert review(earlier).state == "superseded"
    with pytest.raises(Refusal, match="already published"):
        build.publish(cast, earlier)


def test_two_operators_publishing_at_once_publish_once(transactional_db, cast):
    first, second = build.settle_month(cast), build.settle_month(cast)
    outcomes = at_once(lambda: build.publish(cast, first), lambda: build.publish(cast, second))
    assert sorted(isinstance(outcome, Refusal) for outcome in outcomes) == [False, True]
    assert (MonthVersion.objects.count(), Publication.objects.count()) == (1, 30)


def test_a_receiver_s_refusal_cancels_the_publication(cast):
    def refuse(**_):
        raise Refusal(msg("No."))

    run = build.settle_days(cast, [FIRST])
    signals.day_published.connect(refuse)
    try:
        with pytest.raises(Refusal):
            build.publish(cast, run)
    finally:
        signals.day_published.disconnect(refuse)
    assert not Publication.objects.exists()


def test_a_task_delivered_twice_changes_nothing(cast):
    day_run = build.publish_day(cast)
    jobs.run(day_run.job_id, timezone.now())
    assert AgentDay.objects.count() == 4
    assert results.repeats(day_run)


@pytest.mark.parametrize("model", [Run, DayRun, Snapshot, Publication, AgentDay, PlantDay])
def test_the_database_refuses_to_change_what_was_settled(cast, model):
    build.publish_day(cast)
    field = {Run: "version", DayRun: "version", Snapshot: "rule_set", Publication: "rank"}.get(model, "deviation")
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        model.objects.update(**{field: 7})


def test_amounts_too_large_to_store_stop_the_day_with_a_message(cast):
    run = build.settle_days(cast, [FIRST], {(FIRST, "RIOALTO", "PO"): 9 * 10**14})
    assert "too large" in str(review(run).days[0].error)


def test_changed_inputs_mark_only_the_days_that_they_touch(cast):
    build.publish(cast, build.settle_days(cast, [FIRST, SECOND, THIRD]))
    build.load(cast, changes=CORRECTION | {(SECOND, "ELSALTO", "GP"): "300.00", (THIRD, "SISTEMA", "PESC"): 900000})
    assert states() == ["outdated", "published", "published"]
    build.load(cast, changes={(FIRST, "RIOALTO", "GR"): build.ROWS["RIOALTO", "GR"]})
    assert states() == ["published"] * 3


def test_a_contract_marks_its_days_and_reports_its_use_once_settled(cast):
    build.publish(cast, build.settle_days(cast, [FIRST, SECOND, THIRD]))
    add_contract(cast, SECOND, SECOND)
    assert states() == ["published", "outdated", "published"]
    assert any("Contract CTH1 changed" in str(notice.text) for notice in Notice.objects.filter(user=cast.operator))
    run = build.settle_days(cast, [SECOND])
    assert usage.of_contract("CTH1", FIRST, THIRD) == []
    build.publish(cast, run)
    (used,) = usage.of_contract("CTH1", FIRST, THIRD)
    assert (used.day, used.version, used.giver, used.total_mwh, used.total_centavos) == (
        SECOND,
        "TX2",
        "DUNG",
        30,
        27_000_000,
    )
    assert usage.settled_days(SECOND, TODAY) == [SECOND, THIRD]


def test_a_day_is_settled_with_the_parameter_of_that_day(cast, run_jobs):
    build.load(cast, [MONTH - timedelta(days=back) for back in range(1, 62)])
    build.publish(cast, build.settle_days(cast, [FIRST, SECOND]))
    entered = {"source": "CREG 1/2026", "entered_by": cast.operator, "entered_at": timezone.now()}
    ParameterValue.objects.create(key="admissible_deviation_percent", since=SECOND, value="25", **entered)
    market_changed.send(None, since=date.min, now=timezone.now())
    run_jobs()
    assert states(days=2) == ["published", "outdated"]
    day_run = build.publish_day(cast, SECOND)
    assert day_run.snapshot.inputs().admissible_deviation_percent == Decimal(25)
    assert PlantDay.objects.get(run=day_run).deviation == 0


def test_the_schedule_settles_complete_past_days_once_and_never_publishes(cast, clock, run_jobs):
    def tick():
        jobs.tick(timezone.now())
        run_jobs()
        return list(DayRun.objects.order_by("pk").values_list("date", "version"))

    build.load(cast, [FIRST, SECOND, TODAY], {(SECOND, "SISTEMA", "CERE"): None})
    assert tick() == []
    clock.shift(runs.QUIET_TIME)
    assert tick() == tick() == [(FIRST, "TX1")]
    assert not Publication.objects.exists()
    build.publish(cast, Run.objects.get(started_by=None))
    build.load(cast, changes=CORRECTION | {(SECOND, "SISTEMA", "CERE"): 80000})
    clock.shift(runs.QUIET_TIME)
    assert tick()[1:] == [(FIRST, "TX2"), (SECOND, "TX1")]
    assert not Job.objects.filter(kind=runs.SETTLE_JOB).exclude(state="done").exists()


def test_the_next_step_leads_from_no_data_to_an_invoiced_month(cast):
    def step():
        return month_overview(MONTH).next_step, months_to_attend(TODAY)

    assert step() == ("load", [])
    with pytest.raises(Refusal, match="No operation data"):
        runs.settle_month(MONTH, by=cast.operator, now=timezone.now())
    build.load(cast, [FIRST])
    assert step() == ("settle_days", [MONTH])
    build.load(cast, days_of_month(MONTH))
    assert step() == ("settle_month", [MONTH])
    run = build.settle_month(cast)
    assert step() == ("review", [MONTH])
    build.publish(cast, run)
    assert step() == ("done", [])
    build.load(cast, changes=CORRECTION)
    assert step() == ("settle_month", [MONTH])
