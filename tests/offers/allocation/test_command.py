"""`allocate_reserve`, from files to the dAGC layout."""

import io
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import call_command

from market.files.xm import read_dispatch
from tests.offers.allocation.market import ELSALTO, LACUMBRE
from tests.offers.written import RIOALTO, row, text
from tests.support.cast import REGISTRY

OFFERS = (*RIOALTO, "RIOALTO, P, 70111", *ELSALTO)


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("registry.csv").write_text(REGISTRY, encoding="utf-8")

    def run(*options, offers=OFFERS, **files):
        for name, lines in {"offers": offers, **files}.items():
            Path(name).write_bytes(text(*lines))
        out, err, status = io.StringIO(), io.StringIO(), 0
        try:
            call_command("allocate_reserve", "offers", "--registry", "registry.csv", *options, stdout=out, stderr=err)
        except SystemExit as stop:
            status = stop.code
        return status, out.getvalue(), err.getvalue()

    return run


def in_hour(out, hour=1):
    return {one.name: one.values[hour - 1] for one in read_dispatch(out).rows if one.values[hour - 1]}


def test_it_runs_with_no_database_and_prints_the_dagc_layout(command):
    command("--reserve", "100")
    manage = Path(__file__).parents[3] / "manage.py"
    arguments = ["allocate_reserve", "offers", "--registry", "registry.csv", "--reserve", "90", "--date", "2025-01-02"]
    done = subprocess.run([sys.executable, manage, *arguments], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == ['"ELSALTO"' + ",23" * 24, '"RIOALTO"' + ",67" * 24, '"Total"' + ",90" * 24]


def test_the_reserve_may_be_24_numbers_or_a_dagc_file(command):
    status, out, _ = command("--reserve", ",".join(map(str, range(101, 125))))
    assert (status, in_hour(out, 24)) == (0, {"RIOALTO": 75, "ELSALTO": 49})
    assert command("--reserve", "dAGC", dAGC=[out])[1] == out


def test_a_shortfall_is_status_1_and_names_its_hours(command):
    status, out, err = command("--reserve", "100," * 23 + "230")
    assert (status, in_hour(out, 24)) == (1, {"RIOALTO": 75, "ELSALTO": 150})
    assert "Hour 24: 5 MW are missing" in err


def test_history_gives_each_hour_its_last_offer_above_zero_and_the_last_price(command):
    files = {
        "older": ["Ofertas para: 2026-10-01", *LACUMBRE],
        "newer": ["Ofertas para: 2026-10-09", row("LACUMBRE1", "A", 50, h2=0), row("LACUMBRE", "AP", 50, h2=0)],
        "same": ["Ofertas para: 2026-10-16", row("LACUMBRE1", "A", 46), row("LACUMBRE", "AP", 46)],
    }
    status, out, err = command("--reserve", "250,285" + ",100" * 22, "--history", "newer", "same", "older", **files)
    assert (status, in_hour(out, 1)["LACUMBRE"], in_hour(out, 2)["LACUMBRE"]) == (0, 25, 60)
    assert "LACUMBRE, hour 1: assigned from its offer of 2026-10-09." in err
    assert "LACUMBRE, hour 2: assigned from its offer of 2026-10-01." in err
    assert "same is passed over" in err


def test_a_plant_with_no_price_takes_its_last_one_or_is_left_out(command):
    offers = (*RIOALTO, *ELSALTO)
    status, out, err = command("--reserve", "100", offers=offers)
    assert (status, in_hour(out), "RIOALTO is left out" in err) == (0, {"ELSALTO": 100}, True)
    _, out, err = command("--reserve", "75", "--history", "old", offers=offers, old=["2026-10-01", *OFFERS])
    assert (in_hour(out), "its price of 2026-10-01 is used" in err) == ({"RIOALTO": 75}, True)


def test_hourly_prices_and_tests_count_in_their_own_hours(command):
    tests = row("RIOALTO2", "PRU", 0, h3="0.5"), row("RIOALTO", "PRU", 0, h4=1)
    out = command("--reserve", "100", offers=(*RIOALTO, row("RIOALTO", "P", 1, h2=90000), *tests, *ELSALTO))[1]
    assert [in_hour(out, hour).get("RIOALTO", 0) for hour in range(1, 6)] == [75, 0, 40, 0, 75]


def test_errors_in_the_offers_are_status_1_and_the_rest_is_allocated(command):
    status, out, err = command("--reserve", "100", offers=(row("RIOALTO1", "A", 80, h2=81), *OFFERS[1:]))
    assert (status, in_hour(out, 2), "Line 1: RIOALTO1, hour 2" in err) == (1, {"RIOALTO": 40, "ELSALTO": 60}, True)


def test_the_seed_decides_ties_only_under_the_draw(command):
    tied = (*RIOALTO, "RIOALTO, P, 81234", *ELSALTO)

    def winners(day):
        runs = (command("--reserve", "40", "--date", day, "--seed", str(seed), offers=tied) for seed in range(8))
        return {name for _, out, _ in runs for name in in_hour(out)}

    assert (winners("2026-06-21"), winners("22/06/2026")) == ({"RIOALTO"}, {"RIOALTO", "ELSALTO"})
    assert "seed 20261016" in command("--reserve", "40")[2]


@pytest.mark.parametrize(
    ("options", "files", "words"),
    [
        (["--reserve", "1,2,3"], {}, "--reserve: Give one value for every hour, or 24. There are 3."),
        (["--reserve", "273,400"], {}, "There are 2."),
        (["--reserve=-5"], {}, "not between 0 and"),
        (["--reserve", "nowhere.txt"], {}, "Cannot open nowhere.txt"),
        (["--reserve", "9", "--date", "soon"], {}, "“soon” is not a date"),
        (["--reserve", "9", "--history", "old"], {"old": OFFERS}, "old: The file does not say which day"),
        (["--reserve", "9"], {"offers": [""]}, "offers: The file is empty."),
    ],
)
def test_input_that_cannot_be_used_is_status_2_with_one_message(command, options, files, words):
    status, out, err = command(*options, **files)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert words in err
