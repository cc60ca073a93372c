"""The probabilistic criterion (annex, 2): failure probabilities, Tables I and II, and VERPC."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, cached_property, reduce
from math import prod

from settlement.restrictions.core.inputs import ZERO, Event

HOURS_IN_YEAR = 8760
VERPC_LIMIT = Decimal("1e-4")
# Wide enough that no sum or product in a study is ever rounded.
EXACT = Context(prec=400)
# The exponential is the study's one inexact step. Python rounds it correctly, so every machine agrees.
_EXPONENTIAL = Context(prec=24)


@cache
def failure_probability(failures: int) -> Decimal:
    """Annex 2 a: P = 1 - exp(-NFA / 8760), with the failures of the last twelve months."""
    return _EXPONENTIAL.subtract(1, _EXPONENTIAL.exp(_EXPONENTIAL.divide(-failures, HOURS_IN_YEAR)))


def event_probability(event: Event, on_outage: Collection[str] = ()) -> Decimal:
    """Annex 2: failures are independent, and an asset on planned outage has P = 1."""
    in_service = (asset for asset in event.assets if asset.name not in on_outage)
    return prod((failure_probability(asset.failures) for asset in in_service), start=Decimal(1))


@dataclass(frozen=True)
class Risk:
    """A row of Table I or II, before the generation that the table calls for."""

    event: Event
    rationing_mw: Decimal
    probability: Decimal

    @property
    def expected_mw(self) -> Decimal:
        """R x P."""
        return EXACT.multiply(self.rationing_mw, self.probability)


def ranked(risks: Iterable[Risk]) -> tuple[Risk, ...]:
    """Annex 2 a: from the largest R x P to the smallest."""
    return tuple(sorted(risks, key=lambda risk: (-risk.expected_mw, risk.event.name)))


def expected_rationing(risks: Iterable[Risk]) -> Decimal:
    return reduce(EXACT.add, (risk.expected_mw for risk in risks), ZERO)


def meets_verpc(expected_mw: Decimal, demand_mw: Decimal) -> bool:
    """Article 2 c: VERPC = sum(R x P) / demand is at most 1e-4."""
    return expected_mw <= VERPC_LIMIT * demand_mw


@dataclass(frozen=True)
class Table:
    """The events that count towards VERPC, and what each still rations once generation has been added."""

    risks: tuple[Risk, ...]
    after: tuple[Risk, ...]
    demand_mw: Decimal

    @cached_property
    def verpc_before(self) -> Fraction:
        return self._verpc(self.risks)

    @cached_property
    def verpc_after(self) -> Fraction:
        return self._verpc(self.after)

    @property
    def met(self) -> bool:
        return self.verpc_after <= VERPC_LIMIT

    def _verpc(self, risks: Iterable[Risk]) -> Fraction:
        return Fraction(expected_rationing(risks)) / Fraction(self.demand_mw)
