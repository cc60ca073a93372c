from datetime import date
from decimal import Decimal

import pytest

from contracts.core.changes import Cession, Termination, applied, days_touched, involved, required_signers
from contracts.core.periods import Holding, Phase, Position, holdings, phase
from contracts.core.terms import eligibility_lost, hourly_caps, ineligibility, require_fit
from market.core.text import Refusal
from tests.contracts.pure import CAPS, GIVER_CEDED_ON_20, TAKER_CEDED_ON_20, WHOLE, october, period, registration

GIVER, TAKER = Position


def outcome(change, periods):
    require_fit(change, periods)
    return tuple(applied(change, periods, "CTH-1"))


@pytest.mark.parametrize(
    ("today", "expected"), [(9, Phase.FUTURE), (10, Phase.IN_FORCE), (20, Phase.IN_FORCE), (21, Phase.ENDED)]
)
def test_the_phase_follows_from_the_dates_both_included(today, expected):
    assert phase(october(10), october(20), october(today)) is expected


def test_a_period_overlaps_the_ranges_that_touch_it():
    ranges = [(1, 9), (1, 10), (20, 25), (21, 25)]
    assert [period(first=10, last=20).overlaps(october(a), october(b)) for a, b in ranges] == [False, True, True, False]


def test_a_registration_makes_one_period():
    assert outcome(registration(), ()) == WHOLE


@pytest.mark.parametrize(
    "changes",
    [
        {"end": october(1)},
        {"price": Decimal(0)},
        {"price": Decimal(1_000_000_000)},
        {"price": Decimal("0.000001")},
        {"caps_mw": (Decimal(0),) * 23 + (Decimal(100_000),)},
        {"effective": date(1995, 1, 1), "end": date(2099, 12, 31)},
    ],
)
def test_terms_on_the_edge_are_taken(changes):
    assert len(outcome(registration(**changes), ())) == 1


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"taker": "A"}, "taker", "different agents"),
        ({"end": date(2026, 9, 30)}, "end", "before the first day"),
        ({"end": date(2100, 1, 1)}, "end", "must be from"),
        ({"effective": date(1994, 12, 31)}, "effective_date", "must be from"),
        ({"price": Decimal(-1)}, "price_cop_mwh", "from 0 to"),
        ({"price": Decimal("1e999999")}, "price_cop_mwh", "from 0 to"),
        ({"price": Decimal("NaN")}, "price_cop_mwh", "from 0 to"),
        ({"price": Decimal("0.0000001")}, "price_cop_mwh", "6 decimals"),
        ({"caps_mw": (*CAPS[:4], Decimal(-1), *CAPS[5:])}, "caps_mw", "hour 5"),
        ({"caps_mw": (*CAPS[:23], Decimal(100_001))}, "caps_mw", "hour 24"),
        ({"caps_mw": (Decimal(0),) * 24}, "caps_mw", "Every cap is zero"),
    ],
)
def test_unsound_terms_are_refused_at_their_field(changes, field, words):
    with pytest.raises(Refusal, match=words) as refused:
        require_fit(registration(**changes), ())
    assert refused.value.field == field


def test_caps_are_one_or_twenty_four():
    assert hourly_caps([Decimal(10)]) == hourly_caps(CAPS) == CAPS
    for count in (0, 2, 23, 25):
        with pytest.raises(Refusal, match=f"There are {count} here"):
            hourly_caps([Decimal(1)] * count)


def test_a_cession_leaves_earlier_days_to_the_parties_they_had():
    assert outcome(Cession(GIVER, "C", october(20)), WHOLE) == GIVER_CEDED_ON_20
    assert outcome(Cession(TAKER, "C", october(20)), WHOLE) == TAKER_CEDED_ON_20


def test_a_cession_may_start_on_the_first_or_the_last_day():
    assert outcome(Cession(GIVER, "C", october(1)), WHOLE) == (period(giver="C"),)
    assert outcome(Cession(GIVER, "C", october(31)), WHOLE) == (period(last=30), period(giver="C", first=31))


def test_a_position_may_go_down_a_chain_and_come_back():
    chain = outcome(Cession(GIVER, "A", october(25)), GIVER_CEDED_ON_20)
    assert holdings(chain, GIVER) == [
        Holding("A", october(1), october(19)),
        Holding("C", october(20), october(24)),
        Holding("A", october(25), october(31)),
    ]
    assert holdings(chain, TAKER) == [Holding("B", october(1), october(31))]


def test_ceding_back_on_the_same_day_undoes_the_cession():
    assert outcome(Cession(GIVER, "A", october(20)), GIVER_CEDED_ON_20) == WHOLE


def test_a_former_giver_may_become_the_taker():
    assert outcome(Cession(TAKER, "A", october(20)), GIVER_CEDED_ON_20)[-1] == period("C", "A", first=20)


@pytest.mark.parametrize(
    ("change", "periods", "words"),
    [
        (Cession(TAKER, "A", october(10)), WHOLE, "both giver and taker"),
        (Cession(GIVER, "B", october(10)), WHOLE, "both giver and taker"),
        (Cession(TAKER, "C", october(10)), GIVER_CEDED_ON_20, "other position on 2026-10-20"),
        (Cession(GIVER, "A", october(10)), WHOLE, "already holds"),
        (Cession(GIVER, "D", october(19)), GIVER_CEDED_ON_20, "already passes to another agent on 2026-10-20"),
        (Cession(GIVER, "C", date(2026, 9, 30)), WHOLE, "outside the contract"),
        (Cession(GIVER, "C", date(2026, 11, 1)), GIVER_CEDED_ON_20, "from 2026-10-01 to 2026-10-31"),
        (Termination(october(31)), GIVER_CEDED_ON_20, "already ends on 2026-10-31"),
        (Termination(date(2026, 9, 30)), WHOLE, "outside the contract"),
        (Termination(october(10), "A", " "), WHOLE, "explain the contractual cause"),
        (Termination(october(20), "A", "Unpaid"), GIVER_CEDED_ON_20, "A is not a party"),
        (Termination(october(19), "C", "Unpaid"), GIVER_CEDED_ON_20, "C is not a party"),
    ],
)
def test_a_change_that_does_not_fit_the_contract_is_refused(change, periods, words):
    with pytest.raises(Refusal, match=words):
        require_fit(change, periods)


def test_a_termination_keeps_its_last_day_and_drops_what_follows():
    assert outcome(Termination(october(20)), GIVER_CEDED_ON_20) == (period(last=19), period("C", first=20, last=20))
    assert outcome(Termination(october(19)), GIVER_CEDED_ON_20) == (period(last=19),)
    assert outcome(Termination(october(1), "B", "Unpaid"), WHOLE) == (period(last=1),)


@pytest.mark.parametrize(
    ("change", "periods", "signers"),
    [
        (registration(), (), "AB"),
        (Cession(GIVER, "C", october(10)), WHOLE, "ABC"),
        (Cession(GIVER, "D", october(20)), GIVER_CEDED_ON_20, "BCD"),
        (Cession(TAKER, "D", october(19)), GIVER_CEDED_ON_20, "ABCD"),
        (Termination(october(20)), GIVER_CEDED_ON_20, "BC"),
        (Termination(october(19)), GIVER_CEDED_ON_20, "ABC"),
    ],
)
def test_everyone_whose_days_change_signs(change, periods, signers):
    assert required_signers(change, periods) == set(signers)


def test_the_compliant_party_signs_alone_but_the_other_is_involved():
    alone = Termination(october(10), "B", "Unpaid")
    assert (required_signers(alone, WHOLE), involved(alone, WHOLE)) == ({"B"}, {"A", "B"})


def test_the_days_touched_start_with_a_cession_and_after_a_termination():
    assert days_touched(registration(), ()) == (october(1), october(31))
    assert days_touched(Cession(TAKER, "D", october(10)), GIVER_CEDED_ON_20) == (october(10), october(31))
    assert days_touched(Termination(october(10)), GIVER_CEDED_ON_20) == (october(11), october(31))
    assert days_touched(Cession(TAKER, "D", october(10)), WHOLE) == (october(10), october(31))
    assert days_touched(Termination(october(10)), WHOLE) == (october(11), october(31))


def test_only_an_incoming_taker_must_be_eligible_and_on_its_first_day():
    def from_the_tenth(agent, day):
        return agent == "C" and day >= october(10)

    assert "B has no unit eligible" in str(ineligibility(registration(), from_the_tenth))
    assert "art. 3" in str(ineligibility(Cession(TAKER, "C", october(9)), from_the_tenth))
    assert ineligibility(Cession(TAKER, "C", october(10)), from_the_tenth) is None
    assert ineligibility(Cession(GIVER, "D", october(9)), from_the_tenth) is None
    assert ineligibility(Termination(october(9)), from_the_tenth) is None


@pytest.mark.parametrize(
    ("ineligible", "today", "since"),
    [
        ((), 15, None),
        (range(12, 32), 15, 12),
        (range(15, 32), 15, 15),
        (range(16, 32), 15, 16),
        (range(1, 32), 5, 10),
        (range(1, 32), 15, 10),
        (range(12, 15), 15, None),
        (range(12, 16), 15, 12),
        ((11, 14, 15), 15, 14),
        (range(20, 32), 15, 20),
        (range(21, 32), 15, None),
        (range(12, 32), 20, 12),
        (range(12, 32), 21, None),
    ],
)
def test_a_taker_is_flagged_from_the_first_day_of_a_spell_without_eligibility_that_is_not_over(
    ineligible, today, since
):
    taker, every_day = Holding("B", october(10), october(20)), map(october, range(1, 32))
    found = eligibility_lost(taker, every_day, lambda _, day: day.day not in ineligible, october(today))
    assert found == (since and october(since))


def test_a_termination_on_the_last_day_names_that_day():
    with pytest.raises(Refusal, match="already ends on 2026-10-31"):
        require_fit(Termination(october(31)), WHOLE)
