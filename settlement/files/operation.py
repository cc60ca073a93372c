"""operation.csv: `date,resource,series,h01..h24`, for any number of days."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import cache
from types import MethodType
from typing import NamedTuple

from market.core.registry import nearest_name
from market.core.text import Refusal, Text, msg
from market.files import (
    MW,
    OPERATION_LIMIT,
    PRICE,
    Column,
    Kind,
    Quantity,
    Record,
    excerpt,
    parse_date,
    read_table,
    word_key,
)
from market.files.matrix import hour_rows
from settlement.core.inputs import Readings
from settlement.core.series import LABELS, PRICES, Series

COLUMNS = (
    Column("date", ("fecha", "día", "day"), Kind.DATE),
    Column("resource", ("recurso", "planta", "plant", "nombre", "name"), Kind.NAME),
    Column("series", ("serie", "variable", "concepto")),
)


class Entry(NamedTuple):
    """A row of any input file, before its name is looked up."""

    day: date
    name: str
    code: str
    series: Series
    place: Callable[[], Text]


def read_operation(data: bytes) -> list[Entry]:
    table = read_table(data, COLUMNS, OPERATION_LIMIT, hourly=True)
    day_of, code_of = cache(parse_date), cache(_series_code)
    entries = []
    for (when, name, series), text, record in hour_rows(table, lambda labels: _quantity(code_of(labels[2]))):
        day, code = day_of(when) or record().date("date"), code_of(series)
        if code not in LABELS:
            raise record().error("series", _unknown_series(record().text("series")))
        entries.append(Entry(day, name or record().text("resource"), code, Series(text), MethodType(_place, record)))
    if not entries:
        raise Refusal(msg("The file has a header but no rows of data."))
    return entries


def operation_rows(day: date, readings: Readings) -> Iterator[list[object]]:
    for (resource, code), rows in sorted(readings.items()):
        for unit, series in sorted(rows.items()):
            yield [day, unit or resource, code, *series.values]


def _series_code(cell: str) -> str:
    return word_key(cell).replace("Δ", "D")


def _quantity(code: str) -> Quantity:
    return PRICE if code in PRICES else MW


def _place(record: Callable[[], Record]) -> Text:
    return record().place()


def _unknown_series(cell: str) -> Text:
    if nearest := nearest_name(cell, LABELS):
        return msg("“{value}” is not a series. Did you mean {nearest}?", value=excerpt(cell), nearest=nearest)
    return msg("“{value}” is not a series. Use one of {known}.", value=excerpt(cell), known=list(LABELS))
