from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.files.archives import unpack
from market.models import AuditEntry, ParameterValue
from offers.allocation.models import SecurityGeneration
from settlement.restrictions.files.folder import zipped
from settlement.restrictions.models import Study
from settlement.restrictions.services import start_study
from tests.support.cast import NOW

from .folder import DAY, files, table

API = "/api/v1/restriction-studies/"


def uploads(given):
    return [SimpleUploadedFile(name, data) for name, data in given]


@pytest.fixture
def operator(cast, client_of):
    return client_of(cast.operator)


@pytest.fixture
def study(cast, run_jobs):
    started = start_study("<i>Norte</i>", files(registry=None), by=cast.operator, now=NOW)
    run_jobs()
    return started


def test_the_operator_uploads_waits_and_reads(operator, run_jobs):
    address = operator.post("/restrictions/new/", {"name": "Norte", "files": uploads(files(registry=None))}).url
    assert "being computed" in operator.get(address).text
    assert "HX-Refresh" not in operator.get(address, headers={"HX-Request": "true"})
    assert "has no results" in operator.get(f"{address}results/").text
    run_jobs()
    assert operator.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "3,749.71" in operator.get(address).text
    day = operator.get(f"{address}{DAY}/").text
    assert all(figure in day for figure in ("1.643 × 10⁻⁴", "9.857 × 10⁻⁵", "2.409 × 10⁻²", "5.476 × 10⁻⁵", "750.29"))
    assert "Nothing is reconciled" in operator.get(f"{address}{DAY}/?hour=2").text
    assert operator.get(f"{address}2026-10-17/").status_code == 404
    assert "1,UNO,3749.71" in operator.get(f"{address}results/payer_hours.csv").text
    assert operator.get(f"{address}results/other.csv").status_code == 404


def test_by_api_a_zip_becomes_reports(operator, run_jobs):
    archive = zipped((f"estudio/{name}", data) for name, data in files())
    queued = operator.post(API, {"name": "Norte", "files": uploads([("estudio.zip", archive)])})
    assert (queued.status_code, queued.json()["state"], queued.json()["summary"]) == (202, "queued", None)
    run_jobs()
    address = f"{API}{queued.json()['id']}/"
    assert operator.get(address).json()["summary"]["payers"][1]["net_cop"] == "1249.90"
    assert operator.get(f"{address}reports/security-generation/?date={DAY}").json()["results"][0]["mw"][:2] == [
        "18.000",
        "0.000",
    ]
    assert list(operator.get(f"{address}reports/tables/").json()["errors"]) == ["date"]
    rows = operator.get(f"{address}reports/zone-hours/?date={DAY}&hour=2").json()["results"]
    assert [(row["hour"], row["short"], row["verpc_ii_before"]) for row in rows] == [(2, False, None)] * 2
    assert operator.get(f"{address}reports/freezes/?date={DAY}&hour=2").json()["results"][0]["changed_on"] == []
    assert [operator.get(f"{API}?date={day}").json()["count"] for day in (DAY, "2026-10-17")] == [1, 0]


def test_the_kept_inputs_give_the_same_files_offline(operator, study, tmp_path):
    for name, data in unpack(operator.get(f"{API}{study.pk}/inputs/").content):
        (tmp_path / name).write_bytes(data)
    call_command("study_restrictions", str(tmp_path), out=tmp_path / "out")
    offline = sorted((path.name, path.read_bytes()) for path in (tmp_path / "out").iterdir())
    assert unpack(operator.get(f"{API}{study.pk}/results/").content) == offline


def test_a_study_keeps_the_standards_entered_before_it_started(cast, operator, run_jobs):
    def enter(hours):
        values = {"key": "unavailability_connection", "since": date(2026, 10, 16), "source": "Acto de prueba"}
        ParameterValue.objects.create(value=hours, entered_by=cast.operator, entered_at=NOW, **values)

    enter("89")
    started = start_study("Norte", files(), by=cast.operator, now=NOW)
    enter("10")
    run_jobs()
    assert [row["payer"] for row in operator.get(f"{API}{started.pk}/").json()["summary"]["payers"]] == ["VENTA"]


MANY_DAYS = table("date,resource,series", *((f"{NOW.date() + timedelta(n)},SISTEMA,PBNA", 1, 1) for n in range(63)))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (files(zones=("TERMODUNA", "NADA")), "zones.csv"),
        (files(operation=""), "operation.csv"),
        (files(operation=MANY_DAYS), "up to 62 days"),
        ([*files(), ("cause.csv", b"x")], "cause.csv is not one of"),
        ([*files(), ("zonas.xlsx", b"x")], "the same kind of file"),
    ],
)
def test_faulty_files_are_refused_on_the_spot(operator, given, words):
    assert words in operator.post("/restrictions/new/", {"name": "x", "files": uploads(given)}).text
    assert words in operator.post(API, {"name": "x", "files": uploads(given)}).json()["detail"]
    assert not Study.objects.exists()


def test_missing_data_fails_the_job_and_the_page_says_what(cast, operator, run_jobs):
    started = start_study("Norte", files(conditions=("*,NORTE,DEM", "*,COSTA,DEM")), by=cast.operator, now=NOW)
    run_jobs()
    assert "series DEM of NORTE is missing" in operator.get(started.get_absolute_url()).text
    assert "no results" in operator.post(f"{API}{started.pk}/handovers/", {"date": DAY}).json()["detail"]


def test_the_result_becomes_allocations_security_generation(operator, study):
    assert "does not cover" in operator.post(f"{API}{study.pk}/handovers/", {"date": "2026-10-17"}).json()["detail"]
    page = operator.post(f"/restrictions/{study.pk}/{DAY}/hand-over/", follow=True)
    assert "Given to allocation by operator" in page.text
    assert operator.post(f"{API}{study.pk}/handovers/", {"date": DAY}).status_code == 201
    given = SecurityGeneration.objects.get()
    assert (str(given.date), given.plant.name, given.mw) == (DAY, "TERMODUNA", (30, *[0] * 23))
    assert AuditEntry.objects.filter(action="study.handed_over").count() == 2


def test_the_example_runs_as_downloaded_but_its_fictional_plants_never_reach_allocation(operator, run_jobs):
    example = operator.get("/restrictions/example/").content
    assert example == operator.get(f"{API}example/").content
    number = operator.post(API, {"name": "x", "files": uploads([("example.zip", example)])}).json()["id"]
    run_jobs()
    assert operator.get(f"{API}{number}/").json()["last_date"] == DAY
    assert "not a plant of the portal" in operator.post(f"{API}{number}/handovers/", {"date": DAY}).json()["detail"]


def test_auditors_read_and_agents_see_nothing(cast, client_of, study):
    pages = [f"/restrictions/{study.pk}/{end}" for end in ("", f"{DAY}/", "inputs/", "results/", "results/tables.csv")]
    calls = [f"{API}{study.pk}/{end}" for end in ("", "inputs/", "results/", f"reports/tables/?date={DAY}")]
    reads = ["/restrictions/", API, *pages, *calls]
    writes = ["/restrictions/new/", f"/restrictions/{study.pk}/{DAY}/hand-over/", API, f"{API}{study.pk}/handovers/"]
    auditor, agent = client_of(cast.auditor), client_of(cast.thermal)
    assert {auditor.get(address).status_code for address in reads} == {200}
    assert {agent.get(address).status_code for address in reads} == {403}
    assert {client.post(address).status_code for client in (auditor, agent) for address in writes} == {403}
    assert "<i>" not in auditor.get(pages[0]).text


def test_the_lists_queries_do_not_grow(cast, operator, study):
    counts = []
    for _ in range(2):
        with CaptureQueriesContext(connection) as queries:
            operator.get("/restrictions/")
            operator.get(API)
        counts.append(len(queries))
        start_study("Otro", files(), by=cast.operator, now=NOW)
    assert counts[0] == counts[1]
