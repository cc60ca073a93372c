from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from settlement.core.split import split


def test_the_spare_centavo_goes_to_the_largest_remainder():
    assert split(100, {"A": 1, "B": 2}) == {"A": 33, "B": 67}


def test_equal_remainders_favour_the_lower_name():
    assert split(101, {"C": 1, "A": 1, "B": 1}) == {"A": 34, "B": 34, "C": 33}


def test_a_negative_amount_is_split_by_its_absolute_value():
    assert split(-101, {"C": 1, "A": 1, "B": 1}) == {"A": -34, "B": -34, "C": -33}


def test_weights_may_be_any_exact_number():
    assert split(1100, {"A": Fraction(1, 3), "B": Decimal("0.5"), "C": 1}) == {"A": 200, "B": 300, "C": 600}


def test_nothing_to_split_needs_no_weight():
    assert split(0, {"A": 0}) == {"A": 0}


@pytest.mark.parametrize("weights", [{}, {"A": 0}, {"A": 2, "B": -1}])
def test_an_amount_with_no_one_to_bear_it_is_an_error(weights):
    with pytest.raises(ValueError, match="weights"):
        split(1, weights)


@settings(derandomize=True, deadline=None)
@given(st.integers(-(10**30), 10**30), st.lists(st.fractions(0, 10**6), min_size=1, max_size=8).filter(any))
def test_parts_add_up_and_stay_within_a_centavo_of_their_exact_share(amount, weights):
    parts = split(amount, {str(index): weight for index, weight in enumerate(weights)})
    assert sum(parts.values()) == amount
    for index, weight in enumerate(weights):
        assert abs(parts[str(index)] - amount * weight / sum(weights)) < 1
