"""A day's 24 values, kept as exact text and turned into scaled integers only when a rule needs them."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from market.core.calendar import HOURS
from market.core.exact import plain
from market.core.text import Text, msg

SYSTEM = "SISTEMA"

UNIT_SERIES = {
    "GP": msg("Programmed generation"),
    "DGP": msg("Change to the programme"),
    "HO": msg("Assigned holgura"),
    "DHO": msg("Change to the holgura"),
    "GR": msg("Real generation"),
    "GI": msg("Ideal generation"),
}
PLANT_SERIES = {
    "PO": msg("Offer price"),
    "OEF": msg("Firm energy obligation"),
    "CV": msg("Variable cost"),
}
SYSTEM_SERIES = {
    "PBNA": msg("National spot price"),
    "PBIN": msg("International spot price"),
    "CERE": msg("Real equivalent cost of energy"),
    "PESC": msg("Scarcity price"),
}
LABELS: dict[str, Text] = UNIT_SERIES | PLANT_SERIES | SYSTEM_SERIES
PRICES = frozenset({"PO", "CV", *SYSTEM_SERIES})
ZERO_WHEN_ABSENT = frozenset({"DGP", "HO", "DHO"})

_SPARE_ZERO = re.compile(r"\.[0-9]*0(?![0-9])|(?<![0-9.])0[0-9]|-0(?![0-9.])")


@cache
def _more_places_than(places: int) -> re.Pattern[str]:
    return re.compile(rf"\.[0-9]{{{places + 1},}}")


@cache
def _all_written_to(places: int) -> re.Pattern[str]:
    cell = rf"[^.,]*+\.[0-9]{{{places}}}"
    return re.compile(rf"{cell}(?:,{cell})*+")


class _ScaledCells(dict[str, int]):
    """Programmes, caps and prices repeat a few values, so most cells are looked up and not parsed."""

    MOST_KEPT = 8192

    def __init__(self, places: int) -> None:
        self.places = places

    def __missing__(self, cell: str) -> int:
        if len(self) >= self.MOST_KEPT:
            self.clear()
        whole, _, decimals = cell.partition(".")
        self[cell] = value = int(whole + decimals.ljust(self.places, "0")) if cell else 0
        return value


@cache
def _scaler(places: int) -> Callable[[str], int]:
    return _ScaledCells(places).__getitem__


class Series(NamedTuple):
    """Plain decimals joined by commas. An empty place is a missing hour."""

    text: str

    @classmethod
    def of(cls, values: Iterable[Decimal | int | None]) -> "Series":
        return cls(",".join("" if value is None else plain(value or 0) for value in values))

    @classmethod
    def from_scaled(cls, values: Iterable[int], places: int) -> "Series":
        return cls.of(Decimal(f"{value}e-{places}") for value in values)

    @property
    def values(self) -> list[Decimal | None]:
        return [Decimal(cell) if cell else None for cell in self.text.split(",")]

    @property
    def missing_hours(self) -> list[int]:
        if ",," not in f",{self.text},":
            return []
        return [hour for hour, cell in zip(HOURS, self.text.split(","), strict=True) if not cell]

    def canonical(self) -> "Series":
        return Series.of(self.values) if _SPARE_ZERO.search(self.text) else self

    def scaled(self, places: int) -> list[int]:
        """Each hour times 10 ** places, which must be at least the series' own. Missing hours read zero."""
        if places and "." in self.text and _all_written_to(places).fullmatch(self.text):
            return list(map(int, self.text.replace(".", "").split(",")))
        return list(map(_scaler(places), self.text.split(",")))


def places_of(rows: Iterable[Series]) -> int:
    """The most decimal places that any hour of any row has."""
    text, places = ",".join(row.text for row in rows), 0
    found = _more_places_than(places).search(text)
    while found:
        places = len(found[0]) - 1
        found = _more_places_than(places).search(text, found.end())
    return places


def add_up(parts: Sequence[Series], places: int) -> list[int]:
    """Art. 4, par. 3: a plant's value is the sum of its units'."""
    if len(parts) == 1:
        return parts[0].scaled(places)
    return list(map(sum, zip([0] * len(HOURS), *(part.scaled(places) for part in parts), strict=True)))
