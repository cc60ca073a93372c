"""Keeps each day's summary current, so that the calendar and the schedule need not rebuild its inputs."""

from collections.abc import Collection
from datetime import date, datetime
from itertools import groupby

from django.db import transaction
from django.urls import reverse

from market import jobs, notices
from market.core.calendar import month_of
from market.core.text import Text, msg
from market.locks import lock
from settlement.core.day import faults_of
from settlement.core.plausibility import blanks, doubts
from settlement.core.rule_sets import DEFAULT
from settlement.gathering import current_days
from settlement.models import MarketDay
from settlement.selectors import latest_runs
from settlement.services import LOCK

REFRESH_JOB = "refresh_settlement_days"
# More days than this are left to the queue. Publishing never trusts the summary, so nothing depends on the delay.
AT_ONCE = 62


@transaction.atomic
def refresh(days: Collection[date], *, now: datetime, cause: Text | None = None) -> None:
    """With a `cause`, operators are told of published days that it puts out of date."""
    if not days:
        return
    lock(LOCK)
    rows = {row.date: row for row in MarketDay.objects.filter(date__in=days).defer("readings")}
    published, outdated = latest_runs(min(days), max(days)), []
    for current in current_days(days):
        day, fingerprint = current.inputs.day, current.fingerprint
        row = rows.get(day) or MarketDay(date=day)
        if row.fingerprint != fingerprint:
            row.fingerprint, row.changed_at = fingerprint, now
            if day in published and published[day].fingerprint != fingerprint:
                outdated.append(day)
        faults = faults_of(current.inputs, DEFAULT)
        row.ready, row.faulty = not faults, sorted({fault.series for fault in faults})
        row.present = sorted({code for _, code in current.loaded})
        row.doubts = len(doubts(current.loaded, current.registry)) + len(blanks(current.loaded))
        row.holgura_source = current.holgura_source
        row.save()
    if cause:
        _tell_operators(outdated, cause, now)


def refresh_known(first: date, last: date, *, now: datetime, cause: Text) -> None:
    days = list(MarketDay.objects.filter(date__range=(first, last)).values_list("date", flat=True))
    if len(days) <= AT_ONCE:
        refresh(days, now=now, cause=cause)
        return
    for month, own in groupby(days, month_of):
        arguments = {"days": [day.isoformat() for day in own], "cause": cause.to_json()}
        jobs.enqueue(
            REFRESH_JOB, arguments, title=msg("Check the inputs of {month}", month=month.strftime("%Y-%m")), now=now
        )


def _tell_operators(outdated: list[date], cause: Text, now: datetime) -> None:
    for month, days in groupby(outdated, month_of):
        text = msg(
            "{cause} Published days of {month} now out of date: {count}.",
            cause=cause,
            month=month.strftime("%Y-%m"),
            count=len(list(days)),
        )
        notices.notify_operators(text, now=now, url=reverse("settlement:month", args=[month]))
