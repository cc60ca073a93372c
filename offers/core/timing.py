"""Deadlines, and which of a plant's offers is in force."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta

from market.core.calendar import HOURS, ONE_DAY, market_day, moment_of
from market.core.parameters import INABILITY_DEADLINE, OFFER_GATE, PARAMETER_CHANGE_DAYS, Parameters
from offers.core.results import Status

ONE_HOUR = timedelta(hours=1)


def gate_of(day: date, parameters: Parameters, extensions: Iterable[datetime] = ()) -> datetime:
    """CREG 025/1995: offers close on the day before. An extension can only make that later."""
    return max([moment_of(day - ONE_DAY, parameters.on(OFFER_GATE, day)), *extensions])


def inability_deadline(day: date, parameters: Parameters) -> datetime:
    """Acuerdo 03, 11."""
    return moment_of(day - ONE_DAY, parameters.on(INABILITY_DEADLINE, day))


def is_in_time(received_at: datetime, deadline: datetime) -> bool:
    """The deadline's own instant is already late."""
    return received_at < deadline


def change_due(requested_at: datetime, parameters: Parameters) -> date:
    """Acuerdo 1704, 2: the last day on which the operator may answer."""
    day = market_day(requested_at)
    return day + timedelta(days=parameters.on(PARAMETER_CHANGE_DAYS, day))


def in_force(statuses: Sequence[Status], current: int | None) -> int | None:
    """The place, in order of receipt, of the offer in force. `current` is the one in force until now.

    The latest that is not invalid takes force, but one that was replaced never revives.
    """
    candidates = range(current or 0, len(statuses))
    return max((place for place in candidates if statuses[place] is not Status.INVALID), default=current)


def hours_touched(day: date, start: datetime, end: datetime | None) -> tuple[int, ...]:
    """The hours of a day that overlap a span of time. Without an end it goes on."""
    midnight = moment_of(day)
    return tuple(
        hour
        for hour in HOURS
        if start < midnight + hour * ONE_HOUR and (end is None or end > midnight + (hour - 1) * ONE_HOUR)
    )
