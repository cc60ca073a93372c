import io
import zipfile
from datetime import date

import pytest
from django.core.management import call_command
from django.utils import timezone

from market.core.text import Refusal
from market.models import Alias, Plant, Unit
from offers.allocation.hooks import loaded_holgura
from settlement import exports
from settlement.day_detail import day_detail
from settlement.gathering import current_days, loaded_readings
from settlement.models import Load, MarketDay, NameDecision
from settlement.overview import month_overview
from settlement.preview import shown
from settlement.services import loads
from tests.offers.allocation import market as allocation
from tests.settlement import builders as build

DAY = date(2026, 9, 1)


@pytest.fixture
def acting(cast):
    return {"by": cast.operator, "now": timezone.now()}


def dispatch(**rows):
    return "".join(f'"{name}",{",".join([str(value)] * 24)}\n' for name, value in rows.items()).encode("latin-1")


def trsd(price):
    hours = ";".join(f"HORA {hour:02d}" for hour in range(1, 25))
    rows = (f"{code};Precio, en $/kWh.;{';'.join([price] * 24)}\n" for code in ("PBNA", "PBIN"))
    return f"CODIGO;CONTENIDO;{hours}\n{''.join(rows)}".encode()


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def send(acting, files, **options):
    return loads.apply(loads.receive(list(files.items()), **acting, **options), **acting)


def first_hours(day=DAY):
    (current,) = current_days([day])
    return {
        (unit or name, code): row.values[0]
        for (name, code), rows in current.inputs.readings.items()
        for unit, row in rows.items()
    }


def said(action):
    with pytest.raises(Refusal) as refusal:
        action()
    return str(refusal.value.text)


def test_a_preview_shows_what_would_change_and_changes_nothing(cast):
    build.publish_day(cast)
    before = loaded_readings([DAY])
    rows = {
        (DAY, "RIOALTO", "GI"): [150, 151, 151, 150],
        (DAY, "ELSALTO", "GR"): 300000,
        (DAY, "ELSALTO", "GP"): "300.0",
    }
    preview = shown(build.upload(cast, build.operation_csv([], rows)).preview)
    assert preview["days"] == [{"date": DAY, "added": 1, "changed": 1, "removed": 0, "faulty": [], "outdates": "TX1"}]
    assert [(c["series"], c["hours"], c["before"], c["after"]) for c in preview["changes"]] == [
        ("GI", [2, 3], 150, 151)
    ]
    assert "Is it in kW or kWh?" in str(preview["warnings"][0]["message"])
    assert loaded_readings([DAY]) == before


def test_a_preview_overtaken_by_another_load_must_be_seen_again(cast, acting):
    load = build.upload(cast, build.operation_csv([DAY]))
    build.load(cast, changes={(DAY, "ELSALTO", "GP"): 1})
    assert "changed after this preview" in said(lambda: loads.apply(load, **acting))
    assert shown(Load.objects.get(pk=load.pk).preview)["totals"]["changed"] == 1
    loads.apply(load, **acting)
    assert first_hours()["ELSALTO", "GP"] == 300
    assert "already applied" in said(lambda: loads.discard(load, **acting))


def test_a_discarded_load_keeps_its_file_and_loads_nothing(cast, acting):
    load = loads.discard(build.upload(cast, data := build.operation_csv([DAY])), **acting)
    assert (load.files.get().read(), MarketDay.objects.count()) == (data, 0)


def test_replacing_a_day_drops_the_rows_that_the_load_lacks(cast, acting):
    build.load(cast, [DAY])
    send(acting, {"operation.csv": build.operation_csv([], {(DAY, "ELSALTO", "GP"): 1})}, replace=True)
    assert first_hours() == {("ELSALTO", "GP"): 1}


def test_xm_s_files_load_zipped_with_prices_converted(acting):
    files = {
        "dAGC0901.TXT": dispatch(RIOALTO=30, Total=31),
        "dDEC0901.TXT": dispatch(**{"RIO ALTO I": 200, "LAPEÑA": 10, "Total": 999}),
        "rDEC0901.TXT": dispatch(RIOALTO="190.5"),
        "trsd0901.tx2": trsd("240.125"),
        "trsd0901.tx1": trsd("111.5"),
        "trsm09.txf": b"FECHA;CODIGO;DESCRIPCION;VALOR\n2026-09-01;CERE;Costo;79.46\n",
        "OFEI0901.txt": b"not read",
        "registry.csv": b"not read",
    }
    load = send(acting, {"xm.zip": zipped(files)})
    assert first_hours() == {
        ("RIOALTO", "HO"): 30,
        ("RIOALTO", "GP"): 200,
        ("RIOALTO", "DGP"): -9.5,
        ("LAPEÑA", "GP"): 10,
        ("SISTEMA", "PBNA"): 240125,
        ("SISTEMA", "PBIN"): 240125,
        ("SISTEMA", "CERE"): 79460,
    }
    assert (load.first_day, load.last_day) == (DAY, date(2026, 9, 30))
    assert "do not add up to the Total" in str(shown(load.preview)["files"][1]["note"])


@pytest.mark.parametrize(
    ("name", "year", "day"),
    [
        ("dDEC1016.TXT", None, date(2026, 10, 16)),
        ("dDEC1017.TXT", None, date(2025, 10, 17)),
        ("dDEC0229.TXT", None, date(2024, 2, 29)),
        ("2021-06/dDEC0615.TXT", None, date(2021, 6, 15)),
        ("2021-06/dDEC1215.TXT", 2026, date(2026, 12, 15)),
    ],
)
def test_the_year_is_the_one_given_or_the_folder_s_or_the_latest(cast, name, year, day):
    assert build.upload(cast, dispatch(RIOALTO=1), name, year=year).first_day == day


def test_a_day_that_the_year_lacks_is_refused(cast):
    assert "2026 has no such day" in said(lambda: build.upload(cast, dispatch(RIOALTO=1), "dDEC0229.TXT", year=2026))


def test_the_redispatch_may_come_before_the_dispatch_and_a_dagc_is_the_whole_day(acting):
    send(acting, {"rDEC0901.TXT": dispatch(RIOALTO=210), "dAGC0901.TXT": dispatch(RIOALTO=30)})
    send(acting, {"dDEC0901.TXT": dispatch(RIOALTO=200), "dAGC0901.TXT": dispatch(ELSALTO=40)})
    assert first_hours() == {("RIOALTO", "GP"): 200, ("RIOALTO", "DGP"): 10, ("ELSALTO", "HO"): 40}
    assert b"2026-09-01,RIOALTO,DGP,10,10," in exports.operation_csv(loaded_readings([DAY]))


@pytest.mark.parametrize(
    ("name", "rows"),
    [("dDEC", {"RIOALTO": "GP"}), ("dDEC", {"RIOALTO1": "GP"}), ("rDEC", {"RIOALTO": "DGP"})],
)
def test_files_that_contradict_each_other_are_refused(acting, name, rows):
    own = build.operation_csv([], {(DAY, resource, code): 5 for resource, code in rows.items()})
    files = {"operation.csv": own, f"{name}0901.TXT": dispatch(RIOALTO=200)}
    assert f"{name}0901.TXT and operation.csv both give" in said(lambda: send(acting, files))


def test_an_unknown_name_is_asked_about_once(acting):
    data = dispatch(**{"MENOR": 2, "EL SALTO A": 100, "EL SALTO B": "50.5", "RIOALTO": 200})
    load = loads.receive([("dDEC0901.TXT", data)], **acting)
    unknown = [(found["name"], found["energy_mwh"], found["suggestion"]) for found in shown(load.preview)["unknown"]]
    assert [found[:2] for found in unknown] == [("EL SALTO A", 2400), ("EL SALTO B", 1212), ("MENOR", 48)]
    assert "every unknown name" in said(lambda: loads.apply(load, **acting))
    assert "no plant or unit" in said(lambda: loads.decide_names(load, {"MENOR": "NADIE"}, **acting))
    assert "not among" in said(lambda: loads.decide_names(load, {"RIOALTO": None}, **acting))
    loads.decide_names(load, {"MENOR": None, "EL SALTO A": "ELSALTO", "EL SALTO B": "ELSALTO"}, **acting)

    later = send(acting, {"dDEC0902.TXT": data})
    assert first_hours(later.first_day) == {("ELSALTO", "GP"): 150.5, ("RIOALTO", "GP"): 200}
    assert [found["name"] for found in later.preview["dismissed"]] == ["MENOR"]
    loads.forget_name(NameDecision.objects.get(name="MENOR"), **acting)
    assert len(loads.receive([("dDEC0903.TXT", data)], **acting).preview["unknown"]) == 1


def test_an_alias_that_is_also_a_unit_means_the_plant_only_in_a_dispatch_file(cast, acting):
    Alias.objects.create(name="RIOALTO1", plant=Plant.objects.get(name="RIOALTO"))
    send(acting, {"dDEC0901.TXT": dispatch(RIOALTO1=9)})
    build.load(cast, changes={(DAY, "RIOALTO1", "GR"): 4, (DAY, "RIOALTO1", "PO"): 5})
    assert first_hours() == {("RIOALTO", "GP"): 9, ("RIOALTO1", "GR"): 4, ("RIOALTO", "PO"): 5}


def test_a_unit_named_like_its_plant_is_the_unit_only_beside_the_other_units(cast):
    Unit.objects.filter(name="RIOALTO1").update(name="RIOALTO", key="RIOALTO")
    build.load(cast, changes={(DAY, "RIOALTO", "GP"): 9, (DAY, "RIOALTO", "GR"): 4, (DAY, "RIOALTO2", "GR"): 5})
    assert [list(rows) for rows in loaded_readings([DAY])[DAY].values()] == [[""], ["RIOALTO", "RIOALTO2"]]


def test_loaded_holgura_overrides_the_allocation_until_it_is_dropped(cast, acting, clock, client_of):
    day = allocation.TOMORROW
    build.publish_day(cast, day, {(day, "RIOALTO", "HO"): None})
    assert month_overview(day.replace(day=1)).days[day.day - 1].without_holgura
    allocation.offer_all(cast)
    clock.move_to(allocation.AFTER_GATE)
    allocation.published(cast, 100)
    assert (first_hours(day)["RIOALTO", "HO"], first_hours(day)["ELSALTO", "HO"]) == (75, 25)
    assert (day_detail(day).overview.state, str(day_detail(day).holgura_note)) == (
        "outdated",
        "HO and ΔHO come from the published allocation.",
    )

    load = build.upload(cast, build.operation_csv([], {(day, "RIOALTO", "HO"): 30}))
    assert "instead of the published allocation" in str(shown(load.preview)["warnings"][0]["message"])
    loads.apply(load, **acting)
    assert (first_hours(day)["RIOALTO", "HO"], ("ELSALTO", "HO") in first_hours(day)) == (30, False)
    assert loaded_holgura(day) == {"HO"}
    operator = client_of(cast.operator)
    assert "It overrides" in operator.get(f"/settlement/days/{day}/").text
    operator.post(f"/settlement/days/{day}/use-allocation/")
    assert first_hours(day)["RIOALTO", "HO"] == 75
    assert operator.post(f"/api/v1/settlement-days/{day}/use-allocation/").status_code == 400


def test_the_download_with_the_allocation_recomputes_the_run_offline(cast, clock, client_of, run_jobs, tmp_path):
    day, operator = allocation.TOMORROW, client_of(cast.operator)
    allocation.offer_all(cast)
    clock.move_to(allocation.AFTER_GATE)
    allocation.published(cast, 100)
    failure = {"subject": "RIOALTO1", "start": "10:20", "reason": "trip"}
    version = operator.post(f"{allocation.DAY_URL}events/new/failure/", failure).url
    run_jobs()
    operator.post(version)
    metered = {(day, "ELSALTO", code): 300 for code in ("GR", "GI", "PO")}
    metered |= {(day, "LAPEÑA", code): 0 for code in ("GR", "GI", "PO")}
    run = build.settle_days(cast, [day], metered | {(day, "RIOALTO", "HO"): None})

    address = f"/settlement/months/{day:%Y-%m}/operation/"
    assert b",HO," not in operator.get(address).content
    operation = operator.get(f"{address}?with_allocation").content
    assert b"RIOALTO,HO,75," in operation
    assert b",-23.3" in operation
    by_api = operator.get(f"/api/v1/settlement-months/{day:%Y-%m}/operation/?with_allocation=true")
    assert by_api.content == operation
    (tmp_path / "operation.csv").write_bytes(operation)
    (tmp_path / "registry.csv").write_bytes(operator.get("/market/registry/export/").content)
    call_command("settle_files", tmp_path, "--out", tmp_path / "out", stdout=io.StringIO())
    assert (tmp_path / "out/plant_hours.csv").read_bytes() == exports.plant_hours_csv(run)
    assert (tmp_path / "out/agent_hours.csv").read_bytes() == exports.agent_hours_csv(run)
