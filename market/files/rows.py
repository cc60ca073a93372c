"""A row of cells that knows where it stood, so that every message can name the place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from market.core.text import Refusal, Text, msg

_VALUE = re.compile(r"[-+$]?[\d.,]+")
_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")
_LONGEST_LABEL = 8


class SheetNumber(str):
    """A cell that the workbook stores as a number: its point is a decimal point, whatever other cells say."""

    __slots__ = ()


class CellError(Refusal):
    """One cell cannot be read. `text` has the place and the cause; `cause` has the cause alone."""

    def __init__(self, place: Text, cause: Text) -> None:
        super().__init__(msg("{place}: {cause}", place=place, cause=cause))
        self.place = place
        self.cause = cause


@dataclass(frozen=True, slots=True)
class Row:
    """Never empty. Cells are trimmed, and trailing empty ones are dropped."""

    line: int
    cells: list[str]
    sheet: str | None = None
    spaced: bool = False  # Split at spaces, so one name may lie in several cells.
    shift: int = 0  # How many cells further right these stand in the file.

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def place(self, index: int | None = None) -> Text:
        if self.sheet is None:
            if index is None:
                return msg("Line {line}", line=str(self.line))
            return msg("Line {line}, cell {cell}", line=str(self.line), cell=index + self.shift + 1)
        if index is None:
            return msg("Sheet “{sheet}”, row {line}", sheet=self.sheet, line=str(self.line))
        cell = f"{_column_letters(index + self.shift)}{self.line}"
        return msg("Sheet “{sheet}”, cell {cell}", sheet=self.sheet, cell=cell)

    def labelled(self, is_type: Callable[[str], bool]) -> "Row":
        """The row as name, type and values, however far it is indented and whatever spaces its name has."""
        cells = self.cells
        if self.spaced:
            return self._named_up_to(self._type_among_words(is_type))
        first = next(index for index, cell in enumerate(cells) if cell)
        if is_type(self.cell(first + 1)):
            return self._named_up_to(first + 1)
        name, _, last_word = cells[first].rpartition(" ")
        if name and is_type(last_word) and _VALUE.fullmatch(self.cell(first + 1)):
            return replace(self, cells=[name.strip(), last_word, *cells[first + 1 :]], shift=self.shift + first - 1)
        if first and is_type(cells[first]):
            return self._named_up_to(first)
        return self._named_up_to(first + 1)

    def _type_among_words(self, is_type: Callable[[str], bool]) -> int:
        label = range(1, min(len(self.cells), _LONGEST_LABEL))
        known = [index for index in label if is_type(self.cells[index])]
        words = [index for index in label if self.cells[index][:1].isalpha()]
        before_values = [index for index in words if _VALUE.fullmatch(self.cell(index + 1))]
        return (known or before_values or [1])[-1]

    def _named_up_to(self, index: int) -> "Row":
        if index == 1:
            return self
        name = " ".join(filter(None, self.cells[:index]))
        return replace(self, cells=[name, *self.cells[index:]], shift=self.shift + index - 1)


def excerpt(cell: str) -> str:
    """A cell short enough to quote in a message."""
    shown = str(cell) if len(cell) <= 40 else cell[:39] + "…"
    return _CONTROL.sub("\ufffd", shown)


def _column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (_column_letters(before - 1) if before else "") + chr(ord("A") + last)
