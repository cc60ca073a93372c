"""A whole day: the programme hour by hour, then each stretch that events changed."""

from collections.abc import Iterator
from functools import cache

from market.core.text import Refusal, msg
from offers.allocation.core.hour import allocate_hour
from offers.allocation.core.inputs import Day, Hour
from offers.allocation.core.intraday import hour_at, stretches_of
from offers.allocation.core.results import Allocation, HourResult, Stretch
from offers.allocation.core.zones import check_pins, zones_of


def allocate(day: Day) -> Allocation:
    @cache  # Most hours of a real day have a twin.
    def result_of(hour: Hour) -> HourResult:
        return allocate_hour(hour, day.rules)

    check(day)
    stretches = (Stretch(start, end, result_of(hour)) for start, end, hour in changed_stretches(day))
    return Allocation(tuple(map(result_of, day.hours)), tuple(stretches))


def check(day: Day) -> None:
    """Refuse what no allocation could honour, such as pins over a limit, naming the hour. It solves nothing."""
    changed = ((start // 60 + 1, hour) for start, _, hour in changed_stretches(day))
    for number, hour in (*enumerate(day.hours, 1), *changed):
        check_hour(number, hour)


def check_hour(number: int, hour: Hour) -> None:
    try:
        for zone in zones_of(hour):
            check_pins(zone)
    except Refusal as refusal:
        raise Refusal(msg("Hour {hour}: {cause}", hour=number, cause=refusal.text)) from refusal


def changed_stretches(day: Day) -> Iterator[tuple[int, int, Hour]]:
    for start, end in stretches_of(day.events) if day.events else ():
        programmed = day.hours[start // 60]
        hour = hour_at(start, programmed, day.events, day.rules)
        if hour != programmed:
            yield start, end, hour
