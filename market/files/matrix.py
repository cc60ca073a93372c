"""The hours of a large table as exact text, at about the speed of the `csv` module.

Clean lines are never split into cells. Any other row goes through the ordinary reader, so both ways
give the same values and the same messages.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from types import MethodType
from typing import Any

from market.files.headers import HOUR_KEYS, Header
from market.files.numbers import AmbiguousNumber, Quantity
from market.files.tables import Record, Table

Labels = tuple[str, ...]
# A record, or the clean line that can give one.
_Source = Record | tuple[tuple[int, str], Header]


def hour_rows(
    table: Table, quantity_of: Callable[[Labels], Quantity]
) -> Iterator[tuple[Labels, str, Callable[[], Record]]]:
    """For each row: its other cells, in the order of the table's columns; its hours; and a way to name its place.

    The hours are 24 plain decimals joined by commas, with "" for an empty cell. `quantity_of(labels)` says
    what a row measures. Rows with an ambiguous cell come last, as a later row may show the decimal mark.
    """
    separator, record_of = table.document.separator, partial(_record, table)
    doubtful = []
    for source, labels, hours in _scan(table):
        if isinstance(source, Record):
            try:
                hours = _plain_hours(source, quantity_of(labels))
            except AmbiguousNumber:
                doubtful.append((source, labels))
                continue
        elif separator != ",":
            hours = hours.replace(",", ".").replace(separator, ",")
        # As `partial` would, in a quarter of the memory: a large file keeps one for each row.
        yield labels, hours, MethodType(record_of, source)
    for record, labels in doubtful:
        yield labels, _plain_hours(record, quantity_of(labels)), MethodType(record_of, record)


def _plain_hours(record: Record, quantity: Quantity) -> str:
    cells, at = record.row.cell, record.header.positions
    return ",".join(
        cell if not (cell := cells(at[key])) or _is_whole(cell) else format(record.number(key, quantity), "f")
        for key in HOUR_KEYS
    )


_is_whole = re.compile(r"[0-9]{1,9}").fullmatch


def _record(table: Table, source: _Source) -> Record:
    if isinstance(source, Record):
        return source
    row = table.document.split(*source[0])
    assert row
    return Record(row, source[1], table.document)


def _scan(table: Table) -> Iterator[tuple[_Source, Labels, str]]:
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
    number = r"-?+[0-9]{1,9}+" + (rf"(?:\{mark}[0-9]{{1,15}}+)?+" if mark and mark != separator else "")
    label = rf"(\w[\w ./-]*+(?<! )){separator}"
    # A row of plain hour numbers may be a header; the ordinary reader tells.
    hours = rf"(?!0?[01]{separator}0?[12]{separator}0?[23]{separator})({number}(?:{separator}{number}){{23}})"
    return re.compile(label * first + hours + f"{separator}*").fullmatch, itemgetter(*at)
