"""Whose row is it? Names, types and blocks (Acuerdo 1704, 8 and 11.1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from market.core.registry import Plant, Registry, Unit, name_key, nearest_name
from market.core.text import Text, msg
from offers.core.results import Cause, Finding
from offers.core.rows import DECLARATIONS, Kind, Row, Sheet, is_for_another_market

# Looking for the nearest name is slow, and a file with more unknown names than this is the wrong file.
MOST_SUGGESTIONS = 40


@dataclass(frozen=True)
class PlacedRow:
    """A row with the resource it names. `fault` is an error in its name or type."""

    row: Row
    plant: Plant | None
    unit: Unit | None = None
    fault: Finding | None = None
    known_name: bool = True

    @property
    def is_offer(self) -> bool:
        return self.row.kind not in DECLARATIONS

    @property
    def stands_for_plant(self) -> bool:
        """It is the plant's row, or was plainly meant to be."""
        return self.row.kind is Kind.PLANT_OFFER or (self.is_offer and self.known_name and self.unit is None)

    @property
    def stands_for_unit(self) -> bool:
        return self.is_offer and (self.unit is not None or not self.stands_for_plant)


@dataclass
class Placement:
    by_plant: dict[str, list[PlacedRow]] = field(default_factory=dict)
    strays: list[tuple[Row, Finding]] = field(default_factory=list)
    passed_over: int = 0


def place_rows(sheet: Sheet, registry: Registry, sender: str | None) -> Placement:
    """Sort the rows by plant. `sender` is the agent that offers; None may offer for anyone."""
    xm_layout = sheet.xm_layout
    named = [_resolve(row, registry) for row in sheet.rows if not is_for_another_market(row.type)]
    kept = [placed for placed in named if placed.known_name or not xm_layout or _is_agc_row(placed.row)]
    placement = Placement(passed_over=len(sheet.rows) - len(kept))
    suggestions = _Suggestions(registry, sender)
    for placed, block in zip(kept, _blocks(kept, xm_layout), strict=True):
        row = placed.row
        if not placed.known_name:
            owner = block if placed.is_offer and block and sender in (None, block.agent) else None
            placed = replace(placed, plant=owner, fault=_unknown_name(row, owner, suggestions))
        elif placed.plant and sender not in (None, placed.plant.agent):
            placed = replace(placed, plant=None, fault=not_yours(row))
        if placed.plant:
            placement.by_plant.setdefault(placed.plant.name, []).append(placed)
        elif placed.fault:
            placement.strays.append((row, placed.fault))
    return placement


def not_yours(row: Row) -> Finding:
    message = msg("{name} belongs to another agent, so this row is left out.", name=row.name)
    return Finding(Cause.NOT_YOURS, row.line, row.name, message)


def _is_agc_row(row: Row) -> bool:
    return row.kind in (Kind.UNIT_OFFER, Kind.PLANT_OFFER) or name_key(row.type).startswith("AGC")


def _resolve(row: Row, registry: Registry) -> PlacedRow:
    """One name may be a plant's and a unit's: the row's type tells which is meant."""
    unit, plant, kind = registry.find_unit(row.name), registry.find_plant(row.name), row.kind
    if plant and (kind in (Kind.PLANT_OFFER, Kind.PRICE) or not unit):
        if kind is Kind.AVAILABILITY:
            return PlacedRow(row, None, known_name=False)
        return PlacedRow(row, plant, None, _wrong_type(row, plant, plant.name, Kind.PLANT_OFFER))
    if unit and kind is not Kind.PRICE:
        plant = registry.plant_of(unit)
        return PlacedRow(row, plant, unit, _wrong_type(row, plant, unit.name, Kind.UNIT_OFFER))
    return PlacedRow(row, None, known_name=False)


def _wrong_type(row: Row, plant: Plant, name: str, right: Kind) -> Finding | None:
    """Acuerdo 1704, 11.1: `A` is for units and `AP` for plants."""
    if row.kind is right or row.kind in DECLARATIONS:
        return None
    if row.kind is Kind.UNIT_OFFER:
        message = msg("{name} is a plant: its offer has the type AP, not {type}.", name=name, type=row.type)
    elif row.kind is Kind.PLANT_OFFER:
        message = msg("{name} is a unit: its offer has the type A, not {type}.", name=name, type=row.type)
    elif row.type:
        message = msg(
            "“{type}” is no type of row. The offer of {name} has the type {right}.",
            name=name,
            type=row.type,
            right=right.value,
        )
    else:
        message = msg("The row has no type. The offer of {name} has the type {right}.", name=name, right=right.value)
    return Finding(Cause.SYNTAX, row.line, name, message, plant.name, suggested_type=right.value)


def _blocks(rows: Sequence[PlacedRow], xm_layout: bool) -> list[Plant | None]:
    """The plant in whose block each row stands: that of the next plant row below, or in XM's layout above."""

    def following(ordered: Sequence[PlacedRow]) -> Iterator[Plant | None]:
        block = None
        for placed in ordered:
            if placed.stands_for_plant:
                block = placed.plant
            yield block

    return list(following(rows)) if xm_layout else list(following(rows[::-1]))[::-1]


class _Suggestions:
    """The nearest among the sender's own names."""

    def __init__(self, registry: Registry, sender: str | None) -> None:
        self.plants = [plant for plant in registry.plants if sender in (None, plant.agent)]
        self.left = MOST_SUGGESTIONS

    def nearest(self, row: Row, block: Plant | None) -> str | None:
        if not self.left:
            return None
        self.left -= 1
        if row.kind in (Kind.PLANT_OFFER, Kind.PRICE):
            return nearest_name(row.name, (plant.name for plant in self.plants))
        in_block = nearest_name(row.name, (unit.name for unit in block.units)) if block else None
        return in_block or nearest_name(row.name, (unit.name for plant in self.plants for unit in plant.units))


def _unknown_name(row: Row, block: Plant | None, suggestions: _Suggestions) -> Finding:
    """Acuerdo 1704, 11.1 for an offer. Beside a `D`, `P` or `PRU` row it is only a likely typo."""
    if not row.name:
        message = msg("The row has no name.")
    elif row.kind in (Kind.PLANT_OFFER, Kind.PRICE):
        message = msg("No plant is called “{name}”.", name=row.name)
    else:
        message = msg("No unit is called “{name}”.", name=row.name)
    if nearest := suggestions.nearest(row, block):
        message = msg("{problem} Did you mean {name}?", problem=message, name=nearest)
    if row.kind in DECLARATIONS:
        return Finding(Cause.UNKNOWN_NAME, row.line, row.name, passed_over(message), suggested_name=nearest)
    return Finding(Cause.SYNTAX, row.line, row.name, message, block.name if block else None, suggested_name=nearest)


def passed_over(problem: Text) -> Text:
    return msg("{problem} The row is passed over.", problem=problem)
