"""Numbers typed or pasted into a form, read as the file reader reads them."""

import re
from decimal import Decimal

from market.core.calendar import HOURS
from market.core.text import Refusal, msg
from market.files import CellError, Quantity, Row, excerpt, is_number
from market.files.numbers import NumberReader

_HOUR_NUMBERS = [str(hour) for hour in HOURS]


def typed_number(text: str, quantity: Quantity) -> Decimal:
    try:
        return _read([text], 0, quantity)
    except CellError as error:
        raise Refusal(error.cause) from error


def typed_hours(text: str, quantity: Quantity) -> tuple[Decimal, ...]:
    cells = _cells(text.strip())
    if len(cells) == 1:
        return (typed_number(cells[0], quantity),) * len(HOURS)
    if len(cells) == 2 * len(HOURS) and cells[: len(HOURS)] == _HOUR_NUMBERS:
        cells = cells[len(HOURS) :]
    elif len(cells) == 2 * len(HOURS) and cells[::2] == _HOUR_NUMBERS:
        cells = cells[1::2]
    if len(cells) != len(HOURS):
        raise Refusal(msg("Give one value for every hour, or 24. There are {count}.", count=len(cells)))
    return tuple(_hour(cells, hour, quantity) for hour in HOURS)


def _cells(text: str) -> list[str]:
    """The strongest separator present decides, so that `1,5; 2,5` and `1, 2` both read as meant."""
    if re.search(r"[;\t\n]", text):
        return [cell.strip().rstrip(",") for cell in re.split(r"[;\t]|[;\t]?\r?\n", text.rstrip(";"))]
    if is_number(text) and " " not in text:
        return [text]
    separator = r" *, +| +" if re.search(r"\d +\d|, ", text) else ","
    return re.split(separator, text.rstrip(","))


def _hour(cells: list[str], hour: int, quantity: Quantity) -> Decimal:
    try:
        return _read(cells, hour - 1, quantity)
    except CellError as error:
        raise Refusal(msg("Hour {hour}: {cause}", hour=hour, cause=error.cause)) from error


def _read(cells: list[str], index: int, quantity: Quantity) -> Decimal:
    row = Row(1, cells)
    value = NumberReader(lambda: [row], comma_separated=False, plain_csv=False).read(row, index, quantity)
    if value < 0:
        raise CellError(row.place(index), msg("“{value}” is negative.", value=excerpt(cells[index])))
    return value
