"""Numbers as people write them. The decimal mark is decided for each file, from what its cells show."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from market.core.exact import plain
from market.core.text import msg
from market.files.rows import CellError, Row, SheetNumber, excerpt

POINT, COMMA = ".", ","
_OTHER = {POINT: COMMA, COMMA: POINT}
_LONGEST = 64
_MOST_DIGITS = 15
_MOST_PLACES = 40
_ENOUGH_ROWS = 1_500
_ENOUGH_GROUPED = 3
_LARGEST_MW = 5_000  # Twice Colombia's largest plant.
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~"))}
_SIGNS = str.maketrans("−–’´\xa0\u202f\u2009", "--''   ") | _FULL_WIDTH
_CURRENCY = re.compile(r"^([-(]?) ?(?:COP ?\$?|\$) ?| ?(?:\$|COP)$")
_SPELLINGS = {
    # In Colombia an apostrophe may mark the millions: 1'234.567,89.
    mark: re.compile(
        rf"[-+]?(?:(?:\d+(?:\{mark}\d*)?|\{mark}\d+)(?:[eE][-+]?\d{{1,9}})?"
        rf"|[1-9]\d{{0,2}}(?:(?:['\{group}]\d{{3}})+|(?: \d{{3}})+)(?:\{mark}\d*)?)",
        re.ASCII,
    )
    for mark, group in _OTHER.items()
}


@dataclass(frozen=True)
class Quantity:
    """What a cell measures. It only helps to tell 1.250 from 1,250; it is no check of the value."""

    ceiling: int | None = None
    whole: bool = False


MW = Quantity(ceiling=_LARGEST_MW)
WHOLE_MW = Quantity(ceiling=_LARGEST_MW, whole=True)
PRICE = Quantity()


class AmbiguousNumber(CellError):
    """The cell is a number under either decimal mark, and nothing in the file says which."""


@lru_cache(maxsize=16_384)
def _readings(cell: str) -> dict[str, Decimal]:
    text = cell.translate(_SIGNS)
    text = _CURRENCY.sub(r"\1", text)
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1].strip()
    elif text.endswith("-"):
        text = "-" + text[:-1]
    return {
        mark: Decimal(re.sub(rf"[ '\{_OTHER[mark]}]", "", text).replace(mark, POINT))
        for mark, spelling in _SPELLINGS.items()
        if spelling.fullmatch(text)
    }


def readings(cell: str) -> dict[str, Decimal]:
    """The cell's value under each decimal mark that it can be read with."""
    return _readings(cell) if len(cell) <= _LONGEST else {}


def is_number(cell: str) -> bool:
    return bool(readings(cell))


@dataclass(frozen=True)
class _Evidence:
    marks: set[str]  # Decimal marks that some cell proves.
    small_fractions: set[str]  # Marks in cells like 1.200: as MW, a fraction or else a plant's size.
    grouping: str | None  # The decimal mark if, as it seems, every large number has its thousands marked.


class NumberReader:
    """Reads one file's numbers. Only a cell like `76.907` makes it look at the rest of the file."""

    def __init__(self, rows: Callable[[], Iterable[Row]], *, comma_separated: bool, plain_csv: bool) -> None:
        self._rows = rows
        self._comma_separated = comma_separated
        self._plain_csv = plain_csv
        self._implied: set[str] = set()
        self._never_grouped = False

    def expect_no_thousands(self) -> None:
        """For a layout that is known to mark no thousands: only the file's own cells can say otherwise."""
        self._never_grouped = True

    @property
    def mark(self) -> str | None:
        """The file's decimal mark, where it shows one and only one."""
        marks = {POINT} if self._plain_csv else self._evidence.marks
        return next(iter(marks)) if len(marks) == 1 else None

    def read(self, row: Row, index: int, quantity: Quantity) -> Decimal:
        cell = row.cell(index)
        if cell.isdigit() and cell.isascii() and len(cell) <= _MOST_DIGITS:
            return Decimal(cell)
        found = readings(cell)
        if not found:
            cause = msg("“{value}” is not a number.", value=excerpt(cell)) if cell else msg("the cell is empty.")
            raise CellError(row.place(index), cause)
        if len(found) == 1 or isinstance(cell, SheetNumber) or found[POINT] == found[COMMA]:
            value = found[POINT] if POINT in found else found[COMMA]
        elif mark := self._decide(cell, found, quantity):
            value = found[mark]
        else:
            small, large = sorted(found.values(), key=abs)
            cause = msg(
                "“{value}” is ambiguous: its mark may separate thousands or decimals. "
                "Write {whole} for the first, or {fraction} for the second.",
                value=cell,
                whole=plain(large),
                fraction=f"{small}0".replace(POINT, _written_mark(cell)),
            )
            raise AmbiguousNumber(row.place(index), cause)
        if not value:
            return Decimal(0)
        if value.adjusted() >= _MOST_DIGITS or int(value.as_tuple().exponent) < -_MOST_PLACES:
            raise CellError(row.place(index), msg("“{value}” has too many digits.", value=excerpt(cell)))
        return Decimal(format(value, "f"))

    def _decide(self, cell: str, found: dict[str, Decimal], quantity: Quantity) -> str | None:
        as_decimal = _written_mark(cell)
        as_thousands = _OTHER[as_decimal]
        too_large = quantity.ceiling is not None and abs(found[as_thousands]) > quantity.ceiling
        if self.mark == as_decimal:
            return as_decimal
        if self.mark == as_thousands:
            return None if too_large else as_thousands
        if too_large or self._never_grouped:
            self._implied.add(as_decimal)
            return as_decimal
        if self._evidence.marks:
            return None
        if quantity.ceiling is None and self._evidence.grouping == as_thousands:
            self._implied.add(as_thousands)
            return as_thousands
        if self._comma_separated and (as_decimal == POINT or quantity.ceiling is None):
            return POINT
        # 1.000 is whole either way, but its neighbours may not be.
        if quantity.whole and (found[as_decimal] % 1 or as_decimal in self._evidence.small_fractions):
            return as_thousands
        if quantity.ceiling is not None and len(self._implied) == 1:
            return next(iter(self._implied))
        return None

    @cached_property
    def _evidence(self) -> _Evidence:
        proofs: set[str] = set()
        grouped: dict[str, set[str]] = {POINT: set(), COMMA: set()}
        ungrouped = False
        for count, row in enumerate(self._rows()):
            if proofs and count > _ENOUGH_ROWS:
                break
            if len(row.cells) < 3 or (row.spaced and len(row.cells) < 8):
                continue  # A title's "version 1.5" says nothing about the table.
            for cell in row.cells[1:]:
                if isinstance(cell, SheetNumber):
                    continue
                if cell.isdigit():
                    ungrouped |= len(cell) > 4
                    continue
                found = readings(cell)
                if len(found) == 1:
                    proofs.update(found)
                elif found and found[POINT] != found[COMMA]:
                    grouped[_OTHER[_written_mark(cell)]].add(cell)
        marks = [mark for mark, cells in grouped.items() if cells]
        habit = len(marks) == 1 and len(grouped[marks[0]]) >= _ENOUGH_GROUPED and not ungrouped
        small = {
            _OTHER[mark]
            for mark, cells in grouped.items()
            if any(readings(cell)[mark] < _LARGEST_MW and readings(cell)[mark] % 1000 for cell in cells)
        }
        return _Evidence(proofs, small, marks[0] if habit else None)


def _written_mark(cell: str) -> str:
    return COMMA if COMMA in cell else POINT
