"""Sentences, numbers and dates in the reader's language and format."""

from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django.utils import formats, translation

from market.core.calendar import BOGOTA
from market.core.exact import Exact, pesos, plain, rounded
from market.core.text import Text

_SPANISH_MARKS = str.maketrans(",.", ".,")


def words(value: Any) -> str:
    return value.render(translation.gettext, _shown) if isinstance(value, Text) else _shown(value)


def number(value: Exact, places: int | None = None) -> str:
    """With `places`, rounded half away from zero. Without, a Decimal keeps every digit that counts."""
    if places is None and isinstance(value, Decimal | int):
        exact = Decimal(plain(value))
    else:
        exact = rounded(value, 3 if places is None else places)
    return _grouped(exact)


def cop(centavos: int) -> str:
    return _grouped(pesos(centavos))


def month_name(month: date) -> str:
    return formats.date_format(month, "YEAR_MONTH_FORMAT")


def _grouped(value: Decimal) -> str:
    english = format(value, ",f")
    # Looking up the language is the slow part, and most cells of a grid have no mark.
    if english.isdecimal():
        return english
    return english if (translation.get_language() or "en").startswith("en") else english.translate(_SPANISH_MARKS)


def _shown(value: Any) -> str:
    if isinstance(value, datetime):
        return formats.date_format(value.astimezone(BOGOTA), "DATETIME_FORMAT")
    if isinstance(value, date):
        return formats.date_format(value)
    if isinstance(value, time):
        return formats.time_format(value)
    if isinstance(value, Decimal):
        return _grouped(value)
    return "" if value is None else str(value)
