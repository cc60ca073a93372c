"""What checking an offer gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from market.core.calendar import HOURS
from market.core.text import Text
from offers.core.rows import Kind, Row

# Both hold 24 values, hour 1 first.
WholeHours = tuple[int, ...]
ExactHours = tuple[Decimal, ...]
NOTHING: WholeHours = (0,) * len(HOURS)


class Status(StrEnum):
    VALID = "valid"
    PARTLY_VALID = "partly_valid"
    INVALID = "invalid"


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


class Cause(StrEnum):
    SYNTAX = "syntax"
    INCOMPLETE = "incomplete"
    ABOVE_HEADROOM = "above_headroom"
    BELOW_PLANT_MINIMUM = "below_plant_minimum"
    NOT_ELIGIBLE = "not_eligible"
    NOT_YOURS = "not_yours"
    WRONG_DATE = "wrong_date"
    NO_AVAILABILITY = "no_availability"
    UNITS_BELOW_PLANT = "units_below_plant"
    REPEATED_ROW = "repeated_row"
    UNKNOWN_NAME = "unknown_name"
    UNUSABLE_ROW = "unusable_row"


# The causes that are errors, each with the article behind it. Every other cause is a warning.
ERROR_ARTICLES = {
    Cause.SYNTAX: "Acuerdo 1704, 11.1",
    Cause.INCOMPLETE: "Acuerdo 1704, 11.2",
    Cause.ABOVE_HEADROOM: "Acuerdo 1704, 11.3",
    Cause.BELOW_PLANT_MINIMUM: "Acuerdo 1704, 11.4",
    Cause.NOT_ELIGIBLE: "Acuerdo 1704, 4",
    Cause.NOT_YOURS: "Acuerdo 03, 1",
    Cause.WRONG_DATE: "Acuerdo 1704, 8",
}
_WARNING_ARTICLES = {Cause.NO_AVAILABILITY: "Acuerdo 1704, 11.3", Cause.UNITS_BELOW_PLANT: "Acuerdo 1704, 7"}
_FORMAT_ARTICLE = "Acuerdo 1704, 8"


@dataclass(frozen=True)
class Finding:
    """`passing_mw` gives, by hour, a value for this row that would pass. A suggestion is never applied."""

    cause: Cause
    line: int
    identifier: str
    message: Text
    plant: str | None = None
    hours: tuple[int, ...] = ()
    passing_mw: Mapping[int, int] = field(default_factory=dict, hash=False)
    suggested_name: str | None = None
    suggested_type: str | None = None

    @property
    def is_error(self) -> bool:
        return self.cause in ERROR_ARTICLES

    @property
    def severity(self) -> Severity:
        return Severity.ERROR if self.is_error else Severity.WARNING

    @property
    def article(self) -> str:
        return ERROR_ARTICLES.get(self.cause) or _WARNING_ARTICLES.get(self.cause, _FORMAT_ARTICLE)


@dataclass(frozen=True)
class PlantVerdict:
    """`offered_mw` is the band that counts. `unit_mw` holds each unit's valid offer, zero where it was voided.

    Under an `AP` of zero the units' offers stay valid, though the band is zero.

    `plant_mw` and `written_mw` are the `AP` row and the eligible units' unbroken rows before 11.3 and 11.4: what a
    unit takes up again if it gains availability during the day. A plant voided for the day has neither.
    """

    plant: str
    status: Status
    offered_mw: WholeHours
    unit_mw: Mapping[str, WholeHours]
    findings: tuple[Finding, ...] = ()
    plant_mw: WholeHours = NOTHING
    written_mw: Mapping[str, WholeHours] = field(default_factory=dict)


# Keyed by the row's kind, and by whether it names a plant rather than a unit.
_DECLARED = {
    (Kind.AVAILABILITY, False): "availability_mw",
    (Kind.PRICE, True): "prices",
    (Kind.TEST, False): "unit_tests",
    (Kind.TEST, True): "plant_tests",
}


@dataclass(frozen=True)
class Declarations:
    """The `D`, `P` and `PRU` rows, by the registry's names. A resource is in test in an hour whose value is above 0."""

    availability_mw: Mapping[str, ExactHours] = field(default_factory=dict)
    prices: Mapping[str, ExactHours] = field(default_factory=dict)
    unit_tests: Mapping[str, ExactHours] = field(default_factory=dict)
    plant_tests: Mapping[str, ExactHours] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any(self.by_kind().values())

    def by_kind(self) -> dict[tuple[Kind, bool], Mapping[str, ExactHours]]:
        return {key: getattr(self, name) for key, name in _DECLARED.items()}

    @classmethod
    def of(cls, by_kind: Mapping[tuple[str, bool], Mapping[str, ExactHours]]) -> "Declarations":
        return cls(**{name: by_kind.get(key, {}) for key, name in _DECLARED.items()})


@dataclass(frozen=True)
class CheckedOffer:
    """`plants` has the plants with an `A` or `AP` row. `findings` has theirs and those of no plant, by line.

    `rows` has every row that was not passed over, under its plant's name, or under None.
    """

    day: date
    plants: Mapping[str, PlantVerdict]
    findings: tuple[Finding, ...]
    declarations: Declarations
    rows: Mapping[str | None, tuple[Row, ...]]
    passed_over: int = 0

    @property
    def has_errors(self) -> bool:
        return any(finding.is_error for finding in self.findings)
