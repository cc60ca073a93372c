"""Hourly MW as the operator brings it (typed, pasted or a dAGC file), and holgura in the dAGC layout."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal

from market.core.calendar import HOURS
from market.core.text import Refusal, Text, msg
from market.files import MW, TABLE_LIMIT, CellError, Document, Row, is_hour_header, is_number, read_document
from market.files.xm import read_dispatch, write_dispatch
from offers.allocation.core.results import Allocation

# Several times Colombia's peak demand: anything larger is a slip of the hand.
LARGEST_MW = 50_000


def read_reserve(data: bytes | str) -> tuple[int, ...]:
    """One number for the whole day, 24 in a row or a column, or a dAGC file's `Total` row."""
    return whole_mw(read_hourly_mw(data))


def read_hourly_mw(data: bytes | str) -> tuple[Decimal, ...]:
    document = read_document(data, TABLE_LIMIT)
    rows = _data_rows(document)
    if len(rows) > 1 and is_hour_header(rows[0]):
        rows = rows[1:]
    if len(rows) > 1 and any(len(row.cells) > len(HOURS) for row in rows):
        total = read_dispatch(data, TABLE_LIMIT).total
        if total is None:
            raise Refusal(msg("The file has no Total row, which is where a dAGC file gives the reserve."))
        return checked_mw(total)
    if _are_numbered(rows):
        return checked_mw(document.number(row, 1, MW) for row in rows)
    values = [value for row in rows for value in _values(document, row)]
    return checked_mw(values * len(HOURS) if len(values) == 1 else values)


def checked_mw(values: Iterable[Decimal | int]) -> tuple[Decimal, ...]:
    hourly = tuple(map(Decimal, values))
    if len(hourly) != len(HOURS):
        raise Refusal(msg("Give one value for every hour, or 24. There are {count}.", count=len(hourly)))
    for hour, mw in zip(HOURS, hourly, strict=True):
        if not 0 <= mw <= LARGEST_MW:
            raise _in_hour(hour, msg("{mw} MW is not between 0 and {most} MW.", mw=mw, most=LARGEST_MW))
    return hourly


def whole_mw(values: Iterable[Decimal | int]) -> tuple[int, ...]:
    hourly = checked_mw(values)
    for hour, mw in zip(HOURS, hourly, strict=True):
        if mw % 1:
            raise _in_hour(hour, msg("{text} is not a whole number of MW.", text=mw))
    return tuple(map(int, hourly))


def write_dagc(allocation: Allocation) -> str:
    """The programmed holgura of the plants that have any, as XM publishes it."""
    return write_dispatch({name: mw for name, mw in sorted(allocation.holgura().items()) if any(mw)})


def dagc_name(day: date) -> str:
    return f"dAGC{day:%m%d}.TXT"


def _in_hour(hour: int, cause: Text) -> Refusal:
    return Refusal(msg("Hour {hour}: {cause}", hour=hour, cause=cause))


def _data_rows(document: Document) -> list[Row]:
    """In a column, `1,273` `2,273` ... are hours beside their MW, though each alone reads as one number."""
    rows = list(document.rows())
    paired = [replace(row, cells=row.cells[0].split(",")) if len(row.cells) == 1 else row for row in rows]
    paired = [row for row in paired if not _is_title(row)]
    return paired if _are_numbered(paired) else [row for row in rows if not _is_title(row)]


def _is_title(row: Row) -> bool:
    """A row that starts with a word and holds no number. `27O` starts with a digit, and is a mistake to report."""
    return row.text[:1].isalpha() and not any(map(is_number, row.cells))


def _are_numbered(rows: list[Row]) -> bool:
    """Two columns: the hour, then its MW."""
    labels = [re.sub(r"^\D*0*(?=\d)|:00$", "", row.cells[0]) if len(row.cells) == 2 else "" for row in rows]
    return labels in ([str(hour) for hour in HOURS], [str(hour - 1) for hour in HOURS])


def _values(document: Document, row: Row) -> list[Decimal]:
    """A row's numbers, after any indentation and any label."""
    first = next(index for index, cell in enumerate(row.cells) if cell)
    while first < len(row.cells) - 1 and row.cells[first][:1].isalpha():
        first += 1
    if first and len(row.cells) - first not in (1, len(HOURS)) and row.cells[first - 1]:
        cause = msg("{name} has {count} values; 24 are needed.", name=row.cells[0][:40], count=len(row.cells) - first)
        raise CellError(row.place(), cause)
    return [document.number(row, index, MW) for index in range(first, len(row.cells))]
