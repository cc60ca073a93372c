"""An offer on the desk: rows of text that can be edited, and what has changed in them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby, zip_longest

from market.core.calendar import HOURS
from market.core.exact import plain
from market.core.registry import Registry
from market.core.text import Text, msg
from offers.core.results import CheckedOffer
from offers.core.rows import Kind, Row, StatedDate, Value, kind_of
from offers.core.values import in_hours

_ORDER = {Kind.PRICE: 0, Kind.AVAILABILITY: 1, Kind.TEST: 2, Kind.PLANT_OFFER: 4}
_UNIT_ROWS = 3


@dataclass(frozen=True)
class GridRow:
    """`line` is the row's line in the file it came from; a row added later takes the next free number."""

    line: int
    name: str
    type: str
    cells: tuple[str, ...]

    @property
    def kind(self) -> Kind | None:
        return kind_of(self.type)

    def with_cells(self, by_hour: dict[int, str]) -> "GridRow":
        cells = [*self.cells, *[""] * (max(by_hour, default=0) - len(self.cells))]
        return replace(self, cells=tuple(by_hour.get(hour, cell) for hour, cell in enumerate(cells, 1)))


@dataclass(frozen=True)
class Grid:
    rows: tuple[GridRow, ...] = ()
    dates: tuple[StatedDate, ...] = ()

    @property
    def lines(self) -> set[int]:
        return {row.line for row in self.rows} | {stated.line for stated in self.dates}

    @property
    def next_line(self) -> int:
        return max(self.lines, default=0) + 1

    def row(self, line: int) -> GridRow | None:
        return next((row for row in self.rows if row.line == line), None)

    def with_row(self, new: GridRow) -> "Grid":
        return replace(self, rows=tuple(new if row.line == new.line else row for row in self.rows))

    def without(self, line: int) -> "Grid":
        return replace(self, rows=tuple(row for row in self.rows if row.line != line))


@dataclass(frozen=True)
class Change:
    name: str
    type: str
    what: Text


def cell_text(value: Value) -> str:
    return value.text if value.number is None else number_text(value.number)


def number_text(number: Decimal | int) -> str:
    """Never with exactly three decimals, which could be taken for thousands."""
    text = plain(number)
    return f"{text}0" if len(text.partition(".")[2]) == 3 else text


def grid_row(row: Row) -> GridRow:
    kind = row.kind
    return GridRow(row.line, row.name, kind.value if kind else row.type, tuple(map(cell_text, row.values)))


def under_its_name(row: GridRow, registry: Registry) -> GridRow:
    """With the registry's spelling in place of an alias or another spelling."""
    unit, plant = registry.find_unit(row.name), registry.find_plant(row.name)
    known = (plant or unit) if row.kind in (Kind.PLANT_OFFER, Kind.PRICE) else (unit or plant)
    return replace(row, name=known.name) if known else row


def in_block_order(rows: Iterable[GridRow]) -> list[GridRow]:
    """One plant's rows with its `AP` row last, which keeps an unknown name in the block where it stood."""
    return sorted(rows, key=lambda row: _ORDER.get(row.kind, _UNIT_ROWS) if row.kind else _UNIT_ROWS)


def grid_of(checked: CheckedOffer, dates: tuple[StatedDate, ...] = ()) -> Grid:
    """Plant by plant, in the agents' own layout; rows of no plant come last."""
    blocks = (in_block_order(map(grid_row, rows)) for rows in checked.rows.values())
    return Grid(tuple(row for block in blocks for row in block), dates)


def changes(before: Grid, after: Grid) -> list[Change]:
    """Everything that differs, so that nothing is ever corrected unseen."""
    old = {row.line: row for row in before.rows}
    kept = {row.line for row in after.rows}
    found = [
        Change("", "", msg("The file's date, {day}, is dropped.", day=stated.day))
        for stated in before.dates
        if stated not in after.dates
    ]
    for row in after.rows:
        found.extend(Change(row.name, row.type, what) for what in _row_changes(old.get(row.line), row))
    removed = (row for row in before.rows if row.line not in kept)
    found.extend(Change(row.name, row.type, msg("Line {line} is removed.", line=row.line)) for row in removed)
    return found


def _row_changes(old: GridRow | None, new: GridRow) -> Iterator[Text]:
    if old is None:
        yield msg("New row: {values}", values=list(_runs(new)))
        return
    if old.name != new.name:
        yield msg("Name: {before} → {after}", before=_shown(old.name), after=_shown(new.name))
    if old.type != new.type:
        yield msg("Type: {before} → {after}", before=_shown(old.type), after=_shown(new.type))
    count = len(HOURS)
    alike: dict[tuple[str, str], list[int]] = {}
    for hour, pair in enumerate(zip_longest(old.cells[:count], new.cells[:count], fillvalue=""), 1):
        if pair[0] != pair[1]:
            alike.setdefault(pair, []).append(hour)
    for (was, now), hours in alike.items():
        yield msg("{hours}: {before} → {after}", hours=in_hours(hours), before=_shown(was), after=_shown(now))
    if old.cells[count:] != new.cells[count:]:
        yield msg("The values after hour 24 are dropped.")


def _runs(row: GridRow) -> Iterator[Text | str]:
    if len(row.cells) == 1 and row.kind is Kind.PRICE:
        yield row.cells[0]
        return
    for cell, run in groupby(enumerate(row.cells, 1), lambda pair: pair[1]):
        yield msg("{value} in {hours}", value=_shown(cell), hours=in_hours(hour for hour, _ in run))


def _shown(cell: str) -> Text | str:
    return cell or msg("(empty)")
