"""All the hours of a large table at once, as exact scaled integers.

Clean lines are never split into cells: their digits are parsed together. Any other row goes through the
ordinary reader, so both ways give the same values and the same messages.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from market.core.exact import round_half_away
from market.files.headers import HOUR_KEYS, Header
from market.files.numbers import AmbiguousNumber, Quantity
from market.files.tables import Record, Table

Labels = tuple[str, ...]
_BATCH = 8_192
_INT64 = 2**63


@dataclass(frozen=True)
class HourMatrix:
    """Row `i`, hour `h` is exactly `values[i, h - 1] / 10 ** places[i]`.

    `values` is int64, or holds Python integers (dtype object) where some value would not fit.
    `labels[i]` has the row's other cells as text, in the order of the table's columns.
    """

    labels: list[Labels]
    values: NDArray[Any]
    places: NDArray[np.int64]
    table: Table
    sources: list[Record | tuple[tuple[int, str], Header]]

    def record(self, index: int) -> Record:
        """The row in full, to name a place: `raise matrix.record(i).error("series", msg(...))`."""
        source = self.sources[index]
        if isinstance(source, Record):
            return source
        row = self.table.document.split(*source[0])
        assert row
        return Record(row, source[1], self.table.document)


def hour_matrix(table: Table, quantity_of: Callable[[Labels], Quantity]) -> HourMatrix:
    """`quantity_of(labels)` says what a row measures; it is asked only about rows that are not clean."""
    labels: list[Labels] = []
    sources: list[Record | tuple[tuple[int, str], Header]] = []
    clean: dict[int, str] = {}
    for source, names, hours in _scan(table):
        if hours:
            clean[len(labels)] = hours
        labels.append(names)
        sources.append(source)

    values = np.zeros((len(labels), 24), np.int64)
    places = np.zeros(len(labels), np.int64)
    indexes, texts = list(clean), list(clean.values())
    for start in range(0, len(texts), _BATCH):
        batch = indexes[start : start + _BATCH]
        values[batch], places[batch] = _parse_clean(texts[start : start + _BATCH], table.document.separator)

    others = {index: source for index, source in enumerate(sources) if isinstance(source, Record)}
    for index, numbers in _read_others(others, lambda index: quantity_of(labels[index])):
        places[index] = scale = max(0, *(-int(number.as_tuple().exponent) for number in numbers))
        scaled = [round_half_away(number, scale) for number in numbers]
        if values.dtype != object and max(map(abs, scaled)) >= _INT64:
            values = values.astype(object)
        values[index] = scaled
    return HourMatrix(labels, values, places, table, sources)


def _scan(table: Table) -> Iterator[tuple[Record | tuple[tuple[int, str], Header], Labels, str]]:
    """Each data row, its labels and, if it is clean, the text of its hours."""
    document, keys = table.document, [column.key for column in table.named]
    header = table.header_of(None)
    if header is None:
        yield from ((record, tuple(map(record.get, keys)), "") for record in table.records())
        return
    is_clean, pick = _clean_line(table, header)
    for numbered in document.lines:
        if match := is_clean(numbered[1]):
            cells = match.groups()
            yield (numbered, header), pick(cells), cells[-1]
        elif row := document.split(*numbered):
            found = table.classify(row, header)
            if isinstance(found, Header):
                header = found
                is_clean, pick = _clean_line(table, header)
            elif found:
                yield found, tuple(map(found.get, keys)), ""


def _clean_line(table: Table, header: Header) -> tuple[Callable[[str], Any], Callable[[Sequence[str]], Labels]]:
    """A test for lines of plain labels and then 24 plain numbers, and a way to put their labels in order."""
    separator, first = table.document.separator, header.width - 24
    at = [header.positions.get(column.key) for column in table.named]
    in_order = [header.positions[key] for key in HOUR_KEYS] == list(range(first, header.width))
    if separator not in ",;\t" or not in_order or None in at or len(at) < 2:
        return lambda line: None, tuple
    mark = table.document.numbers.mark
    # Nine digits and nine places fit in 64 bits.
    number = r"-?+[0-9]{1,9}+" + (rf"(?:\{mark}[0-9]{{1,9}}+)?+" if mark and mark != separator else "")
    label = rf"(\w[\w ./-]*+(?<! )){separator}"
    # A row of plain hour numbers may be a header; the ordinary reader tells.
    hours = rf"(?!0?[01]{separator}0?[12]{separator}0?[23]{separator})({number}(?:{separator}{number}){{23}})"
    return re.compile(label * first + hours).fullmatch, itemgetter(*at)


def _parse_clean(rows: list[str], separator: str) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    text = (separator.join(rows) + separator).encode()
    if separator != ",":
        text = text.replace(b",", b".").replace(separator.encode(), b",")
    digits = np.fromstring(text.replace(b".", b"")[:-1], dtype=np.int64, sep=",").reshape(-1, 24)
    characters = np.frombuffer(text, np.uint8)
    ends, points = np.flatnonzero(characters == ord(",")), np.flatnonzero(characters == ord("."))
    owners = np.searchsorted(ends, points)
    own_places = np.zeros(digits.size, np.int64)
    own_places[owners] = ends[owners] - points - 1
    by_row = own_places.reshape(-1, 24)
    places = by_row.max(axis=1)
    return digits * (10 ** np.arange(10, dtype=np.int64))[places[:, None] - by_row], places


def _read_others(
    records: dict[int, Record], quantity_of: Callable[[int], Quantity]
) -> Iterator[tuple[int, tuple[Decimal, ...]]]:
    """Rows with an ambiguous cell wait for the end, as a later row may show the file's decimal mark."""
    doubtful = []
    for index, record in records.items():
        try:
            yield index, record.hours(quantity_of(index))
        except AmbiguousNumber:
            doubtful.append(index)
    for index in doubtful:
        yield index, records[index].hours(quantity_of(index))
