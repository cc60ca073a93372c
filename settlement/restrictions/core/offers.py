"""Article 7, paragraphs 1 and 4: the watch kept on the offers of forced plants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from market.core.calendar import HOURS, ONE_DAY
from settlement.restrictions.core.inputs import SYSTEM, Cause, Day, Hourly, Network

FROZEN_DISPATCHES = 7


def was_forced(day: Day, plant: str, hour: int) -> bool:
    """It ran above its ideal dispatch by more than what is put down to deviation."""
    if not day.has("GR", plant):
        return False
    index = hour - 1
    deviation = sum(row.mwh[index] for row in day.causes if row.plant == plant and row.cause == Cause.DEVIATION)
    return day.required("GR", plant)[index] - day.required("GI", plant)[index] > deviation


def sets_off_freeze(day: Day, plant: str) -> bool:
    """Paragraph 1: forced out of merit, in merit in none of the 24 hours, and its price not intervened."""
    if any(day.or_zero("GI", plant)) or any(day.or_zero("INTERV", plant)):
        return False
    prices = zip(HOURS, day.required("PO", plant), day.required("PBNA", SYSTEM), strict=True)
    return any(offer > spot and was_forced(day, plant, hour) for hour, offer, spot in prices)


@dataclass(frozen=True)
class Freeze:
    """`counted_to` is the last day seen; with dispatches left, the data ended before the freeze did."""

    plant: str
    first_trigger: date
    last_trigger: date
    prices: Hourly
    counted_to: date
    dispatches_left: int = FROZEN_DISPATCHES
    changed_on: tuple[date, ...] = ()

    @property
    def frozen_through(self) -> date:
        """For a freeze still running, the earliest day on which it can end."""
        return self.counted_to + timedelta(days=self.dispatches_left)


def _count_day(freeze: Freeze, day: Day, availability: Hourly) -> Freeze:
    """Only a dispatch with availability counts, and only in those must the prices stand."""
    if not any(availability):
        return replace(freeze, counted_to=day.date)
    changed = day.required("PO", freeze.plant) != freeze.prices
    return replace(
        freeze,
        counted_to=day.date,
        dispatches_left=freeze.dispatches_left - 1,
        changed_on=(*freeze.changed_on, day.date) if changed else freeze.changed_on,
    )


def freezes(network: Network, days: Sequence[Day], plant: str) -> Iterator[Freeze]:
    """Paragraph 1: prices stand for the next seven dispatches with availability. A new trigger restarts the count."""
    running: Freeze | None = None
    for day in days:
        if not day.has("PO", plant):
            continue
        if running and day.date != running.counted_to + ONE_DAY:
            yield running  # Nothing is known of the days between, so the count cannot go on.
            running = None
        if running:
            running = _count_day(running, day, network.availability(day, plant))
        if sets_off_freeze(day, plant):
            first, changed_on = (running.first_trigger, running.changed_on) if running else (day.date, ())
            running = Freeze(plant, first, day.date, day.required("PO", plant), day.date, changed_on=changed_on)
        if running and not running.dispatches_left:
            yield running
            running = None
    if running:
        yield running


@dataclass(frozen=True)
class HighOffer:
    """Only a `forced` plant owes the CREG the costs behind its offer."""

    hour: int
    plant: str
    offer: Decimal
    rationing_cost: Decimal
    forced: bool


def high_offers(day: Day, called: set[tuple[int, str]]) -> list[HighOffer]:
    """Paragraph 4: offers at or over the rationing cost. `called` holds the hours and plants that the study forces."""
    if not day.has("CRO", SYSTEM):
        return []
    plants = day.resources("PO")
    return [
        HighOffer(hour, plant, offer, cost, (hour, plant) in called or was_forced(day, plant, hour))
        for hour, cost in zip(HOURS, day.required("CRO", SYSTEM), strict=True)
        for plant in plants
        if (offer := day.required("PO", plant)[hour - 1]) >= cost
    ]
