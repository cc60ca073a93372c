"""The ways to give a reserve, and the dAGC layout."""

import io

import openpyxl
import pytest

from market.core.text import Refusal
from offers.allocation.files import read_reserve, write_dagc
from tests.offers.allocation.builders import plant, solved_day

RESERVE = (273,) * 18 + (400, 389, 400) + (273,) * 3
WORDS = [str(mw) for mw in RESERVE]
ROW = ",".join(WORDS)


@pytest.mark.parametrize(
    "text",
    [
        ROW,
        ", ".join(WORDS) + ",",
        " ".join(WORDS),
        "\t".join(WORDS),
        ";".join(f"{mw},0" for mw in WORDS),
        "\r\n".join(WORDS),
        "Reserva (MW)\n" + "\n".join(WORDS),
        "Hora\tMW\n" + "\n".join(f"{hour}\t{mw}" for hour, mw in enumerate(WORDS, 1)),
        "\n".join(f"{hour:02}:00;{mw}" for hour, mw in enumerate(WORDS)),
        "\n".join(f"H{hour:02},{mw}" for hour, mw in enumerate(WORDS, 1)),
        "hora,mw\n" + "\n".join(f"{hour},{mw}" for hour, mw in enumerate(WORDS, 1)),
        "\t".join(map(str, range(1, 25))) + "\n" + "\t".join(WORDS),
        "Reserva requerida " + " ".join(WORDS),
        " ".join(WORDS[:12]) + "\n" + " ".join(WORDS[12:]),
        f'"Total",{ROW}',
        f'"RIOALTO",{"9," * 24}\r\n"Total",{ROW}\r\n'.encode("utf-16"),
    ],
)
def test_a_reserve_is_read_however_it_is_laid_out(text):
    assert read_reserve(text) == RESERVE


def test_a_workbook_is_read_too():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append([None, "MW", *RESERVE])
    book.save(saved)
    assert read_reserve(saved.getvalue()) == RESERVE


@pytest.mark.parametrize(("text", "mw"), [("273", 273), (" 273.0 ", 273), ("0", 0)])
def test_one_number_stands_for_the_whole_day(text, mw):
    assert read_reserve(text) == (mw,) * 24


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("much", "There are 0"),
        (",".join(WORDS[:23]), "There are 23"),
        (ROW + ",1", "There are 25"),
        (ROW.replace("389", ""), "cell 20: the cell is empty"),
        (ROW.replace("389", "38O"), "cell 20: “38O” is not a number"),
        (ROW.replace("389", "-1"), "Hour 20: -1 MW is not between"),
        (ROW.replace("389", "389.5"), "Hour 20: 389.5 is not a whole number"),
        ("50001", "not between 0 and 50000"),
        ("1e999999", "not a number|too many digits"),
        (f'"A",{ROW}\n"B",{ROW}', "no Total row"),
        ("Total,1,2,3", "Total has 3 values"),
    ],
)
def test_a_bad_reserve_is_refused_with_its_place(text, words):
    with pytest.raises(Refusal, match=words):
        read_reserve(text)


def test_the_dagc_layout_lists_the_plants_with_holgura_and_their_total():
    text = write_dagc(solved_day(70, plant("Z", 1, 80), plant("B", 2, 80), plant("IDLE", 3, 80)))
    assert text.splitlines() == ['"B"' + ",30" * 24, '"Z"' + ",40" * 24, '"Total"' + ",70" * 24]
    assert read_reserve(text) == (70,) * 24
