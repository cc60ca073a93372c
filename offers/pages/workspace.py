"""A draft as its page shows it: the rows plant by plant, empty rows to type in, findings and their mends."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import count

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from market.core.calendar import HOURS
from market.core.registry import Plant
from offers import selectors, stored
from offers.core.grid import Change, Grid, GridRow, changes, number_text, under_its_name
from offers.core.mending import mends_for, take_all_values, units_total
from offers.core.results import NOTHING, CheckedOffer, ExactHours, PlantVerdict, WholeHours
from offers.core.rows import DECLARATIONS, Kind
from offers.core.validate import headroom_mw
from offers.files import sheet_of
from offers.models import Declaration, Draft, OfferInForce
from offers.pages.marks import Marks, Note, hour_cells, marks_of, worth_noting
from offers.services.submitting import DayCheck

_WITHIN_A_UNIT = {Kind.AVAILABILITY: 0, Kind.TEST: 1}


@dataclass(frozen=True)
class EditableRow:
    """An `optional` row is an empty one for availability or price; `hints` is what holds while it stays empty."""

    row: GridRow
    hints: Sequence[Decimal] = ()
    optional: bool = False
    names: Sequence[str] = ()

    @property
    def extra(self) -> str:
        return json.dumps(self.row.cells[len(HOURS) :])

    @property
    def inputs(self) -> SafeString:
        cells = hour_cells(self.row)
        label = escape(f"{self.row.name} {self.row.type}")
        hour_word, span = _("hour"), ' colspan="24"' if len(cells) == 1 else ""
        hints = [number_text(hint) for hint in self.hints] or [" "] * len(HOURS)
        values = (cell if cell.isdecimal() else escape(cell) for cell in cells)
        return mark_safe(
            "".join(
                f'<td{span}><input value="{value}" placeholder="{hints[hour - 1]}" inputmode="decimal" '
                f'size="1" maxlength="40" aria-label="{label}{"" if span else f", {hour_word} {hour}"}"></td>'
                for hour, value in enumerate(values, 1)
            )
        )


@dataclass(frozen=True)
class Section:
    """A plant's part of the page. Without a `name`, the rows and findings of no plant."""

    key: str
    name: str | None
    rows: list[EditableRow]
    notes: list[Note]
    has_rows: bool = False
    verdict: PlantVerdict | None = None
    in_force_mw: WholeHours | None = None
    band: WholeHours = NOTHING

    @property
    def differing(self) -> list[int]:
        pairs = zip(HOURS, self.band, self.in_force_mw or self.band, strict=True)
        return [hour for hour, new, old in pairs if new != old and self.verdict]


class Workspace:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.base, self.grid = draft, stored.load_grid(draft.base), stored.load_grid(draft.grid)
        self._check = DayCheck(draft.date, draft.agent)
        self._registry = self._check.registry
        self._plants = [plant for plant in self._registry.plants if self._check.sender in (None, plant.agent)]

    def act(self, action: str) -> None:
        """Apply the mend that a button names. One whose finding is gone by now does nothing."""
        if action == "all":
            self.grid = take_all_values(self.grid, self._judge)
            return
        checked = self._judge(self.grid)
        mends = (mend for finding in checked.findings for mend in mends_for(finding, self.grid, checked))
        if chosen := next((mend for mend in mends if mend.key == action), None):
            self.grid = chosen.apply(self.grid)

    @cached_property
    def checked(self) -> CheckedOffer:
        return self._judge(self.grid)

    @cached_property
    def changes(self) -> list[Change]:
        return changes(self.base, self.grid)

    @property
    def errors(self) -> int:
        return sum(finding.is_error for finding in self.checked.findings)

    @property
    def has_values_to_take(self) -> bool:
        return any(finding.passing_mw for finding in self.checked.findings)

    @cached_property
    def sections(self) -> list[Section]:
        """The plants that have rows come first."""
        in_force = OfferInForce.visible_to(self.draft.user).filter(date=self.draft.date)
        bands = dict(in_force.values_list("plant__name", "verdict__offered_mw"))
        lines = count(max(self.base.next_line, self.grid.next_line))
        found = []
        for place, plant in enumerate(self._plants):
            rows, verdict = self._rows_of(plant.name), self.checked.plants.get(plant.name)
            if rows or plant.eligible:
                editable = [*map(self._editable, rows), *self._empty_rows(plant, rows, lines)]
                editable.sort(key=lambda one: self._place(one.row, plant))
                band = verdict.offered_mw if verdict else NOTHING
                notes = self._notes(plant.name)
                found.append(
                    Section(str(place), plant.name, editable, notes, bool(rows), verdict, bands.get(plant.name), band)
                )
        return sorted(found, key=lambda section: not section.has_rows)

    @cached_property
    def strays(self) -> Section:
        return Section("other", None, list(map(self._editable, self._rows_of(None))), self._notes(None))

    def marks(self, shown: Sequence[GridRow]) -> Marks:
        """For the rows on the user's screen, empty ones included: the findings, what changed, and the most to offer."""
        marks, before = marks_of(self.checked.findings), {row.line: row for row in self.base.rows}
        for row in shown:
            mark = marks.setdefault(row.line, {"cells": {}})
            if most := self._most(row):
                mark["most"] = most
            if old := before.get(row.line):
                for hour, (was, now) in enumerate(zip(hour_cells(old), hour_cells(row), strict=False), 1):
                    if was != now:
                        mark["cells"].setdefault(hour, {})["changed"] = True
        return marks

    def drawn_marks(self) -> Marks:
        return self.marks([one.row for section in (*self.sections, self.strays) for one in section.rows])

    def _judge(self, grid: Grid) -> CheckedOffer:
        return self._check(sheet_of(grid))

    def _rows_of(self, plant: str | None) -> list[GridRow]:
        lines = {row.line for row in self.checked.rows.get(plant, ())}
        return [row for row in self.grid.rows if row.line in lines]

    def _notes(self, plant: str | None) -> list[Note]:
        in_file = self.base.lines if self.draft.file_name else set()
        return [
            Note(
                finding, mends_for(finding, self.grid, self.checked), finding.line if finding.line in in_file else None
            )
            for finding in worth_noting(finding for finding in self.checked.findings if finding.plant == plant)
        ]

    def _editable(self, row: GridRow) -> EditableRow:
        if self._registry.find_unit(row.name) or self._registry.find_plant(row.name):
            return EditableRow(row)
        if row.kind in (Kind.PLANT_OFFER, Kind.PRICE):
            return EditableRow(row, names=[plant.name for plant in self._plants])
        return EditableRow(row, names=[unit.name for plant in self._plants for unit in plant.units])

    def _empty_rows(self, plant: Plant, rows: list[GridRow], lines: Iterator[int]) -> Iterator[EditableRow]:
        present = {(under_its_name(row, self._registry).name, row.kind) for row in rows}
        # An empty row beside a misspelt one would look like a second thing to mend.
        suggested = {
            finding.line: finding.suggested_name for finding in self.checked.findings if finding.suggested_name
        }
        present |= {(suggested[row.line], row.kind) for row in rows if row.line in suggested}
        units = [unit for unit in plant.units if unit.eligible]
        wanted: list[tuple[str, Kind, Sequence[Decimal]]] = [
            (plant.name, Kind.PRICE, self._prices[plant.name][1] if plant.name in self._prices else ()),
            *((unit.name, Kind.AVAILABILITY, self._availability(unit.name, unit.capacity_mw)) for unit in units),
            *((unit.name, Kind.UNIT_OFFER, ()) for unit in units),
            (plant.name, Kind.PLANT_OFFER, ()),
        ]
        for name, kind, hints in wanted:
            if (name, kind) not in present:
                yield EditableRow(GridRow(next(lines), name, kind.value, ()), hints, optional=kind in DECLARATIONS)

    def _place(self, row: GridRow, plant: Plant) -> tuple[int, int]:
        """The price, then each unit with its availability above its offer, and the plant's own row last."""
        if row.kind is Kind.PRICE:
            return -1, 0
        unit = self._registry.find_unit(row.name)
        if row.kind is Kind.PLANT_OFFER or (not unit and self._registry.find_plant(row.name)):
            return len(plant.units) + 1, row.kind is not Kind.TEST
        within = _WITHIN_A_UNIT.get(row.kind, 2) if row.kind else 2
        return plant.units.index(unit) if unit and unit in plant.units else len(plant.units), within

    def _availability(self, unit: str, capacity: Decimal) -> Sequence[Decimal]:
        declared = self.checked.declarations.availability_mw.get(unit) or self._check.availability.get(unit)
        return declared or (capacity,) * len(HOURS)

    def _most(self, row: GridRow) -> list[int] | None:
        """A unit's headroom, or for a plant the sum of its units as they stand."""
        unit, plant = self._registry.find_unit(row.name), self._registry.find_plant(row.name)
        if row.kind is Kind.UNIT_OFFER and unit and self._registry.plant_of(unit) in self._plants:
            hourly = self._availability(unit.name, unit.capacity_mw)
            return [headroom_mw(mw, unit.agc_minimum_mw) if unit.eligible else 0 for mw in hourly]
        if row.kind is Kind.PLANT_OFFER and plant:
            return list(units_total(self.checked.rows.get(plant.name, ())))
        return None

    @cached_property
    def _prices(self) -> dict[str, tuple[date, ExactHours]]:
        return selectors.last_known_prices(self.draft.date, Declaration.visible_to(self.draft.user))
