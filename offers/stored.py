"""The core's values as the JSON that is kept in the database."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from market.core.text import Text
from offers.core.grid import Grid, GridRow
from offers.core.results import Cause, Finding, PlantVerdict, Status
from offers.core.rows import StatedDate
from offers.models import Verdict

# A file with more than this for one plant is the wrong file. Errors are kept first.
MOST_FINDINGS = 200


def dump_grid(grid: Grid) -> dict[str, Any]:
    return {
        "rows": [[row.line, row.name, row.type, list(row.cells)] for row in grid.rows],
        "dates": [[stated.line, stated.day.isoformat()] for stated in grid.dates],
    }


def load_grid(stored: Mapping[str, Any]) -> Grid:
    return Grid(
        tuple(GridRow(line, name, type_, tuple(cells)) for line, name, type_, cells in stored.get("rows", ())),
        tuple(StatedDate(line, date.fromisoformat(day)) for line, day in stored.get("dates", ())),
    )


def dump_findings(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    kept = sorted(findings, key=lambda finding: not finding.is_error)[:MOST_FINDINGS]
    return [
        vars(finding)
        | {
            "cause": finding.cause.value,
            "message": finding.message.to_json(),
            "hours": list(finding.hours),
            "passing_mw": [list(pair) for pair in finding.passing_mw.items()],
        }
        for finding in sorted(kept, key=lambda finding: finding.line)
    ]


def load_findings(stored: Iterable[dict[str, Any]]) -> tuple[Finding, ...]:
    return tuple(map(_load_finding, stored))


def _load_finding(one: dict[str, Any]) -> Finding:
    typed: dict[str, Any] = {
        "cause": Cause(one["cause"]),
        "message": Text.from_json(one["message"]),
        "hours": tuple(one["hours"]),
        "passing_mw": dict(one["passing_mw"]),
    }
    return Finding(**one | typed)


def dump_verdict(verdict: PlantVerdict) -> dict[str, Any]:
    """The columns of a `Verdict`."""
    return {
        "status": verdict.status.value,
        "offered_mw": list(verdict.offered_mw),
        "unit_mw": {unit: list(mw) for unit, mw in verdict.unit_mw.items()},
        "plant_mw": list(verdict.plant_mw),
        "written_mw": {unit: list(mw) for unit, mw in verdict.written_mw.items()},
        "findings": dump_findings(verdict.findings),
    }


def load_verdict(plant: str, stored: Verdict) -> PlantVerdict:
    return PlantVerdict(
        plant,
        Status(stored.status),
        tuple(stored.offered_mw),
        {unit: tuple(mw) for unit, mw in sorted(stored.unit_mw.items())},
        load_findings(stored.findings),
        tuple(stored.plant_mw),
        {unit: tuple(mw) for unit, mw in sorted(stored.written_mw.items())},
    )
