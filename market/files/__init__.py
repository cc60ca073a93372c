"""The one reader behind every file that a user brings. Pure Python: bytes in, rows out, or a `Refusal`.

Ragged rows, such as offers::

    document = read_document(data, OFFER_LIMIT)
    for found in labelled_rows(document, is_type):           # found.row.cells are name, type, values...
        value = document.number(found.row, 2, WHOLE_MW)      # Decimal, or CellError with the place and the cause

Tables with a header::

    table = read_table(data, [Column("date", ("fecha",), Kind.DATE), ...], OPERATION_LIMIT, hourly=True)
    for record in table.records():
        record.date("date"), record.text("resource"), record.number("price", PRICE), record.hours(MW)

`market.files.matrix.hour_rows` is the fast way through a large table's hours.
"""

from market.files.dates import find_date, parse_date
from market.files.document import Document, read_document
from market.files.headers import HOUR_KEYS, Column, Kind, is_hour_header, word_key
from market.files.limits import OFFER_LIMIT, OPERATION_LIMIT, TABLE_LIMIT, Limit
from market.files.numbers import MW, PRICE, WHOLE_MW, AmbiguousNumber, Quantity, is_number
from market.files.ragged import labelled_rows
from market.files.rows import CellError, Row, excerpt
from market.files.tables import Record, Table, read_table

__all__ = [
    "HOUR_KEYS",
    "MW",
    "OFFER_LIMIT",
    "OPERATION_LIMIT",
    "PRICE",
    "TABLE_LIMIT",
    "WHOLE_MW",
    "AmbiguousNumber",
    "CellError",
    "Column",
    "Document",
    "Kind",
    "Limit",
    "Quantity",
    "Record",
    "Row",
    "Table",
    "excerpt",
    "find_date",
    "is_hour_header",
    "is_number",
    "labelled_rows",
    "parse_date",
    "read_document",
    "read_table",
    "word_key",
]
