"""The market's calendar: days in Bogotá, hours 1 to 24, Colombian business days."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta, timezone
from functools import cache
from itertools import groupby

# Colombia has kept UTC-5 all year since 1993.
BOGOTA = timezone(timedelta(hours=-5), "America/Bogota")
HOURS = range(1, 25)
ONE_DAY = timedelta(days=1)
# Dates outside these are typing mistakes, and would overflow date arithmetic.
FIRST_DAY = date(1995, 1, 1)
LAST_DAY = date(2099, 12, 31)


def market_day(moment: datetime) -> date:
    return moment.astimezone(BOGOTA).date()


def moment_of(day: date, clock: time = time.min) -> datetime:
    return datetime.combine(day, clock, BOGOTA)


def days_between(first: date, last: date) -> list[date]:
    """Both ends included."""
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


def month_of(day: date) -> date:
    """A month is named by its first day."""
    return day.replace(day=1)


def next_month(day: date) -> date:
    return month_of(month_of(day) + timedelta(days=31))


def previous_month(day: date) -> date:
    return month_of(month_of(day) - ONE_DAY)


def month_end(day: date) -> date:
    return next_month(day) - ONE_DAY


def days_of_month(day: date) -> list[date]:
    return days_between(month_of(day), month_end(day))


@cache
def _holidays(year: int) -> frozenset[date]:
    import holidays  # Slow to import, and the offline commands never need it.

    return frozenset(holidays.country_holidays("CO", years=year))


def is_business_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _holidays(day.year)


def add_business_days(day: date, count: int) -> date:
    while count:
        day += ONE_DAY
        count -= is_business_day(day)
    return day


def hour_ranges(hours: Iterable[int]) -> str:
    """1, 2, 3, 7 reads `1-3, 7`."""
    runs = (
        [hour for _, hour in run] for _, run in groupby(enumerate(sorted(set(hours))), lambda pair: pair[1] - pair[0])
    )
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
