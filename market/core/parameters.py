"""Dated parameters with their sources. A past day is always judged by the values of that day."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from typing import Any, Generic, TypeVar

from market.core.text import Text, msg

T = TypeVar("T")


@dataclass(frozen=True)
class DatedValue:
    key: str
    since: date
    value: str
    source: str | Text


@dataclass(frozen=True, eq=False)
class Parameter(Generic[T]):
    key: str
    label: Text
    parse: Callable[[str], T]
    defaults: tuple[DatedValue, ...]
    limits: tuple[int, int] | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)


CATALOGUE: dict[str, Parameter[Any]] = {}


def _define(
    key: str,
    label: Text,
    parse: Callable[[str], T],
    value: str,
    source: str | Text,
    *,
    then: tuple[date, str, str] | None = None,
    **options: Any,
) -> Parameter[T]:
    defaults = (DatedValue(key, date.min, value, source), *([DatedValue(key, *then)] if then else []))
    parameter = CATALOGUE[key] = Parameter(key, label, parse, defaults, **options)
    return parameter


def _days(key: str, label: Text, value: str, source: str | Text) -> Parameter[int]:
    return _define(key, label, int, value, source, limits=(0, 365))


def _standard(asset: str, label: Text, in_2000: str, in_2001: str) -> Parameter[Decimal]:
    source = "CREG 038/1999, anexo, 3"
    then = (date(2001, 1, 1), in_2001, source) if in_2001 != in_2000 else None
    return _define(f"unavailability_{asset}", label, Decimal, in_2000, source, then=then, limits=(0, 8784))


_INFERRED = msg("Inferred from real offers and assignments")

OFFER_GATE = _define(
    "offer_gate",
    msg("Offers close, on the day before"),
    time.fromisoformat,
    "08:00",
    "CREG 025/1995; CREG 101 113/2026",
)
INABILITY_DEADLINE = _define(
    "inability_deadline",
    msg("Inability to regulate is reported before, on the day before"),
    time.fromisoformat,
    "09:30",
    "Acuerdo 03, 11",
)
MINIMUM_BAND = _define("minimum_band_mw", msg("Plant's minimum band (MW)"), int, "46", _INFERRED, limits=(0, 10_000))
SMALLEST_HOLGURA = _define(
    "smallest_holgura_mw", msg("Smallest holgura assigned to a plant (MW)"), int, "23", _INFERRED, limits=(0, 10_000)
)
SMALLEST_HOLGURA_SHARE = _define(
    "smallest_holgura_percent",
    msg("Smallest holgura as a share of the reserve (%); 0 uses the MW value"),
    Decimal,
    "0",
    _INFERRED,
    limits=(0, 100),
)
MINIMUM_UNITS = _define(
    "minimum_units",
    msg("Minimum number of regulating units"),
    int,
    "1",
    msg("The official value was not available"),
    limits=(1, 1000),
)
BROKEN_UNIT_ROW_VOIDS = _define(
    "broken_unit_row_voids",
    msg("A broken unit row voids"),
    str,
    "unit",
    "Acuerdo 03, 3",
    then=(date(2023, 6, 1), "plant", "Acuerdo 1704, 11"),
    choices={"unit": msg("The unit alone"), "plant": msg("The whole plant")},
)
TIE_RULE = _define(
    "tie_rule",
    msg("Equal prices are decided by"),
    str,
    "acuerdo-03",
    "Acuerdo 03, 6",
    then=(date(2026, 6, 22), "draw", "CREG 101 113/2026, art. 93"),
    choices={"acuerdo-03": msg("The order of Acuerdo 03"), "draw": msg("An equiprobable draw")},
)
ADMISSIBLE_DEVIATION = _define(
    "admissible_deviation_percent",
    msg("Admissible deviation (%)"),
    Decimal,
    "5",
    "CREG 024/1995, anexo A-5",
    limits=(0, 100),
)
REGISTRATION_NOTICE = _days(
    "registration_notice_days", msg("Notice of a registration (calendar days)"), "15", "CREG 024/1995, anexo D"
)
CESSION_NOTICE = _days(
    "cession_notice_days", msg("Notice of a cession (calendar days)"), "2", "CREG 064/2000, anexo 2.3"
)
TERMINATION_NOTICE = _days(
    "termination_notice_days", msg("Notice of an early termination (calendar days)"), "7", "CREG 064/2000, anexo 2.4"
)
PARAMETER_CHANGE_DAYS = _days(
    "parameter_change_days", msg("A unit's parameter is changed within (calendar days)"), "3", "Acuerdo 1704, 2"
)
OBSERVATION_DAYS = _days(
    "observation_days",
    msg("Observations on a daily settlement (business days)"),
    "1",
    msg("Reported practice, unconfirmed"),
)
INVOICE_DUE_DAYS = _days("invoice_due_days", msg("An invoice is due in (business days)"), "5", "CREG 024/1995, anexo B")
OBJECTION_DAYS = _days("objection_days", msg("Objections to an invoice (business days)"), "5", "CREG 157/2011, art. 24")

# The scan's 70 and 26 hours for 2001 look misread; they stand as scanned.
UNAVAILABILITY_STANDARDS = {
    asset: _standard(asset, label, in_2000, in_2001)
    for asset, label, in_2000, in_2001 in (
        ("line_230_short", msg("Unavailability standard: 220 or 230 kV circuit up to 150 km (hours)"), "34", "70"),
        ("line_230_long", msg("Unavailability standard: 220 or 230 kV circuit over 150 km (hours)"), "46", "36"),
        ("line_500", msg("Unavailability standard: 500 kV circuit (hours)"), "86", "26"),
        ("substation", msg("Unavailability standard: other substation units (hours)"), "52", "52"),
        ("connection", msg("Unavailability standard: connection asset (hours)"), "88", "88"),
        ("autotransformer", msg("Unavailability standard: autotransformer (hours)"), "88", "88"),
    )
}


class Parameters:
    """The defaults, overlaid with the values that the operator entered, in the order of entry."""

    def __init__(self, entered: Iterable[DatedValue] = ()) -> None:
        self.entered = tuple(entered)

    def history(self, parameter: Parameter[Any]) -> list[DatedValue]:
        own = (value for value in self.entered if value.key == parameter.key)
        return sorted((*parameter.defaults, *own), key=lambda value: value.since)

    def in_force(self, parameter: Parameter[Any], day: date) -> DatedValue:
        return [value for value in self.history(parameter) if value.since <= day][-1]

    def on(self, parameter: Parameter[T], day: date) -> T:
        return parameter.parse(self.in_force(parameter, day).value)
