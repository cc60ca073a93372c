"""One plant's rows, read into its offer and its declarations (Acuerdo 1704, 6, 11.1 and 11.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from market.core.calendar import HOURS
from market.core.registry import Plant
from market.core.text import msg
from offers.core.placing import PlacedRow, passed_over
from offers.core.results import Cause, ExactHours, Finding, WholeHours
from offers.core.rows import Kind
from offers.core.values import sound_values, value_faults


@dataclass(frozen=True)
class OfferRow:
    """The well-written values of an `A` or `AP` row, by hour."""

    line: int
    mw: dict[int, int]

    @property
    def hours(self) -> WholeHours:
        return tuple(self.mw.get(hour, 0) for hour in HOURS)


@dataclass
class ParsedPlant:
    """`declared` is keyed by kind and unit; None stands for the plant itself."""

    plant: Plant
    has_offer: bool
    plant_row: OfferRow | None = None
    unit_rows: dict[str, OfferRow] = field(default_factory=dict)
    declared: dict[tuple[Kind, str | None], ExactHours] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    broken: bool = False
    broken_units: set[str] = field(default_factory=set)
    unreadable_availability: set[str] = field(default_factory=set)

    def break_row(self, unit: str | None, faults: Sequence[Finding]) -> None:
        """A fault that no known unit answers for falls on the plant."""
        self.findings.extend(faults)
        if unit is None:
            self.broken = True
        else:
            self.broken_units.add(unit)


def parse_plant(plant: Plant, rows: Sequence[PlacedRow]) -> ParsedPlant:
    parsed = ParsedPlant(plant, has_offer=any(placed.is_offer for placed in rows))
    alike: dict[tuple[Kind, str | None], list[PlacedRow]] = {}
    for placed in rows:
        unit = placed.unit.name if placed.unit else None
        if placed.fault:
            # Without a known type there is no telling what the values should look like.
            values = value_faults(placed.row, placed.fault.identifier, plant.name) if placed.row.kind else []
            parsed.break_row(unit, [placed.fault, *values])
        elif kind := placed.row.kind:
            alike.setdefault((kind, unit), []).append(placed)
    for (kind, unit), group in alike.items():
        _take(parsed, kind, unit, group)
    if missing := list(_missing_rows(plant, rows)):
        parsed.break_row(None, missing)
    return parsed


def _take(parsed: ParsedPlant, kind: Kind, unit: str | None, group: Sequence[PlacedRow]) -> None:
    """Take the rows of one name and type; there should be just one."""
    first = group[0].row
    findings = list(_row_findings(group, unit or parsed.plant.name, parsed.plant.name))
    faults = [finding for finding in findings if finding.is_error]
    parsed.findings.extend(finding for finding in findings if not finding.is_error)
    if faults and kind in (Kind.PRICE, Kind.TEST):
        parsed.findings.extend(replace(f, cause=Cause.UNUSABLE_ROW, message=passed_over(f.message)) for f in faults)
    elif faults:
        parsed.break_row(unit, faults)
    if kind in (Kind.UNIT_OFFER, Kind.PLANT_OFFER):
        offer = OfferRow(first.line, {hour: int(mw) for hour, mw in sound_values(first).items()})
        if unit is None:
            parsed.plant_row = offer
        else:
            parsed.unit_rows[unit] = offer
    elif not faults:
        numbers = tuple(value.number for value in first.values if value.number is not None)
        parsed.declared[kind, unit] = numbers * len(HOURS) if len(numbers) == 1 else numbers
    elif kind is Kind.AVAILABILITY and unit:
        parsed.unreadable_availability.add(unit)


def _row_findings(group: Sequence[PlacedRow], name: str, plant: str) -> Iterator[Finding]:
    """Acuerdo 1704, 11.1: two different rows for one name and type. Two identical ones do no harm."""
    first = group[0].row
    yield from value_faults(first, name, plant)
    for row in (placed.row for placed in group[1:]):
        if row.content == first.content:
            message = msg("This row of {name} repeats line {line}. It counts once.", name=name, line=first.line)
            yield Finding(Cause.REPEATED_ROW, row.line, name, message, plant)
        else:
            message = msg(
                "{name} already has a different {type} row, on line {line}. Keep only one.",
                name=name,
                type=row.type,
                line=first.line,
            )
            pairs = zip(HOURS, row.content, first.content, strict=False)
            yield Finding(Cause.SYNTAX, row.line, name, message, plant, tuple(h for h, a, b in pairs if a != b))
            yield from value_faults(row, name, plant)


def _missing_rows(plant: Plant, rows: Sequence[PlacedRow]) -> Iterator[Finding]:
    """Acuerdo 1704, 6 and 11.2: units and plant offer together. A broken row still counts as present."""
    unit_rows = [placed.row for placed in rows if placed.stands_for_unit]
    plant_rows = [placed.row for placed in rows if placed.stands_for_plant or _may_be_plant_row(placed)]
    if unit_rows and not plant_rows:
        message = msg("The units of {plant} offer, but the plant has no AP row with its total.", plant=plant.name)
        yield Finding(Cause.INCOMPLETE, unit_rows[-1].line, plant.name, message, plant.name)
    nonzero = [row for row in plant_rows if any(value.number for value in row.values)]
    if nonzero and not unit_rows:
        message = msg("{plant} offers a band, but none of its units has an A row.", plant=plant.name)
        yield Finding(Cause.INCOMPLETE, nonzero[0].line, plant.name, message, plant.name)


def _may_be_plant_row(placed: PlacedRow) -> bool:
    """A row of unknown type, under a name that a plant shares with its unit, could be either's."""
    return bool(placed.row.kind is None and placed.unit and placed.unit.name == placed.unit.plant)
