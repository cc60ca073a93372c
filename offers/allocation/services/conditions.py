"""The operator's conditions for a day: reserve, tests, security generation and pins."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal

from django.db import transaction

from market import audit
from market.core.calendar import HOURS, days_between
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.models import Plant, Unit, User
from offers.allocation.core.day import check_hour
from offers.allocation.files import checked_mw, read_reserve, whole_mw
from offers.allocation.gathering import programme_inputs
from offers.allocation.models import Pin, Reserve, ResourceTest, SecurityGeneration
from offers.allocation.selectors import required_reserve
from offers.allocation.services.runs import lock_day

MOST_DAYS_AT_ONCE = 366


@transaction.atomic
def set_reserve(
    day: date, mw: Iterable[Decimal | int], *, by: User, now: datetime, through: date | None = None
) -> Reserve:
    hourly, last = whole_mw(mw), through or day
    if not 0 <= (last - day).days < MOST_DAYS_AT_ONCE:
        raise Refusal(msg("The last day must be within a year from {day}.", day=day), field="through")
    Reserve.objects.bulk_create(
        [Reserve(date=each, mw=hourly) for each in days_between(day, last)],
        update_conflicts=True,
        unique_fields=["date"],
        update_fields=["mw"],
    )
    text = msg("Set the required reserve from {first} to {last}: {mw} MW.", first=day, last=last, mw=hourly)
    audit.record("allocation.reserve_set", text, by=by, now=now)
    return Reserve.objects.get(date=day)


def reserve_from(typed: Sequence[int] | None, file: bytes | None, copy_from: date | None) -> Sequence[int]:
    """The reserve, from whichever one of its three sources was given."""
    if sum(source is not None for source in (typed, file, copy_from)) != 1:
        raise Refusal(msg("Give the reserve in one way: its values, a dAGC file, or a day to copy."))
    if copy_from is None:
        return typed or read_reserve(file or b"")
    if copied := required_reserve(copy_from):
        return copied
    raise Refusal(msg("{day} has no reserve to copy.", day=copy_from), field="copy_from")


@transaction.atomic
def set_security_generation(
    day: date, mw: Mapping[str, Iterable[Decimal | int]], *, by: User, now: datetime, source: str = ""
) -> None:
    """Replace the day's security generation, which only breaks ties (Acuerdo 03, 6)."""
    lock_day(day)
    plants = {plant.key: plant for plant in Plant.objects.all()}
    if unknown := [name[:80] for name in mw if name_key(name) not in plants]:
        raise Refusal(msg("These are not plants of the registry: {names}.", names=unknown))
    SecurityGeneration.objects.filter(date=day).delete()
    audit.record("allocation.security_set", msg("Replaced the security generation of {day}.", day=day), by=by, now=now)
    for name, values in mw.items():
        if any(hourly := checked_mw(values)):
            set_plant_security_generation(day, plants[name_key(name)], hourly, by=by, now=now, source=source)


@transaction.atomic
def set_plant_security_generation(
    day: date, plant: Plant, mw: Iterable[Decimal | int], *, by: User, now: datetime, source: str = ""
) -> None:
    lock_day(day)
    hourly = checked_mw(mw)
    SecurityGeneration.objects.filter(date=day, plant=plant).delete()
    if any(hourly):
        SecurityGeneration.objects.create(date=day, plant=plant, mw=hourly, source=source[:200])
    text = msg("Set the security generation of {plant} for {day}: {mw} MW.", plant=plant.name, day=day, mw=hourly)
    audit.record("allocation.security_set", text, by=by, now=now)


@transaction.atomic
def add_test(
    day: date, resource: Plant | Unit, first_hour: int, last_hour: int, reason: str, *, by: User, now: datetime
) -> ResourceTest:
    _check_hours(first_hour, last_hour)
    plant, unit = (resource.plant, resource) if isinstance(resource, Unit) else (resource, None)
    test = ResourceTest.objects.create(
        date=day, plant=plant, unit=unit, first_hour=first_hour, last_hour=last_hour, reason=reason
    )
    audit.record("allocation.test_added", _test_in_words(test), by=by, now=now, agent=plant.agent)
    return test


@transaction.atomic
def remove_test(test: ResourceTest, *, by: User, now: datetime) -> None:
    text = msg("Removed: {what}", what=_test_in_words(test))
    audit.record("allocation.test_removed", text, by=by, now=now, agent=test.plant.agent)
    test.delete()


@transaction.atomic
def add_pin(
    day: date,
    plant: Plant,
    first_hour: int,
    last_hour: int,
    mw: int,
    reason: str,
    *,
    emergency: bool = False,
    by: User,
    now: datetime,
) -> Pin:
    """Refused at once if the plant's offer, an area's limit or the reserve cannot hold it."""
    lock_day(day)
    _check_hours(first_hour, last_hour)
    if not reason.strip():
        raise Refusal(msg("Give the reason."), field="reason")
    if not plant.dispatched_on(day):
        raise Refusal(msg("{plant} is not dispatched on {day}.", plant=plant.name, day=day), field="plant")
    if other := Pin.objects.filter(date=day, plant=plant, first_hour__lte=last_hour, last_hour__gte=first_hour).first():
        raise Refusal(msg("{plant} is already pinned in hours {hours}.", plant=plant.name, hours=other.span))
    pin = Pin.objects.create(
        date=day, plant=plant, first_hour=first_hour, last_hour=last_hour, mw=mw, reason=reason, emergency=emergency
    )
    hours = programme_inputs(day, seed=0, earlier={}).hours
    for hour in pin.hours:
        check_hour(hour, hours[hour - 1])
    action = "allocation.local_control" if emergency else "allocation.pinned"
    audit.record(action, _pin_in_words(pin), by=by, now=now, agent=plant.agent)
    return pin


@transaction.atomic
def remove_pin(pin: Pin, *, by: User, now: datetime) -> None:
    text = msg("Removed: {what}", what=_pin_in_words(pin))
    audit.record("allocation.pin_removed", text, by=by, now=now, agent=pin.plant.agent)
    pin.delete()


def _check_hours(first_hour: int, last_hour: int) -> None:
    if not HOURS[0] <= first_hour <= last_hour <= HOURS[-1]:
        raise Refusal(msg("The hours run from 1 to 24, and the last cannot be before the first."), field="last_hour")


def _test_in_words(test: ResourceTest) -> Text:
    values = {"name": test.resource, "day": test.date, "hours": test.span, "reason": test.reason}
    return msg("{name} is in test on {day}, hours {hours}: {reason}", **values)


def _pin_in_words(pin: Pin) -> Text:
    values = {"plant": pin.plant.name, "mw": pin.mw, "day": pin.date, "hours": pin.span, "reason": pin.reason}
    return msg("{plant} is pinned at {mw} MW on {day}, hours {hours}: {reason}", **values)
