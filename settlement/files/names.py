"""Give each row of one file to its plant or unit. A name that no one knows is reported, never dropped."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from market.core.registry import Registry, name_key, nearest_name
from market.core.text import Refusal, Text, msg
from market.files import CellError, excerpt
from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import PLANT_SERIES, PRICES, SYSTEM, SYSTEM_SERIES, UNIT_SERIES, Series, add_up, places_of
from settlement.files.operation import Entry

# The operator's answer for each unknown name, by its key: the plant or unit that it means, or None if dismissed.
Decisions = Mapping[str, str | None]


class Target(NamedTuple):
    resource: str
    unit: str = WHOLE
    mapped: bool = False
    # The name is the plant's and also one of its units'.
    also_unit: str = ""
    # If so, whether it means the unit even where no other unit stands beside it.
    unit_first: bool = False


@dataclass
class Resolved:
    days: dict[date, Readings] = field(default_factory=dict)
    unknown: list[Entry] = field(default_factory=list)
    dismissed: list[Entry] = field(default_factory=list)


def resolve(
    entries: Iterable[Entry], registry_on: Callable[[date], Registry], decisions: Decisions, *, by_plant: bool = False
) -> Resolved:
    """`by_plant` is for XM's dispatch files, in which CALIMA1 is the plant; in operation.csv it is the unit."""
    by_day: dict[date, list[Entry]] = {}
    for entry in entries:
        by_day.setdefault(entry.day, []).append(entry)
    resolved, registry = Resolved(), None
    targets: dict[str, Target | None] = {}
    for day in sorted(by_day):
        if (current := registry_on(day)) is not registry:
            registry, targets = current, {}
        groups: dict[tuple[str, str], list[tuple[Target, Entry]]] = {}
        for entry in by_day[day]:
            if entry.name not in targets:
                targets[entry.name] = _target(entry.name, current, decisions, by_plant)
            if target := targets[entry.name]:
                groups.setdefault((target.resource, entry.code), []).append((target, entry))
            else:
                is_dismissed = decisions.get(name_key(entry.name), "") is None
                (resolved.dismissed if is_dismissed else resolved.unknown).append(entry)
        resolved.days[day] = {key: _rows(group) for key, group in groups.items()}
    return resolved


def suggestion(name: str, registry: Registry) -> str | None:
    return nearest_name(name, [SYSTEM, *(p.name for p in registry.plants), *(u.name for u in registry.units)])


def unknown_name(entry: Entry, registry: Registry) -> Refusal:
    cause = msg("“{name}” is no plant or unit of the registry.", name=excerpt(entry.name))
    if nearest := suggestion(entry.name, registry):
        cause = msg("{cause} Did you mean {nearest}?", cause=cause, nearest=nearest)
    return CellError(entry.place(), cause)


def _target(name: str, registry: Registry, decisions: Decisions, by_plant: bool) -> Target | None:
    if found := _registered(name, registry):
        return found._replace(unit_first=False) if by_plant else found
    meant = decisions.get(name_key(name))
    found = _registered(meant, registry) if meant else None
    return found._replace(mapped=True) if found else None


def _registered(name: str, registry: Registry) -> Target | None:
    plant, unit = registry.find_plant(name), registry.find_unit(name)
    if plant and unit and unit.plant == plant.name:
        return Target(plant.name, also_unit=unit.name, unit_first=name_key(name) != name_key(plant.name))
    if plant:
        return Target(plant.name)
    if unit:
        return Target(unit.plant, unit.name)
    return Target(SYSTEM) if name_key(name) in (SYSTEM, "SYSTEM") else None


def _rows(group: list[tuple[Target, Entry]]) -> dict[str, Series]:
    """One series of one resource: a row for the whole, or rows for its units."""
    target, entry = group[0]
    if (target.resource == SYSTEM) != (entry.code in SYSTEM_SERIES):
        raise CellError(entry.place(), _misplaced(entry))
    if len(group) == 1 and not target.unit and not target.unit_first:
        return {WHOLE: entry.series}
    by_units = any(target.unit or (target.unit_first and entry.code in UNIT_SERIES) for target, _ in group)
    named: dict[str, dict[str, Series]] = {}
    for target, entry in group:
        unit = target.unit or (target.also_unit if by_units else WHOLE)
        if unit and entry.code in PLANT_SERIES:
            raise CellError(entry.place(), _misplaced(entry))
        row = {"series": entry.code, "name": unit or target.resource, "day": entry.day}
        if by_units and not unit:
            cause = msg(
                "{series} of {name} on {day} is given for the plant and for its units. Keep one of them.", **row
            )
            raise CellError(entry.place(), cause)
        # Several outside names mapped to one plant are its parts.
        part = name_key(entry.name) if target.mapped and entry.code not in PRICES else ""
        earlier = named.setdefault(unit, {}).setdefault(part, entry.series)
        if earlier != entry.series and earlier.values != entry.series.values:
            raise CellError(
                entry.place(), msg("{series} of {name} on {day} appears twice, with different values.", **row)
            )
    return {unit: _total(list(parts.values())) for unit, parts in named.items()}


def _total(parts: list[Series]) -> Series:
    if len(parts) == 1:
        return parts[0]
    places = places_of(parts)
    missing = {hour for part in parts for hour in part.missing_hours}
    total = Series.from_scaled(add_up(parts, places), places)
    return Series.of(None if hour in missing else value for hour, value in enumerate(total.values, 1))


def _misplaced(entry: Entry) -> Text:
    if entry.code in SYSTEM_SERIES:
        return msg("{series} belongs to SISTEMA, not to {name}.", series=entry.code, name=excerpt(entry.name))
    return msg("{series} belongs to a plant, not to {name}.", series=entry.code, name=excerpt(entry.name))
