import hashlib
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction

from market.core.text import Refusal
from market.models import Alias, AuditEntry, FormerAgent, Plant, Unit
from market.signals import market_changed
from market.units import change_unit
from offers import selectors
from offers.models import OfferInForce, PlantOffer, Submission, Verdict
from offers.services.submitting import Incoming, submit
from offers.signals import inputs_changed
from tests.offers.sending import TOMORROW, band, later, notices_of, send
from tests.offers.written import LAPENA, PLANT, RIOALTO, UNIT1, UNIT2, hours, row, text
from tests.support.cast import NOW, TODAY, bogota, make_market, make_user
from tests.support.threads import at_once

SMALLER = (UNIT1, row("RIOALTO", "AP", 60))
BROKEN = (UNIT1, UNIT2)


def test_a_receipt_keeps_the_bytes_their_hash_the_sender_and_the_time(cast):
    receipt = Submission.objects.get(pk=send(cast.owner, *RIOALTO).pk)
    assert (receipt.file.read(), receipt.sha256) == (text(*RIOALTO), hashlib.sha256(text(*RIOALTO)).hexdigest())
    assert (receipt.sender, receipt.received_at, receipt.outcome, band()) == (cast.owner, NOW, "accepted", hours(150))
    assert AuditEntry.objects.get(action="offer.submitted").agent == cast.agents["ANDG"]


def test_a_receipt_cannot_be_changed(cast):
    send(cast.owner, *RIOALTO)
    with pytest.raises(DatabaseError), transaction.atomic():
        Submission.objects.update(outcome="late")


@pytest.mark.parametrize(
    ("lines", "outcome"),
    [
        ([*BROKEN, *LAPENA], "partly_accepted"),
        (BROKEN, "rejected"),
        ([row("RIOALTO1", "D", 90)], "accepted"),
        ([row("RIOALTO", "MO", 1)], "rejected"),
        ([row("ELSALTO", "AP", 0)], "rejected"),
    ],
)
def test_the_outcome_says_how_much_counts(cast, lines, outcome):
    assert send(cast.owner, *lines).outcome == outcome


@pytest.mark.parametrize(
    ("data", "kept"),
    [(b"", True), (bytes(range(256)) * 4, True), (b"x" * (5 * 2**20 + 1), False)],
    ids=["empty", "binary", "oversized"],
)
def test_an_unreadable_file_gets_a_receipt_too(cast, data, kept):
    receipt, _ = submit(Incoming.of(data, "offer\x00.txt"), TOMORROW, by=cast.owner, now=NOW)
    assert (receipt.outcome, receipt.sha256) == ("unreadable", hashlib.sha256(data).hexdigest())
    assert (receipt.file is not None, receipt.problem is not None, receipt.file_name) == (kept, True, "offer.txt")


def test_a_file_of_another_day_counts_for_nothing_even_when_availability_arrives(cast):
    assert send(cast.owner, "Oferta para 15/10/2026", "RIOALTO, P, 9", *RIOALTO).outcome == "rejected"
    send(cast.owner, row("RIOALTO1", "D", 100))
    assert (band(), selectors.declarations(TOMORROW).prices) == (None, {})


class TestGate:
    def test_a_second_before_eight_in_bogota_is_in_time(self, cast):
        assert send(cast.owner, *RIOALTO, now=datetime(2026, 10, 15, 12, 59, 59, tzinfo=UTC)).outcome == "accepted"

    def test_at_eight_the_file_is_kept_and_refused(self, cast):
        receipt = send(cast.owner, row("RIOALTO1", "D", 5), *RIOALTO, now=datetime(2026, 10, 15, 13, tzinfo=UTC))
        assert (receipt.outcome, receipt.gate_at, band()) == ("late", bogota("2026-10-15 08:00:00"), None)
        assert receipt.file.read().endswith(text(*RIOALTO))
        assert not selectors.declarations(TOMORROW)

    def test_days_further_ahead_stay_open_up_to_a_year(self, cast):
        assert send(cast.owner, *RIOALTO, day=TODAY + timedelta(days=366), now=later(120)).outcome == "accepted"
        with pytest.raises(Refusal, match="a year ahead"):
            send(cast.owner, *RIOALTO, day=TODAY + timedelta(days=367))

    def test_the_next_open_day_moves_on_at_the_gate(self, cast):
        assert selectors.next_open_day(cast.owner.agent, later(59)) == TOMORROW
        assert selectors.next_open_day(cast.owner.agent, later(60)) == date(2026, 10, 17)

    def test_it_does_not_bind_the_operator_who_gives_a_reason(self, cast):
        options = {"agent": cast.agents["ANDG"], "now": later(120)}
        with pytest.raises(Refusal, match="reason"):
            send(cast.operator, *RIOALTO, reason=" ", **options)
        receipt = send(cast.operator, *RIOALTO, row("ELSALTO", "AP", 0), reason="Their link is down", **options)
        assert (receipt.outcome, band(), band("ELSALTO")) == ("partly_accepted", hours(150), None)
        assert "Their link is down" in str(AuditEntry.objects.get(action="offer.submitted").text)
        assert "on your behalf" in notices_of(cast.owner)[0]


class TestReplacement:
    def test_it_goes_plant_by_plant(self, cast):
        send(cast.owner, *RIOALTO, *LAPENA)
        send(cast.colleague, *SMALLER, now=later(1))
        assert (band(), band("LAPEÑA")) == (hours(60), hours(50))

    def test_an_invalid_offer_never_displaces_the_one_in_force(self, cast):
        send(cast.owner, *RIOALTO)
        send(cast.owner, *BROKEN, now=later(1))
        assert band() == hours(150)

    def test_a_plant_with_only_invalid_offers_offers_nothing(self, cast):
        send(cast.owner, *BROKEN)
        assert (selectors.verdicts_in_force(TOMORROW)["RIOALTO"].status, band()) == ("invalid", hours(0))
        assert not OfferInForce.objects.exists()

    def test_the_time_of_receipt_decides_not_the_order_of_processing(self, cast):
        send(cast.colleague, row("RIOALTO1", "D", 100), *SMALLER, now=later(1))
        send(cast.owner, row("RIOALTO1", "D", 0), *RIOALTO)
        assert (band(), selectors.availability(TOMORROW)) == (hours(60), {"RIOALTO1": hours(100)})

    def test_another_agents_row_leaves_that_agents_offer_alone(self, cast):
        send(cast.owner, *RIOALTO)
        send(cast.outsider, row("RIOALTO1", "D", 0), row("RIOALTO", "AP", 0), now=later(1))
        assert band() == hours(150)

    def test_nobody_but_the_operator_offers_for_another_agent(self, cast):
        for user, agent in ((cast.outsider, cast.agents["ANDG"]), (cast.finance, None), (cast.auditor, None)):
            with pytest.raises(Refusal, match="your own agent"):
                send(user, *RIOALTO, agent=agent)


class TestOnce:
    def test_a_retry_gives_the_first_receipt_even_after_the_gate(self, cast):
        first = send(cast.owner, *RIOALTO, key="k")
        assert send(cast.owner, *RIOALTO, key="k", now=later(61)) == first
        assert send(cast.colleague, *RIOALTO, key="k") != first

    def test_a_key_cannot_be_used_for_another_offer(self, cast):
        send(cast.owner, *RIOALTO, key="k")
        with pytest.raises(Refusal, match="already used"):
            send(cast.owner, *SMALLER, key="k")

    def test_a_double_click_makes_one_submission(self, transactional_db, cast):
        first, second = at_once(*[lambda: send(cast.owner, *RIOALTO, key="k")] * 2)
        assert (first, Submission.objects.count()) == (second, 1)

    def test_two_colleagues_at_once_end_with_the_later_offer_in_force(self, transactional_db, cast):
        at_once(lambda: send(cast.owner, *RIOALTO), lambda: send(cast.colleague, *SMALLER, now=later(1)))
        assert (PlantOffer.objects.count(), OfferInForce.objects.count(), band()) == (2, 1, hours(60))


class TestValidatingAgain:
    def test_lower_availability_changes_the_verdict_and_the_agent_is_told(self, cast):
        send(cast.owner, *RIOALTO)
        send(cast.colleague, row("RIOALTO1", "D", 100, h2=99), now=later(1))
        assert band() == hours(150, h2=80)
        assert [verdict.status for verdict in Verdict.objects.all()] == ["valid", "partly_valid"]
        assert "it was valid and is now partly valid" in notices_of(cast.owner)[0]
        assert notices_of(cast.outsider) == notices_of(cast.finance) == []

    def test_availability_that_changes_nothing_tells_nobody(self, cast):
        send(cast.owner, *RIOALTO)
        for minute in (1, 2):
            send(cast.owner, row("RIOALTO1", "D", 100), now=later(minute))
        assert (notices_of(cast.owner), Verdict.objects.count()) == ([], 2)

    def test_availability_sent_earlier_is_used(self, cast):
        send(cast.owner, row("RIOALTO1", "D", 99))
        send(cast.owner, *RIOALTO, now=later(1))
        assert band() == hours(80)

    def test_availability_beside_an_invalid_offer_reaches_the_one_in_force(self, cast):
        send(cast.owner, row("RIOALTO1", "D", 100), *RIOALTO)
        send(cast.owner, row("RIOALTO1", "D", 0), UNIT2, now=later(1))
        assert band() == hours(80)

    def test_a_replaced_offer_never_revives(self, cast):
        send(cast.owner, UNIT2, row("RIOALTO", "AP", 70))
        send(cast.owner, *SMALLER, now=later(1))
        send(cast.owner, row("RIOALTO1", "D", 0), now=later(2))
        assert band() == hours(0)
        send(cast.owner, row("RIOALTO1", "D", 100), now=later(3))
        assert band() == hours(60)

    def test_an_offer_that_only_lacked_availability_takes_force_when_it_comes(self, cast):
        send(cast.owner, *SMALLER)
        send(cast.owner, row("RIOALTO1", "A", 90), row("RIOALTO", "AP", 90), now=later(1))
        assert band() == hours(60)
        send(cast.owner, row("RIOALTO1", "D", 110), now=later(2))
        assert band() == hours(90)

    def test_a_unit_that_loses_eligibility_loses_its_coming_offers_only(self, cast):
        yesterday = TODAY - timedelta(days=1)
        send(cast.owner, *RIOALTO, day=yesterday, now=NOW - timedelta(days=3))
        send(cast.owner, UNIT1, UNIT2, PLANT.replace("RIOALTO", "Río Alto I"))
        Alias.objects.all().delete()
        change_unit(Unit.objects.get(name="RIOALTO2"), yesterday, now=NOW, eligible=False)
        assert (band(day=yesterday), band()) == (hours(150), hours(80))

    def test_a_plant_that_changes_hands_loses_the_former_agents_offer(self, cast):
        send(cast.owner, *RIOALTO)
        plant = Plant.objects.get(name="RIOALTO")
        FormerAgent.objects.create(plant=plant, agent=plant.agent, last_day=TODAY)
        Plant.objects.filter(pk=plant.pk).update(agent=cast.agents["BRIG"])
        market_changed.send(Plant, since=TOMORROW, now=NOW)
        assert band() == hours(0)


class TestWhatAllocationReads:
    def test_the_last_valid_offer_above_zero_is_found_hour_by_hour(self, cast):
        first, second = TOMORROW, TOMORROW + timedelta(days=1)
        send(cast.owner, row("RIOALTO1", "A", 70, h3=0), row("RIOALTO", "AP", 0), day=first)
        send(cast.owner, row("RIOALTO1", "A", 60, h1=0, h2=81, h3=0), row("RIOALTO", "AP", 60), day=second)
        assert selectors.last_valid_unit_offers(first) == {}
        found = selectors.last_valid_unit_offers(second + timedelta(days=1))
        assert found["RIOALTO1"][:4] == [(first, 70), (first, 70), None, (second, 60)]

    def test_the_last_known_price_is_never_a_later_days(self, cast):
        for ahead, price in ((0, 1), (0, "2.5"), (2, 3)):
            send(cast.owner, f"RIOALTO, P, {price}", day=TOMORROW + timedelta(days=ahead))
        known = selectors.last_known_prices(TOMORROW + timedelta(days=1))
        assert known == {"RIOALTO": (TOMORROW, hours(Decimal("2.5")))}

    def test_tests_are_kept_for_units_and_for_plants(self, cast):
        send(cast.owner, row("RIOALTO1", "PRU", 0, h6=5), row("LAPEÑA", "PRU", 1))
        declared = selectors.declarations(TOMORROW)
        assert (declared.unit_tests, declared.plant_tests) == ({"RIOALTO1": hours(0, h6=5)}, {"LAPEÑA": hours(1)})

    def test_it_hears_of_what_counts_and_of_nothing_else(self, cast):
        heard = []

        def listen(days, **_):
            heard.append(days)

        inputs_changed.connect(listen)
        send(cast.owner, *RIOALTO)
        send(cast.owner, *RIOALTO, now=later(60))
        inputs_changed.disconnect(listen)
        assert heard == [[TOMORROW]]


def test_xms_whole_file_loads_for_every_agent(db, xm):
    agents = make_market((xm / "registry.csv").read_bytes())
    staff, operator = make_user("staff", "generator", agents["CHVG"]), make_user("operator", "operator")
    incoming = Incoming.of((xm / "2021-06-15" / "OFEI0615.txt").read_bytes(), "OFEI0615.txt")
    receipt, _ = submit(incoming, date(2021, 6, 15), by=operator, now=NOW, reason="History")
    assert (receipt.outcome, OfferInForce.objects.count()) == ("accepted", 16)
    assert band("CHIVOR", date(2021, 6, 15)) == hours(735)
    assert [row.plant.name for row in OfferInForce.visible_to(staff)] == ["CHIVOR"]
