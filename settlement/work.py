"""Settlement's background work."""

from datetime import date, datetime

from market import jobs
from market.core.text import Text
from market.models import Job
from settlement.models import Comparison, DayRun
from settlement.services import comparisons, results, runs, status


@jobs.handler(runs.SETTLE_JOB)
def settle_day(job: Job, now: datetime) -> jobs.Save:
    return results.settle(DayRun.objects.select_related("snapshot").get(job=job)).save


@jobs.handler(comparisons.COMPARE_JOB)
def compare_rule_sets(job: Job, now: datetime) -> jobs.Save:
    comparison = Comparison.objects.get(job=job)
    comparison.result = comparisons.compute(comparison)
    return comparison.save


@jobs.handler(status.REFRESH_JOB)
def refresh_days(job: Job, now: datetime) -> jobs.Save:
    days = [date.fromisoformat(day) for day in job.arguments["days"]]
    return lambda: status.refresh(days, now=now, cause=Text.from_json(job.arguments["cause"]))


jobs.every_minute(runs.settle_what_is_due)
