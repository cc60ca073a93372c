import io
from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from market.core.text import Refusal
from market.directory.models import RegistryImport
from market.directory.services.imports import apply_import, preview_import
from market.files.registry import read_registry
from market.models import AuditEntry, Notice, Plant, Role
from market.selectors import registry_on
from tests.support.cast import NOW, REGISTRY, TODAY, make_user

TOMORROW = TODAY + timedelta(days=1)
LONG_AGO = date(2017, 12, 4)
HEADER = REGISTRY.splitlines()[0] + "\n"


def preview(text, **options):
    return preview_import(text.encode(), "registry.csv", by=None, now=NOW, **options)


def load(text, **options):
    upload = preview(text, **options)
    apply_import(upload, by=None, now=NOW)
    return [str(change) for change in upload.changes]


def test_the_first_registry_holds_for_past_days_and_is_exported_as_it_came(db, client_of):
    client = client_of(make_user("operator", Role.OPERATOR))
    shown = client.post("/market/registry/", {"file": SimpleUploadedFile("r.csv", REGISTRY.encode())}, follow=True)
    assert "New unit RIOALTO1 of RIOALTO" in shown.text
    assert not Plant.objects.exists()

    client.post(shown.request["PATH_INFO"])
    assert set(registry_on(LONG_AGO).plants) == set(read_registry(REGISTRY).plants)
    assert sorted(client.get("/market/registry/export/").text.splitlines()) == sorted(REGISTRY.splitlines())


def test_a_later_registry_holds_from_tomorrow_and_leaves_the_past_alone(cast):
    before = registry_on(TODAY)
    changes = load(
        HEADER
        + "brig,Rio Alto,RIOALTO1,hydro,100,no,25,\nBRIG,RIOALTO,RIOALTO3,hydro,50,yes,5,\n"
        + "NEWG,NUEVA,NUEVA1,solar,80,no,0,\n"
    )
    assert changes[:3] == [
        "New agent NEWG.",
        "RIOALTO passes from ANDG to BRIG.",
        "RIOALTO1 changes. Eligible for AGC: yes → no, AGC minimum (MW): 20 → 25.",
    ]
    assert registry_on(TODAY) == before
    after = registry_on(TOMORROW)
    assert after.find_plant("RIOALTO").agent == "BRIG"
    assert [unit.eligible for unit in after.find_plant("RIOALTO").units] == [False, True, True]
    assert after.find_plant("NUEVA").agent == "NEWG"
    assert Notice.objects.filter(user=cast.owner).exists()


def test_what_the_file_leaves_out_stays_and_is_listed(cast):
    remarks = [str(text) for text in preview(HEADER + "ANDG,RIOALTO,RIOALTO1,hydro,100,yes,20,\n").remarks]
    assert "The plant ELSALTO is not in the file, and stays as it is." in remarks
    assert "The unit RIOALTO2 is not in the file, and stays as it is." in remarks
    assert len(remarks) == 5


def test_past_days_change_only_as_a_correction(cast):
    mended = REGISTRY.replace("LACUMBRE1,hydro,150,yes,30,", "LACUMBRE1,thermal,155,yes,30,CUMBRE")
    with pytest.raises(Refusal, match="has passed"):
        preview(mended, since=LONG_AGO)
    load(mended, correction=True)
    plant = registry_on(LONG_AGO).find_plant("cumbre")
    assert (plant.technology, plant.units[0].capacity_mw) == ("thermal", 155)
    assert load(mended) == []


def test_applying_twice_changes_nothing_more(db):
    upload = preview(REGISTRY)
    for _ in range(2):
        apply_import(RegistryImport.objects.get(pk=upload.pk), by=None, now=NOW)
    assert AuditEntry.objects.filter(action="registry.imported").count() == 1


def test_a_preview_that_the_registry_or_the_calendar_has_overtaken_is_not_applied(cast):
    stale = preview(REGISTRY.replace(",150,", ",155,"))
    with pytest.raises(Refusal, match="has passed"):
        apply_import(stale, by=None, now=NOW + timedelta(days=2))
    load(REGISTRY.replace(",150,", ",160,"))
    with pytest.raises(Refusal, match="has changed since this preview"):
        apply_import(stale, by=None, now=NOW)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("ANDG,OTRA,RIOALTO1,hydro,100,yes,20,", "RIOALTO1 is already a unit of RIOALTO"),
        ("ANDG,RIOALTOI,U1,hydro,100,yes,20,", "already names the plant RIOALTO"),
        ("ANDG,OTRA,U1,hydro,100,yes,20,El Salto", "already names the plant ELSALTO"),
    ],
)
def test_a_name_that_belongs_elsewhere_is_refused_in_the_preview(cast, row, message):
    with pytest.raises(Refusal, match=message):
        preview(HEADER + row)


def test_a_bad_file_is_told_on_the_form(cast, client_of):
    response = client_of(cast.operator).post("/market/registry/", {"file": SimpleUploadedFile("r.csv", b"")})
    assert "The file is empty." in response.text


def test_import_by_api(cast, client_of):
    client = client_of(cast.operator)
    data = REGISTRY.replace(",150,", ",155,").encode()
    made = client.post("/api/v1/registry-imports/", {"file": SimpleUploadedFile("r.csv", data), "since": "2026-11-01"})
    assert (made.status_code, made.json()["changes"]) == (201, ["LACUMBRE1 changes. Capacity (MW): 150 → 155."])
    address = f"/api/v1/registry-imports/{made.json()['id']}/"
    assert client.post(f"{address}apply/").json()["applied_at"]
    assert client.get(f"{address}file/").content == data
    assert ",155," in client.get("/api/v1/registry/?date=2026-11-01").text
    assert ",150," in client.get("/api/v1/registry/?date=2026-10-31").text


def test_the_command_previews_imports_and_refuses(db, tmp_path):
    path, out = tmp_path / "registry.csv", io.StringIO()
    path.write_text(REGISTRY, "utf-16")
    call_command("import_registry", path, "--dry-run", stdout=out)
    assert "New agent ANDG." in out.getvalue()
    assert not Plant.objects.exists()
    call_command("import_registry", path, stdout=out)
    assert len(registry_on(LONG_AGO).units) == 8
    for arguments in ([tmp_path / "absent.csv"], [path, "--since", "soon"]):
        with pytest.raises(CommandError) as stopped:
            call_command("import_registry", *arguments)
        assert stopped.value.returncode == 2


def test_the_real_registry_is_imported_whole(db, xm):
    text = (xm / "registry.csv").read_text()
    load(text)
    assert set(registry_on(LONG_AGO).units) == set(read_registry(text).units)
