"""Everything that decides a day's allocation. A run keeps one `Day`, and needs nothing else to be repeated."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

Exclusion = Literal["not_eligible", "withdrawn", "unable", "in_test", "failed"]


@dataclass(frozen=True)
class EarlierOffer:
    """A unit's last valid offer above zero for the same hour of an earlier day."""

    day: date
    mw: int


@dataclass(frozen=True)
class UnitHour:
    name: str
    offer_mw: int
    available_mw: Decimal
    minimum_mw: Decimal
    excluded: Exclusion | None = None
    earlier: EarlierOffer | None = None
    # Offered, but void because it passed the declared availability; it counts if the unit gains availability.
    over_headroom_mw: int = 0


@dataclass(frozen=True)
class Pin:
    mw: int
    reason: str
    emergency: bool = False


@dataclass(frozen=True)
class PlantHour:
    """`offer_mw` is the AP value. `invalid` says that errors left nothing of the plant's offer in this hour."""

    name: str
    offer_mw: int
    units: tuple[UnitHour, ...]
    price: Decimal | None
    price_from: date | None = None
    invalid: bool = False
    security_mw: Decimal = Decimal(0)
    pin: Pin | None = None


@dataclass(frozen=True)
class AreaHour:
    """An area is isolated when it has a reserve of its own; then only its `regulators` may cover it."""

    name: str
    plants: tuple[str, ...]
    regulators: tuple[str, ...]
    limit_mw: int | None = None
    isolated_reserve_mw: int | None = None


@dataclass(frozen=True)
class Hour:
    """`reserve_mw` is the reserve of the interconnected system, apart from any isolated area's."""

    reserve_mw: int
    plants: tuple[PlantHour, ...]
    areas: tuple[AreaHour, ...] = ()


@dataclass(frozen=True)
class Rules:
    minimum_band_mw: int
    smallest_mw: int
    smallest_percent: Decimal
    minimum_units: int
    tie_rule: str
    seed: int


EventKind = Literal["failure", "return", "availability", "reserve", "limit", "isolation", "pin", "local_control"]


@dataclass(frozen=True)
class Event:
    """A change from minute `start` of the day up to, not including, minute `end`.

    `subject` is a unit, an area or a plant, as the kind implies. No `mw` lifts the limit, isolation or pin.
    """

    kind: EventKind
    start: int
    subject: str = ""
    mw: Decimal | None = None
    end: int = 24 * 60
    reason: str = ""


@dataclass(frozen=True)
class Day:
    date: date
    rules: Rules
    hours: tuple[Hour, ...]
    events: tuple[Event, ...] = ()


def whole_or_none(mw: Decimal | None) -> int | None:
    return None if mw is None else int(mw)
