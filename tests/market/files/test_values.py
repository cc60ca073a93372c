"""Numbers and dates."""

from datetime import date
from decimal import Decimal

import pytest

from market.files import MW, PRICE, WHOLE_MW, AmbiguousNumber, CellError, find_date, parse_date, read_document
from tests.market.files.saving import WORKBOOKS, xlsx


def first_value(data, quantity=PRICE):
    document = read_document(data)
    return document.number(next(document.rows()), 2, quantity)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("105", "105"),
        ("105.0", "105"),
        ("105,0", "105"),
        ("105.", "105"),
        ("+105", "105"),
        ("0105", "105"),
        ("１０５", "105"),
        (",5", "0.5"),
        ("-2,5", "-2.5"),
        ("−2.5", "-2.5"),
        ("(2,5)", "-2.5"),
        ("2,5-", "-2.5"),
        ("-0", "0"),
        ("0.125", "0.125"),
        ("1234.567", "1234.567"),
        ("1.234,5", "1234.5"),
        ("1,234.5", "1234.5"),
        ("1.234.567", "1234567"),
        ("1,234,567", "1234567"),
        ("1'234.567,89", "1234567.89"),
        ("76\xa0907", "76907"),
        ("76\u202f907,5", "76907.5"),
        ("$ 76.907,00", "76907"),
        ("-$76,907.00", "-76907"),
        ("76907 COP", "76907"),
        ("2,4E+05", "240000"),
        ("1.234e3", "1234"),
        ("999999999999999", "999999999999999"),
    ],
)
def test_a_cell_with_one_reading_needs_no_context(cell, value):
    assert first_value(f"X;P;{cell}") == Decimal(value)


@pytest.mark.parametrize(
    "cell",
    ["8O", "NaN", "inf", "#REF!", "-", "1_000", "1.2.3", "12,34,5", "8 0", "٣", "5%", "0x10", "10²", "½", "9" * 5000],
)
def test_what_is_no_number_is_named_with_its_place(cell):
    with pytest.raises(CellError, match="Line 1, cell 3: “.*” is not a number"):
        first_value(f"X;P;{cell}")


@pytest.mark.parametrize("cell", ["1e999999", "1e-999999", "-1E+999999999", "1" + "0" * 15])
def test_a_number_past_any_use_is_refused(cell):
    with pytest.raises(CellError, match="too many digits"):
        first_value(f"X;P;{cell}")


def test_an_empty_cell_is_not_zero():
    with pytest.raises(CellError, match="cell 3: the cell is empty"):
        first_value("X;P;;4")


@pytest.mark.parametrize(
    ("data", "quantity", "value"),
    [
        ("X,P,76.907", PRICE, "76.907"),
        ('X,P,"76,907"', PRICE, "76907"),
        ('X,P,76.907\nY,D,"99,5"', PRICE, "76907"),
        ("X,P,76.907\nY,P,1.076.907", PRICE, "76907"),
        ("X;P;76.907\nY;D;99,5", PRICE, "76907"),
        ("X;P;76.907\nY;D;99.5", PRICE, "76.907"),
        ("X;P;76,907\nY;D;99,5", PRICE, "76.907"),
        ("X;P;76.907\nY;P;1.076.907", PRICE, "76907"),
        ("X;P;76.907\nY;P;240.000\nZ;P;80.500", PRICE, "76907"),
        ("X;D;231.585", MW, "231.585"),
        ("X;D;5.001", MW, "5.001"),
        ("X;D;1.250;99,5", MW, "1250"),
        ("X;A;105,000", WHOLE_MW, "105"),
        ("X;AP;1.200", WHOLE_MW, "1200"),
        ("X;AP;1.000;1.200;980", WHOLE_MW, "1000"),
    ],
)
def test_the_file_or_the_quantity_decides_between_thousands_and_decimals(data, quantity, value):
    assert first_value(data, quantity) == Decimal(value)


@pytest.mark.parametrize(
    ("data", "quantity"),
    [
        ("X;P;76.907\nY;A;80;80", PRICE),
        ("X\tP\t76,907", PRICE),
        ("X;P;76.907;76.907;76.907", PRICE),
        ("X;P;76.907\nY;D;99,5;99.5", PRICE),
        ("X;P;76.907\nY;P;240.000;80.500;300000", PRICE),
        ("X;P;76.907\nPlantilla versión 1.5\nY;A;1;2;3", PRICE),
        ("X;D;1.250", MW),
        ("X;D;5.000", MW),
        ('X,D,"1,250"', MW),
        ("X;D;231.585;99,5", MW),
    ],
)
def test_a_truly_ambiguous_cell_is_named(data, quantity):
    with pytest.raises(AmbiguousNumber, match="Line 1, cell 3: .* is ambiguous"):
        first_value(data, quantity)


def test_the_message_offers_two_spellings_that_are_not_ambiguous():
    with pytest.raises(AmbiguousNumber, match="Write 76907 for the first, or 76.9070 for the second"):
        first_value("X;P;76.907")


def test_a_workbooks_number_is_never_ambiguous_but_its_text_may_be():
    assert first_value(xlsx([["X", "P", 76.907, "99,5"]])) == Decimal("76.907")
    with pytest.raises(AmbiguousNumber, match="cell C1"):
        first_value(xlsx([["X", "P", "76.907", 99.5]]))


@pytest.mark.parametrize(
    "cell",
    [
        *["2026-10-01", "2026/10/1", "20261001", "01/10/2026", "1/10/26", "01-10-2026", "1.10.2026"],
        *["46296", "46296,00", "46.296", "1-oct-26", "01-oct.-2026", "1 Oct 2026", "01OCT2026", "Oct 1, 2026"],
        *["jueves, 1 de octubre de 2026", "Thursday, October 1st, 2026", "1º de Octubre del 2026", "2026-Oct-01"],
        *["2026-10-01 00:00:00", "2026-10-01T00:00:00-05:00", "1/10/2026 0:00", "1/10/2026 12:00:00 a.\xa0m."],
    ],
)
def test_dates_are_read_day_first(cell):
    assert parse_date(cell) == date(2026, 10, 1)


@pytest.mark.parametrize(
    "cell", ["", "80", "10/31/2026", "2026-02-30", "1/10", "9999-01-01", "99999", "2026-10-011", "x 2026-10-01"]
)
def test_what_is_no_date_is_not_read_as_one(cell):
    assert parse_date(cell) is None


@pytest.mark.parametrize("save", WORKBOOKS)
def test_spreadsheet_dates_are_dates(save):
    document = read_document(save([["X", date(2026, 10, 1)]]))
    assert document.date(next(document.rows()), 1) == date(2026, 10, 1)


def test_a_date_is_found_inside_a_title():
    assert find_date("Ofertas Iniciales para: 2021-06-15") == date(2021, 6, 15)
    assert find_date("Oferta del 1 de octubre de 2026, hecha el 2026-09-30.") == date(2026, 10, 1)
    assert find_date("Acuerdo 1704 de 2023, versión 2") is None
