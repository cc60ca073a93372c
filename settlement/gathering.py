"""A day's inputs as they stand now: loaded rows, the allocation, contracts, the registry and parameters."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date

from contracts.selectors import periods
from market.core.parameters import ADMISSIBLE_DEVIATION
from market.core.registry import Registry
from market.selectors import RegistryHistory, parameters
from offers.allocation.selectors import published_holgura
from settlement.core import holgura
from settlement.core.inputs import WHOLE, DayInputs, Readings, contracts_by_day, plants_of, readings_from_json
from settlement.core.loading import with_redispatch
from settlement.core.rule_sets import DEFAULT, STUDY_SERIES
from settlement.core.series import SYSTEM, Series
from settlement.models import MarketDay


@dataclass(frozen=True)
class CurrentDay:
    inputs: DayInputs
    loaded: Readings
    allocated: Readings
    registry: Registry

    @property
    def holgura_source(self) -> holgura.Source:
        return holgura.source_of(self.loaded, self.allocated)

    @property
    def fingerprint(self) -> str:
        return self.inputs.fingerprint(DEFAULT.key)


def loaded_readings(days: Collection[date]) -> dict[date, Readings]:
    stored = dict(MarketDay.objects.filter(date__in=days).values_list("date", "readings"))
    return {day: readings_from_json(stored.get(day, ())) for day in sorted(days)}


def current_days(days: Collection[date]) -> Iterator[CurrentDay]:
    return days_with(loaded_readings(days))


def readings_with_allocation(days: Collection[date]) -> dict[date, Readings]:
    """The days that have loaded rows, each with the HO and ΔHO that settlement takes from its allocation."""
    return {day.inputs.day: holgura.with_holgura(day.loaded, day.allocated) for day in current_days(days) if day.loaded}


def days_with(loaded: dict[date, Readings]) -> Iterator[CurrentDay]:
    """The inputs that these days would have with these loaded rows. The number of queries is fixed."""
    if not loaded:
        return
    first, last = min(loaded), max(loaded)
    history, values = RegistryHistory(), parameters()
    contracts, allocations = contracts_by_day(periods(first, last), loaded), published_holgura(first, last)
    for day, rows in sorted(loaded.items()):
        allocated: Readings = {}
        if allocation := allocations.get(day):
            for code, by_plant in (("HO", allocation.ho), ("DHO", allocation.dho)):
                allocated |= {(plant, code): {WHOLE: Series.of(hours)} for plant, hours in by_plant.items()}
        registry = history.on(day)
        readings = _settled(holgura.with_holgura(with_redispatch(rows), allocated), registry)
        # Units matter only where a series is given by units; otherwise a new unit would put old days out of date.
        by_units = {plant for (plant, _), parts in readings.items() if WHOLE not in parts}
        plants = tuple(plant if plant.name in by_units else plant._replace(units=()) for plant in plants_of(registry))
        inputs = DayInputs(day, plants, readings, contracts[day], values.on(ADMISSIBLE_DEVIATION, day))
        yield CurrentDay(inputs, rows, allocated, registry)


def _settled(readings: Readings, registry: Registry) -> Readings:
    """Series that only studies use stay out, so loading them never puts an invoiced month out of date."""
    resources = {SYSTEM, *(plant.name for plant in registry.plants)}
    return {key: rows for key, rows in readings.items() if key[0] in resources and key[1] not in STUDY_SERIES}
