"""What an event does to an hour's inputs (Acuerdo 03, 9 and 10; Acuerdo 1704, 13 and 14)."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from market.core.calendar import HOURS
from offers.allocation.core.bids import headroom
from offers.allocation.core.inputs import AreaHour, Event, Hour, Pin, PlantHour, Rules, UnitHour, whole_or_none
from offers.allocation.core.zones import most_pinned
from offers.core.validate import band_mw

UNIT_EVENTS = ("failure", "return", "availability")
AREA_EVENTS = ("limit", "isolation")
PLANT_EVENTS = ("pin", "local_control")


def stretches_of(events: Sequence[Event]) -> list[tuple[int, int]]:
    """The day cut at every hour and wherever an event starts or ends."""
    cuts = {*(hour * 60 for hour in (0, *HOURS)), *(event.start for event in events), *(event.end for event in events)}
    return list(pairwise(sorted(cuts)))


def hour_at(minute: int, hour: Hour, events: Sequence[Event], rules: Rules) -> Hour:
    """The inputs as they stand at a minute. Of two events on one thing, the one that started later holds."""
    in_force = sorted((event for event in events if event.start <= minute < event.end), key=lambda event: event.start)

    def latest(kinds: Sequence[str], subject: str) -> Event | None:
        return next((e for e in reversed(in_force) if e.kind in kinds and e.subject == subject), None)

    reserve = latest(["reserve"], "")
    return Hour(
        int(reserve.mw or 0) if reserve else hour.reserve_mw,
        tuple(
            _plant_after(
                plant,
                tuple(_unit_after(unit, latest(UNIT_EVENTS, unit.name)) for unit in plant.units),
                latest(PLANT_EVENTS, plant.name),
                rules,
            )
            for plant in hour.plants
        ),
        tuple(_area_after(a, latest(["limit"], a.name), latest(["isolation"], a.name)) for a in hour.areas),
    )


def _unit_after(unit: UnitHour, event: Event | None) -> UnitHour:
    """A unit that is back, or has a new availability, is no longer unable; a test or a withdrawal still holds."""
    if event is None:
        return unit
    if event.kind == "failure":
        return replace(unit, excluded=unit.excluded or "failed", available_mw=Decimal(0))
    unit = replace(unit, excluded=None if unit.excluded == "unable" else unit.excluded)
    if event.mw is None:
        return unit
    gained = event.mw > unit.available_mw
    offered = unit.offer_mw or (unit.over_headroom_mw if gained else 0)
    unit = replace(unit, available_mw=event.mw)
    if unit.offer_mw and not headroom(unit):
        return replace(unit, excluded=unit.excluded or "failed")
    return replace(unit, offer_mw=min(offered, headroom(unit)))


def _plant_after(plant: PlantHour, units: tuple[UnitHour, ...], event: Event | None, rules: Rules) -> PlantHour:
    if event:
        pin = None if event.mw is None else Pin(int(event.mw), event.reason, event.kind == "local_control")
        plant = replace(plant, pin=pin)
    if units == plant.units:
        return plant
    units_mw = sum(unit.offer_mw for unit in units)
    mended = band_mw(plant.offer_mw, units_mw) >= max(rules.minimum_band_mw, 1)
    plant = replace(plant, units=units, invalid=plant.invalid and not mended)
    if plant.pin is None:
        return plant
    # A pin shrinks with a plant that lost units; the rest is assigned again.
    most = most_pinned(plant, emergency=plant.pin.emergency)
    return replace(plant, pin=replace(plant.pin, mw=min(plant.pin.mw, most)))


def _area_after(area: AreaHour, limit: Event | None, isolation: Event | None) -> AreaHour:
    if limit:
        area = replace(area, limit_mw=whole_or_none(limit.mw))
    if isolation:
        area = replace(area, isolated_reserve_mw=whole_or_none(isolation.mw))
    return area
