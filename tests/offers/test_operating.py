from datetime import date, timedelta
from decimal import Decimal

import pytest

from market import jobs
from market.core.text import Refusal
from market.models import AuditEntry, Plant, Unit
from market.selectors import status_on
from offers import selectors
from offers.models import Draft, ParameterChange
from offers.overview import DayOverview
from offers.selectors import Exclusion
from offers.services import drafting, operating, parameter_changes
from offers.work import forget_old_drafts, remind_before_the_gate
from tests.offers.sending import TOMORROW, band, later, notices_of, send
from tests.offers.written import LAPENA, RIOALTO, UNIT1, hours, row
from tests.support.cast import NOW, TODAY, bogota

WHOLE_DAY = tuple(range(1, 25))


@pytest.fixture
def plant(cast):
    return Plant.objects.get(name="RIOALTO")


@pytest.fixture
def unit(cast):
    return Unit.objects.get(name="RIOALTO1")


class TestExtendingTheGate:
    def extend(self, cast, until, agent=None, now=NOW):
        return operating.extend_gate(TOMORROW, until, "A network fault", agent=agent, by=cast.operator, now=now)

    def test_it_holds_for_the_named_agent_alone(self, cast):
        self.extend(cast, later(90), cast.agents["ANDG"])
        assert send(cast.owner, *RIOALTO, now=later(89)).outcome == "accepted"
        assert send(cast.owner, *RIOALTO, now=later(90)).outcome == "late"
        assert send(cast.outsider, row("ELSALTO", "AP", 0), now=later(60)).outcome == "late"
        assert ("A network fault" in notices_of(cast.owner)[0], notices_of(cast.outsider)) == (True, [])
        assert "A network fault" in str(AuditEntry.objects.get(action="offer.gate_extended").text)

    def test_a_closed_gate_opens_again_for_everyone(self, cast):
        self.extend(cast, later(150), now=later(120))
        assert send(cast.outsider, row("ELSALTO", "AP", 0), now=later(121)).outcome == "accepted"
        assert len(notices_of(cast.outsider)) == 1

    @pytest.mark.parametrize(("until", "now"), [(60, 0), (100, 100), (41 * 60 + 1, 0)])
    def test_it_must_end_after_the_gate_and_now_and_within_the_day(self, cast, until, now):
        with pytest.raises(Refusal):
            self.extend(cast, later(until), now=later(now))


class TestInability:
    @pytest.mark.parametrize(("moment", "late"), [("09:29:59", False), ("09:30:00", True)])
    def test_a_report_from_half_past_nine_is_taken_and_marked_late(self, cast, plant, unit, moment, late):
        now = bogota(f"2026-10-15 {moment}")
        operating.report_inability(plant, unit, TOMORROW, "Governor", hours=[3, 2], by=cast.owner, now=now)
        assert selectors.exclusions(TOMORROW) == [Exclusion("RIOALTO", "RIOALTO1", (2, 3), "unable", late)]
        assert notices_of(cast.operator)[0].startswith("Reported late") is late

    def test_one_taken_back_no_longer_counts(self, cast, plant):
        report = operating.report_inability(plant, None, TODAY, "Governor", by=cast.owner, now=NOW)
        assert selectors.exclusions(TODAY) == [Exclusion("RIOALTO", None, WHOLE_DAY, "unable", True)]
        with pytest.raises(Refusal, match="already over"):
            operating.cancel_report(report, by=cast.owner, now=later(24 * 60))
        operating.cancel_report(report, by=cast.owner, now=NOW)
        assert selectors.exclusions(TODAY) == []
        with pytest.raises(Refusal, match="already taken back"):
            operating.cancel_report(report, by=cast.owner, now=NOW)

    def test_it_is_for_ones_own_resources_and_for_days_not_yet_over(self, cast, plant):
        for unit, day, user, cause in (
            (None, TOMORROW, cast.outsider, "not one of your"),
            (Unit.objects.get(name="ELSALTO1"), TOMORROW, cast.owner, "not in the registry"),
            (None, TODAY - timedelta(days=1), cast.owner, "already over"),
        ):
            with pytest.raises(Refusal, match=cause):
                operating.report_inability(plant, unit, day, "Governor", by=user, now=NOW)


class TestWithdrawal:
    def test_it_lasts_until_the_resource_is_reinstated_and_changes_no_verdict(self, cast, plant):
        send(cast.owner, *RIOALTO)
        withdrawal = operating.withdraw(plant, None, "Poor response", by=cast.operator, now=later(30))
        assert [one.hours for one in selectors.exclusions(TODAY)] == [tuple(range(8, 25))]
        assert (selectors.exclusions(TOMORROW)[0].hours, band()) == (WHOLE_DAY, hours(150))
        operating.reinstate(withdrawal, by=cast.operator, now=later(120))
        assert (selectors.exclusions(TODAY)[0].hours, selectors.exclusions(TOMORROW)) == ((8, 9), [])
        assert ["Poor response" in notice for notice in notices_of(cast.owner)] == [True, False]
        with pytest.raises(Refusal, match="already ended"):
            operating.reinstate(withdrawal, by=cast.operator, now=later(121))

    def test_one_reinstated_before_it_starts_touches_no_hour(self, cast, plant, unit):
        withdrawal = operating.withdraw(plant, unit, "Tests", starts_at=later(90), by=cast.operator, now=NOW)
        operating.reinstate(withdrawal, by=cast.operator, now=NOW)
        assert selectors.exclusions(TODAY) == []

    @pytest.mark.parametrize("span", [{"starts_at": later(-421)}, {"ends_at": NOW}])
    def test_it_neither_starts_on_a_past_day_nor_ends_before_it_starts(self, cast, plant, span):
        with pytest.raises(Refusal):
            operating.withdraw(plant, None, "Tests", **span, by=cast.operator, now=NOW)


def test_the_boards_holgura_leaves_out_what_cannot_regulate(cast, plant, unit):
    send(cast.owner, *RIOALTO, row("RIOALTO2", "PRU", 0, h1=5), row("LAPEÑA", "PRU", 0, h4=1), *LAPENA)
    send(cast.outsider, row("ELSALTO1", "A", 101), row("ELSALTO", "AP", 101))
    operating.report_inability(plant, unit, TOMORROW, "Governor", hours=[1, 2], by=cast.owner, now=NOW)
    span = {"starts_at": bogota("2026-10-16 02:10"), "ends_at": bogota("2026-10-16 03:00")}
    operating.withdraw(plant, None, "Tests", **span, by=cast.operator, now=NOW)
    board = DayOverview(TOMORROW, cast.operator, NOW)
    assert board.holgura_mw[:5] == [0 + 25 + 50, 40 + 25 + 50, 0 + 25 + 50, 75 + 0 + 50, 75 + 25 + 50]
    assert board.counts == {"valid": 3, "needs_work": 0, "missing": 1}


class TestParameterChanges:
    def ask(self, cast, unit, parameter="agc_minimum_mw", value=25, by=None):
        return parameter_changes.request_change(unit, parameter, Decimal(value), "A test", by=by or cast.owner, now=NOW)

    def test_it_applies_from_its_date_and_offers_already_sent_are_validated_again(self, cast, unit):
        after = TOMORROW + timedelta(days=1)
        for day in (TOMORROW, after):
            send(cast.owner, *RIOALTO, day=day)
        change = self.ask(cast, unit)
        assert (change.present_value, change.due_date) == (20, date(2026, 10, 18))
        parameter_changes.apply_change(change, after, by=cast.operator, now=NOW)
        assert [status_on(unit, day).agc_minimum_mw for day in (TOMORROW, after)] == [20, 25]
        assert (band(), band(day=after)) == (hours(150), hours(80))
        assert "Change applied from 17 Oct 2026" in notices_of(cast.owner)[-1]
        assert list(ParameterChange.published()) == [change]

    def test_it_is_decided_once_and_never_for_a_day_that_has_begun(self, cast, unit):
        change = self.ask(cast, unit, "ramp_up_mw_per_minute", "12.5")
        with pytest.raises(Refusal, match="from tomorrow"):
            parameter_changes.apply_change(change, TODAY, by=cast.operator, now=NOW)
        parameter_changes.reject_change(change, "No test attached", by=cast.operator, now=NOW)
        with pytest.raises(Refusal, match="no longer waiting"):
            parameter_changes.apply_change(change, TOMORROW, by=cast.operator, now=NOW)
        assert (status_on(unit, TOMORROW).ramp_up_mw_per_minute, list(ParameterChange.published())) == (None, [])
        assert "No test attached" in notices_of(cast.owner)[0]

    def test_a_second_request_waits_for_the_first_to_be_taken_back(self, cast, unit):
        first = self.ask(cast, unit)
        with pytest.raises(Refusal, match="already waiting"):
            self.ask(cast, unit, value=30)
        parameter_changes.cancel_change(first, by=cast.colleague, now=NOW)
        assert self.ask(cast, unit, value=30).state == "pending"

    @pytest.mark.parametrize(
        ("parameter", "value"),
        [("agc_minimum_mw", 20), ("agc_minimum_mw", 101), ("agc_minimum_mw", -1), ("ramp_down_mw_per_minute", 0)],
    )
    def test_a_value_that_makes_no_sense_is_refused(self, cast, unit, parameter, value):
        with pytest.raises(Refusal) as refused:
            self.ask(cast, unit, parameter, value)
        assert refused.value.field == "new_value"

    def test_only_for_ones_own_units(self, cast, unit):
        with pytest.raises(Refusal, match="not one of your"):
            self.ask(cast, unit, by=cast.outsider)


class TestReminders:
    @pytest.fixture(autouse=True)
    def habits(self, cast):
        """RIOALTO offered on three of the last seven days, LAPEÑA on two."""
        for back, lines in ((0, RIOALTO + LAPENA), (1, RIOALTO + LAPENA), (6, RIOALTO), (7, LAPENA)):
            send(cast.owner, *lines, day=TODAY - timedelta(days=back), now=NOW - timedelta(days=back + 1))

    def test_one_goes_an_hour_before_the_gate_and_one_at_a_quarter_to(self, cast):
        counts = []
        for minute in (-1, 0, 1, 44, 45, 46, 60):
            remind_before_the_gate(later(minute))
            counts.append(len(notices_of(cast.owner)))
        assert counts == [0, 1, 1, 1, 2, 2, 2]
        assert notices_of(cast.colleague)[0].startswith("No valid offer yet for 16 Oct 2026: RIOALTO. The gate")
        assert notices_of(cast.outsider) == notices_of(cast.finance) == []

    def test_an_invalid_offer_does_not_silence_it_and_a_valid_one_does(self, cast):
        send(cast.owner, UNIT1)
        jobs.tick(later(1))
        send(cast.owner, *RIOALTO, now=later(2))
        jobs.tick(later(50))
        assert len(notices_of(cast.owner)) == 1


def test_a_draft_is_forgotten_a_week_on_unless_its_day_is_still_to_come(cast):
    for day in (TOMORROW, date(2026, 12, 1)):
        drafting.draft_from_day(day, day, by=cast.owner, now=NOW)
    forget_old_drafts(NOW + timedelta(days=7))
    assert Draft.objects.count() == 2
    forget_old_drafts(NOW + timedelta(days=8))
    assert [draft.date for draft in Draft.objects.all()] == [date(2026, 12, 1)]
