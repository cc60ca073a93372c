"""An agent's month as CSV, in the layout of `settle_files` with the version beside each row."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from market.core.calendar import HOURS
from market.core.exact import pesos
from market.exports.sheets import csv_bytes
from settlement.models import AgentDay, PlantDay
from settlement.selectors import AMOUNTS

HOLGURAS = ("hop_mw", "hot_mw", "hoe_mw", "rc_mw")
PLANT_AMOUNTS = ("agc", "reconciliation", "deviation")


def hours_of(day: AgentDay) -> Iterator[dict[str, Any]]:
    for index, hour in enumerate(HOURS):
        holguras = {name: Decimal(day.hours[name][index]) for name in HOLGURAS}
        yield {"hour": hour} | holguras | {name: day.hours[name][index] for name in AMOUNTS}


def plant_hours_of(day: PlantDay) -> Iterator[dict[str, Any]]:
    """Only those with holgura."""
    for index, hour in enumerate(HOURS):
        if case := day.hours["case"][index]:
            own = {"hour": hour, "case": case, "holgura_mw": Decimal(day.hours["holgura_mw"][index])}
            yield own | {name: day.hours[name][index] for name in PLANT_AMOUNTS}


def hours_csv(days: Iterable[AgentDay]) -> bytes:
    header = ["date", "hour", "agent", *HOLGURAS, *(f"{name}_cop" for name in AMOUNTS), "version"]
    rows = (
        [day.date, own["hour"], day.agent.code, *map(own.get, HOLGURAS), *_pesos(own, AMOUNTS), day.run.version]
        for day in days
        for own in hours_of(day)
    )
    return csv_bytes([header, *rows])


def plants_csv(days: Iterable[PlantDay]) -> bytes:
    header = ["date", "hour", "plant", "agent", "case", "holgura_mw", *(f"{n}_cop" for n in PLANT_AMOUNTS), "version"]
    rows = (
        [day.date, own["hour"], day.plant.name, day.agent.code, own["case"], own["holgura_mw"]]
        + [*_pesos(own, PLANT_AMOUNTS), day.run.version]
        for day in days
        for own in plant_hours_of(day)
    )
    return csv_bytes([header, *sorted(rows)])


def _pesos(hour: dict[str, Any], names: Iterable[str]) -> list[Decimal]:
    return [pesos(hour[name]) for name in names]
