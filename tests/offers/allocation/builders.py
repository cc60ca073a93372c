"""Small hours for the core's tests."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from offers.allocation.core.day import allocate
from offers.allocation.core.hour import allocate_hour
from offers.allocation.core.inputs import AreaHour, Day, EarlierOffer, Hour, PlantHour, Rules, UnitHour

DAY = date(2025, 3, 10)
EARLIER = date(2025, 3, 7)
RULES = Rules(46, 23, Decimal(0), 1, "acuerdo-03", 7)


def unit(name, offer, *, minimum=0, available=1000, earlier=None, **more):
    last = EarlierOffer(EARLIER, earlier) if earlier else None
    return UnitHour(name, offer, Decimal(available), Decimal(minimum), earlier=last, **more)


def plant(name, price, *units, offer=None, **more):
    """A number stands for a unit that offers that band."""
    units = tuple(unit(f"{name}{n}", u) if isinstance(u, int) else u for n, u in enumerate(units, 1))
    offer = sum(u.offer_mw for u in units) if offer is None else offer
    return PlantHour(name, offer, units, None if price is None else Decimal(price), **more)


def area(name, plants, *, limit=None, isolated=None, regulators=None):
    return AreaHour(name, tuple(plants), tuple(plants if regulators is None else regulators), limit, isolated)


def solved(reserve, *plants, areas=(), **rules):
    return allocate_hour(Hour(reserve, plants, tuple(areas)), replace(RULES, **rules))


def day_of(reserve, *plants, areas=(), events=()):
    return Day(DAY, RULES, (Hour(reserve, plants, tuple(areas)),) * 24, tuple(events))


def solved_day(*args, **options):
    return allocate(day_of(*args, **options))


def holgura(result):
    return {a.plant: a.mw for a in result.assignments if a.mw}


def reasons(result):
    return {a.plant: a.reason.code for a in result.assignments}


def of(result, name):
    return next(a for a in result.assignments if a.plant == name)
