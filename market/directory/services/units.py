"""Units and their dated values: eligibility, capacity, AGC minimum and ramp rates."""

from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.urls import reverse

from market import audit
from market.core.calendar import FIRST_DAY, market_day
from market.core.text import Refusal, msg
from market.directory.core.dating import effective_day, from_day
from market.directory.core.values import check_unit_values, described, differences
from market.directory.selectors import agent_on, nearest_status, values_of
from market.directory.services.changes import announce, lock_directory, with_reason
from market.directory.services.names import free_unit_name, has_records
from market.models import Plant, Unit, UnitStatus, User
from market.notices import notify_agent
from market.units import change_unit


@transaction.atomic
def add_unit(
    *, plant: Plant, name: str, since: date | None = None, by: User | None, now: datetime, **values: Any
) -> Unit:
    """With no `since`, the unit is as old as its plant."""
    lock_directory()
    check_unit_values(values)
    since = since or FIRST_DAY
    unit = Unit.objects.create(plant=plant, name=free_unit_name(name))
    UnitStatus.objects.create(unit=unit, since=since, **values)
    text = msg(
        "Added the unit {unit} to {plant} {when}. {values}.",
        unit=unit.name,
        plant=plant.name,
        when=from_day(since),
        values=described(values),
    )
    audit.record("unit.added", text, by=by, now=now, agent=plant.agent)
    announce(max(since, plant.first_day or since), now)
    return unit


@transaction.atomic
def set_unit_values(
    unit: Unit,
    *,
    reason: str,
    since: date | None = None,
    correction: bool = False,
    by: User | None,
    now: datetime,
    **values: Any,
) -> UnitStatus:
    """Values left out stay as they are on that day."""
    lock_directory()
    unit = Unit.objects.get(pk=unit.pk)
    day = effective_day(since, market_day(now), correction=correction)
    status = nearest_status(unit, day)
    day, before = max(day, status.since), values_of(status)
    check_unit_values(before | values)
    if not (changed := differences(before, values)):
        raise Refusal(msg("{unit} already has these values on that day.", unit=unit.name))
    status = change_unit(unit, day, now=now, **{name: value for name, value in values.items() if value != before[name]})
    text = with_reason(
        msg("{unit} changes {when}. {values}.", unit=unit.name, when=from_day(day), values=changed), reason
    )
    agent = agent_on(unit.plant, max(day, market_day(now)))
    audit.record("unit.changed", text, by=by, now=now, agent=agent)
    notify_agent(agent, text, now=now, url=reverse("directory:unit", args=[unit.name]))
    return status


@transaction.atomic
def remove_unit(unit: Unit, *, by: User, now: datetime) -> None:
    """For a unit entered by mistake. Offers and results name units in their own rows, so its plant must be unused."""
    lock_directory()
    since = nearest_status(unit, FIRST_DAY).since
    if has_records(unit) or has_records(unit.plant):
        raise Refusal(
            msg("The plant of {unit} has records, so the unit stays. Make it not eligible instead.", unit=unit.name)
        )
    text = msg("Removed the unit {unit} from {plant}.", unit=unit.name, plant=unit.plant.name)
    audit.record("unit.removed", text, by=by, now=now, agent=unit.plant.agent)
    unit.statuses.all().delete()
    unit.delete()
    announce(since, now)
