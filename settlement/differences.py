"""The difference between two versions of a month: by agent, day and hour, with the inputs that changed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db.models import QuerySet

from market.core.calendar import HOURS, month_end
from market.core.text import Refusal, msg
from market.models import Job, User
from settlement.core import versions
from settlement.core.changes import Change, changes_between
from settlement.models import AgentDay, DayRun, Publication, Snapshot
from settlement.selectors import AMOUNTS, latest_runs, totals

IN_FORCE = "latest"
MOST_CHANGES = 150
_DRAFT = re.compile(r"run-([0-9]{1,15})")
_NOTHING = dict.fromkeys(AMOUNTS, 0)


@dataclass(frozen=True)
class Line:
    """Each of AMOUNTS, in centavos, for an agent, a day or an hour."""

    key: Any
    before: dict[str, int]
    after: dict[str, int]

    @property
    def change(self) -> dict[str, int]:
        return {name: self.after[name] - self.before[name] for name in AMOUNTS}


@dataclass
class Differences:
    """Only the days that both versions have are compared, and only lines that differ are listed."""

    days_compared: int
    days_left_out: list[date]
    agents: list[Line]
    days: list[Line]
    hours: list[Line]
    changes: list[tuple[date, Change]] = field(default_factory=list)
    hidden_changes: bool = False
    more_changes: bool = False


def published_versions(month: date) -> list[str]:
    ranks = Publication.objects.filter(date__range=(month, month_end(month))).order_by("rank").values_list("rank")
    return [versions.named(rank) for (rank,) in ranks.distinct()]


def differences(
    user: User, month: date, before: str, after: str, *, agent: str = "", day: date | None = None
) -> Differences:
    """A side is a published version, `latest` for each day's latest one, or `run-12` for a run not yet published."""
    sides = _side(user, month, before), _side(user, month, after)
    asked = {day} if day else sides[0].keys() | sides[1].keys()
    shared = sorted(asked & sides[0].keys() & sides[1].keys())
    results = AgentDay.visible_to(user).filter(agent__code=agent) if agent else AgentDay.visible_to(user)
    old, new = (results.filter(run__in=[side[common] for common in shared]) for side in sides)
    found = Differences(
        len(shared),
        sorted(asked - set(shared)),
        lines(totals(old), totals(new)),
        lines(totals(old, "date"), totals(new, "date")),
        lines(_by_hour(old), _by_hour(new)) if day else [],
    )
    _add_changes(found, user, [(sides[0][common], sides[1][common]) for common in shared])
    return found


def lines(before: dict[Any, dict[str, int]], after: dict[Any, dict[str, int]]) -> list[Line]:
    every = (Line(key, before.get(key, _NOTHING), after.get(key, _NOTHING)) for key in sorted({*before, *after}))
    return [line for line in every if line.before != line.after]


def _side(user: User, month: date, name: str) -> dict[date, DayRun]:
    if name == IN_FORCE:
        return latest_runs(month, month_end(month))
    day_runs = DayRun.visible_to(user).filter(date__range=(month, month_end(month)))
    if draft := _DRAFT.fullmatch(name):
        day_runs = day_runs.filter(run=int(draft[1]), job__state=Job.State.DONE)
    else:
        day_runs = day_runs.filter(version=name, publication__isnull=False)
    if not day_runs:
        raise Refusal(msg("{month} has no version “{name}”.", month=month.strftime("%Y-%m"), name=name[:20]))
    return {day_run.date: day_run for day_run in day_runs}


def _by_hour(results: QuerySet[AgentDay]) -> dict[int, dict[str, int]]:
    days = list(results.values_list("hours", flat=True))
    return {hour: {name: sum(hours[name][hour - 1] for hours in days) for name in AMOUNTS} for hour in HOURS}


def _add_changes(found: Differences, user: User, pairs: Iterable[tuple[DayRun, DayRun]]) -> None:
    differing = [(old, new) for old, new in pairs if old.fingerprint != new.fingerprint]
    snapshots = Snapshot.objects.in_bulk([day_run.fingerprint for pair in differing for day_run in pair])
    reader = user.agent.code if user.agent else None
    for old, new in differing:
        for change in changes_between(snapshots[old.fingerprint].inputs(), snapshots[new.fingerprint].inputs()):
            if not (user.sees_everything or change.agents is None or reader in change.agents):
                found.hidden_changes = True
            elif len(found.changes) < MOST_CHANGES:
                found.changes.append((old.date, change))
            else:
                found.more_changes = True
                return
