from datetime import date

import pytest

from market.core.parameters import DatedValue, Parameters
from market.core.text import Refusal
from settlement.claims.core.rules import State, changes_the_place, check_move, is_late, observation_deadline
from tests.support.cast import bogota


def test_observations_have_one_business_day_past_weekend_and_holiday():
    assert observation_deadline(bogota("2026-10-09 23:59:00"), Parameters()) == date(2026, 10, 13)


def test_the_period_is_that_of_the_day_of_publication():
    longer = Parameters([DatedValue("observation_days", date(2026, 10, 14), "2", "Act")])
    assert observation_deadline(bogota("2026-10-13 23:00:00"), longer) == date(2026, 10, 14)
    assert observation_deadline(bogota("2026-10-14 00:00:00"), longer) == date(2026, 10, 16)


def test_the_last_day_counts_until_midnight_in_bogota():
    assert not is_late(bogota("2026-10-13 23:59:59"), date(2026, 10, 13))
    assert is_late(bogota("2026-10-14 00:00:00"), date(2026, 10, 13))


@pytest.mark.parametrize("state", list(State))
@pytest.mark.parametrize("to", [None, *State])
def test_a_claim_only_moves_forward_and_a_closed_one_takes_nothing(state, to):
    if state in ("open", "accepted") and to not in (state, "open"):
        assert check_move(state, to) is None
    else:
        with pytest.raises(Refusal, match="cannot be done now"):
            check_move(state, to)


def test_only_a_change_in_the_claimed_hour_counts():
    before, after = {"net": [1, 2, 3], "agc": [0, 0, 0]}, {"net": [1, 2, 3], "agc": [0, 5, 0]}
    assert [changes_the_place(before, after, hour) for hour in (1, 2, 3, None)] == [False, True, False, True]
    assert not changes_the_place(before, before, None)
    assert changes_the_place(before, None, 1) and changes_the_place(None, after, 1)
