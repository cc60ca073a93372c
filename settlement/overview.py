"""A month's calendar: what each day has, what it lacks, what is published, and what to do next."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property

from django.db.models import Exists, OuterRef

from market.core.calendar import days_of_month, month_end, month_of, previous_month
from market.core.text import Text, msg
from settlement.core import versions
from settlement.core.holgura import Source
from settlement.models import DayRun, MarketDay, MonthVersion, Publication, Run
from settlement.review import DayReview, Review, State, reviews
from settlement.selectors import latest_month_version, latest_runs, publications_in_force


class DayState(StrEnum):
    EMPTY = "empty"
    INCOMPLETE = "incomplete"
    READY = "ready"
    RUNNING = "running"
    REVIEW = "review"
    PUBLISHED = "published"
    OUTDATED = "outdated"

    @property
    def label(self) -> Text:
        return _LOOKS[self][0]

    @property
    def tone(self) -> str:
        return _LOOKS[self][1]


_LOOKS = {
    DayState.EMPTY: (msg("No data"), "plain"),
    DayState.INCOMPLETE: (msg("Data lacking"), "bad"),
    DayState.READY: (msg("Ready to settle"), "info"),
    DayState.RUNNING: (msg("Running"), "info"),
    DayState.REVIEW: (msg("To review"), "info"),
    DayState.PUBLISHED: (msg("Published"), "good"),
    DayState.OUTDATED: (msg("Out of date"), "warn"),
}


@dataclass(frozen=True)
class DayOverview:
    date: date
    summary: MarketDay | None
    published: DayRun | None
    # A run of the present inputs that is under way or waiting for review.
    draft: DayReview | None

    @property
    def outdated(self) -> bool:
        return bool(self.published and self.summary and self.summary.fingerprint != self.published.fingerprint)

    @property
    def state(self) -> DayState:
        if self.draft:
            return DayState.REVIEW if self.draft.state is State.SETTLED else DayState.RUNNING
        if self.published:
            return DayState.OUTDATED if self.outdated else DayState.PUBLISHED
        if not self.summary or not self.summary.present:
            return DayState.EMPTY
        return DayState.READY if self.summary.ready else DayState.INCOMPLETE

    @property
    def complete(self) -> bool:
        return bool(self.summary and self.summary.ready)

    @property
    def without_holgura(self) -> bool:
        """It would settle to zero, which more likely means that HO was forgotten."""
        return bool(self.summary and self.summary.ready and self.summary.holgura_source == Source.NONE)

    @property
    def next_version(self) -> str | None:
        return versions.next_daily(self.published.version if self.published else None)


@dataclass(frozen=True)
class MonthOverview:
    month: date
    days: list[DayOverview]
    version: MonthVersion | None
    # Runs that are under way or can be published, newest first.
    open_runs: list[Review]

    @property
    def next_versions(self) -> tuple[str, ...]:
        return versions.next_monthly(self.version.version if self.version else None)

    @cached_property
    def lacking(self) -> list[date]:
        return [day.date for day in self.days if not day.complete]

    @cached_property
    def outdated(self) -> list[date]:
        return [day.date for day in self.days if day.outdated]

    @cached_property
    def due(self) -> list[date]:
        """Days whose next daily version would say something new."""
        waiting = (DayState.READY, DayState.OUTDATED)
        return [day.date for day in self.days if day.complete and day.next_version and day.state in waiting]

    @property
    def next_step(self) -> str:
        if self.open_runs and self.open_runs[0].run.version:
            return "review"
        if self.version and self.version.invoiced and not self.outdated:
            return "done"
        if not self.lacking:
            return "settle_month"
        if self.open_runs:
            return "review"
        return "settle_days" if self.due else "load"


def month_overview(month: date) -> MonthOverview:
    span = month, month_end(month)
    summaries = {row.date: row for row in MarketDay.objects.filter(date__range=span).defer("readings")}
    published = latest_runs(*span)
    overtaken = Publication.objects.filter(date=OuterRef("date"), day_run__gte=OuterRef("pk"))
    drafts = DayRun.objects.filter(~Exists(overtaken), date__range=span)
    fingerprints = {day: summary.fingerprint for day, summary in summaries.items()}
    open_runs, by_day = [], dict[date, DayReview]()
    for found in reviews(list(Run.objects.filter(pk__in=drafts.values("run"))), fingerprints):
        if found.state in (State.RUNNING, State.SETTLED):
            own = {day.day_run.date: day for day in found.having(State.QUEUED, State.RUNNING, State.SETTLED)}
            if own.keys() - by_day.keys():
                open_runs.append(found)
                by_day = own | by_day
    days = [DayOverview(day, summaries.get(day), published.get(day), by_day.get(day)) for day in days_of_month(month)]
    return MonthOverview(month, days, latest_month_version(month), open_runs)


def months_to_attend(today: date) -> list[date]:
    """Months with loaded days that are not invoiced, or published days that are out of date; oldest first."""
    invoiced = Publication.objects.filter(date=OuterRef("date"), rank__gte=versions.rank(versions.FINAL))
    current = publications_in_force().filter(date=OuterRef("date"), day_run__snapshot=OuterRef("fingerprint"))
    days = MarketDay.objects.filter(~Exists(invoiced) | ~Exists(current), date__lte=month_end(today))
    return list(days.exclude(present=[]).dates("date", "month"))


def month_to_show(today: date) -> date:
    """The month whose data changed last."""
    latest = MarketDay.objects.exclude(present=[]).order_by("changed_at", "date").values_list("date", flat=True).last()
    return month_of(latest) if latest else previous_month(today)


def last_published_month(today: date) -> date:
    if version := MonthVersion.objects.last():
        return version.month
    latest = Publication.objects.last()
    return month_of(latest.date) if latest else previous_month(today)
