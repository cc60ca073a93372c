from datetime import date
from decimal import Decimal

import pytest

from market.core.text import Refusal
from market.files.xm import FileName, identify, per_mwh, read_dispatch, read_tgrl, read_trsd, read_trsm, write_dispatch

HOURS = ";".join(f"HORA {hour:02}" for hour in range(1, 25))
DAGC = '"RIO ALTO 2"' + ",30" * 24 + '\n"SALTO"' + ",23.5" * 24 + '\n"Total"' + ",53.5" * 24 + "\n"


@pytest.mark.parametrize(
    ("name", "meaning"),
    [
        ("dAGC0615.TXT", FileName("dAGC", 6, 15, None)),
        ("mayo\\DDEC0229 (1).txt", FileName("dDEC", 2, 29, None)),
        ("a/trsd1001.tx2", FileName("trsd", 10, 1, "TX2")),
        ("trsm10.TXF", FileName("trsm", 10, None, "TXF")),
        ("dDEC1301.TXT", None),
        ("dDEC01.TXT", None),
        ("operation.csv", None),
    ],
)
def test_a_files_name_tells_its_kind_day_and_version(name, meaning):
    assert identify(name) == meaning


def test_the_dagc_layout_ends_with_the_total():
    assert write_dispatch({"RIO ALTO 2": [30] * 24, "SALTO": [Decimal("23.50")] * 24}) == DAGC
    assert write_dispatch({}) == '"Total"' + ",0" * 24 + "\n"


@pytest.mark.parametrize(
    "data",
    [
        DAGC,
        f"Despacho del 1 de octubre de 2026\nPlanta;{HOURS}\n" + DAGC.replace(",", ";").replace(".", ","),
        DAGC.replace('"', "").replace(",", " "),
    ],
)
def test_a_dispatch_is_read_however_it_was_saved(data):
    dispatch = read_dispatch(data)
    assert [(row.name, row.values[23]) for row in dispatch.rows] == [("RIO ALTO 2", 30), ("SALTO", Decimal("23.5"))]
    assert dispatch.total == (Decimal("53.5"),) * 24


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (DAGC + '"X",1,2', "Line 4: X has 2 values; 24 are needed"),
        (DAGC + '"X",1', "Line 4: X has 1 values"),
        (DAGC + '"salto"' + ",1" * 24, "Line 4: salto appears twice"),
        ("Nothing here", "no row with a name and 24 values"),
    ],
)
def test_a_faulty_dispatch_is_refused(data, message):
    with pytest.raises(Refusal, match=message):
        read_dispatch(data)


def test_xms_prices_have_decimal_points_unless_the_file_shows_otherwise():
    trsd = f"CODIGO;CONTENIDO;{HOURS}\nPBNA;Precio, en $/kWh." + ";164.937" * 24 + "\nVRED;Sin datos" + ";" * 24
    assert read_trsd(trsd) == {"PBNA": (Decimal("164.937"),) * 24}
    assert read_trsd(trsd.replace("164.937", "164,937")) == {"PBNA": (Decimal("164.937"),) * 24}
    assert read_trsd(trsd.replace("164.937", "1.064,9"))["PBNA"][0] == Decimal("1064.9")
    assert per_mwh(Decimal("79.4618418741")) == Decimal("79461.8418741")


def test_every_real_assignment_adds_up_and_is_written_back_as_it_was(xm):
    paths = list(xm.glob("*/dAGC*"))
    assert len(paths) == 6
    for path in paths:
        dispatch = read_dispatch(path.read_bytes())
        assert write_dispatch({row.name: row.values for row in dispatch.rows}) == path.read_text()


def test_every_row_of_every_real_dispatch_is_read(xm):
    paths = list(xm.glob("*/?DEC*"))
    assert len(paths) == 4
    for path in paths:
        names = [line.split('"')[1] for line in path.read_text("latin-1").splitlines()]
        assert [row.name for row in read_dispatch(path.read_bytes()).rows] == names[:-1]


def test_real_prices_and_results(xm):
    folder = xm / "2023-10-01"
    system = read_trsd((folder / "trsd1001.tx2").read_bytes())
    agents = read_tgrl((folder / "tgrl1001.tx2").read_bytes(), {"VRCL"})
    assert system["PBNA"][0] == Decimal("1064.937")
    assert read_trsm((folder / "trsm10.txf").read_bytes())["CERE", date(2023, 10, 1)] == Decimal("79.4618418741")
    assert len(agents) == 20
    assert abs(sum(values[0] for values in agents.values()) - system["VRCL"][0]) < 1
