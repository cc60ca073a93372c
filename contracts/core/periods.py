"""A contract as settlement sees it: a run of periods, each with one giver and one taker."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum

from market.core.calendar import ONE_DAY


class Position(StrEnum):
    GIVER = "giver"
    TAKER = "taker"

    @property
    def other(self) -> "Position":
        return Position.TAKER if self is Position.GIVER else Position.GIVER


class Phase(StrEnum):
    FUTURE = "future"
    IN_FORCE = "in_force"
    ENDED = "ended"


@dataclass(frozen=True)
class ContractPeriod:
    """Days on which a contract keeps the same parties, both ends included. Agents go by code; price is COP/MWh."""

    contract: str
    giver: str
    taker: str
    start: date
    end: date
    price: Decimal
    caps_mw: tuple[Decimal, ...]

    def covers(self, day: date) -> bool:
        return self.start <= day <= self.end

    def overlaps(self, first: date, last: date) -> bool:
        return self.start <= last and first <= self.end

    def holder(self, position: Position) -> str:
        return self.giver if position is Position.GIVER else self.taker

    def held_by(self, position: Position, agent: str) -> "ContractPeriod":
        return replace(self, giver=agent) if position is Position.GIVER else replace(self, taker=agent)


# One contract's periods, in order of date, with no gap and no overlap.
Periods = Sequence[ContractPeriod]


@dataclass(frozen=True)
class Holding:
    """An unbroken run of days on which one agent holds one position."""

    agent: str
    start: date
    end: date


def phase(start: date, end: date, today: date) -> Phase:
    """Never stored: it follows from the dates."""
    if today < start:
        return Phase.FUTURE
    return Phase.IN_FORCE if today <= end else Phase.ENDED


def period_on(periods: Periods, day: date) -> ContractPeriod | None:
    return next((period for period in periods if period.covers(day)), None)


def since(periods: Periods, first: date) -> list[ContractPeriod]:
    return [replace(period, start=max(period.start, first)) for period in periods if period.end >= first]


def until(periods: Periods, last: date) -> list[ContractPeriod]:
    return [replace(period, end=min(period.end, last)) for period in periods if period.start <= last]


def parties(periods: Iterable[ContractPeriod]) -> frozenset[str]:
    return frozenset(agent for period in periods for agent in (period.giver, period.taker))


def ceded(periods: Periods, position: Position, newcomer: str, first_day: date) -> list[ContractPeriod]:
    """Annex 2.3: the newcomer holds the position from its first day; earlier days keep the parties they had."""
    passed_on = [period.held_by(position, newcomer) for period in since(periods, first_day)]
    return merged([*until(periods, first_day - ONE_DAY), *passed_on])


def merged(periods: Periods) -> list[ContractPeriod]:
    """Join neighbours that have the same parties."""
    joined: list[ContractPeriod] = []
    for period in periods:
        if joined and (joined[-1].giver, joined[-1].taker) == (period.giver, period.taker):
            joined[-1] = replace(joined[-1], end=period.end)
        else:
            joined.append(period)
    return joined


def holdings(periods: Periods, position: Position) -> list[Holding]:
    runs: list[Holding] = []
    for period in periods:
        if runs and runs[-1].agent == period.holder(position):
            runs[-1] = replace(runs[-1], end=period.end)
        else:
            runs.append(Holding(period.holder(position), period.start, period.end))
    return runs
