import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from market.core.text import Refusal
from offers.files import read_offer, read_sheet
from tests.offers.written import DAY, LAPENA, REGISTRY, RIOALTO, check, errors, hours, row, text

HOURS = [str(hour) for hour in range(1, 25)]


@pytest.mark.parametrize(
    "line",
    [
        "Oferta de AGC",
        "RIOALTO",
        "RIOALTO octubre 2026",
        "RIOALTO, Oferta de regulación",
        "Central Hidroeléctrica C",
        "Oferta a 1 octubre 2026",
        "RIOALTO, 01/10/2026",
        "AGENTE: ANDINA S.A. E.S.P.",
        "NIT, 900123456, 7",
        "sep=,",
        "Elaborado el 30/09/2026",
        "Fecha de envío, 30/09/2026",
        "# Exported: 2025-06-17",
        "Última modificación: 29/09/2026",
        ", ".join(["Identificador", "Tipo", *HOURS[:20]]),
        ", ".join(["", "", *HOURS]),
        ", ".join(["Recurso", "Clase", *(f"Hora {hour}" for hour in HOURS)]),
        row("Total", "", 160),
    ],
)
def test_titles_headers_and_totals_are_not_offers(line):
    checked = check(line, *RIOALTO)
    assert (errors(checked), checked.plants["RIOALTO"].offered_mw) == ([], hours(150))


@pytest.mark.parametrize(
    "line",
    [
        "RIOALT1, A",
        "RIOALT1 A 80 80",
        "RIOALTO1, X",
        "RIOALTO, PRECIO, 76907",
        "NOBODY, X, 1, 2, 3",
        row("", "A", 80),
        row("NOBODY", "X", 80).replace(",", ""),
        row("TOTAL", "A", 80),
        ", ".join(["RIOALTO1", "X", *HOURS]),
    ],
)
def test_a_row_that_could_be_data_is_never_skipped(line):
    assert ("syntax", 1, ()) in errors(check(line, *RIOALTO))


@pytest.mark.parametrize(
    "title",
    [
        "Fecha;02/10/2026",
        "Fecha, 46297",
        "Generadora Andina: oferta del 2 de octubre de 2026",
        "2026-10-02",
        "Modificación de la oferta para el 02/10/2026",
    ],
)
def test_a_title_states_the_day(title):
    assert read_sheet(text(title, *RIOALTO), REGISTRY).day == date(2026, 10, 2)


def under(header, arrange):
    return [", ".join(header), *(", ".join(arrange(line.split(", "))) for line in RIOALTO)]


@pytest.mark.parametrize(
    "lines",
    [
        under(["Nombre", "Tipo", *HOURS, "Observaciones"], lambda cells: [*cells, "revisado"]),
        under(["Recurso", "Tipo", *HOURS, "Total día", "Promedio"], lambda cells: [*cells, "1920", "80"]),
        under(["Tipo", "Nombre", *HOURS], lambda cells: [cells[1], cells[0], *cells[2:]]),
        under([*HOURS[::-1], "type", "name"], lambda cells: cells[::-1]),
        under(["Agente", "Fecha", "Unidad", "Tipo", *HOURS], lambda cells: ["ANDG", str(DAY), *cells]),
        under(["Agente", "Recurso", "Tipo", *HOURS], lambda cells: cells),
    ],
)
def test_a_header_says_which_column_is_which(lines):
    checked = check(*lines)
    assert (errors(checked), checked.plants["RIOALTO"].offered_mw) == ([], hours(150))


def test_hours_are_taken_from_the_columns_that_name_them():
    lines = [", ".join(["Nombre", "Tipo", *HOURS[::-1]]), ", ".join(["RIOALTO1", "A", *HOURS[::-1]])]
    assert [value.number for value in read_sheet(text(*lines), REGISTRY).rows[0].values] == list(range(1, 25))


def test_a_25th_value_does_not_hide_under_the_remarks():
    lines = under(["Nombre", "Tipo", *HOURS, "Observaciones"], lambda cells: [*cells, "80"])
    assert ("incomplete", 2, ()) in errors(check(*lines))


def test_a_date_column_states_the_day():
    lines = under(["Fecha", "Nombre", "Tipo", *HOURS], lambda cells: ["02/10/2026", *cells])
    assert errors(check(*lines)) == [("wrong_date", 2, ())]


def test_the_day_is_the_chosen_one_else_the_files_else_the_default():
    dated, other = text("2026-10-02", *RIOALTO), date(2026, 12, 1)
    assert read_offer(dated, REGISTRY, DAY).day == DAY
    assert read_offer(dated, REGISTRY, default_day=other).day == date(2026, 10, 2)
    assert read_offer(text(*RIOALTO), REGISTRY, default_day=other).day == other
    with pytest.raises(Refusal, match="which day"):
        read_offer(text(*RIOALTO), REGISTRY)


def test_an_ambiguous_price_is_named_and_never_guessed():
    checked = check("RIOALTO;P;76.907", *(line.replace(", ", ";") for line in RIOALTO))
    assert "“76.907” is ambiguous" in str(checked.findings[0].message)
    assert (checked.findings[0].line, checked.declarations.prices) == (1, {})


def test_a_decimal_comma_elsewhere_settles_the_price():
    lines = ["RIOALTO;P;76.907", row("RIOALTO1", "D", "99,5").replace(", ", ";")]
    assert check(*lines).declarations.prices == {"RIOALTO": hours(Decimal(76907))}


def test_lines_are_counted_on_through_a_workbooks_sheets():
    book = openpyxl.Workbook()
    for sheet, lines in ((book.active, RIOALTO), (book.create_sheet(), LAPENA)):
        for line in lines:
            sheet.append(line.split(", "))
    book.save(data := io.BytesIO())
    assert [row.line for row in read_sheet(data.getvalue(), REGISTRY).rows] == [1, 2, 3, 4, 5]


def test_a_file_without_offers_is_refused():
    with pytest.raises(Refusal, match="No offer was found"):
        read_sheet(b"Dear colleague,\nplease find the offer attached.", REGISTRY)
