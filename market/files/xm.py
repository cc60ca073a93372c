"""XM's published files: dispatch layouts (dAGC, dDEC, rDEC) and settlement results (trsd, trsm, tgrl).

Values keep XM's units: prices are in COP/kWh. `per_mwh` converts them.
"""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import TypeVar

from market.core.exact import plain
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.files.document import read_document
from market.files.headers import HOUR_KEYS, Column, Kind, is_hour_header, word_key
from market.files.limits import OPERATION_LIMIT, Limit
from market.files.numbers import MW, PRICE, Quantity, is_number
from market.files.rows import CellError, Row, excerpt
from market.files.tables import Record, read_table

Hours = tuple[Decimal, ...]
Key = TypeVar("Key")
Value = TypeVar("Value")

_SYSTEM_MW = Quantity(ceiling=50_000)
_CODE = Column("CODIGO", ("code",))
_CONTENT = Column("CONTENIDO", ("descripción", "content", "description"), Kind.NAME)
_FILE_NAME = re.compile(
    r"(?<![a-z])(?P<kind>dagc|ddec|rdec|ofei|trsd|tgrl|trsm)[-_ ]?(?P<month>\d\d)(?P<day>\d\d)?(?!\d)", re.IGNORECASE
)
_KINDS = {kind.lower(): kind for kind in ("dAGC", "dDEC", "rDEC", "OFEI", "trsd", "tgrl", "trsm")}


@dataclass(frozen=True)
class FileName:
    """What XM's name for a file tells. No name has the year; `trsm` has no day."""

    kind: str
    month: int
    day: int | None
    version: str | None


@dataclass(frozen=True)
class DispatchRow:
    name: str
    values: Hours
    place: Text


@dataclass(frozen=True)
class Dispatch:
    """`total` is the file's own last row. In dDEC and rDEC it is not the sum of the others."""

    rows: tuple[DispatchRow, ...]
    total: Hours | None


def identify(file_name: str) -> FileName | None:
    """`dAGC0615.TXT`, `trsd1001.tx2` or `trsm10.txf`, also inside a folder or with ` (1)` added."""
    name = re.split(r"[/\\]", file_name)[-1]
    if not (match := _FILE_NAME.search(name)):
        return None
    kind, day = _KINDS[match["kind"].lower()], int(match["day"]) if match["day"] else None
    try:
        date(2024, int(match["month"]), 1 if day is None else day)  # A leap year has every day.
    except ValueError:
        return None
    if (day is None) != (kind == "trsm"):
        return None
    version = re.search(r"\.(tx(?:\d+|r|f))\b", name, re.IGNORECASE)
    return FileName(kind, int(match["month"]), day, version[1].upper() if version else None)


def read_dispatch(data: bytes | str, limit: Limit = OPERATION_LIMIT) -> Dispatch:
    """dAGC, dDEC or rDEC: a name and 24 values in each row."""
    document = read_document(data, limit)
    rows: dict[str, DispatchRow] = {}
    for row in map(_name_first, document.rows()):
        if is_hour_header(row) or not _could_be_data(row):
            continue
        name = row.cells[0]
        if len(row.cells) != 25:
            cause = msg("{name} has {count} values; 24 are needed.", name=excerpt(name), count=len(row.cells) - 1)
            raise CellError(row.place(), cause)
        quantity = _SYSTEM_MW if name_key(name) == "TOTAL" else MW
        values = tuple(document.number(row, index, quantity) for index in range(1, 25))
        if rows.setdefault(name_key(name), DispatchRow(name, values, row.place())).values != values:
            raise CellError(row.place(), msg("{name} appears twice, with different values.", name=excerpt(name)))
    if not rows:
        raise Refusal(msg("The file has no row with a name and 24 values."))
    total = rows.pop("TOTAL", None)
    return Dispatch(tuple(rows.values()), total.values if total else None)


def write_dispatch(rows: Mapping[str, Sequence[int | Decimal]]) -> str:
    """The dAGC layout: the rows in the order given, then their `Total`."""
    total = [sum(values[hour] for values in rows.values()) for hour in range(24)]
    return "".join(
        '"{}",{}\n'.format(name.replace('"', '""'), ",".join(map(plain, values)))
        for name, values in (*rows.items(), ("Total", total))
    )


def read_trsd(data: bytes | str, codes: Collection[str] | None = None) -> dict[str, Hours]:
    """The system's hourly values by code, such as `PBNA` and `PBIN`; only `codes`, if given."""
    records = _records(data, (_CODE, _CONTENT), codes, hourly=True)
    return _unique((record, code, record.hours(PRICE)) for code, record in records)


def read_tgrl(data: bytes | str, codes: Collection[str] | None = None) -> dict[tuple[str, str], Hours]:
    """Each agent's hourly results, by code and agent."""
    records = _records(data, (_CODE, Column("AGENTE", ("agent",)), _CONTENT), codes, hourly=True)
    return _unique((record, (code, record.get("AGENTE")), record.hours(PRICE)) for code, record in records)


def read_trsm(data: bytes | str, codes: Collection[str] | None = None) -> dict[tuple[str, date], Decimal]:
    """Monthly values such as `CERE`, by code and the date in the file. A code left without a value is absent."""
    columns = (Column("FECHA", ("date",), Kind.DATE), _CODE, _CONTENT, Column("VALOR", ("value",), Kind.NUMBER))
    records = _records(data, columns, codes, hourly=False)
    return _unique((record, (code, record.date("FECHA")), record.number("VALOR")) for code, record in records)


def per_mwh(per_kwh: Decimal) -> Decimal:
    sign, digits, exponent = per_kwh.as_tuple()
    return Decimal(plain(Decimal((sign, digits, int(exponent) + 3))))


def _records(
    data: bytes | str, columns: Sequence[Column], codes: Collection[str] | None, *, hourly: bool
) -> Iterable[tuple[str, Record]]:
    table = read_table(data, columns, OPERATION_LIMIT, hourly=hourly)
    table.document.numbers.expect_no_thousands()  # XM writes 1064.937 and 81.896 alike, between semicolons.
    for record in table.records():
        code = name_key(record.text("CODIGO"))
        # XM lists some codes with no values at all.
        if (codes is None or code in codes) and any(map(record.get, HOUR_KEYS if hourly else ["VALOR"])):
            yield code, record


def _unique(entries: Iterable[tuple[Record, Key, Value]]) -> dict[Key, Value]:
    found: dict[Key, Value] = {}
    for record, key, value in entries:
        if found.setdefault(key, value) != value:
            name = excerpt(record.get("CODIGO"))
            raise record.error(None, msg("{name} appears twice, with different values.", name=name))
    return found


def _name_first(row: Row) -> Row:
    """Without indentation, and with a name like `ZIPAEMG 5` in one cell again."""
    start = next(index for index, cell in enumerate(row.cells) if cell) + 1
    if row.spaced:
        words = max((index for index, cell in enumerate(row.cells[:8]) if not is_number(cell)), default=0)
        start = max(words + 1, min(len(row.cells) - 24, words + 2))
    name = " ".join(filter(None, row.cells[:start]))
    return replace(row, cells=[name, *row.cells[start:]], shift=row.shift + start - 1)


def _could_be_data(row: Row) -> bool:
    if word_key(row.cells[0]) == "TOTAL":
        return True
    numbers = sum(map(is_number, row.cells[1:]))
    return numbers > 1 or (numbers == 1 and not row.spaced and not row.cells[0].endswith(":"))
