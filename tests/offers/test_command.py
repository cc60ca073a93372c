import io
import json
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.offers.written import CASES

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
XM_DAYS = ["2017-12-04", "2019-01-01", "2020-09-11", "2020-11-20", "2020-11-24", "2021-06-15", "2021-07-19"]


def run(file, *options, registry=CASES / "registry.csv"):
    out, err = io.StringIO(), io.StringIO()
    try:
        call_command("check_offers", str(file), "--registry", str(registry), *options, stdout=out, stderr=err)
    except SystemExit as stop:
        return stop.code, out.getvalue(), err.getvalue()
    return 0, out.getvalue(), err.getvalue()


@pytest.mark.parametrize("name", EXPECTED)
def test_each_case_gives_its_verdicts(name):
    status, out, _ = run(CASES / name, "--date", "2026-10-01", "--json")
    report, expected = json.loads(out), EXPECTED[name]
    plants = {plant: {key: found[key] for key in ("status", "offered_mw")} for plant, found in report["plants"].items()}
    causes = sorted({finding["cause"] for finding in report["findings"] if finding["severity"] == "error"})
    assert (plants, causes, status) == (expected["plants"], expected["error_causes"], int(bool(causes)))


@pytest.mark.parametrize("day", XM_DAYS)
def test_every_plant_of_a_real_file_is_valid_with_its_published_band(xm, day):
    (file,) = (xm / day).glob("OFEI*")
    rows = [[cell.strip() for cell in line.split(",")] for line in file.read_text(encoding="utf-8-sig").splitlines()]
    published = {name: list(map(int, rest[1:])) for name, *rest in rows if rest[:1] == ["AGCP"]}
    status, out, _ = run(file, "--json", registry=xm / "registry.csv")
    report = json.loads(out)
    assert (status, report["date"]) == (0, "2026-10-16" if day == "2017-12-04" else day)
    assert {name: plant["offered_mw"] for name, plant in report["plants"].items()} == published
    assert {plant["status"] for plant in report["plants"].values()} == {"valid"}


def test_the_plain_report_names_line_article_and_the_value_that_would_pass():
    _, out, _ = run(CASES / "one-mw-over-headroom.txt")
    assert "Offers for 2026-10-16" in out and "150 MW in h 1, 3-24; 80 MW in h 2" in out
    assert "Line 2: error, above_headroom (Acuerdo 1704, 11.3)" in out and "Would pass: 79 MW in h 2" in out


@pytest.mark.parametrize(
    "data", [b"", bytes(range(256)), b"1," * 3 * 2**20, None], ids=["empty", "binary", "big", "absent"]
)
def test_a_file_that_cannot_be_used_gets_one_message(tmp_path, data):
    if data is not None:
        (tmp_path / "offer").write_bytes(data)
    status, out, err = run(tmp_path / "offer")
    assert (status, out, len(err.splitlines())) == (2, "", 1)


def test_a_bad_option_is_named():
    assert run(CASES / "valid.txt", "--date", "soon")[::2] == (
        2,
        "--date: “soon” is not a date. Write it as 2026-10-31.\n",
    )
    assert run(CASES / "valid.txt", registry=CASES / "valid.txt")[2].startswith("--registry: ")


def test_it_runs_as_a_program_with_no_database():
    command = [
        sys.executable,
        "manage.py",
        "check_offers",
        CASES / "23-values.txt",
        "--registry",
        CASES / "registry.csv",
    ]
    done = subprocess.run([*command, "--json"], capture_output=True, cwd=Path(__file__).parents[2], check=False)
    assert (done.returncode, json.loads(done.stdout)["plants"]["RIOALTO"]["status"]) == (1, "invalid")
