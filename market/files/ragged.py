"""Rows of a name, a type and values, such as offers. They need no header, but follow one that is there."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from market.files.dates import parse_date
from market.files.document import Document
from market.files.headers import HOUR_KEYS, Column, Header, hour_positions, is_hour_header
from market.files.numbers import is_number
from market.files.rows import Row
from market.files.splitting import without_trailing_empties

_NAME = Column("name", ("nombre", "recurso", "resource", "unidad", "unit", "planta", "plant", "identificador"))
_DATE = Column("date", ("fecha", "día", "day"))


@dataclass(frozen=True)
class LabelledRow:
    written: Row
    row: Row  # Name, type, values.
    day: date | None = None  # From a date column.


def labelled_rows(document: Document, is_type: Callable[[str], bool]) -> Iterator[LabelledRow]:
    """Every row, titles and headers too. Under a header, its other columns (remarks, totals) are not values."""
    header = None
    for written in document.rows():
        if header and header.row and header.row.sheet != written.sheet:
            header = None
        found = header and _under(header, written, is_type)
        yield found or LabelledRow(written, written.labelled(is_type))
        if not found and not written.spaced and is_hour_header(written):
            hours = hour_positions(written)
            if not any(is_type(cell) for index, cell in enumerate(written.cells) if index not in hours.values()):
                header = Header(hours, len(written.cells), written)


def _under(header: Header, written: Row, is_type: Callable[[str], bool]) -> LabelledRow | None:
    """None for a row that does not line up with the header: it is then read by itself."""
    assert header.row
    hours = [header.positions[key] for key in HOUR_KEYS]
    others = [index for index in range(header.width) if index not in hours]
    type_at = next((index for index in others if is_type(written.cell(index))), None)
    if type_at is None or written.spaced:
        return None
    titles = {index: header.row.cells[index] for index in others if index != type_at and written.cell(index)}
    names = [index for index, title in titles.items() if _NAME.matches(title)] or [i for i in titles if i < type_at]
    # The column of a blank title, or one past the header, may hold a value too many.
    unclaimed = [index for index in range(max(hours) + 1, len(written.cells)) if not header.row.cell(index)]
    surplus = [written.cells[index] for index in unclaimed if is_number(written.cells[index])]
    if not names or any(type_at < index < min(hours) and not title for index, title in titles.items()):
        return None
    name = written.cell(min(names, key=lambda index: abs(index - type_at)))
    cells = without_trailing_empties([name, written.cell(type_at), *map(written.cell, hours), *surplus])
    day = next((parse_date(written.cell(index)) for index, title in titles.items() if _DATE.matches(title)), None)
    return LabelledRow(written, replace(written, cells=cells, shift=written.shift + hours[0] - 2), day)
