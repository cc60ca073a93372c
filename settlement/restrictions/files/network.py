"""The files that hold for the whole study: zones, assets, events, relief and projects."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from market.core.registry import Registry
from market.core.text import msg
from market.files import Column, Kind, Quantity, Record, read_table
from settlement.restrictions.core.inputs import Asset, Event, Network, Project, Zone, ZoneKind
from settlement.restrictions.files.cells import YES_NO, Names, amount, choice, vocabulary

ZONE = Column("zone", ("zona",), Kind.NAME)
PLANT = Column("plant", ("planta", "central", "recurso"), Kind.NAME)
_EVENT = Column("event", ("evento", "contingencia"), Kind.NAME)
_KIND = Column("kind", ("tipo", "type", "clase"))
_RELIEF = Column("relief", ("alivio", "sensibilidad"), Kind.NUMBER)

ZONE_COLUMNS = (
    ZONE,
    _KIND,
    Column("plants", ("plantas",), Kind.NAME),
    Column("within", ("dentro de", "pertenece a", "area"), Kind.NAME, required=False),
)
ASSET_COLUMNS = (
    Column("asset", ("activo",), Kind.NAME),
    _KIND,
    Column("owner", ("propietario", "operador económico", "dueño"), Kind.NAME),
    Column("failures", ("fallas", "NFA"), Kind.NUMBER),
    Column("unavailable_hours", ("horas de indisponibilidad", "indisponibilidad"), Kind.NUMBER),
)
EVENT_COLUMNS = (_EVENT, ZONE, Column("criterion", ("criterio",)), Column("assets", ("activos",), Kind.NAME), _RELIEF)
RELIEF_COLUMNS = (_EVENT, PLANT, _RELIEF)
PROJECT_COLUMNS = (
    Column("project", ("proyecto",), Kind.NAME),
    Column("owners", ("propietarios", "operadores económicos"), Kind.NAME),
    Column("due", ("fecha original", "fecha prevista"), Kind.DATE),
    Column("executor_at_fault", ("atribuible al ejecutor", "atribuible")),
    Column("in_service", ("en operación", "fecha de entrada"), required=False),
)

_ZONE_KINDS = vocabulary({ZoneKind.SUBAREA: "", ZoneKind.AREA: "", ZoneKind.INTERCONNECTION: "interconexión"})
_ASSET_KINDS = vocabulary(
    {
        "line_230_short": "línea 230 corta",
        "line_230_long": "línea 230 larga",
        "line_500": "línea 500",
        "substation": "subestación",
        "connection": "conexión",
        "autotransformer": "autotransformador",
    }
)
_CRITERIA = vocabulary({"n-1": "determinístico", "verpc": "probabilístico"})
_HOURS_IN_LEAP_YEAR = 8784
_YEARLY = Quantity(ceiling=_HOURS_IN_LEAP_YEAR)
_MOST_RELIEF = 10
_RATE = Quantity(ceiling=_MOST_RELIEF)
MOST_EVENT_ASSETS = 8


class NetworkReader:
    """What the files read so far define, and the names by which later ones refer to it."""

    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self.plant_names = Names.of_plants(registry)
        self.payer_names = Names("", ((agent, agent) for agent in registry.agents))
        self.zone_names, self.asset_names = Names("zones.csv"), Names("assets.csv")
        self.event_names, self.project_names = Names("events.csv"), Names("projects.csv")
        self.zones: dict[str, Zone] = {}
        self.assets: dict[str, Asset] = {}
        self.events: dict[str, Event] = {}
        self.projects: dict[str, Project] = {}

    def readers(self) -> dict[str, Callable[[bytes], None]]:
        """In the order of reading: each file may name what an earlier one defines."""
        return {
            "zones": self.read_zones,
            "assets": self.read_assets,
            "events": self.read_events,
            "relief": self.read_relief,
            "projects": self.read_projects,
        }

    def network(self) -> Network:
        return Network(self.registry, self.zones, tuple(self.events.values()))

    def read_zones(self, data: bytes) -> None:
        records = {
            self.zone_names.define(record, "zone"): record for record in read_table(data, ZONE_COLUMNS).records()
        }
        for name, record in records.items():
            kind, plants = choice(record, "kind", _ZONE_KINDS), self.plant_names.find_all(record, "plants")
            self.zones[name] = Zone(name, kind, plants, self.zone_names.find_optional(record, "within"))
        for zone in [zone for zone in self.zones.values() if zone.area]:
            area = self.zones[zone.area]
            if (zone.kind, area.kind) != (ZoneKind.SUBAREA, ZoneKind.AREA):
                raise records[zone.name].error("within", msg("only a sub-area lies within another zone, an area."))
            self.zones[area.name] = replace(area, plants=tuple(sorted({*area.plants, *zone.plants})))

    def read_assets(self, data: bytes) -> None:
        for record in read_table(data, ASSET_COLUMNS).records():
            name = self.asset_names.define(record, "asset")
            kind, owner = choice(record, "kind", _ASSET_KINDS), self.payer_names.adopt(record, "owner")
            failures = _at_most(record, "failures", _YEARLY)
            if failures % 1:
                raise record.error("failures", msg("a count of failures is a whole number."))
            self.assets[name] = Asset(name, kind, owner, int(failures), _at_most(record, "unavailable_hours", _YEARLY))

    def read_events(self, data: bytes) -> None:
        for record in read_table(data, EVENT_COLUMNS).records():
            name, zone = self.event_names.define(record, "event"), self.zones[self.zone_names.find(record, "zone")]
            if zone.kind == ZoneKind.INTERCONNECTION:
                raise record.error("zone", msg("events belong to an area or a sub-area."))
            n_1 = choice(record, "criterion", _CRITERIA) == "n-1"
            assets = tuple(self.assets[asset] for asset in self.asset_names.find_all(record, "assets"))
            if not (assets or n_1) or len(assets) > MOST_EVENT_ASSETS:
                cause = msg("name from 1 to {most} assets; only an N-1 event may have none.", most=MOST_EVENT_ASSETS)
                raise record.error("assets", cause)
            relief = dict.fromkeys(zone.plants, _at_most(record, "relief", _RATE))
            self.events[name] = Event(name, zone.name, n_1, assets, relief)

    def read_relief(self, data: bytes) -> None:
        seen: dict[tuple[str, str], Decimal] = {}
        for record in read_table(data, RELIEF_COLUMNS).records():
            event, plant = self.events[self.event_names.find(record, "event")], self.plant_names.find(record, "plant")
            rate = _at_most(record, "relief", _RATE)
            if seen.setdefault((event.name, plant), rate) != rate:
                raise record.error("relief", msg("this event and plant are given differently before."))
            self.events[event.name] = replace(event, relief={**event.relief, plant: rate})

    def read_projects(self, data: bytes) -> None:
        for record in read_table(data, PROJECT_COLUMNS).records():
            name, owners = self.project_names.define(record, "project"), self.payer_names.adopt_all(record, "owners")
            if not owners:
                raise record.error("owners", msg("the cell is empty."))
            in_service = record.date("in_service") if record.get("in_service") else None
            at_fault = choice(record, "executor_at_fault", YES_NO)
            self.projects[name] = Project(name, owners, record.date("due"), in_service, at_fault)


def _at_most(record: Record, key: str, quantity: Quantity) -> Decimal:
    value = amount(record, key, quantity)
    if quantity.ceiling is not None and value > quantity.ceiling:
        raise record.error(key, msg("“{value}” is more than {most}.", value=record.get(key), most=quantity.ceiling))
    return value
