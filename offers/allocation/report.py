"""A result laid out for reading: the rows of the grids, the reasons, and one hour's merit order."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from market.core.text import Text, msg
from offers.allocation.core.results import Allocation, Assignment, HourResult
from offers.allocation.core.words import explain

_LEFT_OUT = {"in_test", "withdrawn", "unable", "invalid_offer", "no_price", "failed"}
_MARKS = {"pinned": "P", "local_control": "L"}


@dataclass(frozen=True)
class Cell:
    hour: int
    mw: int
    mark: str
    tone: str


@dataclass(frozen=True)
class PlantRow:
    plant: str
    cells: list[Cell]
    change: list[Fraction]
    reasons: list[tuple[list[int], Text]]

    @property
    def total(self) -> int:
        return sum(cell.mw for cell in self.cells)

    @property
    def changed(self) -> bool:
        return any(self.change)


def plant_rows(allocation: Allocation) -> list[PlantRow]:
    """The plants with holgura first."""
    change = allocation.holgura_change()
    rows = [
        _row(hours, change[hours[0].plant]) for hours in zip(*(h.assignments for h in allocation.hours), strict=True)
    ]
    return sorted(rows, key=lambda row: (not row.total, row.plant))


def _row(assignments: tuple[Assignment, ...], change: list[Fraction]) -> PlantRow:
    alike: dict[object, list[int]] = defaultdict(list)
    for hour, a in enumerate(assignments, 1):
        alike[a.reason, a.idle_units, a.recovered_mw, *a.recovered_from].append(hour)
    reasons = [(hours, explain(assignments[hours[0] - 1])) for hours in alike.values()]
    return PlantRow(assignments[0].plant, [_cell(*one) for one in enumerate(assignments, 1)], change, reasons)


def _cell(hour: int, assignment: Assignment) -> Cell:
    code = assignment.reason.code
    if assignment.recovered_from:
        return Cell(hour, assignment.mw, "R", "warn")
    if code in _MARKS:
        return Cell(hour, assignment.mw, _MARKS[code], "info")
    if code in _LEFT_OUT:
        return Cell(hour, 0, "×", "zero")
    return Cell(hour, assignment.mw, "", "good" if assignment.mw else "zero")


def by_zone(result: HourResult) -> list[tuple[Text, list[Assignment]]]:
    """Each zone's plants: the pinned ones, then the merit order, then those with no bid."""
    zones: dict[str, list[Assignment]] = defaultdict(list)
    for a in sorted(
        result.assignments, key=lambda a: (a.zone, a.reason.code not in _MARKS, a.rank is None, a.rank or 0)
    ):
        zones[a.zone].append(a)
    return [
        (msg("Isolated area {area}", area=zone) if zone else msg("Interconnected system"), plants)
        for zone, plants in zones.items()
    ]
