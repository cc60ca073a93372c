"""A sheet whose columns have names, so that a formula can say `{G}` for the cell beside it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from market.core.exact import plain, rounded
from market.core.text import Text
from market.wording import words

_NUMBER_FORMATS = {
    "COP": "#,##0.00",
    "COP/MWh": "#,##0.00",
    "MW": "#,##0.000",
    "MWh": "#,##0.000",
    "date": "yyyy-mm-dd",
}
_WIDTHS = {"COP": 19, "COP/MWh": 15}
_BRAND, _INPUT_BLUE = "#0F4C5C", "#0000FF"


class Column(NamedTuple):
    key: str
    label: Text | str
    unit: str = ""
    symbol: str = ""


class Formula(NamedTuple):
    text: str
    value: Any


class Styles:
    def __init__(self, book: Workbook) -> None:
        self.header = book.add_format(
            {"bold": True, "font_color": "white", "bg_color": _BRAND, "text_wrap": True, "align": "center"}
            | {"valign": "vcenter"}
        )
        self.title = book.add_format({"bold": True, "font_size": 16, "font_color": _BRAND})

        @cache
        def cell(unit: str, given: bool = False, bold: bool = False) -> Any:
            colour = {"font_color": _INPUT_BLUE} if given else {}
            centred = {} if unit else {"align": "center"}
            return book.add_format(
                {"num_format": _NUMBER_FORMATS.get(unit, "General"), "bold": bold} | colour | centred
            )

        self.cell = cell


class _PlainFormulas(Worksheet):
    """Our formulas use no function newer than Excel 2007, so xlsxwriter's slow search for those is left out."""

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        return formula


@dataclass(frozen=True)
class Block:
    """Consecutive rows of a sheet, counted from 1."""

    sheet: "Sheet"
    first: int
    last: int

    def __bool__(self) -> bool:
        return self.first <= self.last

    def cells(self, key: str) -> str:
        letter = self.sheet.letters[key]
        return f"{self.sheet.reference}${letter}${self.first}:${letter}${self.last}"


class Sheet:
    name: Text
    columns: tuple[Column, ...]
    header_row = 1
    frozen_columns = 2

    def __init__(self, book: Workbook, styles: Styles) -> None:
        self.styles = styles
        self.worksheet = book.add_worksheet(words(self.name), _PlainFormulas)
        self.reference = f"{quote_sheetname(words(self.name))}!"
        self.letters = {column.key: xl_col_to_name(index) for index, column in enumerate(self.columns)}
        self.next_row = self.header_row + 1
        self.worksheet.set_row(self.header_row - 1, 76 if self.header_row == 1 else 34)
        for index, column in enumerate(self.columns):
            unit = f"({column.unit})" if column.unit not in ("", "date", "name") else ""
            heading = "\n".join(filter(None, (column.symbol, words(column.label), unit)))
            self.worksheet.write_string(self.header_row - 1, index, heading, styles.header)
            self.worksheet.set_column(index, index, 20 if column.unit == "name" else _WIDTHS.get(column.unit, 14))
        self.worksheet.set_landscape()
        self.worksheet.repeat_rows(self.header_row - 1)
        self.worksheet.fit_to_pages(1, 0)

    def add_row(self, values: Mapping[str, Any], *, bold: bool = False) -> None:
        """Figures that are given, not computed, are blue."""
        row, sheet = self.next_row - 1, self.worksheet
        cells = {key: f"{letter}{self.next_row}" for key, letter in self.letters.items()}
        for index, (key, _, unit, _) in enumerate(self.columns):
            value = values.get(key)
            style = self.styles.cell(unit, bool(unit) and isinstance(value, Decimal | Fraction), bold)
            if isinstance(value, Formula):
                sheet.write_formula(row, index, value.text.format_map(cells), style, _stored(value.value))
            elif isinstance(value, str):
                sheet.write_string(row, index, value, style)
            elif isinstance(value, date):
                sheet.write_datetime(row, index, value, style)
            elif value is not None:
                sheet.write_number(row, index, _stored(value), style)
        self.next_row += 1

    def rows_since(self, first: int) -> Block:
        return Block(self, first, self.next_row - 1)

    def freeze_and_filter(self) -> None:
        self.worksheet.freeze_panes(self.header_row, self.frozen_columns)
        self.worksheet.autofilter(0, 0, self.next_row - 2, len(self.columns) - 1)


def _stored(value: Any) -> Any:
    if isinstance(value, Fraction):
        return value.numerator if value.denominator == 1 else Decimal(plain(rounded(value, 15)))
    return value
