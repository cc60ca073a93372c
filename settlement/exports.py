"""Stored data as the portal's own files."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from operator import itemgetter

from market.core.calendar import HOURS, days_of_month
from market.core.exact import pesos
from market.core.registry import Registry
from market.exports.sheets import csv_bytes
from market.files import HOUR_KEYS
from settlement.core.day import REGULATING_PLANT_NEEDS, SYSTEM_NEEDS
from settlement.core.inputs import WHOLE, Readings
from settlement.core.loading import with_redispatch
from settlement.core.series import SYSTEM, Series
from settlement.files.operation import COLUMNS, operation_rows
from settlement.files.results import AGENT_HOURS_HEADER, PLANT_HOURS_HEADER
from settlement.gathering import loaded_readings, readings_with_allocation
from settlement.models import AgentDay, PlantDay, Run


def operation_csv(days: dict[date, Readings]) -> bytes:
    header = [*(column.key for column in COLUMNS), *HOUR_KEYS]
    return csv_bytes(
        [header, *(row for day, rows in days.items() for row in operation_rows(day, with_redispatch(rows)))]
    )


def month_operation_csv(month: date, *, with_allocation: bool) -> bytes:
    """Two files, because loading the allocation's holgura back would override its later versions."""
    readings = readings_with_allocation if with_allocation else loaded_readings
    return operation_csv(readings(days_of_month(month)))


def template_csv(day: date, registry: Registry) -> bytes:
    """One day's rows with nothing in them."""
    keys = [(SYSTEM, code) for code in SYSTEM_NEEDS]
    for plant in registry.plants:
        keys += [(plant.name, code) for code in ("GP", *(("HO", *REGULATING_PLANT_NEEDS) if plant.eligible else ()))]
    return operation_csv({day: {key: {WHOLE: Series.of([None] * len(HOURS))} for key in keys}})


def agent_hours_csv(run: Run) -> bytes:
    return _sorted_csv(AGENT_HOURS_HEADER, _agent_hours(run))


def plant_hours_csv(run: Run) -> bytes:
    return _sorted_csv(PLANT_HOURS_HEADER, _plant_hours(run))


def _sorted_csv(header: str, rows: Iterator[list[object]]) -> bytes:
    ordered: list[list[object]] = sorted(rows, key=itemgetter(0, 1, 2))
    return header.encode() + csv_bytes(ordered)


def _agent_hours(run: Run) -> Iterator[list[object]]:
    for day, agent, hours in AgentDay.objects.filter(run__run=run).values_list("date", "agent__code", "hours"):
        megawatts = (map(Decimal, hours[f"{name}_mw"]) for name in ("hop", "hot", "hoe", "rc"))
        money = (map(pesos, hours[name]) for name in ("agc", "charge", "net"))
        for hour, *figures in zip(HOURS, *megawatts, *money, strict=True):
            yield [day, hour, agent, *figures]


def _plant_hours(run: Run) -> Iterator[list[object]]:
    rows = PlantDay.objects.filter(run__run=run).values_list("date", "plant__name", "agent__code", "hours")
    for day, plant, agent, hours in rows:
        columns = (hours[name] for name in ("case", "holgura_mw", "agc", "reconciliation", "deviation"))
        for hour, case, holgura, *money in zip(HOURS, *columns, strict=True):
            if case:
                yield [day, hour, plant, agent, case, Decimal(holgura), *map(pesos, money)]
