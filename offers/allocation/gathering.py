"""A day's inputs as they stand in the database now."""

from dataclasses import replace
from datetime import date
from typing import cast

from market.core.calendar import HOURS
from market.core.text import Refusal, msg
from market.selectors import parameters, registry_on
from offers import selectors as offers
from offers.allocation.core import inputs
from offers.allocation.core.assemble import Conditions, EarlierOffers, LeftOut, Offers, hours_of, rules_on
from offers.allocation.core.inputs import AreaHour, Day, whole_or_none
from offers.allocation.models import Area, AreaDay, Event, Pin, ResourceTest, Run, SecurityGeneration
from offers.allocation.selectors import published_run, required_reserve


def programme_inputs(day: date, seed: int, earlier: EarlierOffers | None = None) -> Day:
    """Reading the earlier offers is the slow part, and their days are closed; a caller that has them passes them."""
    offered = Offers(
        offers.verdicts_in_force(day),
        offers.declarations(day),
        offers.last_valid_unit_offers(day) if earlier is None else earlier,
        offers.last_known_prices(day),
    )
    hours = hours_of(registry_on(day), offered, _conditions(day))
    return Day(day, rules_on(day, parameters(), seed), hours, _events(day))


def intraday_inputs(day: date) -> Day:
    """The published programme as it was, so that HO cannot move, with the day's events."""
    published = published_run(day)
    if published is None:
        raise Refusal(msg("Events change a published allocation, and {day} has none yet.", day=day))
    known = {area.name for area in published.day.hours[0].areas}
    newer = tuple(_unrestricted(area) for area in Area.objects.prefetch_related("plants") if area.name not in known)
    hours = tuple(replace(hour, areas=hour.areas + newer) for hour in published.day.hours)
    return replace(published.day, hours=hours, events=_events(day))


def is_current(run: Run) -> bool:
    """Whether a new run of its kind would have the very same inputs."""
    now = intraday_inputs(run.date) if run.kind == Run.Kind.INTRADAY else _programme_now(run)
    return now == run.day


def programme_has_moved(published: Run) -> bool:
    """Whether offers or conditions now differ from those that a published version's programme rests on."""

    def decisive(day: Day) -> object:
        binding = ([a for a in hour.areas if (a.limit_mw, a.isolated_reserve_mw) != (None, None)] for hour in day.hours)
        return day.rules, [(hour.reserve_mw, hour.plants) for hour in day.hours], list(binding)

    return decisive(_programme_now(published)) != decisive(published.day)


def areas_by_hour(day: date) -> dict[int, tuple[AreaHour, ...]]:
    settings = {setting.area_id: setting for setting in AreaDay.objects.filter(date=day).prefetch_related("regulators")}
    areas = list(Area.objects.prefetch_related("plants"))
    return {hour: tuple(_area_hour(area, settings.get(area.pk), hour) for area in areas) for hour in HOURS}


def _programme_now(run: Run) -> Day:
    earlier: dict[str, list[tuple[date, int] | None]] = {}
    for hour in run.day.hours:
        for unit in (unit for plant in hour.plants for unit in plant.units):
            earlier.setdefault(unit.name, []).append((unit.earlier.day, unit.earlier.mw) if unit.earlier else None)
    return programme_inputs(run.date, run.seed, earlier)


def _conditions(day: date) -> Conditions:
    reserve = required_reserve(day)
    if reserve is None:
        raise Refusal(msg("Set the required reserve for {day} first.", day=day))
    tests = ResourceTest.objects.filter(date=day).select_related("plant", "unit")
    pins = Pin.objects.filter(date=day).select_related("plant")
    return Conditions(
        reserve,
        areas_by_hour(day),
        [
            *(LeftOut(test.plant.name, test.unit.name if test.unit else None, test.hours, "in_test") for test in tests),
            *(
                LeftOut(one.plant, one.unit, one.hours, cast(inputs.Exclusion, one.kind))
                for one in offers.exclusions(day)
            ),
        ],
        dict(SecurityGeneration.objects.filter(date=day).values_list("plant__name", "mw")),
        {(pin.plant.name, hour): inputs.Pin(pin.mw, pin.reason, pin.emergency) for pin in pins for hour in pin.hours},
    )


def _unrestricted(area: Area) -> AreaHour:
    plants = tuple(plant.name for plant in area.plants.all())
    return AreaHour(area.name, plants, plants)


def _area_hour(area: Area, setting: AreaDay | None, hour: int) -> AreaHour:
    standing = replace(_unrestricted(area), limit_mw=area.limit_mw)
    if setting is None:
        return standing
    return replace(
        standing,
        regulators=tuple(plant.name for plant in setting.regulators.all()),
        limit_mw=whole_or_none(setting.limit_mw[hour - 1]),
        isolated_reserve_mw=whole_or_none(setting.isolated_reserve_mw[hour - 1]),
    )


def _events(day: date) -> tuple[inputs.Event, ...]:
    return tuple(
        inputs.Event(cast(inputs.EventKind, e.kind), e.start_minute, e.subject, e.mw, e.end_minute, e.reason)
        for e in Event.objects.filter(date=day, annulment=None)
    )
