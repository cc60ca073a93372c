from datetime import date
from decimal import Decimal

import pytest

from market.core import parameters
from market.core.calendar import FIRST_DAY
from market.core.text import Refusal
from market.directory.core.dating import effective_day, from_day, require_future
from market.directory.core.nit import standard_nit
from market.directory.core.values import check_unit_values, differences, stored_value

TODAY = date(2026, 10, 15)


# The tax office's own NIT, Ecopetrol's, Bancolombia's and EPM's; then remainders of 0, 1 and 2.
@pytest.mark.parametrize(
    "nit", ["800197268-4", "899999068-1", "890903938-8", "890904996-1", "000000-0", "000004-1", "000008-9"]
)
def test_the_check_digit_is_added_and_checked(nit):
    assert standard_nit(nit[:-2]) == standard_nit(nit) == nit
    with pytest.raises(Refusal, match=f"is {nit[-1]}"):
        standard_nit(nit[:-1] + "5")


def test_a_nit_may_have_points_or_be_empty_but_not_be_words():
    assert standard_nit(" 800.197.268 - 4") == "800197268-4"
    assert standard_nit(" ") == ""
    with pytest.raises(Refusal, match="as its digits"):
        standard_nit("pending")


def test_a_change_holds_from_today_at_the_earliest_unless_it_is_a_correction():
    yesterday = date(2026, 10, 14)
    assert effective_day(None, TODAY, correction=False) == date(2026, 10, 16)
    assert effective_day(TODAY, TODAY, correction=False) == TODAY
    assert effective_day(yesterday, TODAY, correction=True) == yesterday
    assert str(from_day(effective_day(None, TODAY, correction=True))) == "from the start"
    assert str(from_day(FIRST_DAY.replace(day=2))) == "from 1995-01-02"
    with pytest.raises(Refusal, match="has passed"):
        effective_day(yesterday, TODAY, correction=False)


def test_a_parameter_changes_from_tomorrow_at_the_earliest():
    require_future(date(2026, 10, 16), TODAY)
    with pytest.raises(Refusal, match="future"):
        require_future(TODAY, TODAY)


@pytest.mark.parametrize(
    ("parameter", "typed", "stored"),
    [
        (parameters.OFFER_GATE, "7:30", "07:30"),
        (parameters.OFFER_GATE, "23:59:00", "23:59"),
        (parameters.MINIMUM_UNITS, "1", "1"),
        (parameters.MINIMUM_BAND, " 50,0", "50"),
        (parameters.ADMISSIBLE_DEVIATION, "7,50", "7.5"),
        (parameters.ADMISSIBLE_DEVIATION, "100", "100"),
        (parameters.TIE_RULE, "draw", "draw"),
    ],
)
def test_a_typed_value_is_stored_plainly(parameter, typed, stored):
    assert stored_value(parameter, typed) == stored


@pytest.mark.parametrize(
    ("parameter", "typed"),
    [
        (parameters.OFFER_GATE, "24:00"),
        (parameters.OFFER_GATE, "08:00+05:00"),
        (parameters.MINIMUM_UNITS, "0"),
        (parameters.MINIMUM_BAND, "46.5"),
        (parameters.MINIMUM_BAND, "1.000"),
        (parameters.ADMISSIBLE_DEVIATION, "100.01"),
        (parameters.ADMISSIBLE_DEVIATION, "NaN"),
        (parameters.TIE_RULE, "coin"),
    ],
)
def test_a_value_outside_the_parameters_kind_or_limits_is_refused(parameter, typed):
    with pytest.raises(Refusal) as refused:
        stored_value(parameter, typed)
    assert refused.value.field == "value"


def test_a_units_minimum_lies_between_zero_and_its_capacity():
    check_unit_values({"capacity_mw": Decimal(0), "agc_minimum_mw": Decimal(0)})
    for minimum, message in (("-1", "negative"), ("10.1", "above the capacity")):
        with pytest.raises(Refusal, match=message):
            check_unit_values({"capacity_mw": Decimal(10), "agc_minimum_mw": Decimal(minimum)})


def test_only_what_differs_is_told():
    told = differences({"eligible": True, "capacity_mw": Decimal(5)}, {"eligible": False, "capacity_mw": Decimal(5)})
    assert list(map(str, told)) == ["Eligible for AGC: yes → no"]
