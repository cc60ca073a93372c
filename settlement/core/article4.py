"""CREG 064/2000, article 4: what a plant with holgura earns and owes in one hour.

The formulas only add, multiply and compare. So they run unchanged on scaled integers, to settle, and on
`terms.Term`, to explain.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

from market.core.exact import divide_half_away
from market.core.text import Text

# A scaled integer, or a Term.
Number: TypeAlias = Any


class Case(StrEnum):
    I = "I"  # noqa: E741 - the resolution's own numeral
    IIA = "IIa"
    IIB = "IIb"


class PlantHour(NamedTuple):
    """The article's symbols. All energies share one scale, and all prices another."""

    g: Number  # Gp + ΔGp
    h: Number  # HO + ΔHO
    gr: Number  # real generation
    gi: Number  # ideal generation
    po: Number  # offer price
    pr: Number  # the day's reconciliation price
    pi: Number  # international spot price
    pn: Number  # national spot price
    cere: Number
    da: Number  # %DA, on the scale of `hundred`
    hundred: Number
    # Only the rule sets that ask for these three get them.
    pesc: Number
    cv: Number
    oef: Number
    thermal: bool


@dataclass(frozen=True)
class RuleSet:
    """What differs from one reading of article 4 to another."""

    key: str
    title: Text
    summary: Text
    agc: Callable[[Case, PlantHour], Number]
    reconciliation_price: Callable[[Number, PlantHour], Number]
    system_series: tuple[str, ...] = ()
    thermal_series: tuple[str, ...] = ()
    hydro_series: tuple[str, ...] = ()

    @property
    def extra_series(self) -> frozenset[str]:
        return frozenset(self.system_series + self.thermal_series + self.hydro_series)


class Outcome(NamedTuple):
    """Unrounded. An amount is an energy times a price."""

    case: Case
    agc: Number
    energy: Number
    price: Number
    reconciliation: Number
    deviated: Number
    deviation: Number


def whole(adjustment: int, one: int) -> int:
    """Par. 2: ΔGp and ΔHO are rounded to whole numbers. `one` is 1 on the adjustment's scale."""
    return divide_half_away(adjustment, one)


def adjusted(programmed: Number, whole_adjustment: Number) -> Number:
    """G = Gp + ΔGp, and H = HO + ΔHO."""
    return programmed + whole_adjustment


def daily_price(pi: Sequence[Number], po: Sequence[Number]) -> tuple[Number, int]:
    """PR, the least over the day of max(Pi, Po), and the first hour that has it."""
    highest = list(map(max, pi, po))
    price = min(highest)
    return price, highest.index(price) + 1


def case_of(p: PlantHour) -> Case:
    """I: below the band, no service. II a: above it. II b: inside, edges included."""
    if p.gr < p.g - p.h:
        return Case.I
    if p.gr > p.g + p.h:
        return Case.IIA
    return Case.IIB


def reconciled_energy(case: Case, p: PlantHour) -> Number:
    if case is Case.I:
        return p.gr - p.gi
    if case is Case.IIA:
        return p.gr - 2 * p.h - p.gi
    return p.g - p.h - p.gi


def deviated_energy(case: Case, p: PlantHour) -> Number:
    """The whole deviation once it passes %DA, else none. The article's ratios are multiplied out."""
    if case is Case.I and (p.g - p.gr) * p.hundred > p.da * p.g:
        return p.g - p.gr
    if case is Case.IIA and (p.gr - (p.g + p.h)) * p.hundred > p.da * (p.g + p.h):
        return p.gr - (p.g + p.h)
    return 0


def deviation_price(p: PlantHour) -> Number:
    """CREG 112/1998: the gap between the offer and the spot price, national if the plant was in the ideal dispatch."""
    return abs((p.pn if p.gi > 0 else p.pi) - p.po)


def settle_plant_hour(rules: RuleSet, p: PlantHour) -> Outcome:
    case = case_of(p)
    energy = reconciled_energy(case, p)
    price = rules.reconciliation_price(energy, p)
    deviated = deviated_energy(case, p)
    deviation = deviated * deviation_price(p) if deviated else 0
    return Outcome(case, rules.agc(case, p), energy, price, energy * price, deviated, deviation)


def forgone_agc(rules: RuleSet, p: PlantHour) -> Number:
    """For information only: what the plant would have earned at the lower edge of its band."""
    return rules.agc(Case.IIB, p._replace(gr=p.g - p.h))
