"""Events during the day. Each leads to a new version, which the operator reviews and publishes."""

from datetime import date, datetime
from decimal import Decimal

from django.db import transaction

from market import audit
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.models import Agent, User
from market.selectors import registry_on
from offers.allocation.core.inputs import Hour
from offers.allocation.core.intraday import AREA_EVENTS, PLANT_EVENTS, UNIT_EVENTS
from offers.allocation.files import LARGEST_MW
from offers.allocation.gathering import intraday_inputs
from offers.allocation.models import Annulment, Event, Run
from offers.allocation.services.runs import lock_day, start_run

END_OF_DAY = 24 * 60


@transaction.atomic
def record_event(
    day: date,
    kind: str,
    start_minute: int,
    *,
    subject: str = "",
    mw: Decimal | None = None,
    end_minute: int | None = None,
    reason: str,
    by: User,
    now: datetime,
) -> tuple[Event, Run]:
    lock_day(day)
    end_minute = end_minute or END_OF_DAY
    if not 0 <= start_minute < end_minute <= END_OF_DAY:
        raise Refusal(msg("The event must end after it starts, within its day."), field="end")
    if not reason.strip():
        raise Refusal(msg("Give the reason."), field="reason")
    if flaw := _flaw_in_mw(kind, mw):
        raise Refusal(flaw, field="mw")
    subject, plant_name = _resolved(kind, subject, intraday_inputs(day).hours[0])
    plant = registry_on(day).find_plant(plant_name)
    event = Event.objects.create(
        date=day,
        kind=kind,
        subject=subject,
        agent=Agent.objects.get(code=plant.agent) if plant else None,
        start_minute=start_minute,
        end_minute=end_minute,
        mw=mw,
        reason=reason,
        recorded_by=by,
        recorded_at=now,
    )
    audit.record(f"allocation.event_{kind}", _in_words(event), by=by, now=now, agent=event.agent)
    return event, start_run(day, by=by, now=now, intraday=True)


@transaction.atomic
def annul_event(event: Event, reason: str, *, by: User, now: datetime) -> Run:
    lock_day(event.date)
    if Annulment.objects.filter(event=event).exists():
        raise Refusal(msg("This event is already annulled."))
    if not reason.strip():
        raise Refusal(msg("Give the reason."), field="reason")
    Annulment.objects.create(event=event, reason=reason, annulled_by=by, annulled_at=now)
    text = msg("Annulled ({reason}): {what}", reason=reason, what=_in_words(event))
    audit.record("allocation.event_annulled", text, by=by, now=now, agent=event.agent)
    return start_run(event.date, by=by, now=now, intraday=True)


def subjects_of(kind: str, hour: Hour) -> dict[str, str]:
    """The names that an event of this kind may be about, each with its plant if it has one."""
    if kind in UNIT_EVENTS:
        return {unit.name: plant.name for plant in hour.plants for unit in plant.units}
    if kind in PLANT_EVENTS:
        return {plant.name: plant.name for plant in hour.plants}
    return {area.name: "" for area in hour.areas} if kind in AREA_EVENTS else {"": ""}


def _resolved(kind: str, subject: str, hour: Hour) -> tuple[str, str]:
    for name, plant in subjects_of(kind, hour).items():
        if name_key(name) == name_key(subject):
            return name, plant
    cause = msg("“{name}” is not something that this kind of event can be about on this day.", name=subject)
    raise Refusal(cause, field="subject")


def _flaw_in_mw(kind: str, mw: Decimal | None) -> Text | None:
    if mw is None:
        needed = kind in (Event.Kind.AVAILABILITY, Event.Kind.RESERVE)
        return msg("This kind of event needs its MW.") if needed else None
    if kind in (Event.Kind.FAILURE, Event.Kind.RETURN):
        return msg("This kind of event takes no MW. Record a change of availability instead.")
    if not 0 <= mw <= LARGEST_MW:
        return msg("{mw} MW is not between 0 and {most} MW.", mw=mw, most=LARGEST_MW)
    if mw % 1 and kind != Event.Kind.AVAILABILITY:
        return msg("{text} is not a whole number of MW.", text=mw)
    return None


def _in_words(event: Event) -> Text:
    return msg(
        "Event of {day}, {start} to {end}: {what}; MW: {mw}; {reason}",
        day=event.date,
        start=event.starts,
        end=event.ends,
        what=event.title,
        mw="—" if event.mw is None else event.mw,
        reason=event.reason,
    )
