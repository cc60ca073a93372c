"""Allocating a day, start-up aside.

The markets are made up and seeded. A real day has 18 plants and 79 units, with a third of the plants at the floor
price. Here no two hours are alike, so none is saved by being the twin of another.
"""

import random
import statistics
import time
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from importlib import import_module

from benchmarks.figures import Figure, growth
from market.core.calendar import HOURS
from offers.allocation.core.day import allocate
from offers.allocation.core.inputs import AreaHour, Day, Event, Hour, PlantHour, Rules, UnitHour

FLOOR_PRICE = 74_230
DAYS = 10


def make_day(seed: int, scale: int = 1) -> Day:
    rng = random.Random(seed)
    prices = [
        rng.choice([FLOOR_PRICE, rng.randrange(80_000, 900_000), rng.randrange(80_000, 200_000)])
        for _ in range(18 * scale)
    ]

    def plant(number: int) -> PlantHour:
        units = tuple(
            UnitHour(f"P{number}U{unit}", rng.choice([0, 55, 105, 130]), Decimal(200), Decimal(20 + number % 7))
            for unit in range(4 + (number % 18 < 7))
        )
        offer = rng.choice([0, 46, 46, 58, 110, 234, 420])
        return PlantHour(f"P{number}", offer, units, Decimal(prices[number]))

    hours = (Hour(scale * rng.randrange(250, 400), tuple(map(plant, range(18 * scale)))) for _ in HOURS)
    return Day(date(2025, 3, 10), Rules(46, 23, Decimal(0), 1, "acuerdo-03", seed), tuple(hours))


def with_limits(day: Day) -> Day:
    names = [plant.name for plant in day.hours[0].plants]
    groups = (tuple(names[:7]), tuple(names[5:12]), tuple(names[12:]))
    areas = tuple(AreaHour(f"A{number}", plants, plants, 150) for number, plants in enumerate(groups))
    hours = tuple(replace(hour, areas=areas) for hour in day.hours)
    return replace(day, hours=hours, rules=replace(day.rules, minimum_units=12))


def with_events(day: Day) -> Day:
    return replace(day, events=tuple(Event("failure", 130 * n + 17, f"P{n}U0") for n in range(10)))


def seconds_of(days: list[Day]) -> list[float]:
    seconds = []
    for day in days:
        start = time.process_time()
        allocate(day)
        seconds.append(time.process_time() - start)
    return seconds


def measure() -> Iterator[Figure]:
    import_module("highspy")
    days = [make_day(seed) for seed in range(DAYS)]
    real, large = seconds_of(days), seconds_of([make_day(seed, scale=10) for seed in range(3)])
    yield Figure("Allocating a real-sized day", _spread(real), "under 1 s", max(real) < 1)
    yield Figure("The same, with three limited areas", _spread(seconds_of([with_limits(day) for day in days])))
    yield Figure("The same, with ten failures in the day", _spread(seconds_of([with_events(day) for day in days])))
    yield growth("Allocating, time", statistics.median(real), statistics.median(large), "s")


def _spread(seconds: list[float]) -> str:
    return f"median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s"
