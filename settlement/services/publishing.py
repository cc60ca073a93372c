"""An operator publishes what was reviewed: the results of a run, and only while its inputs still stand."""

from collections.abc import Collection
from datetime import date, datetime

from django.db import transaction
from django.urls import reverse

from market import audit, notices
from market.core.text import Refusal, Text, msg
from market.locks import lock
from market.models import Agent, User
from settlement import signals
from settlement.core import versions
from settlement.gathering import current_days
from settlement.models import AgentDay, DayRun, MonthVersion, Publication, Run
from settlement.review import DayReview, State, review
from settlement.services import LOCK, comparisons


@transaction.atomic
def publish(run: Run, days: Collection[date] | None = None, *, by: User, now: datetime) -> list[DayRun]:
    """A month's version goes out whole or not at all. A daily run publishes `days`, or else every day that can be."""
    lock(LOCK)
    dates = list(run.days.values_list("date", flat=True))
    if days and (run.version or not set(days) <= set(dates)):
        raise Refusal(msg("Days can be chosen only among those of a daily run."), field="dates")
    found = review(run, {current.inputs.day: current.fingerprint for current in current_days(dates)})
    chosen = [day for day in found.days if day.day_run.date in days] if days else found.days
    if not run.version and not days:
        chosen = found.having(State.SETTLED) or chosen
    if obstacle := next((day for day in chosen if day.state is not State.SETTLED), None):
        raise Refusal(_why_not(obstacle))
    day_runs = [day.day_run for day in chosen]
    Publication.objects.bulk_create(
        Publication(day_run=own, date=own.date, rank=versions.rank(own.version), published_by=by, published_at=now)
        for own in day_runs
    )
    text = _publish_month(run, by, now) if run.version else _announce_days(day_runs, by, now)
    audit.record("settlement.published", text, by=by, now=now)
    for agent in Agent.objects.filter(pk__in=AgentDay.objects.filter(run__in=day_runs).values("agent")):
        notices.notify_agent(agent, text, now=now, url=reverse("settlement:versions", args=[run.month]))
    return day_runs


def _publish_month(run: Run, by: User, now: datetime) -> Text:
    version = MonthVersion.objects.create(
        run=run,
        month=run.month,
        version=run.version,
        rank=versions.rank(run.version),
        published_by=by,
        published_at=now,
    )
    signals.month_published.send(MonthVersion, version=version, user=by, now=now)
    comparisons.start(run.month, now=now)
    return msg(
        "The settlement of {month} is published as {version}.", month=run.month.strftime("%Y-%m"), version=run.version
    )


def _announce_days(day_runs: list[DayRun], by: User, now: datetime) -> Text:
    for day_run in day_runs:
        signals.day_published.send(DayRun, run=day_run, user=by, now=now)
    first, last = day_runs[0], day_runs[-1]
    if first is last:
        return msg("The settlement of {day} is published as {version}.", day=first.date, version=first.version)
    return msg(
        "The settlement of {count} days from {first} to {last} is published as {versions}.",
        count=len(day_runs),
        first=first.date,
        last=last.date,
        versions=sorted({day_run.version for day_run in day_runs}),
    )


def _why_not(day: DayReview) -> Text:
    named = {"day": day.day_run.date, "version": day.day_run.version}
    if day.state is State.STOPPED:
        return msg("{version} cannot be published. {cause}", cause=day.error, version=day.day_run.version)
    if day.state is State.OUTDATED:
        return msg("The inputs of {day} changed after this run. Settle again before publishing {version}.", **named)
    if day.state in (State.PUBLISHED, State.SUPERSEDED):
        return msg("{day} is already published as {version} or a later version.", **named)
    return msg("{day} is still being settled as {version}. Wait for the run to finish.", **named)
