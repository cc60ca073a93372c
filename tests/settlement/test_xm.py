"""XM's real files, where they are at hand."""

import io
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from market.core.exact import round_half_away
from market.files import xm as reader
from market.files.registry import read_registry
from settlement.core.loading import with_redispatch
from settlement.core.split import split
from settlement.files.bundle import read_bundle
from settlement.gathering import loaded_readings
from settlement.services import loads
from tests.support.cast import make_market, make_user


def read(xm, pattern):
    registry = read_registry((xm / "registry.csv").read_bytes())
    files = [(str(path.relative_to(xm)), path.read_bytes()) for path in sorted(xm.glob(pattern))]
    return read_bundle(files, lambda day: registry, {}, year=None, latest=date(2026, 10, 16))


def test_every_file_loads_on_the_day_of_its_folder(xm):
    bundle = read(xm, "20*/*")
    assert {date.fromisoformat(folder.name) for folder in xm.glob("20*")} <= bundle.days.keys()
    assert all(file.entries or file.kind in ("OFEI", "tgrl") for file in bundle.files)
    assert not [entry.name for entry in bundle.unknown if entry.code == "HO"]
    assert bundle.days[date(2021, 6, 15)]["MIELI", "HO"][""].values[:2] == [98, 44]


@pytest.mark.slow
def test_a_zip_of_them_all_is_applied_after_one_round_of_answers(db, xm, client_of):
    make_market((xm / "registry.csv").read_text(encoding="utf-8"))
    operator, archive = make_user("operator", "operator"), io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        for path in xm.glob("20*/*"):
            zipped.write(path, path.relative_to(xm))
    load = loads.receive([("xm.zip", archive.getvalue())], by=operator, now=timezone.now())
    client, day = client_of(operator), date(2021, 6, 15)
    client.post(f"{load.get_absolute_url()}names/", {"dismiss_rest": ""})
    assert client.post(f"{load.get_absolute_url()}apply/").status_code == 302
    assert loaded_readings([day])[day]["MIELI", "HO"][""].values[:2] == [98, 44]


def test_prices_come_in_cop_per_kwh_and_cere_holds_for_the_month(xm):
    days = read(xm, "2023-10-01/*").days
    assert days[date(2023, 10, 1)]["SISTEMA", "PBIN"][""].values[:2] == [1_064_937, 1_064_900]
    assert days[date(2023, 10, 31)]["SISTEMA", "CERE"][""].values == [Decimal("79461.8418741")] * 24


def test_the_redispatch_less_the_dispatch_is_the_change(xm):
    (readings,) = read(xm, "2024-01-02/*").days.values()
    first, last = (
        next(
            row.values
            for row in reader.read_dispatch((xm / "2024-01-02" / name).read_bytes()).rows
            if row.name == "GUAVIO"
        )
        for name in ("dDEC0102.TXT", "rDEC0102.TXT")
    )
    assert with_redispatch(readings)["GUAVIO", "DGP"][""].values == [b - a for a, b in zip(first, last, strict=True)]


def test_our_split_matches_xm_s_charges_in_all_480_agent_hours(xm):
    by_agent = reader.read_tgrl((xm / "2023-10-01" / "tgrl1001.tx2").read_bytes(), ("MRCL", "VRCL"))
    totals = reader.read_trsd((xm / "2023-10-01" / "trsd1001.tx2").read_bytes(), ("VRCL",))["VRCL"]
    gaps = []
    for index, total in enumerate(totals):
        weights = {agent: hours[index] for (code, agent), hours in by_agent.items() if code == "MRCL"}
        for agent, centavos in split(round_half_away(total, 2), weights).items():
            gaps.append(abs(centavos - 100 * by_agent["VRCL", agent][index]))
    assert len(gaps) == 480
    assert max(gaps) <= 2
