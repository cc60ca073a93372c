"""The study's own files of hourly values: conditions, causes and demand."""

from collections.abc import Callable
from decimal import Decimal

from market.core.registry import name_key
from market.core.text import msg
from market.files import HOUR_KEYS, MW, OPERATION_LIMIT, PRICE, Column, Kind, Quantity, Record, read_table
from settlement.restrictions.core.inputs import GIVEN_SERIES, SYSTEM, Cause, CausedEnergy, Demand, Hourly, Role
from settlement.restrictions.core.payers import NAMED_CAUSES, ZONAL_CAUSES
from settlement.restrictions.files.cells import DATE, SYSTEM_MW, DatedRows, amount, choice, hourly, vocabulary
from settlement.restrictions.files.network import PLANT, NetworkReader

Condition = tuple[tuple[str, str], Hourly]

_OPTIONAL_ZONE = Column("zone", ("zona",), Kind.NAME, required=False)
CONDITION_COLUMNS = (DATE, Column("resource", ("recurso",), Kind.NAME), Column("series", ("serie",)))
CAUSE_COLUMNS = (
    DATE,
    PLANT,
    Column("cause", ("causa",)),
    _OPTIONAL_ZONE,
    Column("payers", ("pagadores", "payer", "pagador"), Kind.NAME, required=False),
    Column("project", ("proyecto",), Kind.NAME, required=False),
)
DEMAND_COLUMNS = (
    DATE,
    Column("payer", ("pagador", "agente", "agent"), Kind.NAME),
    Column("role", ("rol", "actividad")),
    _OPTIONAL_ZONE,
    Column("charge", ("cargo", "cargo por uso"), Kind.NUMBER, required=False),
)

_CAUSES = vocabulary(
    dict.fromkeys(Cause, "")
    | {
        Cause.GS0_REQUESTED: "gs0 solicitada",
        Cause.INTERCONNECTION: "interconexión",
        Cause.STABILITY: "estabilidad",
        Cause.EXPORT: "exportación",
        Cause.DEVIATION: "desviación",
        Cause.REDISPATCH: "redespacho",
        Cause.REGIONAL_REDISPATCH: "redespacho regional",
    }
)
_ROLES = vocabulary(
    {Role.RETAILER: "comercializador", Role.NETWORK_OPERATOR: "operador de red,OR", Role.EXPORTER: "exportador"}
)
_FLAG = Quantity(ceiling=1, whole=True)


def read_conditions(data: bytes, known: NetworkReader) -> DatedRows[Condition]:
    """The series tells what kind of thing the resource is, so an event may share its name with an asset."""
    series: dict[str, tuple[Callable[[Record, str], str], Quantity]] = {
        "R": (known.event_names.find, SYSTEM_MW),
        "OUTAGE": (known.asset_names.find, _FLAG),
        "DEM": (known.zone_names.find, SYSTEM_MW),
        **dict.fromkeys(GIVEN_SERIES.values(), (known.zone_names.find, MW)),
        "DISP": (known.plant_names.find, MW),
        "INTERV": (known.plant_names.find, _FLAG),
        "CRO": (_system, PRICE),
    }
    codes = vocabulary(dict.fromkeys(series, "") | {"OUTAGE": "consignación"})
    rows: DatedRows[Condition] = DatedRows()
    for record in read_table(data, CONDITION_COLUMNS, OPERATION_LIMIT, hourly=True).records():
        code = _code(record, codes)
        find, quantity = series[code]
        key, values = (code, find(record, "resource")), hourly(record, quantity)
        for hour, value in zip(HOUR_KEYS, values, strict=True):
            if quantity is _FLAG and value not in (0, 1):
                raise record.error(hour, msg("{series} takes only 0 or 1.", series=code))
        rows.add(record, key, (key, values))
    return rows


def read_causes(data: bytes, known: NetworkReader) -> DatedRows[CausedEnergy]:
    rows: DatedRows[CausedEnergy] = DatedRows()
    for record in read_table(data, CAUSE_COLUMNS, OPERATION_LIMIT, hourly=True).records():
        plant = known.plant_names.find(record, "plant")
        cause = Cause.GS0_REQUESTED if _is_primed(record.get("cause")) else choice(record, "cause", _CAUSES)
        zone, payers = known.zone_names.find_optional(record, "zone"), known.payer_names.adopt_all(record, "payers")
        if cause in ZONAL_CAUSES and not zone:
            raise record.error("zone", msg("the cause {cause} needs a zone.", cause=cause))
        if payers and cause not in NAMED_CAUSES:
            raise record.error("payers", msg("the rules decide who pays for {cause}; leave this empty.", cause=cause))
        project = known.project_names.find_optional(record, "project")
        energy = CausedEnergy(plant, cause, hourly(record, MW), zone, payers, known.projects.get(project))
        rows.add(record, (plant, cause, zone, payers, project), energy)
    return rows


def read_demand(data: bytes, known: NetworkReader) -> DatedRows[Demand]:
    rows: DatedRows[Demand] = DatedRows()
    for record in read_table(data, DEMAND_COLUMNS, OPERATION_LIMIT, hourly=True).records():
        payer, role = known.payer_names.adopt(record, "payer"), choice(record, "role", _ROLES)
        zone = known.zone_names.find_optional(record, "zone")
        if role != Role.RETAILER and not zone:
            raise record.error("zone", msg("network operators and exporters need a zone."))
        if role != Role.NETWORK_OPERATOR and record.get("charge"):
            raise record.error("charge", msg("only a network operator has a charge."))
        charge = amount(record, "charge", PRICE) if role == Role.NETWORK_OPERATOR else Decimal(1)
        rows.add(record, (payer, role, zone), Demand(payer, role, hourly(record, SYSTEM_MW), zone, charge))
    return rows


def _code(record: Record, codes: dict[str, str]) -> str:
    return GIVEN_SERIES[Cause.GS0_REQUESTED] if _is_primed(record.get("series")) else choice(record, "series", codes)


def _is_primed(cell: str) -> bool:
    """The resolution's own GS'0, which differs from GS0 only by the punctuation that keywords ignore."""
    key = name_key(cell.replace("´", "'")).replace("’", "'").replace("′", "'").replace("_", "")
    return key in ("GS'0", "GS0'")


def _system(record: Record, key: str) -> str:
    if name_key(record.text(key)) not in (SYSTEM, "SYSTEM"):
        raise record.error(key, msg("this series belongs to SISTEMA."))
    return SYSTEM
