"""Reading what has been published."""

from datetime import date
from typing import Any, TypeVar

from django.db.models import Exists, Model, OuterRef, QuerySet, Sum

from settlement.models import AgentDay, DayRun, MonthVersion, Publication

AMOUNTS = ("agc", "charge", "net", "reconciliation", "deviation")

Result = TypeVar("Result", bound=Model)


def publications_in_force() -> QuerySet[Publication]:
    later = Publication.objects.filter(date=OuterRef("date"), rank__gt=OuterRef("rank"))
    return Publication.objects.filter(~Exists(later))


def latest_runs(first: date, last: date) -> dict[date, DayRun]:
    """Each day's latest published version."""
    latest = publications_in_force().filter(date__range=(first, last)).select_related("day_run")
    return {publication.date: publication.day_run for publication in latest}


def in_force(results: QuerySet[Result]) -> QuerySet[Result]:
    """Of AgentDay, PlantDay or ContractDay rows, those of each day's latest published version."""
    return results.filter(run__in=publications_in_force().values("day_run"))


def latest_month_version(month: date) -> MonthVersion | None:
    return MonthVersion.objects.filter(month=month).last()


def totals(results: QuerySet[AgentDay], by: str = "agent__code") -> dict[Any, dict[str, int]]:
    """Each of AMOUNTS in centavos, by agent code or by another column, in its order."""
    sums = results.order_by(by).values_list(by).annotate(*(Sum(amount) for amount in AMOUNTS))
    return {key: dict(zip(AMOUNTS, map(int, values), strict=True)) for key, *values in sums}
