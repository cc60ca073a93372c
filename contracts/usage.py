"""What settlement made of the contracts. Settlement imports this app, so it registers itself here at start-up."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Protocol


@dataclass(frozen=True)
class DayUsage:
    """One contract on one day, in that day's latest published version, with the parties it was settled for."""

    day: date
    version: str
    published_at: datetime
    giver: str
    taker: str
    used_mw: tuple[Decimal, ...]
    value_centavos: tuple[int, ...]

    @property
    def total_mwh(self) -> Decimal:
        return sum(self.used_mw, Decimal(0))

    @property
    def total_centavos(self) -> int:
        return sum(self.value_centavos)


class Source(Protocol):
    def usage(self, contract: str, first: date, last: date) -> list[DayUsage]:
        """The published days, in order, whose settlement included the contract with this code."""

    def settled_days(self, first: date, last: date) -> list[date]:
        """The days, in order, that have a published version."""


_source: Source | None = None


def register(source: Source) -> None:
    global _source
    _source = source


def of_contract(contract: str, first: date, last: date) -> list[DayUsage]:
    return _source.usage(contract, first, last) if _source else []


def settled_days(first: date, last: date) -> list[date]:
    return _source.settled_days(first, last) if _source else []
