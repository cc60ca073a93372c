import io
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.support.cast import CASES

FOLDERS = sorted((CASES / "settlement").glob("*/expected*"))
RESULTS = ("plant_hours.csv", "agent_hours.csv")
THREE_CASES = CASES / "settlement" / "three-cases"


def settle(folder, out, *options):
    """The exit status, and what was said on standard error."""
    errors = io.StringIO()
    try:
        call_command("settle_files", str(folder), f"--out={out}", *options, stdout=io.StringIO(), stderr=errors)
    except SystemExit as stop:
        return stop.code, errors.getvalue()
    return 0, errors.getvalue()


def results(folder):
    return [(folder / name).read_bytes() for name in RESULTS]


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(THREE_CASES, tmp_path / "in"))


def edit(folder, change):
    path = folder / "operation.csv"
    path.write_text(change(path.read_text()), encoding="utf-8")


def row(name, code, value=1, day="2026-10-01"):
    return f"{day},{name},{code},{','.join([str(value)] * 24)}\n"


@pytest.mark.parametrize("expected", FOLDERS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_case_settles_to_the_centavo(expected, tmp_path):
    rules = expected.name.removeprefix("expected").removeprefix("-") or "creg-064-2000"
    assert settle(expected.parent, tmp_path, f"--rules={rules}") == (0, "")
    assert results(tmp_path) == results(expected)


def test_the_command_needs_no_database_or_settings(tmp_path):
    manage = CASES.parent.parent / "manage.py"
    subprocess.run(
        [sys.executable, manage, "settle_files", THREE_CASES, "--out", "out"], cwd=tmp_path, env={}, check=True
    )
    assert results(tmp_path / "out") == results(THREE_CASES / "expected")
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: (
            "sep=;\nOperación\n" + text.replace(",", ";").replace("date;resource;series", "Fecha;Recurso;Serie")
        ),
        lambda text: text.replace("2026-10-01", "01/10/2026").replace("RIOALTO", "Río Alto").replace("GP", "gp"),
        lambda text: text.replace(",", "\t").replace("\t200", "\t200,0"),
        lambda text: text + text.split("\n", 1)[1].replace(",500,", ",500.0,"),
        lambda text: text.replace("RIOALTO,GR", "RIOALTO1,GR") + row("RIOALTO", "ΔGp", "0.49"),
    ],
)
def test_other_spellings_give_the_same_results(folder, tmp_path, change):
    edit(folder, change)
    assert settle(folder, tmp_path / "out") == (0, "")
    assert results(tmp_path / "out") == results(THREE_CASES / "expected")


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        (row("TERMOSAL", "GP"), "Line 12: “TERMOSAL” is no plant or unit of the registry. Did you mean TERMOSOL?"),
        (row("RIOALTO", "GPP"), "“GPP” is not a series. Did you mean GP?"),
        (row("RIOALTO", "ZZZ"), "Use one of GP, DGP"),
        (row("RIOALTO", "GP"), "Line 12: GP of RIOALTO on 2026-10-01 appears twice"),
        (row("RIOALTO1", "GP"), "given for the plant and for its units"),
        (row("ELSALTO1", "PO"), "PO belongs to a plant"),
        (row("SISTEMA", "GP"), "GP belongs to a plant"),
        (row("RIOALTO", "CERE"), "CERE belongs to SISTEMA"),
        (row("", "GP"), "the cell is empty"),
        (row("ELSALTO", "GR", "1e999999"), "too many digits"),
        (row("ELSALTO", "GR", day="2026-02-30"), "is not a date"),
        (row("ELSALTO", "GP", day="2026-10-02"), "2026-10-02 cannot be settled. SISTEMA: PBIN is missing in hour 1-24"),
        ("".join(row("ELSALTO", "GP", day=f"2026-11-0{n}") for n in range(1, 8)), "2 more days cannot be settled"),
    ],
)
def test_input_that_cannot_be_used_gives_one_message_and_no_results(folder, tmp_path, extra, words):
    edit(folder, lambda text: text + extra)
    status, said = settle(folder, tmp_path / "out")
    assert (status, said.count("\n"), list(tmp_path.glob("out/*"))) == (2, 1, [])
    assert words in said


def test_contracts_are_optional_and_the_other_files_are_not(folder, tmp_path):
    (folder / "contracts.csv").unlink()
    assert settle(folder, tmp_path)[0] == 0
    assert "2026-10-01,2,CARG,15.000,0.000,0.000,15.000,0.00,8200000.00," in (tmp_path / "agent_hours.csv").read_text()
    (folder / "registry.csv").unlink()
    assert settle(folder, tmp_path)[1].startswith("registry.csv: Cannot open")
    assert "is not a folder" in settle(folder / "operation.csv", tmp_path)[1]


def test_an_empty_holgura_cell_is_zero_with_a_warning(folder, tmp_path):
    edit(folder, lambda text: text.replace("30,30,30,0,", "30,30,30,,"))
    assert settle(folder, tmp_path) == (0, "Warning: 2026-10-01: RIOALTO, HO, hour 4: empty, so taken as zero.\n")
    assert results(tmp_path) == results(THREE_CASES / "expected")
