"""Tables with a header, record by record and by the fast path."""

import random
from datetime import date
from decimal import Decimal

import pytest

from market.core.text import Refusal, msg
from market.files import HOUR_KEYS, MW, PRICE, Column, Kind, parse_date, read_table
from market.files.matrix import hour_rows
from tests.market.files.saving import WORKBOOKS, xlsx

COLUMNS = (
    Column("date", ("fecha",), Kind.DATE),
    Column("resource", ("recurso",), Kind.NAME),
    Column("series", ("serie",)),
)
DAY = date(2026, 10, 1)
HEADER = ["date", "resource", "series", *HOUR_KEYS]
ROWS = [[DAY, "RIO ALTO 2", "GP", *range(101, 125)], [DAY, "SISTEMA", "PBNA", *range(240_001, 240_025)]]


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def quantity_of(labels):
    return PRICE if labels[2] == "PBNA" else MW


def by_record(data):
    records = read_table(data, COLUMNS, hourly=True).records()
    return [
        [r.date("date"), r.text("resource"), r.text("series"), *r.hours(quantity_of((0, 0, r.get("series"))))]
        for r in records
    ]


def by_fast_path(data):
    rows = hour_rows(read_table(data, COLUMNS, hourly=True), quantity_of)
    return [
        [parse_date(day), *names, *(Decimal(value) if value else None for value in hours.split(","))]
        for (day, *names), hours, _ in rows
    ]


@pytest.fixture(params=[by_record, by_fast_path])
def read(request):
    return request.param


def headed(hours):
    return [["Fecha", "RECURSO ", "Serie", *hours], *ROWS]


LAYOUTS = {
    "clean": [HEADER, *ROWS],
    "no header": ROWS,
    "Hora 1": headed(f"Hora {hour}" for hour in range(1, 25)),
    "P1": headed(f"P{hour}" for hour in range(1, 25)),
    "numbers": headed(range(1, 25)),
    "numbers from zero": headed(range(24)),
    "clock": headed(f"{hour:02}:00" for hour in range(24)),
    "units in the header": headed(f"H{hour}(MW)" for hour in range(1, 25)),
    "titles": [["Datos de operación"], ["Generado:", "2026-10-02"], [], HEADER, *ROWS],
    "group names": [["", "", "", "Horas"], HEADER, *ROWS],
    "units row": [HEADER, ["", "", "", *["MW"] * 24], *ROWS],
    "header repeated": [HEADER, ROWS[0], headed(range(1, 25))[0], ROWS[1]],
    "total and footnote": [HEADER, *ROWS, ["Total", "", "", *[7] * 24], ["Fuente: XM"]],
    "columns reversed": [row[::-1] for row in [HEADER, *ROWS]],
    "unknown column": [[*HEADER, "notes"], *([*row, "ok"] for row in ROWS)],
    "total column": [[*HEADER, "Total"], *([*row, 9] for row in ROWS)],
    "indented": [["", *row] for row in [HEADER, *ROWS]],
}


@pytest.mark.parametrize("separator", [",", ";", "\t", " ", ", "])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_records(layout, separator):
    data = text(LAYOUTS[layout], separator)
    assert by_record(data) == by_fast_path(data) == ROWS


@pytest.mark.parametrize("save", WORKBOOKS)
def test_a_table_may_lie_on_several_sheets_beside_others(save):
    other = [["agent", "plant", "capacity_mw"], ["ANDG", "RIOALTO", 100]]
    data = save([["Instrucciones"]], [HEADER, ROWS[0]], other, [["Día 2"], HEADER, ROWS[1]], top=1, left=2)
    assert by_fast_path(data) == ROWS


def test_a_sheet_of_data_under_a_broken_header_is_not_passed_over():
    with pytest.raises(Refusal, match="Sheet2"):
        by_record(xlsx([HEADER, ROWS[0]], [["x", "y", "z", "w", *HOUR_KEYS], ["", *ROWS[1]]]))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([HEADER[:-1], ROWS[0][:-1]], "Line 1: the header lacks h24"),
        ([HEADER[1:], ROWS[0][1:]], "the header lacks date"),
        ([[*HEADER, "h24"]], "cell 28: the column h24 appears twice"),
        ([[*HEADER, "h25"]], "not an hour from 1 to 24"),
        ([[*HEADER, "Series"]], "the column series appears twice"),
        ([["a", "b"], [1, 2]], "No header row was found.*date, resource, series, h01..h24"),
        ([HEADER, [*ROWS[0], 5]], "Line 2: the row has 28 cells, but the table has 27"),
        ([HEADER, [*ROWS[0][:4], "#N/A", *ROWS[0][5:]]], r"Line 2, cell 5 \(h02\): “#N/A” is not a number"),
        ([HEADER, [*ROWS[0][:4], "1e999999", *ROWS[0][5:]]], "too many digits"),
    ],
)
def test_a_fault_is_named_with_its_place(read, rows, message):
    with pytest.raises(Refusal, match=message):
        read(text(rows))


def test_data_above_the_header_is_not_taken_for_a_title(read):
    assert read(text([ROWS[0], HEADER, ROWS[1]])) == ROWS


def test_a_lone_price_with_a_point_between_semicolons_is_ambiguous(read):
    with pytest.raises(Refusal, match=r"Line 3, cell 4 \(h01\): “76.907” is ambiguous"):
        read(text([HEADER, ROWS[0], [*ROWS[1][:3], "76.907", *ROWS[1][4:]]], ";"))


def test_megawatts_that_can_only_be_decimals_decide_for_the_others():
    rows = [[DAY, "A", "GP", *["1.250"] * 24], [DAY, "B", "GP", *["231.585"] * 24]]
    assert [row[3] for row in by_fast_path(text([HEADER, *rows], ";"))] == [Decimal("231.585"), Decimal("1.25")]


def test_a_row_from_the_fast_path_can_name_its_place():
    *_, (_, _, record) = hour_rows(read_table(text([["Title"], HEADER, *ROWS]), COLUMNS, hourly=True), quantity_of)
    assert str(record().error("series", msg("unknown.")).text) == "Line 4, cell 3 (series): unknown."


@pytest.mark.parametrize("length", [1, 3, 26])
def test_a_row_cut_short_is_never_passed_over_nor_filled_with_zeros(length):
    data = text([HEADER, ROWS[0][:length]])
    assert by_fast_path(data)[0][-1] is None
    with pytest.raises(Refusal, match="Line 2, .* the cell is empty"):
        by_record(data)


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), (";", "."), ("\t", ",")])
def test_the_fast_path_is_exact_whatever_the_digits(separator, mark):
    chance = random.Random(7)

    def number(digits):
        return Decimal(chance.randrange(-(10**digits), 10**digits)).scaleb(-chance.randrange(digits + 1))

    rows = [[DAY, "X", "GP", *(number(digits) for _ in range(24))] for digits in [1, 3, 6, 9, 9, 12, 15] * 10]
    written = [[*row[:3], *(format(value, "f").replace(".", mark) for value in row[3:])] for row in rows]
    assert by_fast_path(text([HEADER, *written], separator)) == rows
