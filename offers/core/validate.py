"""How much of a plant's offer counts (Acuerdo 1704, 4, 7 and 11)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import floor

from market.core.calendar import HOURS
from market.core.parameters import BROKEN_UNIT_ROW_VOIDS, MINIMUM_BAND, Parameters
from market.core.registry import Unit
from market.core.text import msg
from offers.core.parse import OfferRow, ParsedPlant
from offers.core.results import NOTHING, Cause, ExactHours, Finding, PlantVerdict, Status, WholeHours
from offers.core.values import in_hours


@dataclass(frozen=True)
class OfferRules:
    minimum_band_mw: int
    broken_unit_voids_plant: bool

    @classmethod
    def on(cls, day: date, parameters: Parameters) -> "OfferRules":
        return cls(parameters.on(MINIMUM_BAND, day), parameters.on(BROKEN_UNIT_ROW_VOIDS, day) == "plant")


@dataclass(frozen=True)
class _JudgedUnit:
    """`mended_mw` is what the unit would offer after taking the values that would pass."""

    valid_mw: WholeHours
    mended_mw: WholeHours
    findings: tuple[Finding, ...] = ()


def headroom_mw(availability_mw: Decimal, agc_minimum_mw: Decimal) -> int:
    """Acuerdo 1704, 11.3: the largest valid offer. The limit itself passes, and so does zero."""
    return max(0, floor(availability_mw - agc_minimum_mw))


def is_below_plant_minimum(plant_mw: int, units_mw: int, minimum_mw: int) -> bool:
    """Acuerdo 1704, 11.4."""
    return plant_mw > 0 and min(plant_mw, units_mw) < minimum_mw


def band_mw(plant_mw: int, units_mw: int) -> int:
    """Acuerdo 1704, 7 and 12: the units may add up to more than the plant, never stand in for what they lack."""
    return min(plant_mw, units_mw)


def status_of(has_errors: bool, offered_mw: WholeHours) -> Status:
    if not has_errors:
        return Status.VALID
    return Status.PARTLY_VALID if any(offered_mw) else Status.INVALID


def judge_plant(parsed: ParsedPlant, availability_mw: Mapping[str, ExactHours], rules: OfferRules) -> PlantVerdict:
    name, plant_row = parsed.plant.name, parsed.plant_row
    units = {
        unit.name: _judge_unit(unit, parsed, availability_mw.get(unit.name))
        for unit in parsed.plant.units
        if unit.name in parsed.unit_rows
    }
    findings = [*parsed.findings, *(finding for unit in units.values() for finding in unit.findings)]
    if plant_row is None or parsed.broken or (parsed.broken_units and rules.broken_unit_voids_plant):
        return PlantVerdict(name, Status.INVALID, NOTHING, dict.fromkeys(units, NOTHING), by_line(findings))

    valid = {hour: sum(unit.valid_mw[hour - 1] for unit in units.values()) for hour in HOURS}
    mended = {hour: sum(unit.mended_mw[hour - 1] for unit in units.values()) for hour in HOURS}
    void = [hour for hour in HOURS if is_below_plant_minimum(plant_row.mw[hour], valid[hour], rules.minimum_band_mw)]
    findings.extend(_minimum_findings(name, plant_row, void, mended, rules.minimum_band_mw))
    findings.extend(_short_units_warning(parsed, plant_row, void))
    offered = tuple(0 if hour in void else band_mw(plant_row.mw[hour], valid[hour]) for hour in HOURS)
    unit_mw = {
        unit: tuple(0 if hour in void else judged.valid_mw[hour - 1] for hour in HOURS)
        for unit, judged in units.items()
    }
    status = status_of(any(finding.is_error for finding in findings), offered)
    written = {
        unit.name: parsed.unit_rows[unit.name].hours
        for unit in parsed.plant.units
        if unit.name in units and unit.eligible and unit.name not in parsed.broken_units
    }
    return PlantVerdict(name, status, offered, unit_mw, by_line(findings), plant_row.hours, written)


def by_line(findings: list[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.line))


def _judge_unit(unit: Unit, parsed: ParsedPlant, declared_mw: ExactHours | None) -> _JudgedUnit:
    row = parsed.unit_rows[unit.name]
    offering = [hour for hour, mw in row.mw.items() if mw > 0]
    if not offering:
        return _JudgedUnit(NOTHING, NOTHING)
    if not unit.eligible:
        return _JudgedUnit(NOTHING, NOTHING, (_not_eligible(unit, row, offering),))
    written = row.hours
    if unit.name in parsed.unreadable_availability:
        return _JudgedUnit(NOTHING, written)

    findings = [] if declared_mw else [_no_availability(unit, row)]
    available = declared_mw or (unit.capacity_mw,) * len(HOURS)
    limits = [headroom_mw(mw, unit.agc_minimum_mw) for mw in available]
    above = {hour: limit for hour, mw, limit in zip(HOURS, written, limits, strict=True) if mw > limit}
    if above:
        findings.append(_above_headroom(unit, row, above, available, declared=bool(declared_mw)))
    valid = tuple(0 if hour in above else written[hour - 1] for hour in HOURS)
    mended = tuple(above.get(hour, written[hour - 1]) for hour in HOURS)
    return _JudgedUnit(NOTHING if unit.name in parsed.broken_units else valid, mended, tuple(findings))


def _not_eligible(unit: Unit, row: OfferRow, hours: list[int]) -> Finding:
    """Acuerdo 1704, 4."""
    message = msg("{unit} is not eligible for AGC on this day, so it can offer only 0.", unit=unit.name)
    return Finding(Cause.NOT_ELIGIBLE, row.line, unit.name, message, unit.plant, tuple(hours), dict.fromkeys(hours, 0))


def _no_availability(unit: Unit, row: OfferRow) -> Finding:
    message = msg(
        "{unit} has no declared availability (D row), so it is checked against its capacity of {capacity} MW.",
        unit=unit.name,
        capacity=unit.capacity_mw,
    )
    return Finding(Cause.NO_AVAILABILITY, row.line, unit.name, message, unit.plant)


def _above_headroom(
    unit: Unit, row: OfferRow, limits: dict[int, int], available: ExactHours, *, declared: bool
) -> Finding:
    hour = min(limits)
    mw = available[hour - 1]
    figures = msg(
        "it offers {offer} MW, but {available} less its AGC minimum of {minimum} MW leaves at most {limit} MW.",
        offer=row.mw[hour],
        available=msg("its availability of {mw} MW", mw=mw) if declared else msg("its capacity of {mw} MW", mw=mw),
        minimum=unit.agc_minimum_mw,
        limit=limits[hour],
    )
    if len({(row.mw[other], available[other - 1]) for other in limits}) > 1:
        figures = msg("the offer is above the headroom. In hour {hour} {figures}", hour=hour, figures=figures)
    message = msg("{name}, {hours}: {flaw}", name=unit.name, hours=in_hours(limits), flaw=figures)
    return Finding(Cause.ABOVE_HEADROOM, row.line, unit.name, message, unit.plant, tuple(limits), limits)


def _minimum_findings(
    plant: str, row: OfferRow, void: list[int], mended: dict[int, int], minimum: int
) -> Iterator[Finding]:
    """Where mending the units would be enough, no new value is proposed for the plant."""
    passing = {
        hour: 0 if mended[hour] < minimum else minimum
        for hour in void
        if is_below_plant_minimum(row.mw[hour], mended[hour], minimum)
    }
    low_plant = [hour for hour in void if row.mw[hour] < minimum]
    low_units = [hour for hour in void if hour not in low_plant]
    reasons = (
        (low_plant, msg("the plant offers less than the minimum band. Offer 0, or at least {mw} MW.", mw=minimum)),
        (low_units, msg("the units' valid offers add up to less than the minimum band of {mw} MW.", mw=minimum)),
    )
    for hours, reason in reasons:
        if hours:
            message = msg("{name}, {hours}: {flaw}", name=plant, hours=in_hours(hours), flaw=reason)
            own = {hour: passing[hour] for hour in hours if hour in passing}
            yield Finding(Cause.BELOW_PLANT_MINIMUM, row.line, plant, message, plant, tuple(hours), own)


def _short_units_warning(parsed: ParsedPlant, row: OfferRow, void: list[int]) -> Iterator[Finding]:
    """It looks at the units as written: a gap that an error left has its own finding."""
    if parsed.broken_units:
        return
    written = {hour: sum(unit.mw[hour] for unit in parsed.unit_rows.values()) for hour in HOURS}
    if hours := [hour for hour in HOURS if hour not in void and written[hour] < row.mw[hour]]:
        name = parsed.plant.name
        reason = msg("the units add up to less than the plant offers, so only their sum counts.")
        message = msg("{name}, {hours}: {flaw}", name=name, hours=in_hours(hours), flaw=reason)
        yield Finding(Cause.UNITS_BELOW_PLANT, row.line, name, message, name, tuple(hours))
