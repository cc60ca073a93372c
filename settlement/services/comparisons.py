"""A published month under every rule set."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.urls import reverse

from market import jobs
from market.core.calendar import month_end
from market.core.text import Refusal, msg
from settlement.core.article4 import RuleSet
from settlement.core.day import DayStopped
from settlement.core.engine import settle_day
from settlement.core.inputs import DayInputs
from settlement.core.rule_sets import RULE_SETS, STUDY_SERIES
from settlement.gathering import loaded_readings
from settlement.models import Comparison
from settlement.selectors import AMOUNTS, latest_runs
from settlement.services.results import agent_fields

COMPARE_JOB = "compare_rule_sets"


@transaction.atomic
def start(month: date, *, now: datetime) -> Comparison:
    published = latest_runs(month, month_end(month))
    if not published:
        raise Refusal(msg("No day of {month} is published yet.", month=month.strftime("%Y-%m")))
    title = msg("Compare the rule sets on {month}", month=month.strftime("%Y-%m"))
    job = jobs.enqueue(COMPARE_JOB, {}, title=title, now=now, url=reverse("settlement:comparison", args=[month]))
    comparison = Comparison.objects.create(month=month, job=job)
    comparison.day_runs.set(published.values())
    return comparison


def compute(comparison: Comparison) -> dict[str, Any]:
    """The published inputs, with the series that only studies need as they are loaded now."""
    published = [day_run.snapshot.inputs() for day_run in comparison.day_runs.select_related("snapshot")]
    loaded, days = loaded_readings([inputs.day for inputs in published]), []
    for inputs in published:
        extra = {key: rows for key, rows in loaded[inputs.day].items() if key[1] in STUDY_SERIES}
        days.append(replace(inputs, readings=inputs.readings | extra))
    return {key: _under(rules, days) for key, rules in RULE_SETS.items()}


def _under(rules: RuleSet, days: list[DayInputs]) -> dict[str, Any]:
    agents: dict[str, Counter[str]] = {}
    for inputs in days:
        try:
            result = settle_day(inputs, rules)
        except DayStopped as stop:
            return {"stopped": stop.text.to_json()}
        for agent, fields in agent_fields(result):
            agents.setdefault(agent, Counter()).update({name: fields[name] for name in AMOUNTS})
    return {"agents": agents}
