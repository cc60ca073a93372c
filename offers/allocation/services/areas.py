"""Areas, their limits and their isolation."""

from collections.abc import Collection, Sequence
from datetime import date, datetime

from django.db import transaction

from market import audit
from market.core.registry import name_key
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import Plant, User
from offers.allocation.core.day import check_hour
from offers.allocation.core.inputs import Hour
from offers.allocation.core.intraday import AREA_EVENTS
from offers.allocation.gathering import areas_by_hour
from offers.allocation.models import Area, AreaDay, Event
from offers.allocation.services.runs import lock_day


@transaction.atomic
def save_area(
    name: str, plants: Collection[Plant], limit_mw: int | None, *, by: User, now: datetime, area: Area | None = None
) -> Area:
    """An area keeps its name, since runs and events know it by that."""
    lock("allocation-areas")
    if not plants:
        raise Refusal(msg("An area needs at least one plant."), field="plants")
    if area is None:
        if not 0 < len(name_key(name)) <= 80 or Area.objects.filter(key=name_key(name)).exists():
            raise Refusal(msg("Give the area a name that no other area has."), field="name")
        area = Area(name=name)
    elif name != area.name:
        raise Refusal(msg("An area cannot be renamed: allocations and events know it by its name."), field="name")
    area.limit_mw = limit_mw
    area.save()
    area.plants.set(plants)
    values = {"area": area.name, "plants": [plant.name for plant in plants], "limit": _or_dash(limit_mw)}
    text = msg("Saved area {area}: {plants}; standing limit (MW): {limit}.", **values)
    audit.record("allocation.area_saved", text, by=by, now=now)
    return area


@transaction.atomic
def delete_area(area: Area, *, by: User, now: datetime) -> None:
    if Event.objects.filter(kind__in=AREA_EVENTS, subject=area.name, annulment=None).exists():
        raise Refusal(msg("Events name area {area}, so it must stay. Clear its limit instead.", area=area.name))
    audit.record("allocation.area_deleted", msg("Deleted area {area}.", area=area.name), by=by, now=now)
    area.delete()


@transaction.atomic
def set_area_day(
    day: date,
    area: Area,
    limit_mw: Sequence[int | None],
    isolated_reserve_mw: Sequence[int | None],
    regulators: Collection[Plant] | None = None,
    *,
    by: User,
    now: datetime,
) -> AreaDay:
    """Unless `regulators` are named, every plant of the area may regulate it in isolation."""
    lock_day(day)
    inside = list(area.plants.all())
    regulators = inside if regulators is None else regulators
    if outside := [plant.name for plant in regulators if plant not in inside]:
        raise Refusal(msg("Not in area {area}: {names}.", area=area.name, names=outside), field="regulators")
    series = {"limit_mw": tuple(limit_mw), "isolated_reserve_mw": tuple(isolated_reserve_mw)}
    setting, _ = AreaDay.objects.update_or_create(date=day, area=area, defaults=series)
    setting.regulators.set(regulators)
    for hour, areas in areas_by_hour(day).items():
        check_hour(hour, Hour(0, (), areas))
    text = msg(
        "Set area {area} for {day}. Limit (MW): {limit}. Reserve in isolation (MW): {reserve}. Regulators: {plants}.",
        area=area.name,
        day=day,
        limit=[_or_dash(mw) for mw in limit_mw],
        reserve=[_or_dash(mw) for mw in isolated_reserve_mw],
        plants=[plant.name for plant in regulators],
    )
    audit.record("allocation.area_set", text, by=by, now=now)
    return setting


@transaction.atomic
def reset_area_day(setting: AreaDay, *, by: User, now: datetime) -> None:
    text = msg("Area {area} is back to its standing limit on {day}.", area=setting.area.name, day=setting.date)
    audit.record("allocation.area_reset", text, by=by, now=now)
    setting.delete()


def _or_dash(mw: int | None) -> int | str:
    return "—" if mw is None else mw
