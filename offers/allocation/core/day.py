"""A whole day: the programme hour by hour, then each stretch that events changed."""

from functools import cache

from market.core.text import Refusal, msg
from offers.allocation.core.hour import allocate_hour
from offers.allocation.core.inputs import Day, Hour
from offers.allocation.core.intraday import hour_at, stretches_of
from offers.allocation.core.results import Allocation, HourResult, Stretch


def allocate(day: Day) -> Allocation:
    @cache  # Most hours of a real day have a twin.
    def result_of(hour: Hour) -> HourResult:
        return allocate_hour(hour, day.rules)

    def result_in(index: int, hour: Hour) -> HourResult:
        try:
            return result_of(hour)
        except Refusal as refusal:
            raise Refusal(msg("Hour {hour}: {cause}", hour=index + 1, cause=refusal.text)) from refusal

    programme = tuple(result_in(index, hour) for index, hour in enumerate(day.hours))
    stretches = []
    for start, end in stretches_of(day.events) if day.events else ():
        index = start // 60
        hour = hour_at(start, day.hours[index], day.events, day.rules)
        if hour != day.hours[index]:
            stretches.append(Stretch(start, end, result_in(index, hour)))
    return Allocation(programme, tuple(stretches))
