"""A national month of the security generation study."""

import random
import resource
import time
from collections.abc import Iterator
from datetime import date
from typing import Any

from benchmarks.figures import Figure
from market.core.calendar import days_of_month
from market.core.parameters import Parameters
from settlement.restrictions.core.outcome import run_study
from settlement.restrictions.core.reports import HOUR_COLUMNS
from settlement.restrictions.files.folder import csv_file, read_study

PLANTS, ZONES, EVENTS_A_ZONE, RETAILERS = 80, 15, 10, 40


def national_month() -> list[tuple[str, bytes]]:
    """One plant in each zone is forced in every hour, for two causes."""
    draw = random.Random(38)

    def hours(least: int, most: int) -> list[int]:
        return [draw.randint(least, most) for _ in HOUR_COLUMNS]

    def hourly(labels: str) -> list[list[object]]:
        return [[*labels.split(","), *HOUR_COLUMNS]]

    events = [(f"E{zone}-{number}", zone, number) for zone in range(ZONES) for number in range(EVENTS_A_ZONE)]
    operation, conditions = hourly("date,resource,series"), hourly("date,resource,series")
    causes, demand = hourly("date,plant,cause,zone"), hourly("date,payer,role,zone")
    for day in days_of_month(date(2026, 10, 1)):
        operation.append([day, "SISTEMA", "PBNA", *hours(200_000, 400_000)])
        for plant in range(PLANTS):
            ideal = hours(0, 0) if plant < ZONES else hours(50, 60)
            operation.append([day, f"P{plant}", "PO", *[draw.randint(100_000, 900_000)] * 24])
            operation += [[day, f"P{plant}", "GI", *ideal], [day, f"P{plant}", "GR", *hours(40, 50)]]
        conditions += [[day, name, "R", *hours(20, 80 if number < 3 else 250)] for name, _, number in events]
        conditions += [[day, f"Z{zone}", "DEM", *hours(400, 900)] for zone in range(ZONES)]
        conditions.append([day, draw.choice(events)[0], "OUTAGE", *hours(0, 1)])
        for zone in range(ZONES):
            causes += [[day, f"P{zone}", cause, f"Z{zone}", *hours(10, 20)] for cause in ("gsi", "stability")]
        demand += [
            [day, f"R{number}", "retailer", f"Z{number % ZONES}", *hours(50, 400)] for number in range(RETAILERS)
        ]
    tables: dict[str, list[Any]] = {
        "registry": [
            ["agent", "plant", "unit", "technology", "capacity_mw", "agc_eligible", "agc_minimum_mw"],
            *([f"G{plant % 25}", f"P{plant}", f"P{plant}U", "thermal", 120, "no", 0] for plant in range(PLANTS)),
        ],
        "zones": [
            ["zone", "kind", "plants"],
            *([f"Z{zone}", "subarea", "|".join(f"P{n}" for n in range(zone, PLANTS, ZONES))] for zone in range(ZONES)),
        ],
        "assets": [
            ["asset", "kind", "owner", "failures", "unavailable_hours"],
            *([name, "connection", f"T{n}", draw.randint(1, 20), draw.randint(0, 100)] for name, _, n in events),
        ],
        "events": [
            ["event", "zone", "criterion", "assets", "relief"],
            *([name, f"Z{zone}", "n-1" if n < 3 else "verpc", name, "0.9"] for name, zone, n in events),
        ],
        "operation": operation,
        "conditions": conditions,
        "causes": causes,
        "demand": demand,
    }
    return [(f"{kind}.csv", csv_file(rows)) for kind, rows in tables.items()]


def measure() -> Iterator[Figure]:
    files = national_month()
    began = time.process_time()
    inputs = read_study(files, Parameters())
    run_study(inputs.network, inputs.days)
    seconds, megabytes = time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    yield Figure(
        f"Security generation study of a month, {PLANTS} plants and {ZONES * EVENTS_A_ZONE} events",
        f"{seconds:.1f} s, {megabytes} MB",
    )
