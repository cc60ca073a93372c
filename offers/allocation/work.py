"""The job that solves a version, and the schedule that starts one after the gate. Neither ever publishes."""

from datetime import date, datetime

from django.db import transaction
from django.urls import reverse

from market import jobs
from market.core.calendar import ONE_DAY, market_day
from market.core.text import Refusal, msg
from market.models import Job, UnitStatus
from market.notices import notify_operators
from market.selectors import parameters
from offers.allocation.core.day import allocate
from offers.allocation.core.stored import to_json
from offers.allocation.gathering import is_current
from offers.allocation.models import Result, Run
from offers.allocation.selectors import last_gate, published_run, required_reserve
from offers.allocation.services.runs import lock_day, start_run
from offers.core.timing import inability_deadline


@jobs.handler("allocate")
def solve_run(job: Job, now: datetime) -> jobs.Save:
    run = Run.objects.get(job=job)
    allocation = allocate(run.day)
    unmet = {number for number, hour in enumerate(allocation.hours, 1) if hour.unmet}
    unmet |= {stretch.hour for stretch in allocation.stretches if stretch.result.unmet}

    def save() -> None:
        Result.objects.create(run=run, allocation=to_json(allocation), unmet_hours=sorted(unmet))
        if run.requested_by_id is None:
            text = msg(
                "The allocation of {day} is ready for review, version {version}.", day=run.date, version=run.version
            )
            notify_operators(text, now=now, url=run.get_absolute_url())

    return save


@jobs.every_minute
def allocate_after_the_gate(now: datetime) -> None:
    """Today too, in case the portal was stopped all through yesterday."""
    today = market_day(now)
    if required_reserve(today):
        _allocate_if_due(today, now)
    if UnitStatus.objects.filter(eligible=True).exists():
        _allocate_if_due(today + ONE_DAY, now)


@transaction.atomic
def _allocate_if_due(day: date, now: datetime) -> None:
    """Once when offers close, and once more if the inputs have changed when inability reports close."""
    closes = last_gate(day)
    if now < closes:
        return
    lock_day(day)
    if published_run(day):
        return
    due = max(moment for moment in (closes, inability_deadline(day, parameters())) if moment <= now)
    latest = Run.objects.filter(date=day, kind=Run.Kind.PROGRAMME).defer("inputs").first()
    if latest and (latest.requested_at >= due or is_current(latest)):
        return
    try:
        start_run(day, by=None, now=now)
    except Refusal as refusal:
        text = msg("{day} could not be allocated. {cause}", day=day, cause=refusal.text)
        notify_operators(text, now=now, url=reverse("allocation:day", args=[day]), key=f"allocation-refused-{day}")
