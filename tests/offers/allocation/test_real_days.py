"""XM's real offers against what XM assigned from them."""

import pytest

from market.core.parameters import Parameters
from market.files.registry import read_registry
from market.files.xm import read_dispatch
from offers.allocation.core.assemble import Conditions, hours_of, offers_with_history, rules_on
from offers.allocation.core.day import allocate
from offers.allocation.core.inputs import Day
from offers.files import read_offer

DAYS = ["2019-01-01", "2020-09-11", "2020-11-20", "2020-11-24", "2021-06-15", "2021-07-19"]


def real_day(xm, day, *history, reserve=None):
    registry = read_registry((xm / "registry.csv").read_bytes())
    offer, *earlier = (read_offer(next((xm / d).glob("OFEI*")).read_bytes(), registry) for d in (day, *history))
    dagc = read_dispatch(next((xm / day).glob("dAGC*")).read_bytes())
    conditions = Conditions([reserve or int(mw) for mw in dagc.total])
    hours = hours_of(registry, offers_with_history(offer, earlier), conditions)
    theirs = {registry.find_plant(row.name).name: row.values for row in dagc.rows}
    return offer, theirs, allocate(Day(offer.day, rules_on(offer.day, Parameters(), 1), hours))


def within_limits(offer, hour, holgura):
    return all(23 <= mw <= offer.plants[plant].offered_mw[hour] // 2 for plant, mw in holgura.items() if mw)


@pytest.mark.parametrize("day", DAYS)
def test_each_hour_is_covered_within_the_limits_at_no_more_than_xms_cost(xm, day):
    offer, theirs, allocation = real_day(xm, day)
    prices, compared = offer.declarations.prices, 0
    for hour, result in enumerate(allocation.hours):
        ours, xms = {a.plant: a.mw for a in result.assignments}, {plant: mw[hour] for plant, mw in theirs.items()}
        assert within_limits(offer, hour, ours)
        if not (day == "2020-11-24" and hour + 1 in (19, 20, 21)):
            assert sum(ours.values()) == sum(xms.values())
        if within_limits(offer, hour, xms):
            compared += 1
            assert result.cost <= sum(prices[plant][hour] * mw for plant, mw in xms.items())
    assert compared >= 18


def test_the_shortage_of_2020_11_24_is_in_hours_19_to_21_alone(xm):
    allocation = real_day(xm, "2020-11-24")[2]
    # CHIVOR's 420 MW band was the only offer left, against 400, 389 and 400 MW.
    assert [hour.shortfall_mw for hour in allocation.hours] == [0] * 18 + [190, 179, 190] + [0] * 3


def test_the_offers_of_four_days_before_cover_that_shortage(xm):
    allocation = real_day(xm, "2020-11-24", "2020-11-20")[2]
    assert not any(hour.shortfall_mw for hour in allocation.hours)
    recovered = [{str(day) for a in hour.assignments for day in a.recovered_from} for hour in allocation.hours]
    assert recovered == [set()] * 18 + [{"2020-11-20"}] * 3 + [set()] * 3
    assert allocation.holgura()["CHIVOR"][18:21] == [210] * 3


@pytest.mark.parametrize("reserve", [23, 47, 301])
def test_other_reserves_are_covered_exactly_too(xm, reserve):
    offer, _, allocation = real_day(xm, "2021-06-15", reserve=reserve)
    for hour, result in enumerate(allocation.hours):
        assert result.assigned_mw == reserve
        assert within_limits(offer, hour, {a.plant: a.mw for a in result.assignments})
