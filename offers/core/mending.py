"""The ways to mend a finding. Each is a proposal: only the user applies it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from market.core.calendar import HOURS
from market.core.registry import name_key
from market.core.text import Text, msg
from offers.core.grid import Grid, GridRow
from offers.core.results import Cause, CheckedOffer, Finding, WholeHours
from offers.core.rows import Kind, Row
from offers.core.values import sound_values

_ONLY_REMOVAL_HELPS = (Cause.NOT_YOURS, Cause.REPEATED_ROW, Cause.UNKNOWN_NAME, Cause.UNUSABLE_ROW)


@dataclass(frozen=True)
class Mend:
    """`key` names it for as long as the finding stands."""

    key: str
    label: Text
    apply: Callable[[Grid], Grid]


def mends_for(finding: Finding, grid: Grid, checked: CheckedOffer) -> list[Mend]:
    found: list[Mend] = []

    def propose(action: str, label: Text, apply: Callable[[Grid], Grid]) -> None:
        found.append(Mend(f"{action}-{finding.line}-{finding.cause}-{min(finding.hours, default=0)}", label, apply))

    if finding.cause is Cause.WRONG_DATE:
        propose("undate", msg("Use these values for {day}", day=checked.day), lambda grid: replace(grid, dates=()))
    row = grid.row(finding.line)
    if row is None:
        return found
    if finding.passing_mw:
        propose("values", _values_label(finding), lambda grid: _take_values(grid, finding))
    if name := finding.suggested_name:
        propose("name", msg("Rename to {name}", name=name), lambda grid: grid.with_row(replace(row, name=name)))
    if kind := finding.suggested_type:
        propose("type", msg("Make it type {type}", type=kind), lambda grid: grid.with_row(_retyped(row, kind)))
    if _lacks_plant_row(finding, row):
        sums = tuple(map(str, units_total(checked.rows[finding.identifier])))
        total = GridRow(grid.next_line, finding.identifier, Kind.PLANT_OFFER.value, sums)
        propose("total", msg("Add the AP row as the sum of the units"), lambda grid: _inserted(grid, total, row))
    elif finding.cause is Cause.INCOMPLETE and not finding.hours and row.cells[len(HOURS) :]:
        trimmed = replace(row, cells=row.cells[: len(HOURS)])
        propose("trim", msg("Drop the values after hour 24"), lambda grid: grid.with_row(trimmed))
    if finding.cause in _ONLY_REMOVAL_HELPS or (finding.cause is Cause.SYNTAX and not finding.passing_mw):
        propose("remove", msg("Remove line {line}", line=row.line), lambda grid: grid.without(row.line))
    return found


def take_all_values(grid: Grid, check: Callable[[Grid], CheckedOffer]) -> Grid:
    """Take every value that would pass, and again for what that uncovers. Names and types are never touched."""
    while True:
        mended = grid
        for finding in check(grid).findings:
            mended = _take_values(mended, finding)
        if mended == grid:
            return grid
        grid = mended


def units_total(rows: Iterable[Row]) -> WholeHours:
    """The sum of the well-written values in one plant's `A` rows; a repeated row counts once."""
    units = {name_key(row.name): sound_values(row) for row in rows if row.kind is Kind.UNIT_OFFER}
    return tuple(sum(int(unit.get(hour, 0)) for unit in units.values()) for hour in HOURS)


def _take_values(grid: Grid, finding: Finding) -> Grid:
    row = grid.row(finding.line)
    if row is None or not finding.passing_mw:
        return grid
    return grid.with_row(row.with_cells({hour: str(mw) for hour, mw in finding.passing_mw.items()}))


def _values_label(finding: Finding) -> Text:
    distinct = set(finding.passing_mw.values())
    if len(distinct) == 1:
        return msg("Take {mw} MW", mw=distinct.pop())
    return msg("Take the values that would pass ({low} to {high} MW)", low=min(distinct), high=max(distinct))


def _retyped(row: GridRow, kind: str) -> GridRow:
    """Where the type was left out, what stands in its place is the value of hour 1."""
    if row.type[:1].isdigit() and len(row.cells) == len(HOURS) - 1:
        return replace(row, type=kind, cells=(row.type, *row.cells))
    return replace(row, type=kind)


def _lacks_plant_row(finding: Finding, row: GridRow) -> bool:
    is_about_plant = finding.cause is Cause.INCOMPLETE and finding.identifier == finding.plant and not finding.hours
    return is_about_plant and row.kind is Kind.UNIT_OFFER and len(row.cells) <= len(HOURS)


def _inserted(grid: Grid, new: GridRow, after: GridRow) -> Grid:
    place = grid.rows.index(after) + 1
    return replace(grid, rows=(*grid.rows[:place], new, *grid.rows[place:]))
