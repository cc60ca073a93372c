"""`registry.csv`: a row for each unit of each centrally dispatched plant."""

import csv
import io
import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from difflib import get_close_matches

from market.core.exact import plain
from market.core.registry import Plant, Registry, Unit, name_key
from market.core.text import Refusal, msg
from market.files.headers import Column, Kind, word_key
from market.files.numbers import MW
from market.files.rows import excerpt
from market.files.tables import Record, read_table

LONGEST_NAME = 80
# Words that mean something else in a dispatch or operation file.
RESERVED_NAMES = frozenset({"SISTEMA", "TOTAL"})

COLUMNS = (
    Column("agent", ("agente", "código agente", "agent code", "empresa")),
    Column("plant", ("planta", "central", "nombre planta", "plant name", "recurso"), Kind.NAME),
    Column("unit", ("unidad", "nombre unidad", "unit name", "unidad de generación"), Kind.NAME),
    Column("technology", ("tecnología", "tipo", "tipo de generación", "tipo de planta", "type")),
    Column("capacity_mw", ("capacidad", "capacidad efectiva", "capacidad efectiva neta", "CEN"), Kind.NUMBER),
    Column(
        "agc_eligible",
        ("eligible", "eligible AGC", "elegible", "elegible AGC", "AGC elegible", "elegibilidad", "elegibilidad AGC")
        + ("habilitada", "habilitado", "habilitada AGC", "habilitado AGC", "apta AGC", "AGC"),
    ),
    Column(
        "agc_minimum_mw",
        ("minimum", "minimum AGC", "AGC min", "min AGC", "mínimo", "mínimo AGC", "AGC mínimo", "mínimo técnico AGC"),
        Kind.NUMBER,
    ),
    Column(
        "plant_aliases",
        ("aliases", "alias", "plant alias", "alias planta", "planta alias", "otros nombres"),
        Kind.NAME,
        required=False,
    ),
)

_TECHNOLOGIES = {
    spelling: technology
    for technology, spellings in {
        "hydro": "HYDRO HYDRAULIC HYDROELECTRIC HIDRO HIDRAULICA HIDRAULICO HIDRICA HIDROELECTRICA AGUA",
        "thermal": "THERMAL THERMO TERMICA TERMICO TERMO TERMOELECTRICA GAS COAL CARBON",
        "solar": "SOLAR PV PHOTOVOLTAIC FOTOVOLTAICA FOTOVOLTAICO",
        "wind": "WIND EOLICA EOLICO",
        "other": "OTHER OTRA OTRO",
    }.items()
    for spelling in spellings.split()
}
_YES = {"YES", "Y", "SI", "S", "TRUE", "VERDADERO", "V", "X", "1", "1.0", "1,0"}
_NO = {"NO", "N", "FALSE", "FALSO", "F", "0", "0.0", "0,0"}


@dataclass
class _PlantRows:
    first: Record
    name: str
    agent: str
    technology: str
    units: list[Unit] = field(default_factory=list)
    aliases: dict[str, str] = field(default_factory=dict)


def read_registry(data: bytes | str) -> Registry:
    """A name keeps the spelling of its first row. Two identical rows count as one."""
    plants: dict[str, _PlantRows] = {}
    units: dict[str, tuple[Unit, Record]] = {}
    agents: dict[str, str] = {}
    owners: dict[str, _PlantRows] = {}
    for record in read_table(data, COLUMNS).records():
        code = _name(record, "agent", record.text("agent"))
        plant = _plant(record, plants, agents.setdefault(name_key(code), code))
        unit = _unit(record, plant.name)
        earlier, where = units.setdefault(name_key(unit.name), (unit, record))
        if where is record:
            plant.units.append(unit)
        elif earlier != replace(unit, name=earlier.name):
            cause = msg("the unit {unit} is given differently before ({place}).", unit=unit.name, place=where.place())
            raise record.error("unit", cause)
        _claim(record, "plant", plant.name, plant, owners)
        for written in filter(None, map(str.strip, re.split(r"[|;,]", record.get("plant_aliases")))):
            alias = _name(record, "plant_aliases", written)
            _claim(record, "plant_aliases", alias, plant, owners)
            if name_key(alias) != name_key(plant.name):
                plant.aliases.setdefault(name_key(alias), alias)
    if not plants:
        raise Refusal(msg("The registry has a header but no units."))
    return Registry(
        tuple(Plant(p.name, p.agent, p.technology, tuple(p.units), tuple(p.aliases.values())) for p in plants.values())
    )


def registry_rows(registry: Registry) -> list[list[str]]:
    """The header and a row for each unit."""
    return [[column.key for column in COLUMNS]] + [
        [
            plant.agent,
            plant.name,
            unit.name,
            plant.technology,
            plain(unit.capacity_mw),
            "yes" if unit.eligible else "no",
            plain(unit.agc_minimum_mw),
            "|".join(plant.aliases),
        ]
        for plant in registry.plants
        for unit in plant.units
    ]


def write_registry(registry: Registry) -> bytes:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(registry_rows(registry))
    return out.getvalue().encode()


def check_name(name: str) -> str:
    """The name with single spaces, if every file layout and address can carry it and no spreadsheet would run it."""
    name = " ".join(name.split())
    if len(name) > LONGEST_NAME:
        raise Refusal(msg("“{name}” is longer than {limit} characters.", name=excerpt(name), limit=LONGEST_NAME))
    if not name[:1].isalnum() or not name.isprintable() or re.search(r'[,;|/"]', name):
        cause = msg("“{name}” must start with a letter or a digit, and hold no , ; | / or quotes.", name=excerpt(name))
        raise Refusal(cause)
    if name_key(name) in RESERVED_NAMES:
        raise Refusal(msg("“{name}” has another meaning in the market's files.", name=name))
    return name


def _name(record: Record, key: str, name: str) -> str:
    try:
        return check_name(name)
    except Refusal as refusal:
        raise record.error(key, refusal.text) from None


def _plant(record: Record, plants: dict[str, _PlantRows], agent: str) -> _PlantRows:
    name, technology = _name(record, "plant", record.text("plant")), _technology(record)
    plant = plants.setdefault(name_key(name), _PlantRows(record, name, agent, technology))
    for key, now, before in (("agent", agent, plant.agent), ("technology", technology, plant.technology)):
        if name_key(now) != name_key(before):
            cause = msg(
                "{plant} has {now} here, but {before} before ({place}).",
                plant=plant.name,
                now=now,
                before=before,
                place=plant.first.place(),
            )
            raise record.error(key, cause)
    return plant


def _claim(record: Record, key: str, name: str, plant: _PlantRows, owners: dict[str, _PlantRows]) -> None:
    owner = owners.setdefault(name_key(name), plant)
    if owner is not plant:
        raise record.error(key, msg("“{name}” already names the plant {plant}.", name=name, plant=owner.name))


def _unit(record: Record, plant: str) -> Unit:
    name, eligible = _name(record, "unit", record.text("unit")), _eligible(record)
    capacity = _megawatts(record, "capacity_mw")
    # A unit that does not regulate has no minimum to state.
    minimum = _megawatts(record, "agc_minimum_mw") if eligible or record.get("agc_minimum_mw") else Decimal(0)
    if minimum > capacity:
        cause = msg("the AGC minimum is above the unit's capacity of {capacity} MW.", capacity=capacity)
        raise record.error("agc_minimum_mw", cause)
    return Unit(name, plant, capacity, eligible, minimum)


def _megawatts(record: Record, key: str) -> Decimal:
    value = record.number(key, MW)
    if value < 0:
        raise record.error(key, msg("“{value}” is negative.", value=record.get(key)))
    return Decimal(plain(value))


def _eligible(record: Record) -> bool:
    cell = record.text("agc_eligible")
    key = name_key(cell).rstrip(".")
    if key not in _YES | _NO:
        raise record.error("agc_eligible", msg("“{value}” is neither yes nor no.", value=excerpt(cell)))
    return key in _YES


def _technology(record: Record) -> str:
    """Any word will do, but a misspelt `thermal` would be priced as hydro by the study rule sets."""
    cell = record.text("technology")
    if technology := _TECHNOLOGIES.get(word_key(cell)):
        return technology
    if get_close_matches(word_key(cell), ["THERMAL", "TERMICA"], cutoff=0.8):
        raise record.error("technology", msg("“{value}” looks like a misspelling of thermal.", value=excerpt(cell)))
    return _name(record, "technology", excerpt(cell)).lower()
