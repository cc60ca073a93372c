"""Any file that a user brings, as rows of text cells."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from market.core.text import Refusal, msg
from market.files.dates import read_date
from market.files.decoding import decode, tidy
from market.files.limits import LONGEST_LINE, OFFER_LIMIT, WIDEST_ROW, Limit
from market.files.markup import as_tabbed_text, is_markup
from market.files.numbers import PRICE, NumberReader, Quantity
from market.files.rows import CellError, Row
from market.files.splitting import file_separator, is_decoration, numbered_lines, split_line
from market.files.workbook_process import RawSheet
from market.files.workbooks import is_workbook, read_workbook, sheet_rows

_TWO_POINTS = re.compile(r"\.\d{3}\.")
_FILLED_LINE = re.compile(r"^[,; \t]*+.", re.MULTILINE)
_LINES_PER_ROW = 2  # Before lines are looked at, allow for a blank one after each row.


class Document:
    """Either lines of text or a workbook's sheets. Rows are split as they are asked for, to spare memory."""

    def __init__(self, lines: list[tuple[int, str]], sheets: list[RawSheet], *, commas_all_separate: bool) -> None:
        self.lines = lines
        self.sheets = sheets
        self.separator = file_separator(line for _, line in lines)
        comma_separated = self.separator == ","
        self.numbers = NumberReader(
            self.rows, comma_separated=comma_separated, plain_csv=comma_separated and commas_all_separate
        )

    def rows(self) -> Iterator[Row]:
        """Every row that holds something, titles and headers included, sheet after sheet."""
        for number, line in self.lines:
            if row := self.split(number, line):
                yield row
        for sheet in self.sheets:
            yield from map(_within_width, sheet_rows(sheet))

    def split(self, number: int, line: str) -> Row | None:
        if is_decoration(line):
            return None
        cells, spaced = split_line(line, self.separator)
        return _within_width(Row(number, cells, None, spaced)) if cells else None

    def number(self, row: Row, index: int, quantity: Quantity = PRICE) -> Decimal:
        """Raises `CellError`, or its kind `AmbiguousNumber`. An empty cell is never zero."""
        return self.numbers.read(row, index, quantity)

    def date(self, row: Row, index: int) -> date:
        return read_date(row, index)


def read_document(data: bytes | str, limit: Limit = OFFER_LIMIT) -> Document:
    """A file's bytes, or pasted text. The content tells the format; the file's name is never needed."""
    limit.check_size(len(data))
    if isinstance(data, bytes) and is_workbook(data):
        document = Document([], read_workbook(data, limit), commas_all_separate=False)
    else:
        text = decode(data) if isinstance(data, bytes) else tidy(data.encode(errors="replace").decode())
        if is_markup(text):
            text = as_tabbed_text(text, limit)
        simple = '"' not in text and not _TWO_POINTS.search(text)
        document = Document(_lines(text, limit), [], commas_all_separate=simple)
    if next(document.rows(), None) is None:
        raise Refusal(msg("The file is empty."))
    return document


def _lines(text: str, limit: Limit) -> list[tuple[int, str]]:
    text = text.rstrip().rstrip(",; \t\n")  # A spreadsheet may pad its export with thousands of empty rows.
    breaks = text.count("\n")
    limit.check_rows(breaks // _LINES_PER_ROW)
    if breaks >= limit.rows:
        limit.check_rows(sum(1 for _ in _FILLED_LINE.finditer(text)))
    lines = []
    for number, line in numbered_lines(text):
        if len(line) > LONGEST_LINE:
            raise CellError(Row(number, []).place(), msg("the line is too long to be a row of a table."))
        if line.strip(",; \t"):
            lines.append((number, line))
    return lines


def _within_width(row: Row) -> Row:
    if len(row.cells) > WIDEST_ROW:
        raise CellError(row.place(), msg("the line is too long to be a row of a table."))
    return row
