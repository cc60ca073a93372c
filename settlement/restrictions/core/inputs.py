"""What a study is given. Load flows are outside it: rationing and relief come in as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from market.core.registry import Registry
from market.core.text import Refusal, msg

Hourly = tuple[Decimal, ...]
ZERO = Decimal(0)
NOTHING: Hourly = (ZERO,) * 24
SYSTEM = "SISTEMA"


class Cause(StrEnum):
    """Why a plant generated above its ideal dispatch, in the order of articles 3 and 4."""

    GS0 = "gs0"
    GS0_REQUESTED = "gs0_requested"
    N_1 = "n_1"
    GSI = "gsi"
    GSA = "gsa"
    INTERCONNECTION = "interconnection"
    STABILITY = "stability"
    EXPORT = "export"
    CAOP = "caop"
    DEVIATION = "deviation"
    REDISPATCH = "redispatch"
    REGIONAL_REDISPATCH = "regional_redispatch"


class ZoneKind(StrEnum):
    """In the order in which zones are secured."""

    SUBAREA = "subarea"
    AREA = "area"
    INTERCONNECTION = "interconnection"


class Role(StrEnum):
    RETAILER = "retailer"
    NETWORK_OPERATOR = "network_operator"
    EXPORTER = "exporter"


# Article 2 b, d, e and f: the amounts that are given, not computed, and the series that carries each.
GIVEN_SERIES = {
    Cause.GS0: "GS0",
    Cause.GS0_REQUESTED: "GS0R",
    Cause.INTERCONNECTION: "GSINT",
    Cause.STABILITY: "GSEST",
    Cause.EXPORT: "GSEXP",
}


@dataclass(frozen=True)
class Zone:
    """`plants` are those that can serve it; an area's include its sub-areas'."""

    name: str
    kind: ZoneKind
    plants: tuple[str, ...]
    area: str = ""


@dataclass(frozen=True)
class Asset:
    name: str
    kind: str
    owner: str
    failures: int
    unavailable_hours: Decimal


@dataclass(frozen=True)
class Event:
    """The loss of all its assets at once. `relief` is the MW of rationing spared by 1 MW of each plant."""

    name: str
    zone: str
    n_1: bool
    assets: tuple[Asset, ...]
    relief: Mapping[str, Decimal]


@dataclass(frozen=True)
class Project:
    name: str
    owners: tuple[str, ...]
    due: date
    in_service: date | None = None
    executor_at_fault: bool = True


@dataclass(frozen=True)
class CausedEnergy:
    """The MWh that a plant generated for one cause."""

    plant: str
    cause: Cause
    mwh: Hourly
    zone: str = ""
    payers: tuple[str, ...] = ()
    project: Project | None = None


@dataclass(frozen=True)
class Demand:
    """`zone` is empty for demand outside every zone of the study. Only network operators have a use charge."""

    payer: str
    role: Role
    mwh: Hourly
    zone: str = ""
    charge: Decimal = Decimal(1)


@dataclass(frozen=True)
class Day:
    """`series` is keyed by series code and resource name; `standards` gives the hours allowed to each kind of asset."""

    date: date
    series: Mapping[tuple[str, str], Hourly]
    standards: Mapping[str, Decimal]
    causes: tuple[CausedEnergy, ...] = ()
    demands: tuple[Demand, ...] = ()

    def has(self, code: str, resource: str) -> bool:
        return (code, resource) in self.series

    def required(self, code: str, resource: str) -> Hourly:
        if not self.has(code, resource):
            raise Refusal(
                msg("{day}: series {series} of {resource} is missing.", day=self.date, series=code, resource=resource)
            )
        return self.series[code, resource]

    def or_zero(self, code: str, resource: str) -> Hourly:
        """Only for the series whose absence means that nothing happened: outages, given amounts, interventions."""
        return self.series.get((code, resource), NOTHING)

    def resources(self, *codes: str) -> list[str]:
        return sorted({resource for code, resource in self.series if code in codes})


@dataclass(frozen=True)
class Network:
    registry: Registry
    zones: Mapping[str, Zone] = field(default_factory=dict)
    events: tuple[Event, ...] = ()

    @cached_property
    def ordered_zones(self) -> list[Zone]:
        """Sub-areas before areas, so that an area counts on what its sub-areas already force."""
        kinds = list(ZoneKind)
        return sorted(self.zones.values(), key=lambda zone: (kinds.index(zone.kind), zone.name))

    @cached_property
    def events_of(self) -> dict[str, list[Event]]:
        ordered = sorted(self.events, key=lambda event: event.name)
        return {name: [event for event in ordered if event.zone == name] for name in self.zones}

    @cached_property
    def serving_plants(self) -> list[str]:
        in_zones = {plant for zone in self.zones.values() for plant in zone.plants}
        return sorted(in_zones.union(*(event.relief for event in self.events)))

    @cached_property
    def capacity_mw(self) -> dict[str, Decimal]:
        return {plant.name: sum((unit.capacity_mw for unit in plant.units), ZERO) for plant in self.registry.plants}

    def availability(self, day: Day, plant: str) -> Hourly:
        """As with offers, a plant that declared nothing is taken at its capacity, and the study warns of it."""
        return day.series.get(("DISP", plant), (self.capacity_mw[plant],) * 24)

    def lies_in(self, inner: str, outer: str) -> bool:
        return inner == outer or (inner in self.zones and self.zones[inner].area == outer)
