"""Dates as people and spreadsheets write them. In figures, the day always comes before the month."""

import re
import unicodedata
from datetime import date, timedelta
from functools import lru_cache

from market.core.calendar import FIRST_DAY, LAST_DAY
from market.core.text import msg
from market.files.rows import CellError, Row, excerpt

_MONTH_NAMES = (
    "enero january",
    "febrero february",
    "marzo march",
    "abril april",
    "mayo may",
    "junio june",
    "julio july",
    "agosto august",
    "septiembre september setiembre sept",
    "octubre october",
    "noviembre november",
    "diciembre december",
)
_MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3])
}
_NAME = "(?P<month>" + "|".join(sorted(_MONTHS, key=len, reverse=True)) + r")\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_SPELLINGS = [
    re.compile(rf"(?<![\d/.])(?<!\d-){spelling}(?![\d/]|[.-]\d)", re.ASCII)
    for spelling in (
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        rf"(?P<day>\d\d?)(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark){_YEAR}",
        rf"(?P<year>\d{{4}})[-/ ]{_NAME}[-/ ](?P<day>\d\d?)",
        rf"(?P<day>\d\d?)(?:o|st|nd|rd|th)?(?: de |[-/ ])?{_NAME}(?: del? |, |[-/ ])?{_YEAR}",
        rf"\b{_NAME} (?P<day>\d\d?)(?:st|nd|rd|th)?(?: del? |, ?| )(?P<year>\d{{4}})",
    )
]
_WEEKDAY = re.compile(r"(?:(?:lun|mar|mie|jue|vie|sab|dom|mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?")
_CLOCK = re.compile(r"(?:(?:t|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.? ?m\.?|z|utc|[-+]\d\d(?::?\d\d)?)?)?")
_COMPACT = re.compile(r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)", re.ASCII)
_SERIAL = re.compile(r"(\d\d)[.,]?(\d{3})(?:[.,]0+)?", re.ASCII)
_SERIAL_ZERO = date(1899, 12, 30)


def parse_date(cell: str) -> date | None:
    """The date that a whole cell holds."""
    return _parse(cell) if len(cell) < 80 else None


def find_date(text: str) -> date | None:
    """The first date inside a title, such as `Ofertas Iniciales para: 2021-06-15`."""
    matches = [match for spelling in _SPELLINGS for match in spelling.finditer(_simple(text[:500]))]
    return next(filter(None, map(_date_of, sorted(matches, key=re.Match.start))), None)


def read_date(row: Row, index: int) -> date:
    cell = row.cell(index)
    if day := parse_date(cell):
        return day
    cause = msg(
        "“{value}” is not a date from 1995 to 2099. Write it as 2026-10-31, or day first as 31/10/2026.",
        value=excerpt(cell),
    )
    raise CellError(row.place(index), cause if cell else msg("the cell is empty."))


@lru_cache(maxsize=4096)
def _parse(cell: str) -> date | None:
    text = _simple(cell)
    if serial := _SERIAL.fullmatch(text):
        return _in_range(_SERIAL_ZERO + timedelta(days=int(serial[1] + serial[2])))
    if compact := _COMPACT.fullmatch(text):
        return _date_of(compact)
    for spelling in _SPELLINGS:
        match = spelling.search(text)
        if match and _WEEKDAY.fullmatch(text[: match.start()]) and _CLOCK.fullmatch(text[match.end() :]):
            return _date_of(match)
    return None


def _simple(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).lower().replace("–", "-").replace("‐", "-")
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def _date_of(match: re.Match[str]) -> date | None:
    year = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0)
    try:
        return _in_range(date(year, _MONTHS.get(match["month"]) or int(match["month"]), int(match["day"])))
    except ValueError:
        return None


def _in_range(day: date) -> date | None:
    return day if FIRST_DAY <= day <= LAST_DAY else None
