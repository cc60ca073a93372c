"""The one validator: every way of sending an offer ends here."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from market.core.registry import Registry
from market.core.text import msg
from offers.core.parse import ParsedPlant, parse_plant
from offers.core.placing import place_rows
from offers.core.results import NOTHING, Cause, CheckedOffer, Declarations, ExactHours, Finding, PlantVerdict, Status
from offers.core.rows import Row, Sheet
from offers.core.validate import OfferRules, by_line, judge_plant


def check_sheet(
    sheet: Sheet,
    registry: Registry,
    day: date,
    rules: OfferRules,
    *,
    sender: str | None = None,
    earlier_availability: Mapping[str, ExactHours] | None = None,
    later_availability: Mapping[str, ExactHours] | None = None,
) -> CheckedOffer:
    """The sheet's own `D` rows stand over availability declared earlier, and yield to any declared later."""
    placement = place_rows(sheet, registry, sender)
    parsed = [
        parse_plant(plant, rows) for name, rows in placement.by_plant.items() if (plant := registry.find_plant(name))
    ]
    declarations = _declarations(parsed)
    availability = {**(earlier_availability or {}), **declarations.availability_mw, **(later_availability or {})}
    verdicts = {one.plant.name: judge_plant(one, availability, rules) for one in parsed if one.has_offer}
    findings = [
        *(finding for verdict in verdicts.values() for finding in verdict.findings),
        *(finding for one in parsed if not one.has_offer for finding in one.findings),
        *(finding for _, finding in placement.strays),
    ]
    if wrong_dates := list(_wrong_dates(sheet, day)):
        findings.extend(wrong_dates)
        verdicts = {name: _void(verdict) for name, verdict in verdicts.items()}
        declarations = Declarations()
    rows: dict[str | None, tuple[Row, ...]] = {
        name: tuple(placed.row for placed in group) for name, group in placement.by_plant.items()
    }
    if placement.strays:
        rows[None] = tuple(row for row, _ in placement.strays)
    return CheckedOffer(day, verdicts, by_line(findings), declarations, rows, placement.passed_over)


def _wrong_dates(sheet: Sheet, day: date) -> Iterator[Finding]:
    """Yesterday's file sent for today is the costliest slip, so nothing in it counts."""
    for stated in sheet.dates:
        if stated.day != day:
            message = msg(
                "The file is dated {stated}, but the chosen day is {day}. Nothing in it counts.",
                stated=stated.day,
                day=day,
            )
            yield Finding(Cause.WRONG_DATE, stated.line, "", message)


def _void(verdict: PlantVerdict) -> PlantVerdict:
    return PlantVerdict(
        verdict.plant, Status.INVALID, NOTHING, dict.fromkeys(verdict.unit_mw, NOTHING), verdict.findings
    )


def _declarations(plants: Iterable[ParsedPlant]) -> Declarations:
    """They count even beside an invalid offer: they state facts about the plant."""
    found: dict[tuple[str, bool], dict[str, ExactHours]] = {}
    for parsed in plants:
        for (kind, unit), values in parsed.declared.items():
            found.setdefault((kind, unit is None), {})[unit or parsed.plant.name] = values
    return Declarations.of(found)
