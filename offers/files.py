"""From a file's bytes to an offer's rows, and back to A/AP text."""

import re
from datetime import date
from decimal import Decimal
from functools import lru_cache

from market import files
from market.core.parameters import Parameters
from market.core.registry import Registry
from market.core.text import Refusal, msg
from market.files.numbers import NumberReader
from offers.columns import TOTALS, TYPE, Columns, columns_of
from offers.core.check import check_sheet
from offers.core.grid import Grid, GridRow, cell_text
from offers.core.results import CheckedOffer
from offers.core.rows import Kind, Row, Sheet, StatedDate, Value, is_for_another_market, kind_of
from offers.core.validate import OfferRules

# Follows a number that could be read in two ways, so that it stays in doubt wherever it is written again.
DOUBT = "?"
_QUANTITIES = {Kind.PRICE: files.PRICE, Kind.AVAILABILITY: files.MW, Kind.TEST: files.MW}
_DATE_LABELS = ("FECHA", "DATE", "DIA", "DAY")
# "Elaborado el 30/09/2026" dates the paper, not the offer.
_OWN_DATE = re.compile(
    r"(?!.*(?:OFERTA|OFFER)S?(?:PARA|DEL|FOR))(?:FECHA(?:DE)?|DATE|ULTIMA|LAST)?"
    r"(?:ELABORA|GENERAD[OA](?!R)|IMPRES|ENVI|CREA|ACTUALIZA|EXPORT|MODIFI|REVIS|GUARDAD|DESCARGA"
    r"|GENERATED|PRINTED|SENT|UPDATED|SAVED|DOWNLOADED|PREPARED)"
)


def read_offer(
    data: bytes | str,
    registry: Registry,
    day: date | None = None,
    *,
    default_day: date | None = None,
    parameters: Parameters | None = None,
) -> CheckedOffer:
    """Read and judge a file that has no sender. The day is `day`, else the file's own, else `default_day`."""
    sheet = read_sheet(data, registry)
    day = day or sheet.day or default_day
    if day is None:
        raise Refusal(msg("The file does not say which day it is for."))
    return check_sheet(sheet, registry, day, OfferRules.on(day, parameters or Parameters()))


def read_sheet(data: bytes | str, registry: Registry) -> Sheet:
    """In a workbook, lines are counted on from one sheet to the next."""
    document = files.read_document(data, files.OFFER_LIMIT)
    rows, dates = [], []
    sheet, columns, line, lines_before = None, None, 0, 0
    days_in_column: dict[date, int] = {}
    for written in document.rows():
        if written.sheet != sheet:
            sheet, columns, lines_before = written.sheet, None, line
        line = lines_before + written.line
        row = _labelled(written, columns)
        if _is_data(row, written, registry):
            rows.append(_row_of(row, line, document.numbers))
            if columns and columns.date is not None and (day := files.parse_date(written.cell(columns.date))):
                days_in_column.setdefault(day, line)
        elif header := columns_of(written):
            columns = header
        elif day := _stated_day(written):
            dates.append(StatedDate(line, day))
    if not rows:
        raise Refusal(
            msg("No offer was found. Each row needs a name, a type (A for a unit, AP for a plant) and 24 values.")
        )
    dates += [StatedDate(line, day) for day, line in days_in_column.items()]
    return Sheet(tuple(rows), tuple(dates))


def sheet_of(grid: Grid) -> Sheet:
    """The rows of the desk's grid. Each cell is read alone, with either decimal mark."""
    return Sheet(tuple(map(_typed_row, grid.rows)), grid.dates)


def write_sheet(sheet: Sheet) -> bytes:
    """A/AP text that reads back as the same offer."""
    titles = [f"Oferta para: {stated.day}" for stated in sheet.dates]
    rows = (", ".join([_safe(row.name), _safe(row.type), *map(_written, row.values)]) for row in sheet.rows)
    return "".join(f"{line}\n" for line in (*titles, *rows)).encode()


def _is_type(cell: str) -> bool:
    return len(cell) < 20 and (kind_of(cell) is not None or is_for_another_market(cell))


def _labelled(written: files.Row, columns: Columns | None) -> files.Row:
    """By the header, unless the row plainly does not follow it."""
    plain = written.labelled(_is_type)
    if columns is None or written.spaced:
        return plain
    follows = _is_type(written.cell(columns.type)) or (
        not _is_type(plain.cell(1)) and written.cell(columns.name) and written.cell(columns.type)
    )
    return columns.arranged(written) if follows else plain


def _is_data(row: files.Row, written: files.Row, registry: Registry) -> bool:
    """Titles, headers and totals are not. When in doubt it is data: the validator will then say what is wrong."""
    name, type_ = row.cell(0)[:200], row.cell(1)
    if _is_type(type_) and not row.spaced:
        return True
    known = bool(registry.find_unit(name) or registry.find_plant(name))
    if _is_type(type_) and known:
        return True
    numbers = sum(map(files.is_number, row.cells[1:]))
    if not known and (
        files.is_hour_header(written)
        or TYPE.matches(type_)
        or (files.word_key(name).startswith(TOTALS) and not _is_type(type_))
    ):
        return False
    if numbers > 5:
        return True
    if files.find_date(written.text):
        return False
    if row.spaced:
        return _is_type(type_) and numbers > 0 and numbers == len(row.cells) - 2
    return numbers > 2 or (known and (numbers > 0 or 0 < len(type_) < 5))


def _stated_day(row: files.Row) -> date | None:
    words = files.word_key(row.text)
    if _OWN_DATE.match(words):
        return None
    labelled = words.startswith(_DATE_LABELS)
    return files.find_date(row.text) or (files.parse_date(row.cells[-1]) if labelled else None)


def _row_of(row: files.Row, line: int, numbers: NumberReader) -> Row:
    name, type_ = row.cell(0)[:200], files.excerpt(row.cell(1))
    quantity = _QUANTITIES.get(kind_of(type_) or Kind.UNIT_OFFER, files.WHOLE_MW)
    places = () if is_for_another_market(type_) else range(2, len(row.cells))
    return Row(line, name, type_, tuple(_value(row, index, numbers, quantity) for index in places))


def _typed_row(row: GridRow) -> Row:
    cells = [" ".join(cell.split()) for cell in (row.name, row.type, *row.cells)]
    while len(cells) > 2 and not cells[-1]:
        cells.pop()
    alone = NumberReader(tuple, comma_separated=False, plain_csv=False)
    return _row_of(files.Row(row.line, cells), row.line, alone)


@lru_cache(maxsize=4096)
def _whole(cell: str) -> Value:
    return Value(str(cell), Decimal(cell))


def _value(row: files.Row, index: int, numbers: NumberReader, quantity: files.Quantity) -> Value:
    cell = row.cells[index]
    if len(cell) < 10 and cell.isascii() and cell.isdigit():
        return _whole(cell)
    text = files.excerpt(cell)
    if cell.endswith(DOUBT) and files.is_number(cell[:-1]):
        problem = msg("“{text}” could be read in two ways. Write it without a thousands mark.", text=text[:-1])
        return Value(text, problem=problem)
    try:
        return Value(text, numbers.read(row, index, quantity))
    except files.AmbiguousNumber as error:
        return Value(text + DOUBT, problem=error.cause)
    except files.CellError as error:
        return Value(text, problem=error.cause)


def _written(value: Value) -> str:
    return _safe(value.text).replace(" ", "_") if value.number is None else cell_text(value)


def _safe(text: str) -> str:
    """Text that cannot pass for a separator, nor for a formula when a spreadsheet opens the file."""
    return re.sub(r"""[,;"'|]|^[=+@-]""", "_", text)
