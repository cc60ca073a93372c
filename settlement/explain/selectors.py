"""One agent's results. Everything here starts from `visible_to`, and what the reader may not see is a 404."""

from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from django.db.models import Count, Max, QuerySet, Sum
from django.db.models.functions import TruncMonth
from django.http import Http404
from django.shortcuts import get_object_or_404

from market.core.calendar import month_end, month_of
from market.models import Agent, User
from settlement.core import versions
from settlement.models import AgentDay, MonthVersion, PlantDay, Publication
from settlement.selectors import AMOUNTS, in_force

Result = TypeVar("Result", AgentDay, PlantDay)
CASE_I = ("hours_i", "forgone_agc", "case_i_deviation")


def published(results: QuerySet[Result], month: date, version: str = "") -> QuerySet[Result]:
    """A month's days in one published version or, with none named, each in its latest."""
    rows = results.filter(date__range=(month, month_end(month)), run__publication__isnull=False)
    chosen = rows.filter(run__version=version) if version else in_force(rows)
    return chosen.select_related("run", "agent").order_by("date")


def sums(rows: list[Any], names: tuple[str, ...] = AMOUNTS) -> dict[str, int]:
    return {name: sum(getattr(row, name) for row in rows) for name in names}


@dataclass(frozen=True)
class AgentResults:
    agent: Agent
    agent_days: QuerySet[AgentDay]
    plant_days: QuerySet[PlantDay]

    @classmethod
    def of(cls, user: User, code: str) -> "AgentResults":
        agents = Agent.objects.all() if user.sees_everything else Agent.objects.filter(pk=user.agent_id or 0)
        agent = get_object_or_404(agents, code=code)
        return cls(agent, AgentDay.visible_to(user).filter(agent=agent), PlantDay.visible_to(user).filter(agent=agent))

    def months(self) -> list[dict[str, Any]]:
        """Oldest first, with each day in its latest version. Case I figures are for information."""
        totals = {f"sum_{name}": Sum(name) for name in AMOUNTS}
        rows = _by_month(self.agent_days).annotate(days=Count("pk"), rank=Max("run__publication__rank"), **totals)
        lost = {row["month"]: row for row in _by_month(self.plant_days).annotate(*(Sum(name) for name in CASE_I))}
        return [
            {"month": row["month"], "days": row["days"], "version": versions.named(row["rank"])}
            | {name: int(row[f"sum_{name}"]) for name in AMOUNTS}
            | {name: int(lost.get(row["month"], {}).get(f"{name}__sum", 0)) for name in CASE_I}
            for row in rows
        ]

    def days(self, month: date, version: str = "") -> QuerySet[AgentDay]:
        days = published(self.agent_days, month, version)
        if not days.exists():
            raise Http404
        return days

    def plants(self, month: date, version: str = "") -> QuerySet[PlantDay]:
        return published(self.plant_days, month, version).select_related("plant").order_by("date", "plant__name")

    def month_versions(self, month: date) -> list[str]:
        own = MonthVersion.objects.filter(month=month, run__days__agentdays__agent=self.agent).distinct()
        return [version.version for version in own]

    def day(self, day: date, version: str = "", draft: int | None = None) -> AgentDay:
        """A draft is a day's run, by its id. Only the operator and the auditor can see one."""
        rows = self.agent_days.filter(date=day).select_related("run__publication", "agent")
        return get_object_or_404(rows.filter(run=draft) if draft else published(rows, month_of(day), version))

    def day_versions(self, day: date) -> list[AgentDay]:
        rows = self.agent_days.filter(date=day, run__publication__isnull=False)
        return list(rows.select_related("run").order_by("run__publication__rank"))


def _by_month(results: QuerySet[Any]) -> Any:
    return in_force(results).values(month=TruncMonth("date")).order_by("month")


def latest_month() -> date | None:
    latest = Publication.objects.aggregate(day=Max("date"))["day"]
    return latest and month_of(latest)
