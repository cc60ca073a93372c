"""Findings as the grid shows them: a mark on each cell, and a note under each plant."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from market.core.calendar import HOURS
from market.core.text import msg
from market.wording import words
from offers.core.grid import GridRow
from offers.core.mending import Mend
from offers.core.results import Cause, Finding
from offers.core.rows import Kind

# By line: the row's `severity`, and by hour its `cells`, each with `severity`, `message` and maybe `passes`.
Marks = dict[int, dict[str, Any]]
MOST_NOTES = 60


@dataclass(frozen=True)
class Note:
    finding: Finding
    mends: Sequence[Mend] = ()
    line: int | None = None

    @property
    def passing(self) -> dict[int, list[int]]:
        """The hours in which each value would pass."""
        hours: dict[int, list[int]] = {}
        for hour, mw in self.finding.passing_mw.items():
            hours.setdefault(mw, []).append(hour)
        return hours


def marks_of(findings: Iterable[Finding]) -> Marks:
    """An error's mark covers a warning's."""
    marks: Marks = {}
    for finding in sorted(findings, key=lambda finding: finding.is_error):
        if finding.cause is Cause.NO_AVAILABILITY:
            continue
        mark = marks.setdefault(finding.line, {"cells": {}})
        mark["severity"] = finding.severity.value
        message = f"{words(finding.message)} ({finding.article})"
        for hour in finding.hours:
            passes = str(finding.passing_mw.get(hour, ""))
            mark["cells"][hour] = {"severity": finding.severity.value, "message": message, "passes": passes}
    return marks


def worth_noting(findings: Iterable[Finding]) -> list[Finding]:
    """Errors first. The units without declared availability share one note."""
    listed = sorted(findings, key=lambda finding: not finding.is_error)
    undeclared = [finding for finding in listed if finding.cause is Cause.NO_AVAILABILITY]
    if len(undeclared) > 1:
        units = [finding.identifier for finding in undeclared]
        message = msg(
            "{units} have no declared availability (D rows), so they are checked against their capacity.", units=units
        )
        listed = [*(f for f in listed if f.cause is not Cause.NO_AVAILABILITY), replace(undeclared[0], message=message)]
    return listed[:MOST_NOTES]


def hour_cells(row: GridRow) -> list[str]:
    """One cell for a single price, and otherwise 24."""
    count = 1 if row.kind is Kind.PRICE and len(row.cells) <= 1 else len(HOURS)
    return [*row.cells[:count], *[""] * (count - len(row.cells))]


def cells_html(row: GridRow, marks: Marks) -> SafeString:
    """Built here and not in a template: XM's file has some five thousand cells."""
    marked, cells = marks.get(row.line, {}).get("cells", {}), hour_cells(row)
    span = ' colspan="24"' if len(cells) == 1 else ""
    html = []
    for hour, cell in enumerate(cells, 1):
        if mark := marked.get(hour):
            about = (
                f' data-severity="{mark["severity"]}" data-passes="{mark["passes"]}" title="{escape(mark["message"])}"'
            )
        else:
            about = ' class="zero"' if cell == "0" else ""
        html.append(f"<td{span}{about}>{cell if cell.isdecimal() else escape(cell)}</td>")
    return mark_safe("".join(html))


def band_html(band: Sequence[int], marked: Iterable[int] = (), tone: str = "") -> SafeString:
    hours = set(marked)
    classes = (tone if hour in hours else "" if mw else "zero" for hour, mw in zip(HOURS, band, strict=True))
    return mark_safe("".join(f'<td class="{name}">{mw:d}</td>' for name, mw in zip(classes, band, strict=True)))
