"""A checked offer as the JSON of `check_offers --json` and of the API."""

from collections.abc import Callable
from typing import Any

from market.core.text import Text
from offers.core.results import CheckedOffer, Finding, PlantVerdict

Words = Callable[[Text], str]


def finding_json(finding: Finding, words: Words) -> dict[str, Any]:
    return {
        "line": finding.line,
        "identifier": finding.identifier,
        "plant": finding.plant,
        "severity": finding.severity.value,
        "cause": finding.cause.value,
        "article": finding.article,
        "hours": list(finding.hours),
        "passing_mw": {str(hour): mw for hour, mw in finding.passing_mw.items()},
        "suggested_name": finding.suggested_name,
        "suggested_type": finding.suggested_type,
        "message": words(finding.message),
    }


def verdict_json(verdict: PlantVerdict) -> dict[str, Any]:
    return {
        "status": verdict.status.value,
        "offered_mw": list(verdict.offered_mw),
        "unit_mw": {unit: list(mw) for unit, mw in verdict.unit_mw.items()},
    }


def check_json(checked: CheckedOffer, words: Words) -> dict[str, Any]:
    return {
        "date": checked.day.isoformat(),
        "plants": {name: verdict_json(verdict) for name, verdict in checked.plants.items()},
        "findings": [finding_json(finding, words) for finding in checked.findings],
        "rows_passed_over": checked.passed_over,
    }
