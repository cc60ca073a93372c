import io
import shutil
import subprocess
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from market.models import Agent
from settlement.explain.workbook.hours import HourSheet
from settlement.explain.workbook.plants import PlantSheet
from tests.settlement.billing import DAY
from tests.settlement.builders import publish_day
from tests.settlement.explain.cases import of_agent, publish_case

HOUR_COLUMNS = {"HOP": "hop_mw", "HOT": "hot_mw", "HOE": "hoe_mw", "RC": "rc_mw"}
HOUR_COLUMNS |= {"AGC": "agc_cop", "C": "charge_cop", "N": "net_cop"}
PLANT_COLUMNS = {"H": "holgura_mw", "AGC": "agc_cop", "REC": "reconciliation_cop", "DESV": "deviation_cop"}


def opened(data, *, values):
    return load_workbook(io.BytesIO(data), data_only=values)


def rows(sheet, layout):
    keys = [column.key for column in layout.columns]
    return [dict(zip(keys, row, strict=True)) for row in sheet.iter_rows(min_row=2, values_only=True)]


def assert_as_expected(book, case, code):
    """Money to the centavo; MW as closely as the expected files write them."""
    summary, hours, plants, _ = book.worksheets
    regulating = [row for row in rows(plants, PlantSheet) if row["H"]]
    regulating.sort(key=lambda row: (row["date"], row["hour"], row["plant"]))
    assert [row["case"] for row in regulating] == [row["case"] for row in of_agent(case.plant_hours, code)]
    for found, expected, columns in (
        (rows(hours, HourSheet), case.agent_hours, HOUR_COLUMNS),
        (regulating, case.plant_hours, PLANT_COLUMNS),
    ):
        for row, wanted in zip(found, of_agent(expected, code), strict=True):
            for key, name in columns.items():
                assert abs(Decimal(row[key]) - Decimal(wanted[name])) < Decimal("0.000501"), (wanted, name)
    assert {row["remainder"] for row in rows(hours, HourSheet)} <= {0, 0.01, -0.01}
    net = sum(Decimal(row["net_cop"]) for row in of_agent(case.agent_hours, code))
    *_, total = summary.iter_rows(values_only=True)
    assert (Decimal(str(total[4])), total[6]) == (net, 0)


def workbooks(case, client_of):
    return {code: client_of(user).get(f"/results/{code}/2026-10/xlsx/").content for code, user in case.staff.items()}


def test_the_workbook_holds_the_expected_results_for_viewers_that_do_not_calculate(db, client_of):
    case = publish_case("boundaries")
    for code, data in workbooks(case, client_of).items():
        assert_as_expected(opened(data, values=True), case, code)


def test_amounts_are_formulas_names_are_text_and_no_rival_is_in_it(cast, client_of):
    Agent.objects.filter(code="BRIG").update(code="=1+1", name="=1+1")
    publish_day(cast, DAY, {(DAY, "RIOALTO", "PO"): 312345})
    book = opened(client_of(cast.outsider).get("/results/=1+1/2026-09/xlsx/").content, values=False)
    assert book.sheetnames == ["Summary", "Hours", "Plants", "Contracts"]
    assert (book["Summary"]["A2"].value, book["Summary"]["A2"].data_type) == ("=1+1", "s")
    hour = rows(book["Hours"], HourSheet)[1]
    assert (hour["HOP"], hour["RC"], hour["C"], hour["N"]) == ("=D3/E3*G3", "=H3+I3-J3", "=L3+M3", "=O3-N3")
    everything = {value for sheet in book for row in sheet.iter_rows(values_only=True) for value in row}
    assert "ELSALTO" in everything
    assert not everything & {"RIOALTO", "TERMODUNA", "ANDG", 312345}


def recalculated(books, folder):
    """openpyxl saves formulas without their results, so every figure read back is LibreOffice's own."""
    if not (soffice := shutil.which("soffice")):
        pytest.skip("LibreOffice (soffice) is not on PATH")
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
        assert load_workbook(folder / f"{name}.xlsx", data_only=True).worksheets[1]["H2"].value is None
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=600)
    return {name: load_workbook(folder / "out" / f"{name}.xlsx", data_only=True) for name in books}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["three-cases", "boundaries"])
def test_libreoffice_recomputes_every_agents_amounts_to_the_centavo(db, client_of, tmp_path, name):
    case = publish_case(name)
    books = {code: opened(data, values=False) for code, data in workbooks(case, client_of).items()}
    for code, book in recalculated(books, tmp_path).items():
        assert_as_expected(book, case, code)


@pytest.mark.slow
def test_a_changed_input_flows_through_to_the_summary_in_spanish_too(cast, client_of, tmp_path):
    publish_day(cast, DAY)
    response = client_of(cast.owner).get("/results/ANDG/2026-09/xlsx/", headers={"Accept-Language": "es"})
    book = opened(response.content, values=False)
    assert [book["Plantas"][cell].value for cell in ("B26", "C26", "H26")] == [1, "RIOALTO", 160]
    book["Plantas"]["H26"] = 170
    *_, total = recalculated({"edited": book}, tmp_path)["edited"]["Resumen"].iter_rows(values_only=True)
    assert (total[2], total[6]) == (34_400_000 + 13_200_000, 13_200_000)


@pytest.mark.slow
def test_libreoffice_cuts_a_large_share_that_lies_just_under_a_centavo(cast, client_of, tmp_path):
    # The hour costs 2 x 50 x 300,000.0001 = 30,000,000.01, and 999/1000 of that is 29,970,000.00999.
    own = {"GP": 999, "HO": 50, "GR": 1050, "PO": "300000.0001"}
    changes = {(DAY, "RIOALTO", code): value for code, value in own.items()}
    publish_day(cast, DAY, changes | {(DAY, "ELSALTO", "GP"): 1, (DAY, "TERMODUNA", "GP"): 0})
    book = opened(client_of(cast.owner).get("/results/ANDG/2026-09/xlsx/").content, values=False)
    hour = rows(recalculated({"large": book}, tmp_path)["large"]["Hours"], HourSheet)[0]
    assert (hour["share"], hour["remainder"], hour["check"]) == (29_970_000, 0.01, 0)
