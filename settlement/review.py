"""Where each day of a run stands, and so whether it can be published."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property

from market.core.calendar import month_end
from market.core.text import Text, msg
from market.models import Job
from settlement.core import versions
from settlement.models import DayRun, MarketDay, Run
from settlement.selectors import latest_runs


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    STOPPED = "stopped"
    OUTDATED = "outdated"
    SUPERSEDED = "superseded"
    SETTLED = "settled"
    PUBLISHED = "published"

    @property
    def label(self) -> Text:
        return _LOOKS[self][0]

    @property
    def tone(self) -> str:
        return _LOOKS[self][1]


_LOOKS = {
    State.QUEUED: (msg("Queued"), "plain"),
    State.RUNNING: (msg("Running"), "info"),
    State.STOPPED: (msg("Stopped"), "bad"),
    State.OUTDATED: (msg("Inputs changed since"), "warn"),
    State.SUPERSEDED: (msg("Superseded"), "plain"),
    State.SETTLED: (msg("To review"), "info"),
    State.PUBLISHED: (msg("Published"), "good"),
}


@dataclass(frozen=True)
class DayReview:
    day_run: DayRun
    state: State
    # The version in force for that day, if it is another one.
    in_force: DayRun | None

    @property
    def error(self) -> Text | None:
        return self.day_run.job.error if self.state is State.STOPPED else None


@dataclass(frozen=True)
class Review:
    run: Run
    days: list[DayReview]

    def having(self, *states: State) -> list[DayReview]:
        return [day for day in self.days if day.state in states]

    @property
    def versions(self) -> list[str]:
        return sorted({day.day_run.version for day in self.days})

    @property
    def span(self) -> Text | date:
        first, last = self.days[0].day_run.date, self.days[-1].day_run.date
        return first if first == last else msg("{first} to {last}", first=first, last=last)

    @property
    def day_count(self) -> int:
        return len(self.days)

    @cached_property
    def finished(self) -> int:
        return len(self.days) - len(self.having(State.QUEUED, State.RUNNING))

    @cached_property
    def state(self) -> State:
        """A month's version is only as good as its worst day. In a daily run, good days do not wait for bad ones."""
        if self.finished < len(self.days):
            return State.RUNNING
        bad = (State.SUPERSEDED, State.STOPPED, State.OUTDATED)
        order = (*bad, State.SETTLED) if self.run.version else (State.SETTLED, *reversed(bad))
        return next((state for state in order if self.having(state)), State.PUBLISHED)


def review(run: Run, fingerprints: Mapping[date, str] | None = None) -> Review:
    return reviews([run], fingerprints)[0]


def reviews(runs: list[Run], fingerprints: Mapping[date, str] | None = None) -> list[Review]:
    """Without `fingerprints`, the days' summaries say what the inputs are now."""
    if not runs:
        return []
    span = min(run.month for run in runs), month_end(max(run.month for run in runs))
    if fingerprints is None:
        fingerprints = dict(MarketDay.objects.filter(date__range=span).values_list("date", "fingerprint"))
    published, found = latest_runs(*span), {run.pk: Review(run, []) for run in runs}
    for day_run in DayRun.objects.filter(run__in=runs).select_related("job", "publication").defer("job__title"):
        latest = published.get(day_run.date)
        state = _state(day_run, latest, fingerprints.get(day_run.date))
        found[day_run.run_id].days.append(DayReview(day_run, state, latest if latest != day_run else None))
    return list(found.values())


def _state(day_run: DayRun, latest: DayRun | None, fingerprint: str | None) -> State:
    if day_run.published_at:
        return State.PUBLISHED
    if not day_run.job.finished:
        return State(day_run.job.state)
    if latest and versions.rank(latest.version) >= versions.rank(day_run.version):
        return State.SUPERSEDED
    if day_run.job.state == Job.State.FAILED:
        return State.STOPPED
    return State.SETTLED if day_run.fingerprint == fingerprint else State.OUTDATED
