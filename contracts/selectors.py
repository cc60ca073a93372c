"""Reading contracts: for settlement, for exports and for the parties."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from django.db.models import Q, QuerySet

from contracts import usage
from contracts.core.periods import ContractPeriod, period_on
from contracts.models import Contract, Event, Inconsistency, Period, Request
from contracts.usage import DayUsage
from market.core.calendar import month_of
from market.models import Agent, User


@dataclass(frozen=True)
class MonthUsage:
    month: date
    days: list[DayUsage]

    @property
    def total_mwh(self) -> Decimal:
        return sum((day.total_mwh for day in self.days), Decimal(0))

    @property
    def total_centavos(self) -> int:
        return sum(day.total_centavos for day in self.days)


@dataclass(frozen=True)
class Use:
    months: list[MonthUsage]
    # Days whose published version predates an approval or an import that changed them.
    outdated: list[date]


def periods(first: date, last: date) -> list[ContractPeriod]:
    """The approved and imported periods that have a day in the range, with their own dates."""
    rows = Period.objects.filter(start__lte=last, end__gte=first).select_related("contract", "giver", "taker")
    return sorted((row.as_core() for row in rows), key=lambda period: (period.contract, period.start))


def periods_for(user: User, first: date, last: date) -> list[ContractPeriod]:
    return [period for period in periods(first, last) if _sees(user, period.giver, period.taker)]


def usage_for(user: User, contract: Contract, first: date = date.min, last: date = date.max) -> list[DayUsage]:
    """Use shows the giver's own holgura, so an agent sees only the days that were settled with it as a party."""
    days = usage.of_contract(contract.code, max(first, contract.start), min(last, contract.agreed_end))
    return [day for day in days if _sees(user, day.giver, day.taker)]


def by_month(days: Iterable[DayUsage]) -> list[MonthUsage]:
    return [MonthUsage(month, list(own)) for month, own in groupby(days, lambda day: month_of(day.day))]


def use_of(user: User, contract: Contract) -> Use:
    settled = usage.of_contract(contract.code, contract.start, contract.agreed_end)
    as_settled = {day.day: (day.giver, day.taker) for day in settled}
    current, outdated = contract.as_periods(), []
    for day in usage.settled_days(contract.start, contract.agreed_end):
        period = period_on(current, day)
        then, now = as_settled.get(day, ()), (period.giver, period.taker) if period else ()
        if then != now and _sees(user, *then, *now):
            outdated.append(day)
    return Use(by_month(day for day in settled if _sees(user, day.giver, day.taker)), outdated)


def history(user: User, contract: Contract) -> QuerySet[Event]:
    """Of other agents' requests, only the approval: it is what changed the contract."""
    in_a_request = Q(request__in=Request.visible_to(user)) | Q(action="contract.approved")
    in_its_days = Q(inconsistency=None) | Q(inconsistency__in=Inconsistency.visible_to(user))
    readable = (Q(request__contract=contract) & in_a_request) | (Q(contract=contract) & in_its_days)
    return Event.objects.filter(readable).select_related("user")


def generators() -> QuerySet[Agent]:
    return Agent.objects.filter(plants__isnull=False).distinct()


def _sees(user: User, *parties: str) -> bool:
    return user.sees_everything or (user.agent is not None and user.agent.code in parties)
