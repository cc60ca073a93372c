"""Turn a day's inputs into checked, scaled figures. Missing is never zero."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import repeat
from typing import NamedTuple

from market.core.calendar import HOURS, hour_ranges
from market.core.text import Refusal, Text, msg
from settlement.core.article4 import PlantHour, RuleSet, adjusted, daily_price, whole
from settlement.core.inputs import WHOLE, DayInputs, SettledPlant
from settlement.core.series import PRICES, SYSTEM, Series, add_up, places_of

SYSTEM_NEEDS = ("PBIN", "PBNA", "CERE")
REGULATING_PLANT_NEEDS = ("GR", "GI", "PO")
NEVER_NEGATIVE = ("GP", "HO", "GR", "GI")
FAULTS_NAMED = 10
_NO_ROWS: Mapping[str, Series] = {}
_NOTHING = (0,) * len(HOURS)


class Fault(NamedTuple):
    kind: str  # missing, negative or unprogrammed
    resource: str
    series: str
    hours: tuple[int, ...]

    @property
    def text(self) -> Text:
        place = {"resource": self.resource, "series": self.series, "hours": hour_ranges(self.hours)}
        if self.kind == "missing":
            return msg("{resource}: {series} is missing in hour {hours}", **place)
        if self.kind == "negative":
            return msg("{resource}: {series} is negative in hour {hours}", **place)
        return msg(
            "{resource}: {series} is given in hour {hours}, when no plant has programmed generation (GP)", **place
        )


class DayStopped(Refusal):
    def __init__(self, day: date, faults: Sequence[Fault]) -> None:
        self.faults = tuple(faults)
        named = [fault.text for fault in faults[:FAULTS_NAMED]]
        if unnamed := len(faults[FAULTS_NAMED:]):
            named.append(msg("and {count} more", count=unnamed))
        super().__init__(msg("{day} cannot be settled. {faults}.", day=day, faults=named))


class Programme(NamedTuple):
    plant: SettledPlant
    g: list[int]
    h: Sequence[int]


@dataclass(frozen=True)
class ScaledDay:
    """Energies and MW are integers times 10 ** -energy_places, prices times 10 ** -price_places."""

    inputs: DayInputs
    rules: RuleSet
    energy_places: int
    price_places: int
    programmes: list[Programme]  # every plant, by name
    system: dict[str, list[int]]

    def series(self, resource: str, code: str) -> list[int]:
        places = self.price_places if code in PRICES else self.energy_places
        return add_up(_rows(self.inputs, resource, code), places)

    def plant_hours(self, programme: Programme) -> tuple[list[PlantHour], int]:
        """A regulating plant's 24 hours, and the hour that set its PR."""
        plant, g, h = programme
        own = {code: self.series(plant.name, code) for code in _needs(plant, self.rules)}
        pi, pn, cere = (self.system[code] for code in SYSTEM_NEEDS)
        pr, pr_hour = daily_price(pi, own["PO"])
        da, da_scale = self.inputs.admissible_deviation_percent.as_integer_ratio()
        unused = repeat(None)
        article = (g, h, own["GR"], own["GI"], own["PO"], repeat(pr), pi, pn, cere, repeat(da), repeat(100 * da_scale))
        studies = (self.system.get("PESC", unused), own.get("CV", unused), own.get("OEF", unused))
        return list(map(PlantHour, *article, *studies, repeat(plant.thermal))), pr_hour


def scale_day(inputs: DayInputs, rules: RuleSet) -> ScaledDay:
    """Raises DayStopped, with every fault, if anything that the rules need is missing or impossible."""
    plants = sorted(inputs.plants)
    regulating = {plant.name for plant in plants if _has_holgura(inputs, plant)}
    needs = {plant.name: ("GP", *_needs(plant, rules)) if plant.name in regulating else ("GP",) for plant in plants} | {
        SYSTEM: SYSTEM_NEEDS + rules.system_series
    }
    energy_places, price_places = _places(inputs, needs)
    programmes = [
        Programme(
            plant,
            _adjusted(inputs, plant, "GP", "DGP", energy_places),
            _adjusted(inputs, plant, "HO", "DHO", energy_places) if plant.name in regulating else _NOTHING,
        )
        for plant in plants
    ]
    faults = [fault for code in needs[SYSTEM] for fault in _missing(inputs, SYSTEM, (), code)]
    for programme in programmes:
        name, _, _, units = programme.plant
        missing = [fault for code in needs[name] for fault in _missing(inputs, name, units, code)]
        faults += missing or _negative(inputs, programme)
    faults = faults or _unprogrammed(programmes)
    if faults:
        raise DayStopped(inputs.day, faults)
    system = {code: add_up(_rows(inputs, SYSTEM, code), price_places) for code in needs[SYSTEM]}
    return ScaledDay(inputs, rules, energy_places, price_places, programmes, system)


def faults_of(inputs: DayInputs, rules: RuleSet) -> tuple[Fault, ...]:
    try:
        scale_day(inputs, rules)
    except DayStopped as stopped:
        return stopped.faults
    return ()


def _needs(plant: SettledPlant, rules: RuleSet) -> tuple[str, ...]:
    return REGULATING_PLANT_NEEDS + (rules.thermal_series if plant.thermal else rules.hydro_series)


def _rows(inputs: DayInputs, resource: str, code: str) -> list[Series]:
    return list(inputs.readings.get((resource, code), _NO_ROWS).values())


def _has_holgura(inputs: DayInputs, plant: SettledPlant) -> bool:
    if (plant.name, "HO") not in inputs.readings and (plant.name, "DHO") not in inputs.readings:
        return False
    return any(_adjusted(inputs, plant, "HO", "DHO", places_of(_rows(inputs, plant.name, "HO"))))


def _places(inputs: DayInputs, needs: Mapping[str, Sequence[str]]) -> tuple[int, int]:
    """The decimal places that hold every energy, and every price, of the day exactly."""
    energies = [contract.caps_mw for contract in inputs.contracts]
    prices: list[Series] = []
    for resource, codes in needs.items():
        for code in (*codes, "HO"):
            if rows := inputs.readings.get((resource, code)):
                (prices if code in PRICES else energies).extend(rows.values())
    return places_of(energies), places_of(prices)


def _adjusted(inputs: DayInputs, plant: SettledPlant, base: str, change: str, places: int) -> list[int]:
    """Units are added up first (par. 3), and then the change is rounded (par. 2)."""
    rows, changes = _rows(inputs, plant.name, base), _rows(inputs, plant.name, change)
    programmed = add_up(rows, places) if rows else list(_NOTHING)
    if not changes:
        return programmed
    change_places = places_of(changes)
    one, change_one = 10**places, 10**change_places
    return [
        adjusted(value, whole(delta, change_one) * one) if delta else value
        for value, delta in zip(programmed, add_up(changes, change_places), strict=True)
    ]


def _missing(inputs: DayInputs, resource: str, units: Sequence[str], code: str) -> Iterator[Fault]:
    """A series given by units needs all of them: one left out would count as zero."""
    rows = inputs.readings.get((resource, code), _NO_ROWS)
    for unit in units if rows and WHOLE not in rows else (WHOLE,):
        if hours := rows[unit].missing_hours if unit in rows else HOURS:
            yield Fault("missing", f"{resource} ({unit})" if unit else resource, code, tuple(hours))


def _negative(inputs: DayInputs, programme: Programme) -> list[Fault]:
    name = programme.plant.name
    signed = {
        code: _rows(inputs, name, code)
        for code in NEVER_NEGATIVE
        for row in inputs.readings.get((name, code), _NO_ROWS).values()
        if "-" in row.text
    }
    if not signed and (name, "DGP") not in inputs.readings and (name, "DHO") not in inputs.readings:
        return []
    totals = {code: add_up(rows, places_of(rows)) for code, rows in signed.items()}
    return _below_zero(name, totals) or _below_zero(name, {"GP + DGP": programme.g, "HO + DHO": programme.h})


def _below_zero(name: str, totals: Mapping[str, Sequence[int]]) -> list[Fault]:
    return [
        Fault("negative", name, code, tuple(hour for hour, value in zip(HOURS, values, strict=True) if value < 0))
        for code, values in totals.items()
        if min(values) < 0
    ]


def _unprogrammed(programmes: Sequence[Programme]) -> list[Fault]:
    """Holgura in an hour with no programmed generation has no one to be charged to."""
    idle = [hour for hour in HOURS if not any(programme.g[hour - 1] for programme in programmes)]
    return [
        Fault("unprogrammed", plant.name, "HO", hours)
        for plant, _, h in programmes
        if (hours := tuple(hour for hour in idle if h[hour - 1]))
    ]
