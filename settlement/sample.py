"""Made-up operation data that fits a registry, for the demo. The same day always gives the same rows."""

import random
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from market.core.calendar import HOURS, month_of, previous_month
from market.core.registry import Plant, Registry
from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import SYSTEM, Series
from settlement.models import MarketDay

# Percent of the day's peak demand.
DEMAND = (72, 70, 69, 69, 71, 76, 80, 84, 88, 90, 92, 93, 91, 91, 91, 90, 89, 92, 100, 99, 95, 88, 81, 75)
SUNSHINE = (0, 0, 0, 0, 0, 0, 10, 35, 60, 80, 92, 100, 98, 88, 70, 45, 18, 2, 0, 0, 0, 0, 0, 0)
REGULATING_PLANTS = 4
SCARCITY_PRICE = 420_000


def sample_month(today: date) -> date:
    """The latest past month in which nothing is loaded."""
    taken = set(MarketDay.objects.exclude(present=[]).dates("date", "month"))
    month = previous_month(today)
    while month in taken:
        month = previous_month(month)
    return month


def sample_day(day: date, registry: Registry, allocated: Mapping[str, Sequence[int]] | None = None) -> Readings:
    """With `allocated`, the holgura is the allocation's: generation follows it, and no HO row is made."""
    rng, monthly = random.Random(f"sample {day}"), random.Random(f"sample {month_of(day)}")
    level = rng.randrange(220_000, 440_000)
    spot = [level * share // 90 + rng.randrange(5_000) for share in DEMAND]
    readings = {
        (SYSTEM, "PBNA"): _row(spot),
        (SYSTEM, "PBIN"): _row(price + rng.randrange(4_000) for price in spot),
        (SYSTEM, "CERE"): _row([monthly.randrange(76_000_000, 84_000_000)] * len(HOURS), 3),
        (SYSTEM, "PESC"): _row([SCARCITY_PRICE] * len(HOURS)),
    }
    eligible = [plant for plant in registry.plants if plant.eligible]
    chosen = rng.sample(eligible, min(REGULATING_PLANTS, len(eligible)))
    holgura = allocated if allocated is not None else {plant.name: _holgura(plant, rng) for plant in chosen}
    for plant in registry.plants:
        rows = _plant_rows(plant, holgura.get(plant.name), rng)
        readings |= {(plant.name, code): row for code, row in rows.items() if code != "HO" or allocated is None}
    return readings


def _capacity(plant: Plant) -> int:
    return int(sum(unit.capacity_mw for unit in plant.units))


def _holgura(plant: Plant, rng: random.Random) -> list[int]:
    base = max(23, _capacity(plant) * rng.randrange(10, 16) // 100)
    return [base * 5 // 4 if share > 94 else base for share in DEMAND]


def _plant_rows(plant: Plant, holgura: Sequence[int] | None, rng: random.Random) -> dict[str, dict[str, Series]]:
    peak = _capacity(plant) * rng.randrange(55, 75) // 100
    programme = [peak * share // 100 for share in (SUNSHINE if plant.technology == "solar" else DEMAND)]
    if not holgura:
        return {"GP": _row(programme)}
    programme = [max(mwh, 2 * mw) for mwh, mw in zip(programme, holgura, strict=True)]
    # How far generation strays, in thousandths of the holgura: mostly inside the band, now and then past an edge.
    strays = [rng.choices((rng.randrange(-900, 900), -rng.randrange(1100, 1900), 1700), (22, 1, 1))[0] for _ in HOURS]
    thermal = plant.technology == "thermal"
    offer = rng.randrange(480_000, 620_000) if thermal else rng.randrange(110_000, 420_000)
    study = {"CV": _row([offer * 9 // 10] * len(HOURS))} if thermal else {"OEF": _row([peak * 9 // 10] * len(HOURS))}
    return study | {
        "GP": _row(programme),
        "HO": _row(holgura),
        "GR": _row((1000 * g + h * stray for g, h, stray in zip(programme, holgura, strays, strict=True)), 3),
        "GI": _row(0 if thermal else mwh * rng.randrange(60, 105) // 100 for mwh in programme),
        "PO": _row([offer] * len(HOURS)),
    }


def _row(values: Iterable[int], places: int = 0) -> dict[str, Series]:
    return {WHOLE: Series.from_scaled(values, places)}
