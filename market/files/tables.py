"""Tables with named columns: past titles, totals and repeated headers, and never past a row that could be data."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations_with_replacement, groupby, islice

from market.core.text import Refusal, Text, msg
from market.files.dates import parse_date, read_date
from market.files.document import Document, read_document
from market.files.headers import HOUR_COLUMNS, HOUR_KEYS, Column, Header, Kind, match_header, word_key
from market.files.limits import TABLE_LIMIT, Limit
from market.files.numbers import MW, PRICE, Quantity, is_number
from market.files.rows import CellError, Row
from market.files.splitting import SPACE

_TOTALS = {"TOTAL", "TOTALES", "TOTALS", "SUBTOTAL", "SUMA", "SUM", "TOTALGENERAL", "GRANDTOTAL"}
_MOST_TITLE_ROWS = 200
_MOST_INNER_SPACES = 12


@dataclass(frozen=True, slots=True)
class Record:
    """One data row. Each reading raises `CellError` with the place, the column and the cause."""

    row: Row
    header: Header
    document: Document

    @property
    def line(self) -> int:
        return self.row.line

    def place(self, key: str | None = None) -> Text:
        if key is None or key not in self.header.positions:
            return self.row.place()
        return msg("{place} ({column})", place=self.row.place(self.header.positions[key]), column=key)

    def error(self, key: str | None, cause: Text) -> CellError:
        """For the caller's own faults: `raise record.error("series", msg("..."))`."""
        return CellError(self.place(key), cause)

    def get(self, key: str) -> str:
        """The cell, or "" where it is empty or its column is absent."""
        index = self.header.positions.get(key)
        return "" if index is None else str(self.row.cell(index))

    def text(self, key: str) -> str:
        if not (cell := self.get(key)):
            raise self.error(key, msg("the cell is empty."))
        return cell

    def number(self, key: str, quantity: Quantity = PRICE) -> Decimal:
        try:
            return self.document.number(self.row, self.header.positions.get(key, len(self.row.cells)), quantity)
        except CellError as error:
            raise type(error)(self.place(key), error.cause) from None

    def date(self, key: str) -> datetime.date:
        try:
            return read_date(self.row, self.header.positions.get(key, len(self.row.cells)))
        except CellError as error:
            raise self.error(key, error.cause) from None

    def hours(self, quantity: Quantity = MW) -> tuple[Decimal, ...]:
        return tuple(self.number(key, quantity) for key in HOUR_KEYS)


class Table:
    """The rows under a header, on every sheet that has one. A file without a header has the standard order."""

    def __init__(self, document: Document, columns: Sequence[Column], *, hourly: bool = False) -> None:
        self.document = document
        self.named = tuple(columns)
        self.hourly = hourly
        self.columns = self.named + (HOUR_COLUMNS if hourly else ())
        self._standard = Header({column.key: index for index, column in enumerate(self.columns)}, len(self.columns))
        rows = document.rows() if document.sheets else islice(document.rows(), _MOST_TITLE_ROWS)
        self._headers = {
            sheet: header
            for sheet, own in groupby(rows, lambda row: row.sheet)
            if (header := self._find_header(list(islice(own, _MOST_TITLE_ROWS))))
        }
        self._drop_other_tables()

    def header_of(self, sheet: str | None) -> Header | None:
        return self._headers.get(sheet)

    def records(self) -> Iterator[Record]:
        for sheet, rows in groupby(self.document.rows(), lambda row: row.sheet):
            if not (header := self._headers.get(sheet)):
                self._refuse_stray_data(rows)
                continue
            for row in rows:
                found = self.classify(row, header)
                if isinstance(found, Header):
                    header = found
                elif found:
                    yield found

    def classify(self, row: Row, header: Header) -> Record | Header | None:
        """A data row, a header that rules from here on, or None for a row that cannot be data."""
        regrouped = self._regroup(row, header)
        if not self._fits(regrouped, header):
            if repeated := match_header(row, self.named, hourly=self.hourly):
                if not self._missing(repeated):
                    return repeated
                if row.line > _line_of(header):
                    raise self._incomplete(repeated)
            if self._is_remark(regrouped, header):
                return None
        if self._is_total(regrouped, header):
            return None
        surplus = regrouped.cells[header.width :]
        if surplus and (not self.hourly or any(map(is_number, surplus))):
            cause = msg(
                "the row has {found} cells, but the table has {expected} columns. "
                "Look for a value too many, or a separator inside a value.",
                found=len(regrouped.cells),
                expected=header.width,
            )
            raise CellError(row.place(), cause)
        return Record(regrouped, header, self.document)

    def _refuse_stray_data(self, rows: Iterator[Row]) -> None:
        """A sheet without our header may hold another table, but not rows with this one's dates and hours."""
        dates = sum(column.kind is Kind.DATE for column in self.named)
        for row in islice(rows, _MOST_TITLE_ROWS if self.hourly else 0):
            if (
                sum(map(is_number, row.cells)) >= 24
                and sum(bool(parse_date(cell)) for cell in row.cells[:-24]) == dates
            ):
                raise CellError(row.place(), msg("this looks like data, but the sheet has no header row."))

    def _find_header(self, rows: list[Row]) -> Header | None:
        partial = None
        for row in rows:
            header = match_header(row, self.named, hourly=self.hourly)
            if header and not self._missing(header):
                return header
            if header and (not partial or len(header.positions) > len(partial.positions)):
                partial = header
        if partial:
            return partial
        fitting = (self._fits(self._regroup(row, self._standard), self._standard) for row in rows)
        return self._standard if any(fitting) else None

    def _drop_other_tables(self) -> None:
        """A workbook may hold other tables too; but a sheet that nearly is this one is a fault."""
        if not self._headers:
            keys = [column.key for column in self.named if column.required] + ["h01..h24"] * self.hourly
            raise Refusal(msg("No header row was found. The file needs these columns: {columns}.", columns=keys))
        whole = any(not self._missing(header) for header in self._headers.values())
        for sheet, header in list(self._headers.items()):
            if missing := self._missing(header):
                if not whole or len(missing) == 1:
                    raise self._incomplete(header)
                del self._headers[sheet]

    def _missing(self, header: Header) -> list[str]:
        return [column.key for column in self.columns if column.required and column.key not in header.positions]

    def _incomplete(self, header: Header) -> CellError:
        assert header.row
        return CellError(header.row.place(), msg("the header lacks {columns}.", columns=self._missing(header)))

    def _cells(self, row: Row, header: Header, *kinds: Kind) -> list[str]:
        at = header.positions
        return [row.cell(at[column.key]) for column in self.columns if column.kind in kinds and column.key in at]

    def _fits(self, row: Row, header: Header) -> bool:
        """Whether the row has dates and, mostly, numbers where the table has them."""
        numbers = self._cells(row, header, Kind.NUMBER)
        if not all(map(parse_date, self._cells(row, header, Kind.DATE))):
            return False
        return sum(cell.isdigit() or is_number(cell) for cell in numbers) * 2 > len(numbers)

    def _is_remark(self, row: Row, header: Header) -> bool:
        """A title, a footnote, or the row of units or group names beside the header."""
        filled = [cell for cell in row.cells if cell]
        numbers = self._cells(row, header, Kind.NUMBER)
        if row.line < _line_of(header):
            return sum(map(is_number, numbers)) * 2 <= len(numbers) or not any(self._cells(row, header, Kind.NAME))
        if filled[0].startswith(("#", "//")) and not any(map(is_number, numbers)):
            return True
        if row.spaced and (row.sheet or self.document.separator != SPACE):
            return sum(map(is_number, filled)) < 3 and not (len(filled) == 1 and filled[0][0].isdigit())
        if any(map(parse_date, self._cells(row, header, Kind.DATE))) or any(map(is_number, numbers)):
            return False
        units = row.line == _line_of(header) + 1 and any(numbers) and not any(c.isdigit() for c in row.text)
        words = len(filled) == 1 or (row.spaced and len(filled) <= 3) or ":" in filled[0]
        return units or (words and not filled[0][0].isdigit())

    def _is_total(self, row: Row, header: Header) -> bool:
        labels = [cell for cell in self._cells(row, header, Kind.NAME, Kind.WORD, Kind.DATE) if cell]
        return bool(labels) and word_key(labels[0]) in _TOTALS and (row.spaced or len(labels) == 1)

    def _regroup(self, row: Row, header: Header) -> Row:
        """Give the words too many to the names, if only one way of doing so leaves the numbers in their columns."""
        if not row.spaced:
            return row
        at = header.positions
        names = sorted(at[column.key] for column in self.columns if column.kind is Kind.NAME and column.key in at)
        last_is_optional = any(not c.required and at.get(c.key) == header.width - 1 for c in self.columns)
        ways = []
        for width in range(header.width - last_is_optional, header.width + 1):
            extra = len(row.cells) - width
            if 0 <= extra <= _MOST_INNER_SPACES:
                for takers in combinations_with_replacement([i for i in names if i < width], extra):
                    words = iter(row.cells)
                    way = replace(row, cells=[" ".join(islice(words, 1 + takers.count(i))) for i in range(width)])
                    if self._fits(way, header) and self._words_fit(way, header):
                        ways.append(way)
        if len(ways) > 1:
            raise CellError(row.place(), msg("it is not clear where each name ends. Put names with spaces in quotes."))
        return ways[0] if ways else row

    def _words_fit(self, row: Row, header: Header) -> bool:
        numbers = self._cells(row, header, Kind.NUMBER)
        words = self._cells(row, header, Kind.WORD)
        return (self.hourly or all(map(is_number, numbers))) and not any(map(is_number, words))


def _line_of(header: Header) -> int:
    return header.row.line if header.row else 0


def read_table(
    data: bytes | str, columns: Sequence[Column], limit: Limit = TABLE_LIMIT, *, hourly: bool = False
) -> Table:
    """`hourly` adds the columns h01 to h24."""
    return Table(read_document(data, limit), columns, hourly=hourly)
