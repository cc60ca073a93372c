"""Small studies for the tests, written as shortly as the examples that they come from."""

from datetime import date
from decimal import Decimal

from market.core.parameters import UNAVAILABILITY_STANDARDS, Parameters
from market.core.registry import Plant, Registry, Unit
from settlement.restrictions.core.inputs import (
    Asset,
    CausedEnergy,
    Day,
    Demand,
    Event,
    Network,
    Role,
    Zone,
    ZoneKind,
)

DAY = date(2026, 1, 1)
PLANTS = ("A", "B", "C")
REGISTRY = Registry(
    tuple(Plant(name, "GEN", "thermal", (Unit(f"{name}1", name, Decimal(500), False, Decimal(0)),)) for name in PLANTS)
)


def hourly(values):
    """One value for the whole day, or 24."""
    return tuple(Decimal(str(value)) for value in (values if isinstance(values, list) else [values] * 24))


def first_hour(value, rest=0):
    return [value] + [rest] * 23


def asset(name, failures=0, hours=0, owner=None, kind="connection"):
    return Asset(name, kind, owner or f"OWNER{name}", failures, Decimal(str(hours)))


def event(name, *assets, n_1=False, zone="NORTH", **relief):
    return Event(name, zone, n_1, assets, {plant: Decimal(str(rate)) for plant, rate in (relief or {"A": 1}).items()})


def network(*events, north=("A",)):
    zones = (
        Zone("COAST", ZoneKind.AREA, north),
        Zone("NORTH", ZoneKind.SUBAREA, north, "COAST"),
        Zone("SOUTH", ZoneKind.SUBAREA, (), "COAST"),
        Zone("BORDER", ZoneKind.INTERCONNECTION, north),
    )
    return Network(REGISTRY, {zone.name: zone for zone in zones}, events)


def day(on=DAY, causes=(), demands=(), **series):
    """`PO_A=150` is series PO of plant A; None takes a default away."""
    given = {"PBNA_SISTEMA": 100, "PO_A": 150, "DEM_NORTH": 500, "DEM_COAST": 500} | series
    standards = {kind: Parameters().on(standard, on) for kind, standard in UNAVAILABILITY_STANDARDS.items()}
    values = {tuple(key.split("_")): hourly(value) for key, value in given.items() if value is not None}
    return Day(on, values, standards, tuple(causes), tuple(demands))


def caused(cause, mwh=30, zone="NORTH", plant="A", **more):
    return CausedEnergy(plant, cause, hourly(mwh), zone, **more)


def demand(payer, mwh, zone="NORTH", role=Role.RETAILER, charge=1):
    return Demand(payer, role, hourly(mwh), zone, Decimal(charge))
