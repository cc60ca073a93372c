"""What an allocation gives: holgura by plant and hour, why, and what could not be met."""

from collections.abc import Container
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from offers.allocation.core.inputs import Exclusion

ReasonCode = Literal[
    "assigned",
    "marginal",
    "gave_way",
    "pinned",
    "local_control",
    "dearer",
    "lost_tie",
    "under_minimum",
    "does_not_fit",
    "area_limit",
    "minimum_units",
    "isolated",
    "not_required",
    "no_price",
    "no_offer",
    "invalid_offer",
    "not_eligible",
    "withdrawn",
    "unable",
    "in_test",
    "failed",
]
UnmetLimit = Literal["offers", "area_limit", "smallest_holgura", "minimum_units"]


@dataclass(frozen=True)
class Reason:
    """`detail` is a tie criterion, an area or a pin's reason, and `mw` the limit. Neither tells of another plant."""

    code: ReasonCode
    detail: str = ""
    mw: int = 0


@dataclass(frozen=True)
class UnitOffer:
    """The band with which a unit takes part, and the day it came from if it was recovered."""

    name: str
    mw: int
    minimum_mw: Decimal
    recovered_from: date | None = None


@dataclass(frozen=True)
class IdleUnit:
    """A unit that offered and was left out, while the rest of its plant took part."""

    name: str
    why: Exclusion


@dataclass(frozen=True)
class Assignment:
    """`most_mw` is what the plant could have been given; `rank` is its place in its zone's merit order."""

    plant: str
    mw: int
    reason: Reason
    price: Decimal | None
    most_mw: int = 0
    recovered_mw: int = 0
    rank: int | None = None
    zone: str = ""
    units: tuple[UnitOffer, ...] = ()
    idle_units: tuple[IdleUnit, ...] = ()

    @property
    def recovered_from(self) -> list[date]:
        return sorted({unit.recovered_from for unit in self.units if unit.recovered_from})

    def spread(self) -> dict[str, Fraction]:
        """The plant's holgura over its units, in proportion to their offers (Acuerdo 1704, 12)."""
        offered = sum(unit.mw for unit in self.units)
        return {unit.name: Fraction(self.mw * unit.mw, offered) for unit in self.units}


@dataclass(frozen=True)
class Unmet:
    """`missing` is in MW, or in units for `minimum_units`. The zone is an isolated area, or empty for the system."""

    limit: UnmetLimit
    zone: str
    missing: int
    value: int
    area: str = ""


@dataclass(frozen=True)
class HourResult:
    required_mw: int
    assignments: tuple[Assignment, ...]
    unmet: tuple[Unmet, ...] = ()

    @property
    def assigned_mw(self) -> int:
        return sum(assignment.mw for assignment in self.assignments)

    @property
    def shortfall_mw(self) -> int:
        return self.required_mw - self.assigned_mw

    @property
    def cost(self) -> Decimal:
        """The sum of price x holgura that the allocation minimises; nobody is paid this."""
        return sum((a.price * a.mw for a in self.assignments if a.price is not None), Decimal(0))

    def only(self, plants: Container[str]) -> "HourResult":
        own = (replace(a, rank=None) for a in self.assignments if a.plant in plants)
        return HourResult(self.required_mw, tuple(own))


@dataclass(frozen=True)
class Stretch:
    """Minutes `start` up to `end` of the day, inside one hour, in which events changed the programme's inputs."""

    start: int
    end: int
    result: HourResult

    @property
    def hour(self) -> int:
        return self.start // 60 + 1


@dataclass(frozen=True)
class Allocation:
    hours: tuple[HourResult, ...]
    stretches: tuple[Stretch, ...] = ()

    def only(self, plants: Container[str]) -> "Allocation":
        """What these plants' agent may know: no other plant, no place in the merit order, no unmet limit."""
        hours = tuple(hour.only(plants) for hour in self.hours)
        stretches = (replace(stretch, result=stretch.result.only(plants)) for stretch in self.stretches)
        return Allocation(hours, tuple(s for s in stretches if s.result != hours[s.hour - 1]))

    def holgura(self) -> dict[str, list[int]]:
        """HO by plant."""
        by_plant: dict[str, list[int]] = {}
        for hour in self.hours:
            for assignment in hour.assignments:
                by_plant.setdefault(assignment.plant, []).append(assignment.mw)
        return by_plant

    def holgura_change(self) -> dict[str, list[Fraction]]:
        """ΔHO by plant: each hour's time-weighted holgura less the programmed one."""
        programmed = self.holgura()
        change = {plant: [Fraction(0)] * len(self.hours) for plant in programmed}
        for stretch in self.stretches:
            index, share = stretch.hour - 1, Fraction(stretch.end - stretch.start, 60)
            for assignment in stretch.result.assignments:
                change[assignment.plant][index] += (assignment.mw - programmed[assignment.plant][index]) * share
        return change
