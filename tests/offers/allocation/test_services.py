"""From stored offers to published HO and ΔHO."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction
from django.utils import timezone

from market import jobs
from market.core.text import Refusal
from market.models import AuditEntry, Job, ParameterValue, Unit
from offers import hooks
from offers.allocation import services
from offers.allocation.models import Publication, Result, Run
from offers.allocation.selectors import published_holgura
from offers.allocation.signals import holgura_changed
from offers.allocation.work import allocate_after_the_gate
from offers.services import operating
from tests.offers.allocation.builders import holgura, of, reasons
from tests.offers.allocation.market import (
    AFTER_GATE,
    ELSALTO,
    LACUMBRE,
    allocated,
    as_operator,
    finished,
    hour_of,
    offer_all,
    offer_earlier,
    plant,
    published,
)
from tests.offers.sending import TOMORROW, notices_of, send
from tests.offers.written import RIOALTO, row
from tests.support.cast import NOW, bogota
from tests.support.threads import at_once

NO_HOURS = [None] * 24


def in_force():
    return published_holgura(TOMORROW, TOMORROW).get(TOMORROW)


def record(cast, kind, minute=620, **details):
    return services.record_event(TOMORROW, kind, minute, **{"reason": "trip"} | details, **as_operator(cast))


def record_and_publish(cast, kind, minute=620, **details):
    event, run = record(cast, kind, minute, **details)
    services.publish(finished(cast, run), **as_operator(cast))
    return event


class TestRuns:
    def test_only_a_published_version_feeds_settlement(self, closed):
        run = allocated(closed)
        assert (run.state, in_force()) == ("draft", None)
        services.publish(run, **as_operator(closed))
        assert (in_force().ho, in_force().dho) == ({"RIOALTO": (75,) * 24, "ELSALTO": (25,) * 24}, {})
        assert "The allocation of" in notices_of(closed.finance)[0]

    def test_a_new_run_is_a_new_version_with_the_same_seed(self, closed):
        first, second = published(closed), published(closed, 60, note="less demand")
        assert (second.version, second.seed) == (2, first.seed)
        assert (finished(closed, first).state, in_force().version, list(in_force().ho)) == ("replaced", 2, ["RIOALTO"])

    def test_a_run_repeats_from_its_own_inputs_whatever_changed_since(self, closed):
        run = allocated(closed, 90)
        services.set_reserve(TOMORROW, [5] * 24, **as_operator(closed))
        assert services.repeats_exactly(run)
        run.result.allocation["hours"][0]["required_mw"] = 91
        assert not services.repeats_exactly(run)

    def test_a_job_delivered_twice_changes_nothing(self, closed):
        run = allocated(closed)
        jobs.run(run.job_id, timezone.now())
        assert (Result.objects.count(), Job.objects.get(pk=run.job_id).attempts) == (1, 1)

    @pytest.mark.parametrize("model", [Run, Result, Publication])
    def test_the_database_keeps_versions_for_ever(self, closed, model):
        published(closed)
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            model.objects.all()._raw_delete("default")

    def test_a_day_with_no_reserve_is_not_allocated(self, cast):
        with pytest.raises(Refusal, match="Set the required reserve"):
            allocated(cast)

    def test_a_run_before_the_gate_is_a_trial(self, cast, clock):
        offer_all(cast)
        trial = allocated(cast, 100)
        clock.move_to(AFTER_GATE.timestamp())
        with pytest.raises(Refusal, match="A trial cannot be published"):
            services.publish(trial, **as_operator(cast))

    def test_a_gate_reopened_for_one_agent_holds_publication(self, closed):
        run = allocated(closed)
        until, agent = AFTER_GATE + timedelta(hours=1), closed.agents["ANDG"]
        operating.extend_gate(TOMORROW, until, "outage", agent=agent, **as_operator(closed))
        with pytest.raises(Refusal, match="open again"):
            services.publish(run, **as_operator(closed))

    def test_a_version_whose_inputs_have_changed_is_not_published(self, closed):
        run = allocated(closed)
        operating.report_inability(plant("RIOALTO"), None, TOMORROW, "fault", by=closed.owner, now=timezone.now())
        with pytest.raises(Refusal, match="have changed"):
            services.publish(run, **as_operator(closed))

    def test_no_version_is_published_twice_over_a_later_one_or_before_it_is_solved(self, closed):
        older, newer = allocated(closed), published(closed)
        for run in (older, newer):
            with pytest.raises(Refusal, match="Version 2 is already published"):
                services.publish(run, note="again", **as_operator(closed))
        with pytest.raises(Refusal, match="no result"):
            services.publish(services.start_run(TOMORROW, **as_operator(closed)), **as_operator(closed))

    def test_a_shortfall_and_a_replacement_each_need_a_note(self, closed):
        with pytest.raises(Refusal, match="limits are not met"):
            published(closed, 300)
        assert published(closed, note="no more offers").result.unmet_hours == list(range(1, 25))
        with pytest.raises(Refusal, match="replaces the published programme"):
            published(closed, 100)

    def test_only_a_change_of_holgura_is_signalled_and_only_to_those_concerned(self, closed):
        heard = []

        def listen(days, **_):
            heard.append(days)

        holgura_changed.connect(listen)
        try:
            published(closed), published(closed, note="same"), published(closed, 110, note="more")
        finally:
            holgura_changed.disconnect(listen)
        assert heard == [[TOMORROW]] * 2
        told = [sum("allocation of" in text for text in notices_of(user)) for user in (closed.owner, closed.outsider)]
        assert told == [1, 2]

    def test_two_operators_at_once_get_two_versions(self, postgresql_only, transactional_db, closed):
        def start():
            return services.start_run(TOMORROW, **as_operator(closed))

        at_once(start, start)
        assert sorted(Run.objects.values_list("version", flat=True)) == [1, 2]
        assert Run.objects.values("seed").order_by().distinct().count() == 1


class TestInputs:
    def test_tests_withdrawals_and_inabilities_leave_plants_out_in_their_hours(self, closed):
        services.add_test(TOMORROW, plant("RIOALTO"), 2, 2, "governor", **as_operator(closed))
        services.add_test(TOMORROW, Unit.objects.get(name="RIOALTO1"), 3, 3, "governor", **as_operator(closed))
        operating.report_inability(plant("RIOALTO"), None, TOMORROW, "x", hours=[2, 4], by=closed.owner, now=AFTER_GATE)
        operating.withdraw(plant("RIOALTO"), None, "x", starts_at=bogota("2026-10-16 05:30:00"), **as_operator(closed))
        hours = allocated(closed).allocation_for(closed.operator).hours[:6]
        assert [(of(hour, "RIOALTO").mw, reasons(hour)["RIOALTO"]) for hour in hours] == [
            (75, "assigned"),
            (0, "in_test"),
            (40, "assigned"),
            (0, "unable"),
            (75, "assigned"),
            (0, "withdrawn"),
        ]
        assert reasons(hours[5]) == {
            "ELSALTO": "marginal",
            "LACUMBRE": "dearer",
            "LAPEÑA": "no_offer",
            "RIOALTO": "withdrawn",
        }

    def test_an_invalid_offer_is_the_reason_for_its_hours_alone(self, cast):
        send(cast.owner, *RIOALTO[:2], row("RIOALTO", "AP", 150, h2=45, h3=0), "RIOALTO, P, 1")
        send(cast.outsider, row("ELSALTO1", "A", 150, count=23), row("ELSALTO", "AP", 150))
        hours = allocated(cast, 75).allocation_for(cast.operator).hours[:3]
        assert [reasons(hour)["RIOALTO"] for hour in hours] == ["assigned", "invalid_offer", "no_offer"]
        assert reasons(hours[0])["ELSALTO"] == "invalid_offer"

    def test_an_earlier_offer_is_recovered_within_todays_availability(self, cast):
        offer_earlier(cast.newcomer, *LACUMBRE)
        send(cast.outsider, *ELSALTO)
        send(cast.newcomer, row("LACUMBRE1", "D", 150, h2=110))
        run = allocated(cast, 210)
        assert [of(hour_of(cast, run, hour), "LACUMBRE").mw for hour in (1, 2)] == [60, 40]
        assert of(hour_of(cast, run), "LACUMBRE").recovered_from == [TOMORROW - timedelta(days=2)]

    def test_security_generation_breaks_a_tie_where_acuerdo_03_is_in_force(self, cast):
        entry = {"source": "test", "entered_by": cast.operator, "entered_at": NOW}
        ParameterValue.objects.create(key="tie_rule", since=TOMORROW, value="acuerdo-03", **entry)
        Unit.objects.get(name="LAPEÑA1").statuses.update(agc_minimum_mw=20, capacity_mw=100)
        send(cast.owner, *RIOALTO, row("LAPEÑA1", "A", 80), row("LAPEÑA", "AP", 80), "RIOALTO, P, 5", "LAPEÑA, P, 5")
        services.set_security_generation(TOMORROW, {"LAPEÑA": [9] * 24}, **as_operator(cast))
        services.set_security_generation(TOMORROW, {"rioalto": [0, Decimal("0.5")] + [0] * 22}, **as_operator(cast))
        run = allocated(cast, 40)
        assert [holgura(hour_of(cast, run, hour)) for hour in (1, 2)] == [{"RIOALTO": 40}, {"LAPEÑA": 40}]
        with pytest.raises(Refusal, match="not plants of the registry: NOWHERE"):
            services.set_security_generation(TOMORROW, {"NOWHERE": [1] * 24}, **as_operator(cast))

    def test_a_days_own_limits_stand_over_the_areas_standing_one(self, closed):
        area = services.save_area("Norte", [plant("RIOALTO"), plant("LACUMBRE")], 30, **as_operator(closed))
        assert holgura(hour_of(closed, allocated(closed))) == {"RIOALTO": 30, "ELSALTO": 70}
        limits, isolated = [0, *NO_HOURS[1:]], [None, None, 25, *NO_HOURS[3:]]
        services.set_area_day(TOMORROW, area, limits, isolated, [plant("LACUMBRE")], **as_operator(closed))
        assert [holgura(hour) for hour in allocated(closed).allocation_for(closed.operator).hours[:3]] == [
            {"ELSALTO": 100},
            {"RIOALTO": 75, "ELSALTO": 25},
            {"ELSALTO": 100, "LACUMBRE": 25},
        ]

    def test_areas_that_overlap_cannot_be_isolated_in_the_same_hour(self, closed):
        first, second = (services.save_area(name, [plant("RIOALTO")], None, **as_operator(closed)) for name in "NS")
        services.set_area_day(TOMORROW, first, NO_HOURS, [30] * 24, **as_operator(closed))
        with pytest.raises(Refusal, match="Hour 24: RIOALTO is in two isolated areas"):
            services.set_area_day(TOMORROW, second, NO_HOURS, [*NO_HOURS[1:], 30], **as_operator(closed))
        with pytest.raises(Refusal, match="no other area has"):
            services.save_area("n", [plant("RIOALTO")], None, **as_operator(closed))

    def test_a_pin_is_refused_past_the_offer_unless_it_is_an_emergency(self, closed):
        with pytest.raises(Refusal, match="Hour 3: LAPEÑA is pinned at 25 MW, but its offer allows 0"):
            services.add_pin(TOMORROW, plant("LAPEÑA"), 3, 4, 25, "link down", **as_operator(closed))
        services.add_pin(TOMORROW, plant("LAPEÑA"), 3, 4, 25, "link down", emergency=True, **as_operator(closed))
        assert holgura(hour_of(closed, allocated(closed), 4)) == {"LAPEÑA": 25, "RIOALTO": 75}
        assert AuditEntry.objects.filter(action="allocation.local_control").count() == 1
        with pytest.raises(Refusal, match="already pinned in hours 3-4"):
            services.add_pin(TOMORROW, plant("LAPEÑA"), 4, 9, 0, "again", **as_operator(closed))

    def test_a_reserve_may_be_set_for_many_days_and_the_offer_pages_know_it(self, cast):
        last = TOMORROW + timedelta(days=2)
        services.set_reserve(TOMORROW, range(24), through=last, **as_operator(cast))
        assert (hooks.required_reserve(last), hooks.required_reserve(last + timedelta(1))) == (tuple(range(24)), None)
        with pytest.raises(Refusal, match="within a year"):
            services.set_reserve(last, range(24), through=TOMORROW, **as_operator(cast))


class TestEvents:
    def test_a_failure_gives_dho_and_leaves_ho_as_published(self, closed):
        published(closed)
        services.set_reserve(TOMORROW, [200] * 24, **as_operator(closed))
        record_and_publish(closed, "failure", subject="rioalto1")
        record_and_publish(closed, "return", 12 * 60, subject="RIOALTO1")
        assert in_force().ho["RIOALTO"] == (75,) * 24
        assert in_force().dho["RIOALTO"] == (0,) * 10 + (Decimal("-23.333"), -35) + (0,) * 12
        assert in_force().dho["ELSALTO"][10:13] == (Decimal("23.333"), 35, 0)

    def test_a_gain_of_availability_brings_back_an_offer_that_was_void(self, cast, clock):
        units = row("RIOALTO1", "A", 30), row("RIOALTO2", "A", 80), row("RIOALTO2", "D", 100, h24=0)
        send(cast.owner, *units, row("RIOALTO", "AP", 110), "RIOALTO, P, 1")
        send(cast.outsider, *ELSALTO)
        clock.move_to(AFTER_GATE.timestamp())
        published(cast, 100)
        record_and_publish(cast, "availability", 23 * 60, subject="RIOALTO2", mw=Decimal(100))
        assert (in_force().ho["RIOALTO"][23], in_force().dho["RIOALTO"][23]) == (0, 55)

    def test_an_annulled_event_no_longer_counts(self, closed):
        published(closed)
        event = record_and_publish(closed, "reserve", mw=Decimal(150))
        run = services.annul_event(event, "wrong day", **as_operator(closed))
        services.publish(finished(closed, run), **as_operator(closed))
        assert (in_force().version, in_force().dho) == (3, {})
        with pytest.raises(Refusal, match="already annulled"):
            services.annul_event(event, "again", **as_operator(closed))

    def test_an_area_made_during_the_day_can_be_limited_and_then_stays(self, closed):
        published(closed)
        area = services.save_area("Norte", [plant("RIOALTO")], 10, **as_operator(closed))
        record_and_publish(closed, "limit", 23 * 60, subject="Norte", mw=Decimal(30))
        assert (in_force().ho["RIOALTO"][0], in_force().dho["RIOALTO"][22:]) == (75, (0, -45))
        with pytest.raises(Refusal, match="must stay"):
            services.delete_area(area, **as_operator(closed))

    def test_an_event_needs_a_published_day(self, closed):
        with pytest.raises(Refusal, match="has none yet"):
            record(closed, "failure", subject="RIOALTO1")

    @pytest.mark.parametrize(
        ("kind", "details", "words"),
        [
            ("failure", {"subject": "RIOALTO"}, "not something that this kind"),
            ("failure", {"subject": "RIOALTO1", "mw": Decimal(1)}, "takes no MW"),
            ("failure", {"subject": "RIOALTO1", "end_minute": 620}, "must end after it starts"),
            ("failure", {"subject": "RIOALTO1", "reason": " "}, "Give the reason"),
            ("reserve", {}, "needs its MW"),
            ("reserve", {"mw": Decimal("1.5")}, "not a whole number"),
            ("reserve", {"mw": Decimal(-1)}, "not between 0 and"),
            ("pin", {"subject": "RIOALTO", "mw": Decimal(76)}, "Hour 11: RIOALTO is pinned at 76 MW"),
        ],
    )
    def test_an_event_that_makes_no_sense_leaves_no_trace(self, closed, kind, details, words):
        published(closed)
        with pytest.raises(Refusal, match=words):
            record(closed, kind, **details)
        assert (Run.objects.count(), AuditEntry.objects.filter(action__contains="event").count()) == (1, 0)


class TestSchedule:
    def tick(self, moment):
        allocate_after_the_gate(bogota(f"2026-10-15 {moment}"))
        jobs.run_pending(bogota(f"2026-10-15 {moment}"))
        return Run.objects.count()

    def test_it_allocates_once_when_offers_close_and_never_publishes(self, closed):
        assert [self.tick(moment) for moment in ("07:59:59", "08:00:00", "08:01:00", "09:30:00")] == [0, 1, 1, 1]
        assert (Run.objects.get().kind, in_force()) == ("programme", None)
        assert sum("ready for review" in text for text in notices_of(closed.operator)) == 1

    def test_it_allocates_again_when_inability_reports_close_if_any_came(self, closed):
        self.tick("08:00:00")
        operating.report_inability(plant("RIOALTO"), None, TOMORROW, "fault", by=closed.owner, now=AFTER_GATE)
        assert [self.tick(moment) for moment in ("09:29:00", "09:30:00", "09:31:00")] == [1, 2, 2]

    def test_it_leaves_a_published_day_alone(self, closed):
        published(closed)
        services.set_reserve(TOMORROW, [90] * 24, **as_operator(closed))
        assert self.tick("09:30:00") == 1

    def test_without_a_reserve_it_tells_the_operator_once_and_waits(self, cast):
        assert (self.tick("08:00:00"), self.tick("08:01:00")) == (0, 0)
        assert sum("Set the required reserve" in text for text in notices_of(cast.operator)) == 1
        services.set_reserve(TOMORROW, [0] * 24, **as_operator(cast))
        assert self.tick("08:02:00") == 1

    def test_it_catches_up_with_today(self, cast):
        services.set_reserve(TOMORROW - timedelta(days=1), [0] * 24, **as_operator(cast))
        jobs.tick(NOW)
        assert Run.objects.get().date == NOW.date()
