"""Start runs: a job for each day, on a snapshot of the inputs taken now. Nothing here publishes."""

from collections.abc import Collection, Mapping
from datetime import date, datetime, timedelta
from itertools import groupby

from django.db import transaction
from django.db.models import Exists, OuterRef

from market import audit, jobs, notices
from market.core.calendar import days_of_month, market_day, month_end, month_of
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import User
from settlement.core import versions
from settlement.core.rule_sets import DEFAULT
from settlement.gathering import current_days
from settlement.models import DayRun, MarketDay, Publication, Run, Snapshot
from settlement.overview import month_overview
from settlement.selectors import latest_month_version, latest_runs
from settlement.services import LOCK

SETTLE_JOB = "settle_day"
# The schedule leaves a day alone while someone may still be loading its files.
QUIET_TIME = timedelta(minutes=10)


def settle(month: date, version: str, days: Collection[date], *, by: User, now: datetime) -> Run:
    """What a page or the API asks for: the month as `version`; else these days; else the days that are due."""
    if version and days:
        raise Refusal(msg("Choose a version or a day to settle."))
    if version:
        return settle_month(month, version, by=by, now=now)
    if any(month_of(day) != month for day in days):
        raise Refusal(msg("The days of a run must be of one month."), field="dates")
    return settle_days(days or month_overview(month).due, by=by, now=now)


@transaction.atomic
def settle_month(month: date, version: str | None = None, *, by: User, now: datetime) -> Run:
    """Every day of the month as one version: by default TXF or, once that is published, the next adjustment."""
    lock(LOCK)
    latest = latest_month_version(month)
    allowed = versions.next_monthly(latest.version if latest else None)
    version = version or allowed[-1]
    if version not in allowed:
        raise Refusal(
            msg("The next version of this month is {versions}.", versions=" / ".join(allowed)), field="version"
        )
    if not MarketDay.objects.filter(date__range=(month, month_end(month))).exclude(present=[]).exists():
        raise Refusal(msg("No operation data is loaded for {month}. Load it first.", month=month.strftime("%Y-%m")))
    return _start(Run(month=month, version=version), dict.fromkeys(days_of_month(month), version), by, now)


@transaction.atomic
def settle_days(days: Collection[date], *, by: User | None, now: datetime) -> Run:
    """Days of one month, each as its next daily version."""
    lock(LOCK)
    if not days:
        raise Refusal(msg("No day is waiting to be settled. Load its data first."))
    published, wanted = latest_runs(min(days), max(days)), {}
    for day in days:
        latest = published[day].version if day in published else None
        if not (following := versions.next_daily(latest)):
            raise Refusal(
                msg(
                    "{day} is published as {version}. Only a version of the whole month can follow.",
                    day=day,
                    version=latest,
                )
            )
        wanted[day] = following
    return _start(Run(month=month_of(min(days))), wanted, by, now)


@transaction.atomic
def settle_what_is_due(now: datetime) -> None:
    """Past days whose data is complete and has not been settled as it now stands."""
    lock(LOCK)
    settled = DayRun.objects.filter(date=OuterRef("date"), snapshot=OuterRef("fingerprint"))
    closed = Publication.objects.filter(date=OuterRef("date"), rank__gte=versions.rank(versions.DAILY[-1]))
    complete = MarketDay.objects.filter(ready=True, date__lt=market_day(now), changed_at__lte=now - QUIET_TIME)
    for month, days in groupby(
        complete.filter(~Exists(closed), ~Exists(settled)).values_list("date", flat=True), month_of
    ):
        run = settle_days(list(days), by=None, now=now)
        text = msg("The schedule is settling days of {month}. Review and publish them.", month=month.strftime("%Y-%m"))
        notices.notify_operators(text, now=now, url=run.get_absolute_url())


def _start(run: Run, wanted: Mapping[date, str], by: User | None, now: datetime) -> Run:
    run.started_by, run.started_at = by, now
    run.save()
    snapshots, day_runs = [], []
    for current in current_days(wanted):
        day = current.inputs.day
        snapshots.append(Snapshot(current.fingerprint, DEFAULT.key, current.inputs.to_json()))
        title = msg("Settle {day} as {version}", day=day, version=wanted[day])
        job = jobs.enqueue(SETTLE_JOB, {}, title=title, now=now, url=run.get_absolute_url())
        day_runs.append(DayRun(run=run, date=day, version=wanted[day], snapshot=snapshots[-1], job=job))
    Snapshot.objects.bulk_create(snapshots, ignore_conflicts=True)
    DayRun.objects.bulk_create(day_runs)
    text = msg(
        "Started settlement run {number}: {first} to {last}, as {versions}.",
        number=str(run.pk),
        first=min(wanted),
        last=max(wanted),
        versions=sorted(set(wanted.values())),
    )
    audit.record("settlement.started", text, by=by, now=now)
    return run
