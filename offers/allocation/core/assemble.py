"""From the day's checked offers and the operator's conditions to the hours that are allocated."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from market.core.calendar import HOURS
from market.core.exact import rounded
from market.core.parameters import (
    MINIMUM_BAND,
    MINIMUM_UNITS,
    SMALLEST_HOLGURA,
    SMALLEST_HOLGURA_SHARE,
    TIE_RULE,
    Parameters,
)
from market.core.registry import Plant, Registry, Unit
from offers.allocation.core.inputs import AreaHour, EarlierOffer, Exclusion, Hour, Pin, PlantHour, Rules, UnitHour
from offers.core.results import CheckedOffer, Declarations, ExactHours, PlantVerdict, Status
from offers.core.validate import headroom_mw

EarlierOffers = Mapping[str, Sequence[tuple[date, int] | None]]
EarlierPrices = Mapping[str, tuple[date, ExactHours]]


@dataclass(frozen=True)
class LeftOut:
    """A unit, or with none named the whole plant, that may not regulate in these hours."""

    plant: str
    unit: str | None
    hours: Collection[int]
    why: Exclusion


@dataclass(frozen=True)
class Offers:
    verdicts: Mapping[str, PlantVerdict]
    declarations: Declarations
    earlier_offers: EarlierOffers = field(default_factory=dict)
    earlier_prices: EarlierPrices = field(default_factory=dict)


@dataclass(frozen=True)
class Conditions:
    """What the operator sets. Areas and pins are keyed by hour."""

    reserve_mw: Sequence[int]
    areas: Mapping[int, tuple[AreaHour, ...]] = field(default_factory=dict)
    left_out: Sequence[LeftOut] = ()
    security_mw: Mapping[str, Sequence[Decimal]] = field(default_factory=dict)
    pins: Mapping[tuple[str, int], Pin] = field(default_factory=dict)


def rules_on(day: date, parameters: Parameters, seed: int) -> Rules:
    return Rules(
        parameters.on(MINIMUM_BAND, day),
        parameters.on(SMALLEST_HOLGURA, day),
        parameters.on(SMALLEST_HOLGURA_SHARE, day),
        parameters.on(MINIMUM_UNITS, day),
        parameters.on(TIE_RULE, day),
        seed,
    )


def offers_with_history(today: CheckedOffer, history: Iterable[CheckedOffer]) -> Offers:
    """For each unit and hour the last valid offer above zero, and for each plant the last price, before today."""
    offers: dict[str, list[tuple[date, int] | None]] = {}
    prices: dict[str, tuple[date, ExactHours]] = {}
    for earlier in sorted((offer for offer in history if offer.day < today.day), key=lambda offer: offer.day):
        prices |= {plant: (earlier.day, values) for plant, values in earlier.declarations.prices.items()}
        for verdict in earlier.plants.values():
            for unit, values in verdict.unit_mw.items():
                last = offers.get(unit, [None] * len(HOURS))
                offers[unit] = [(earlier.day, mw) if mw else old for mw, old in zip(values, last, strict=True)]
    return Offers(today.plants, today.declarations, offers, prices)


def hours_of(registry: Registry, offers: Offers, conditions: Conditions) -> tuple[Hour, ...]:
    """Plants that can have nothing to do with AGC are not listed."""
    named = {*offers.verdicts, *(plant for plant, _ in conditions.pins)}
    plants = sorted((p for p in registry.plants if p.eligible or p.name in named), key=lambda plant: plant.name)
    return tuple(
        Hour(
            conditions.reserve_mw[hour - 1],
            tuple(plant_hour(plant, hour, offers, conditions) for plant in plants),
            conditions.areas.get(hour, ()),
        )
        for hour in HOURS
    )


def price_of(plant: str, hour: int, offers: Offers) -> tuple[Decimal | None, date | None]:
    """The day's energy offer (Acuerdo 03, 2), else the last known one and its day; to the centavo."""
    if prices := offers.declarations.prices.get(plant):
        return rounded(prices[hour - 1], 2), None
    if earlier := offers.earlier_prices.get(plant):
        return rounded(earlier[1][hour - 1], 2), earlier[0]
    return None, None


def plant_hour(plant: Plant, hour: int, offers: Offers, conditions: Conditions) -> PlantHour:
    verdict, security = offers.verdicts.get(plant.name), conditions.security_mw.get(plant.name)
    price, price_from = price_of(plant.name, hour, offers)
    return PlantHour(
        plant.name,
        verdict.plant_mw[hour - 1] if verdict else 0,
        tuple(_unit_hour(unit, hour, verdict, offers, conditions) for unit in plant.units),
        price,
        price_from,
        invalid=verdict is not None and _is_void(verdict, hour),
        security_mw=security[hour - 1] if security else Decimal(0),
        pin=conditions.pins.get((plant.name, hour)),
    )


def _is_void(verdict: PlantVerdict, hour: int) -> bool:
    if verdict.status == Status.INVALID and not any(verdict.plant_mw):
        return True
    return bool(verdict.plant_mw[hour - 1]) and not verdict.offered_mw[hour - 1]


def _unit_hour(unit: Unit, hour: int, verdict: PlantVerdict | None, offers: Offers, conditions: Conditions) -> UnitHour:
    declared, earlier = offers.declarations.availability_mw.get(unit.name), offers.earlier_offers.get(unit.name)
    available = declared[hour - 1] if declared else unit.capacity_mw
    last = earlier[hour - 1] if earlier else None
    valid = written = 0
    if verdict and unit.name in verdict.written_mw:
        valid, written = verdict.unit_mw[unit.name][hour - 1], verdict.written_mw[unit.name][hour - 1]
        # In a void hour the sound units are kept too, in case a gain of availability mends the plant's offer.
        if _is_void(verdict, hour) and written <= headroom_mw(available, unit.agc_minimum_mw):
            valid = written
    return UnitHour(
        unit.name,
        valid,
        available,
        unit.agc_minimum_mw,
        exclusion_of(unit, hour, offers.declarations, conditions.left_out),
        EarlierOffer(*last) if last else None,
        over_headroom_mw=written - valid,
    )


def exclusion_of(unit: Unit, hour: int, declarations: Declarations, left_out: Sequence[LeftOut]) -> Exclusion | None:
    """The cause that is hardest to lift, where there are several."""
    if not unit.eligible:
        return "not_eligible"
    causes = {
        entry.why
        for entry in left_out
        if entry.plant == unit.plant and entry.unit in (None, unit.name) and hour in entry.hours
    }
    tests = (declarations.unit_tests.get(unit.name), declarations.plant_tests.get(unit.plant))
    if any(test and test[hour - 1] > 0 for test in tests):
        causes.add("in_test")
    order: tuple[Exclusion, ...] = ("withdrawn", "in_test", "unable")
    return next((cause for cause in order if cause in causes), None)
