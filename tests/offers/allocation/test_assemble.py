from datetime import timedelta
from decimal import Decimal

import pytest

from offers.allocation.core.assemble import Conditions, LeftOut, hours_of, offers_with_history
from offers.allocation.core.inputs import EarlierOffer
from tests.offers.written import DAY, LAPENA, PLANT, REGISTRY, RIOALTO, UNIT2, check, hours, row

YESTERDAY = DAY - timedelta(days=1)


def assembled(*lines, history=(), **conditions):
    offers = offers_with_history(check(*lines), history)
    return hours_of(REGISTRY, offers, Conditions(**{"reserve_mw": hours(50)} | conditions))


def rioalto(*lines, **more):
    return [next(plant for plant in hour.plants if plant.name == "RIOALTO") for hour in assembled(*lines, **more)]


def first_unit(*lines, **more):
    return [plant.units[0] for plant in rioalto(*lines, **more)]


def test_each_hour_takes_its_own_reserve():
    assert tuple(hour.reserve_mw for hour in assembled(*RIOALTO, reserve_mw=hours(50, h3=70))) == hours(50, h3=70)


def test_each_hour_takes_its_own_offer_price_and_security_generation():
    lines = (row("RIOALTO", "P", 900, h4=950), *RIOALTO[:2], row("RIOALTO", "AP", 150, h5=100))
    plants = rioalto(*lines, security_mw={"RIOALTO": hours(Decimal(0), h6=Decimal(9))})
    assert [(plant.price, plant.offer_mw, plant.security_mw) for plant in plants] == list(
        zip(hours(900, h4=950), hours(150, h5=100), hours(0, h6=9), strict=True)
    )


def test_an_offer_over_the_headroom_is_kept_apart_in_its_hour():
    units = first_unit(row("RIOALTO1", "D", 100, h7=90), row("RIOALTO1", "A", 80, h2=60), UNIT2, PLANT)
    assert [(unit.available_mw, unit.offer_mw, unit.over_headroom_mw) for unit in units] == list(
        zip(hours(100, h7=90), hours(80, h2=60, h7=0), hours(0, h7=80), strict=True)
    )


def test_in_a_void_hour_a_unit_exactly_on_its_headroom_is_still_sound():
    lines = (row("RIOALTO1", "D", 100, h3=60), row("RIOALTO1", "A", 80, h3=40), row("RIOALTO2", "A", 80, h3=81), PLANT)
    plants = rioalto(*lines)
    assert tuple(plant.invalid for plant in plants) == hours(False, h3=True)
    assert [(unit.offer_mw, unit.over_headroom_mw) for unit in plants[2].units] == [(40, 0), (0, 81)]


@pytest.mark.parametrize(
    ("lines", "invalid"),
    [
        ((row("RIOALTO1", "A", 80, count=23), PLANT), hours(True)),
        ((UNIT2, row("RIOALTO", "AP", 0)), hours(False)),
        ((UNIT2, row("RIOALTO", "AP", 80, h1=0, h8=45)), hours(False, h8=True)),
    ],
)
def test_a_zero_offer_is_not_an_invalid_one(lines, invalid):
    assert tuple(plant.invalid for plant in rioalto(*lines)) == invalid


def test_only_earlier_days_give_offers_and_prices_to_recover():
    def offer(day, mw, price):
        return check(
            row("RIOALTO", "P", price, h2=1), row("RIOALTO1", "A", mw, h9=0), row("RIOALTO", "AP", 50), day=day
        )

    plants = rioalto(*LAPENA, history=[offer(YESTERDAY, 60, 700), offer(DAY, 70, 800)])
    assert tuple(plant.units[0].earlier for plant in plants) == hours(EarlierOffer(YESTERDAY, 60), h9=None)
    assert [(plant.price, plant.price_from) for plant in plants] == [(price, YESTERDAY) for price in hours(700, h2=1)]


def test_a_unit_is_left_out_only_in_the_hours_of_its_own_causes():
    left_out = [LeftOut("RIOALTO", None, [10], "withdrawn"), LeftOut("LAPEÑA", None, [11], "unable")]
    units = first_unit(row("RIOALTO1", "PRU", 0, h4=30), *RIOALTO, left_out=left_out)
    assert tuple(unit.excluded for unit in units) == hours(None, h4="in_test", h10="withdrawn")
