"""Last month is invoiced as TXF, after a TX1 and a corrected meter reading. This month is under way."""

from collections.abc import Sequence
from datetime import date, datetime

from market.core.calendar import HOURS, days_between, days_of_month, month_of
from market.selectors import RegistryHistory
from offers.allocation.selectors import PublishedHolgura, published_holgura
from portal.demo.market import DemoMarket
from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import Series
from settlement.exports import operation_csv
from settlement.models import Run
from settlement.sample import sample_day
from settlement.services import loads, publishing, runs

MISREAD_DAY, MISREAD_HOUR = 12, 19


def load(market: DemoMarket) -> None:
    first = month_of(market.today)
    last_month, this_month = days_of_month(market.last_month), days_between(first, market.today)
    history, allocated = RegistryHistory(), published_holgura(market.last_month, market.today)
    data = {
        day: sample_day(day, history.on(day), _held(allocated[day]) if day in allocated else None)
        for day in last_month + this_month
    }

    misread = last_month[MISREAD_DAY - 1]
    load_days(market, {day: data[day] for day in last_month} | {misread: _misread(data[misread])}, market.at(first, 6))
    publish(market, runs.settle_days(last_month, by=market.operator, now=market.at(first, 7)), market.at(first, 8))
    # Invoiced as late as the 5th, so that objections are still open on as many days as can be.
    invoiced = min(first.replace(day=5), market.today)
    load_days(market, {misread: data[misread]}, market.at(invoiced, 9))
    run = runs.settle_month(market.last_month, by=market.operator, now=market.at(invoiced, 10))
    publish(market, run, market.at(invoiced, 11))

    # Today has its programme and no metering yet; yesterday waits for review; earlier days are published.
    *past, today = this_month
    programme = {key: rows for key, rows in data[today].items() if key[1] in ("GP", "HO", "PO")}
    load_days(market, {day: data[day] for day in past} | {today: programme}, market.at(today, 5))
    _settle(market, past[:-1], published=True)
    _settle(market, past[-1:], published=False)


def _held(allocated: PublishedHolgura) -> dict[str, list[int]]:
    """A plant that only stood in for a failed unit has ΔHO alone, and needs its metering too."""
    held = {plant: list(hours) for plant, hours in allocated.ho.items()}
    for plant, changes in allocated.dho.items():
        held[plant] = [ho + round(dho) for ho, dho in zip(held.get(plant, [0] * len(HOURS)), changes, strict=True)]
    return held


def _misread(readings: Readings) -> Readings:
    """One plant's meter read zero in the evening peak."""
    key = next(key for key in readings if key[1] == "GR")
    values = readings[key][WHOLE].values
    return readings | {key: {WHOLE: Series.of([*values[: MISREAD_HOUR - 1], 0, 0, *values[MISREAD_HOUR + 1 :]])}}


def load_days(market: DemoMarket, days: dict[date, Readings], now: datetime) -> None:
    upload = (f"operation-{min(days):%Y-%m}.csv", operation_csv(days))
    loads.apply(loads.receive([upload], by=market.operator, now=now), by=market.operator, now=now)


def _settle(market: DemoMarket, days: Sequence[date], *, published: bool) -> None:
    if days:
        now = market.at(market.today, 6)
        run = runs.settle_days(days, by=None, now=now)
        market.work(now)
        if published:
            publish(market, run, now)


def publish(market: DemoMarket, run: Run, now: datetime) -> None:
    market.work(run.started_at)
    publishing.publish(run, by=market.operator, now=now)
    market.work(now)
