"""Ragged rows, in every spelling."""

import random
import unicodedata
from datetime import date

import pytest

from market.core.registry import name_key
from market.files import WHOLE_MW, labelled_rows, read_document
from tests.market.files.saving import WORKBOOKS, xlsx

VALUES = list(range(81, 105))
ROWS = [["LA PEÑA 1", "A", *VALUES], ["LA PEÑA", "AP", *VALUES]]


def is_type(cell):
    return cell.upper() in ("A", "AP", "D", "P")


def text(separator=",", *, cell=str, end="\n", start=""):
    return "".join(start + separator.join(map(cell, row)) + end for row in ROWS)


def offer(data):
    document = read_document(data)
    rows = [found.row for found in labelled_rows(document, is_type)]
    return [
        [row.cells[0], row.cells[1], *(document.number(row, i, WHOLE_MW) for i in range(2, len(row.cells)))]
        for row in rows
        if is_type(row.cell(1))
    ]


def suffixed(suffix):
    return lambda value: f"{value}{suffix}" if isinstance(value, int) else value


def html(rows):
    return "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>\n" for row in rows)


SPELLINGS = {
    "commas": text(),
    "padded commas": text(" ,  "),
    "commas and tabs": text(",\t"),
    "semicolons": text(";"),
    "padded semicolons": text("; "),
    "tabs": text("\t"),
    "spaces": text(" "),
    "aligned": text("   ", start="  "),
    "no-break spaces": text("\xa0"),
    "quoted": text(cell='"{}"'.format),
    "quoted and padded": text(" , ", cell='"{}"'.format),
    "quoted between spaces": text(" ", cell='"{}"'.format),
    "single quotes": text(cell="'{}'".format),
    "curly quotes": text(cell="“{}”".format),
    "kept as text by Excel": text(";", cell='="{}"'.format),
    "Windows line ends": text(end="\r\n"),
    "old Mac line ends": text(end="\r"),
    "doubled line ends": text(end="\r\r\n"),
    "trailing cells": text(end=",,,\n"),
    "padded by Excel in Spanish": text(end=";;;\n"),
    "indented paste": text("\t", start="\t\t"),
    "indented CSV": text(";", start=";"),
    "whole lines in quotes": text(", ", start='"', end='"\n'),
    "whole lines in quotes, padded": text(",", start='"', end='";;\n'),
    "decimal points": text(cell=suffixed(".0")),
    "three decimals": text(";", cell=suffixed(".000")),
    "decimal commas": text(";", cell=suffixed(",0")),
    "three decimals with commas": text("\t", cell=suffixed(",000")),
    "decimal commas between spaces": text(" ", cell=suffixed(",0")),
    "decimal commas between commas": text(", ", cell=suffixed(",0")),
    "quoted decimal commas": text(cell=lambda value: f'"{value},0"' if isinstance(value, int) else value),
    "sep line": "sep=;\n" + text(";"),
    "titles": 'Oferta AGC, turno 1, "final\n\n;;;\n' + text(";"),
    "header": "Recurso;Tipo;" + ";".join(f"H{hour}" for hour in range(1, 25)) + "\n" + text(";"),
    "wrapped header": "Recurso\tTipo\t" + "\t".join(f'"Hora\n{hour}"' for hour in range(1, 25)) + "\n" + text("\t"),
    "two separators": text(";").splitlines()[0] + "\n" + text(", ").splitlines()[1],
    "tabs and then spaces": text("\t").splitlines()[0] + "\n" + text(" ").splitlines()[1],
    "commas only in the label": text(" ").replace(" A", ", A").replace(" 81", ", 81"),
    "commas only in the values": text().replace(",A", " A").replace(",81", " 81"),
    "name and type in one cell": text("\t").replace("\tA", " A"),
    "a table from a chat": "```\n" + text(" | ", start="| ", end=" |\n") + "```",
    "Mac accents": unicodedata.normalize("NFD", text()),
    "two files joined": text(start="\ufeff") + "\x1a",
    "UTF-8 saved again by Excel": text().encode().decode("cp1252"),
    "HTML named .xls": f"<html><head><style>td {{}}</style></head><body><table>{html(ROWS)}</table></body></html>",
    "Excel's XML of 2003": '<?xml version="1.0"?><Workbook><Worksheet><Table>'
    + html(ROWS).replace("tr>", "Row>").replace("<td>", "<Cell><Data>").replace("</td>", "</Data></Cell>")
    + "</Table></Worksheet></Workbook>",
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_each_spelling_gives_the_same_rows_as_a_file_and_pasted(spelling):
    assert offer(SPELLINGS[spelling].encode()) == ROWS
    assert offer(SPELLINGS[spelling]) == ROWS


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_each_encoding_keeps_the_accents(encoding, case):
    assert offer(case(text()).encode(encoding))[0][0] == case("LA PEÑA 1")


def test_lines_from_two_editors_keep_their_accents():
    first, second = text().splitlines(keepends=True)
    assert offer(first.encode("cp1252") + second.encode()) == ROWS


@pytest.mark.parametrize("save", WORKBOOKS)
def test_every_sheet_is_read_and_cells_keep_their_address(save):
    data = save([["Oferta"], ROWS[0]], [], [ROWS[1]], top=2, left=1)
    assert offer(data) == ROWS
    last = list(read_document(data).rows())[-1]
    assert str(last.place(25)) == "Sheet “Sheet3”, cell AA3"


def test_whole_lines_in_a_workbooks_first_column_are_split():
    assert offer(xlsx([[line] for line in text(", ").splitlines()])) == ROWS


def test_a_formulas_last_bit_is_not_a_fraction():
    assert offer(xlsx([["U", "A", 79.99999999999999, "80"]])) == [["U", "A", 80, 80]]


def test_lines_are_numbered_as_an_editor_shows_them():
    rows = read_document('a,"b\nc",d\n\n,,\nU,A,1\r\nV,A,2').rows()
    assert [(row.line, row.cells[1]) for row in rows] == [(1, "b c"), (5, "A"), (6, "A")]


HOURS = [f"H{hour}" for hour in range(1, 25)]


def table(*rows):
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    "data",
    [
        table(["Recurso", "Tipo", *HOURS, "Total", "Notas"], *([*row, 2220, "ok"] for row in ROWS)),
        table(["Agente", "Recurso", "Tipo", "Unidades", *HOURS], *(["X", *r[:2], "MW", *r[2:]] for r in ROWS)),
        table(["Tipo", "Nombre", *HOURS], *([row[1], row[0], *row[2:]] for row in ROWS)),
        table(*(row[::-1] for row in [["Recurso", "Tipo", *HOURS], *ROWS])),
        table(["", "", *range(1, 25)], *([*row, "revisada"] for row in ROWS)),
        table(["Recurso", *HOURS], *ROWS),
        table(["Recurso", "Tipo", *(f"P{hour}" for hour in range(1, 25)), "Total"], *([*row, 9] for row in ROWS)),
        table(HOURS, *ROWS),
        table(["Planta", "Unidad", "Tipo", *HOURS], ["LA PEÑA", *ROWS[0]], ["LA PEÑA", "", *ROWS[1][1:]]),
        xlsx([["Tipo", "Nombre", *HOURS], [ROWS[0][1], ROWS[0][0], *VALUES]], [ROWS[1]]),
    ],
    ids=range(10),
)
def test_a_header_says_which_columns_are_values(data):
    assert offer(data) == ROWS


def test_a_header_hides_no_fault_in_the_number_of_values():
    rows = [[*ROWS[0], 7], ROWS[1][:-1], ["U", "A", *range(1, 25)]]
    assert offer(table(["Recurso", "Tipo", *HOURS], *rows)) == rows


def test_a_date_column_dates_its_row():
    document = read_document(table(["Fecha", "Recurso", "Tipo", *HOURS], ["01/10/2026", *ROWS[0]]))
    _, found = labelled_rows(document, is_type)
    assert (found.day, str(found.row.place(2))) == (date(2026, 10, 1), "Line 2, cell 4")


def test_a_stray_quote_swallows_no_row():
    first, second = text().splitlines()
    assert offer(f'"{first}\n{second}"\n') == ROWS


def test_an_empty_cell_among_the_values_stays():
    assert next(read_document("U;A;1;;3;;").rows()).cells == ["U", "A", "1", "", "3"]


def test_a_missing_space_after_a_comma_is_no_decimal_comma():
    row = next(read_document("U, A, 80,80" + ", 80" * 22).rows())
    assert row.cells[2:] == ["80"] * 24


def test_a_short_row_between_spaces_keeps_its_decimal_comma():
    rows = list(read_document(text(" ") + "LA PEÑA P 76907,5").rows())
    assert rows[-1].labelled(is_type).cells == ["LA PEÑA", "P", "76907,5"]


def test_an_unknown_type_between_spaces_is_still_the_type():
    row = next(read_document("RIO ALTO 1 X 80 80 80").rows()).labelled(is_type)
    assert row.cells == ["RIO ALTO 1", "X", "80", "80", "80"]
    assert str(row.place(2)) == "Line 1, cell 5"


def test_a_row_without_a_name_keeps_its_type():
    assert next(read_document(";A;80;80").rows()).labelled(is_type).cells == ["", "A", "80", "80"]


def test_random_offers_in_random_spellings_are_read_back():
    chance = random.Random(3)
    for _ in range(300):
        names = ["RÍO ALTO 2", "PORCE III", "Peñol", "SAN CARLOS 1 A", "GUAVIO5"]
        rows = [[name, chance.choice(["A", "AP"]), *chance.choices(range(1300), k=24)] for name in names]
        separator = chance.choice([",", ", ", " , ", ";", "; ", "\t", " ", "   "])
        suffix = chance.choice(["", ".0", ".00"] + [",0", ",00"] * (separator != ","))
        quote = chance.choice(["{}", '"{}"'])
        end = chance.choice(["", separator * 2]) + chance.choice(["\n", "\r\n", "\r", "\n\n"])
        lines = [separator.join(quote.format(suffixed(suffix)(cell)) for cell in row) for row in rows]
        written = chance.choice(["", "Oferta de AGC\n"]) + end.join(lines)
        read = offer(written.encode(chance.choice(ENCODINGS)))
        assert [[name_key(row[0]), *row[1:]] for row in read] == [[name_key(row[0]), *row[1:]] for row in rows], written
