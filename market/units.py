"""Dated changes to a unit."""

from datetime import date, datetime
from typing import Any

from django.db import transaction

from market.core.text import Refusal, msg
from market.models import Unit, UnitStatus
from market.selectors import status_on
from market.signals import market_changed


@transaction.atomic
def change_unit(unit: Unit, since: date, *, now: datetime, **changes: Any) -> UnitStatus:
    """Give a unit new values from a day on. The caller writes the audit entry, since it knows the reason.

    A status already set for a later day takes the new value too, unless it was itself a change of that value.
    """
    unit = Unit.objects.select_for_update().get(pk=unit.pk)
    status = status_on(unit, since)
    if status is None:
        raise Refusal(msg("{unit} is not in the registry on {day}.", unit=unit.name, day=since))
    later = list(unit.statuses.filter(since__gt=since))
    for name, value in changes.items():
        for following in later:
            if getattr(following, name) != getattr(status, name):
                break
            setattr(following, name, value)
        setattr(status, name, value)
    if status.since != since:
        status.pk, status.since = None, since
    for changed in (status, *later):
        if changed.agc_minimum_mw > changed.capacity_mw:
            raise Refusal(msg("The AGC minimum of {unit} would be above its capacity.", unit=unit.name))
        changed.save()
    market_changed.send(Unit, since=since, now=now)
    return status
