from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.core.calendar import days_of_month
from settlement.models import Load, MonthVersion, NameDecision, Publication, Run
from tests.settlement import builders as build
from tests.settlement.builders import MONTH
from tests.support.cast import NOW

FIRST, SECOND = days_of_month(MONTH)[:2]
VERSIONS, DIFFERENCES = "/settlement/versions/2026-09/", "/api/v1/settlement-months/2026-09/differences/"
COMPARISON = "/api/v1/settlement-months/2026-09/comparison/"
# Hour 1 moves from case I to IIb, which earns 16,400,000; and a rival's secret changes with it.
CORRECTION = {(FIRST, "RIOALTO", "GR"): [210, 210, 250, 200], (FIRST, "RIOALTO", "PO"): [300000] * 23 + [312345]}


@pytest.fixture
def operator(cast, client_of):
    return client_of(cast.operator)


def file(data, name="operation.csv"):
    return SimpleUploadedFile(name, data)


def test_an_operator_goes_from_upload_to_a_published_month(operator, run_jobs):
    assert "Load data" in operator.get("/settlement/", follow=True).text
    page = operator.post("/settlement/loads/", {"files": file(build.operation_csv(days_of_month(MONTH)))}, follow=True)
    assert "Nothing has changed yet" in page.text
    page = operator.post(f"{Load.objects.get().get_absolute_url()}apply/", follow=True)
    assert "Settle the month as TXF" in page.text
    assert "Settle the month as TXF" in operator.get("/").text
    page = operator.post("/settlement/months/2026-09/settle/", {"version": "TXF"}, follow=True)
    assert "Settling: 0 of 30 days" in page.text
    address = Run.objects.get().get_absolute_url()
    assert "<progress" in operator.get(address, headers={"HX-Request": "true"}).text
    run_jobs()
    assert operator.get(address, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "825,600,000.00" in operator.get(address).text
    assert "See the invoices" in operator.post(f"{address}publish/", follow=True).text
    assert MonthVersion.objects.get().version == "TXF"
    assert "TXF" in operator.get("/settlement/runs/?month=2026-09&version=txf").text


def test_the_api_goes_from_upload_to_published_days(operator, run_jobs):
    data = build.operation_csv([FIRST, SECOND], {(FIRST, "PEQUEÑA", "GP"): "1.5"})
    load = operator.post("/api/v1/operation-loads/", {"files": [file(data)]}).json()
    assert load["preview"]["unknown_names"] == [
        {"name": "PEQUEÑA", "series": ["GP"], "energy_mwh": "36", "suggestion": "LAPEÑA"}
    ]
    address = f"/api/v1/operation-loads/{load['id']}/"
    assert operator.post(f"{address}apply/").status_code == 400
    operator.post(f"{address}names/", {"names": {"pequena": None}}, "application/json")
    assert operator.post(f"{address}apply/").json()["state"] == "applied"
    assert operator.get(f"{address}files/{load['files'][0]['id']}/").content == data
    days = operator.get("/api/v1/settlement-months/2026-09/").json()["days"]
    assert [(day["state"], day["holgura_source"]) for day in days[1:3]] == [("ready", "loaded"), ("empty", "none")]

    started = operator.post("/api/v1/settlement-runs/", {"month": "2026-09"}, "application/json")
    assert (started.status_code, started.json()["day_count"], started.json()["finished_day_count"]) == (202, 2, 0)
    run_jobs()
    address = f"/api/v1/settlement-runs/{started.json()['id']}/"
    run = operator.post(f"{address}publish/", {"dates": [str(SECOND)]}, "application/json").json()
    assert [day["state"] for day in run["days"]] == ["settled", "published"]
    assert run["agents"][0]["net_cop"] == "55040000.00"
    assert operator.get(f"{address}inputs/{FIRST}/").json()["inputs_sha256"] == run["days"][0]["inputs_sha256"]
    assert f"{FIRST},2,RIOALTO,ANDG,IIb,30.000,16400000.00" in operator.get(f"{address}plant-hours/").text
    assert operator.get("/api/v1/settlement-runs/").json()["results"][0]["state"] == "settled"
    assert [v["version"] for v in operator.get("/api/v1/settlement-versions/?month=2026-09").json()["results"]] == [
        "TX1"
    ]
    name = operator.get("/api/v1/operation-names/").json()["results"][0]
    assert operator.delete(f"/api/v1/operation-names/{name['id']}/").status_code == 204


@pytest.mark.parametrize("data", [b"", b"\x00\x01\xff" * 99, b"PK\x03\x04 broken", build.HEADER.encode()])
def test_a_useless_file_gets_one_message_that_names_it(operator, data):
    page = operator.post("/settlement/loads/", {"files": file(data, "mine.csv")})
    assert (page.status_code, page.text.count("mine.csv: ")) == (200, 1)
    assert operator.post("/api/v1/operation-loads/", {"files": [file(data)]}).status_code == 400
    assert not Load.objects.exists()


@pytest.mark.parametrize(
    "asked",
    [{"version": "TX9"}, {"version": "TXF", "dates": [str(FIRST)]}, {"dates": ["2026-10-01"]}, {"month": "2026-08"}],
)
def test_a_run_that_makes_no_sense_is_refused(cast, operator, asked):
    build.load(cast, [FIRST])
    assert (
        operator.post("/api/v1/settlement-runs/", {"month": "2026-09"} | asked, "application/json").status_code == 400
    )


def test_unknown_names_are_answered_on_the_preview_and_stay_text(cast, operator):
    rows = {(FIRST, name, "GP"): 7 for name in ("<b>SALTO</b>", "MENOR", "OTRA")} | {(FIRST, "ELSALTO", "GP"): None}
    address = build.upload(cast, build.operation_csv([FIRST], rows)).get_absolute_url()
    assert "&lt;b&gt;SALTO" in operator.get(address).text
    operator.post(f"{address}names/", {"means:<b>SALTO</b>": "el salto", "means:OTRA": "", "dismiss_rest": ""})
    assert dict(NameDecision.objects.values_list("name", "means")) == {
        "<b>SALTO</b>": "ELSALTO",
        "MENOR": "",
        "OTRA": "",
    }
    assert "Data complete" in operator.get(address).text
    assert "<b>" not in operator.get("/settlement/loads/names/").text


def test_a_day_s_page_names_its_faults_and_what_changed(cast, operator):
    day_run = build.publish_day(cast)
    assert "the results are identical" in operator.get(day_run.get_absolute_url()).text
    build.load(cast, changes={(FIRST, "RIOALTO", "GI"): [150, "", 150], (FIRST, "SISTEMA", "PBNA"): 240})
    page = operator.get(f"/settlement/days/{FIRST}/?series=GI").text
    for words in ("RIOALTO: GI is missing in hour 2", "COP/kWh", "Changed since TX1", "PBNA of SISTEMA", "Out of date"):
        assert words in page
    changes = operator.get(f"/api/v1/settlement-days/{FIRST}/").json()["changes"]
    assert (changes[0]["hours"], changes[0]["before"], changes[0]["after"]) == ([2], "150", None)


def test_differences_go_down_to_the_hour_and_the_input(cast, operator):
    build.publish(cast, build.settle_days(cast, [FIRST, SECOND]))
    draft = build.settle_days(cast, [FIRST], CORRECTION)
    assert "-4,920,000.00" in operator.get(f"{VERSIONS}?before=latest&after=run-{draft.pk}").text
    build.publish(cast, draft)
    found = operator.get(f"{DIFFERENCES}?before=TX1&after=TX2").json()
    assert {line["agent"]: line["change"]["net_cop"] for line in found["agents"]} == {
        "ANDG": "13120000.00",
        "BRIG": "-4920000.00",
        "DUNG": "-8200000.00",
    }
    assert (found["left_out_dates"], found["days"][0]["change"]["agc_cop"]) == ([str(SECOND)], "16400000.00")
    assert [(c["field"], c["hours"], c["after"]) for c in found["changes"]] == [
        ("GR", [1], "210"),
        ("PO", [24], "312345"),
    ]
    hours = operator.get(f"{DIFFERENCES}?before=TX1&after=TX2&agent=BRIG&date={FIRST}").json()["hours"]
    assert [(line["hour"], line["change"]["charge_cop"]) for line in hours] == [(1, "4920000.00")]
    assert "Hour by hour" in operator.get(f"{VERSIONS}?date={FIRST}").text
    assert "has no version" in operator.get(f"{VERSIONS}?before=TX7").text


def test_an_agent_sees_its_own_differences_and_no_rival_s_data_or_draft(cast, client_of):
    rival, owner = client_of(cast.outsider), client_of(cast.finance)
    build.publish_day(cast)
    draft = build.settle_days(cast, [FIRST], CORRECTION)
    assert owner.get(f"{DIFFERENCES}?before=TX1&after=run-{draft.pk}").status_code == 400
    build.publish(cast, draft)
    page = rival.get(VERSIONS).text
    assert "-4,920,000.00" in page
    assert not any(secret in page for secret in ("312,345", "RIOALTO", "ANDG", "13,120,000"))
    found = rival.get(f"{DIFFERENCES}?before=TX1&after=TX2&agent=ANDG").json()
    assert (found["agents"], found["changes"], found["hidden_changes"]) == ([], [], True)
    assert "312,345" in owner.get(VERSIONS).text


def test_rule_sets_are_compared_once_their_series_are_loaded(cast, operator, client_of, run_jobs):
    assert operator.post(COMPARISON).status_code == 400
    build.publish_day(cast, changes={(FIRST, "RIOALTO", "GI"): 180})
    assert operator.post(COMPARISON).json()["state"] == "queued"
    assert "<progress" in operator.get("/settlement/rule-sets/", follow=True).text
    run_jobs()
    assert "RIOALTO: OEF is missing" in operator.get("/settlement/rule-sets/2026-09/").text
    assert "RIOALTO" not in client_of(cast.outsider).get(COMPARISON).text

    build.load(cast, changes={(FIRST, "RIOALTO", "OEF"): 0, (FIRST, "SISTEMA", "PESC"): 900000})
    operator.post("/settlement/rule-sets/2026-09/")
    run_jobs()
    totals = [
        (r["total"]["agc_cop"], r["total"]["reconciliation_cop"]) for r in operator.get(COMPARISON).json()["rule_sets"]
    ]
    # E is -20, -10 and +10 MWh; the holgura used is 0, 40 and 60 MW.
    assert totals == [("34400000.00", "-6000000.00"), ("34400000.00", "-4200000.00"), ("24000000.00", "-4800000.00")]
    own = client_of(cast.outsider).get(COMPARISON).json()["rule_sets"][2]
    assert [(agent["agent"], agent["net_cop"]) for agent in own["agents"]] == [("BRIG", "-7200000.00")]
    assert "-7,200,000.00" in operator.get("/settlement/rule-sets/2026-09/").text
    assert Publication.objects.count() == 1


def test_agents_cannot_read_inputs_and_auditors_cannot_act(cast, client_of):
    run = build.settle_days(cast, [FIRST])
    agent, auditor = client_of(cast.owner), client_of(cast.auditor)
    for address in (run.get_absolute_url(), Load.objects.get().get_absolute_url(), f"/settlement/days/{FIRST}/"):
        assert (agent.get(address).status_code, auditor.get(address).status_code) == (403, 200)
    assert auditor.post(f"{run.get_absolute_url()}publish/").status_code == 403


def test_queries_do_not_grow_with_the_days(cast, operator):
    def queries():
        pages = ["/", "/settlement/months/2026-09/", "/settlement/loads/", "/settlement/runs/", VERSIONS]
        with CaptureQueriesContext(connection) as captured:
            assert all(
                operator.get(page).status_code == 200 for page in [*pages, Run.objects.first().get_absolute_url()]
            )
        return len(captured)

    def grow(days):
        build.publish(cast, build.settle_days(cast, days))
        build.publish(cast, build.settle_days(cast, days[:-1], {(day, "RIOALTO", "GR"): 200 for day in days}))
        build.settle_days(cast, days[-1:])

    grow([FIRST, SECOND])
    few = queries()
    grow(days_of_month(MONTH)[2:12])
    assert queries() == few


def test_the_sample_is_offered_only_in_the_demo_and_settles(cast, operator, settings):
    assert operator.get("/settlement/loads/sample/").status_code == 404
    assert "RIOALTO,GR,,," in operator.get("/settlement/loads/template/").text
    settings.DEMO = True
    build.load(cast, [FIRST])
    preview = build.upload(cast, operator.get("/settlement/loads/sample/").content).preview
    assert [day["faulty"] for day in preview["days"]] == [[]] * 31
    assert preview["warnings"] == []


def test_loads_and_runs_are_listed_by_their_time(cast, operator, clock):
    for day, moment in {FIRST: NOW, SECOND: NOW - timedelta(minutes=5)}.items():
        clock.move_to(moment)
        build.settle_days(cast, [day])
    assert [load.first_day for load in operator.get("/settlement/loads/").context["page"]] == [FIRST, SECOND]
    assert operator.get("/settlement/runs/").context["page"][0].started_at == NOW
