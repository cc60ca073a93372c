"""The API does what the pages do."""

import pytest

from tests.offers.allocation.market import TOMORROW, published

DATE = str(TOMORROW)


@pytest.fixture
def call(closed, client_of):
    client = client_of(closed.operator)

    def request(method, address, status=200, **body):
        options = {"data": body, "content_type": "application/json"} if body else {}
        response = getattr(client, method)(f"/api/v1/{address}", **options)
        assert response.status_code == status, response.text
        return response.json() if response.get("Content-Type") == "application/json" else response.text

    return request


def test_a_day_is_set_up_allocated_and_published(call, run_jobs):
    assert call("put", f"reserves/{DATE}/", reserve_mw=[120] * 24) == {"date": DATE, "reserve_mw": [120] * 24}
    call("post", "areas/", 201, name="Norte", plants=["rioalto"], limit_mw=60)
    call("post", "area-days/", 201, date=DATE, area="Norte", limit_mw=[50] + [None] * 23)
    call("post", "pins/", 201, date=DATE, plant="LACUMBRE", last_hour=1, holgura_mw=30, reason="voltage")
    call("post", "resource-tests/", 201, date=DATE, plant="RIOALTO", unit="RIOALTO1", first_hour=24, reason="governor")
    started = call("post", "allocations/", 202, date=DATE)
    address = f"allocations/{started['id']}/"
    assert (started["state"], call("get", address)["result"]) == ("running", None)
    run_jobs()
    assert call("post", f"{address}publish/")["state"] == "published"
    rioalto = call("get", address)["result"]["plants"][-1]
    assert (rioalto["holgura_mw"], rioalto["reasons"][0]) == ([50] + [75] * 22 + [40], "area_limit")
    hour = call("get", f"{address}hours/1/")["programme"]["plants"][-1]
    assert (hour["price_cop_per_mwh"], hour["rank"], hour["units"][0]["holgura_mw"]) == ("70111", 1, "25")
    assert hour["explanation"] == "Held back by the limit of area Norte, 50 MW (Acuerdo 03, 8)."
    assert call("get", f"{address}dagc/").splitlines()[-1] == '"Total"' + ",120" * 24
    assert call("post", f"{address}repeat/") == {"identical": True}
    assert [call("get", f"allocations/?in_force={flag}")["count"] for flag in ("true", "false")] == [1, 0]


def test_an_event_gives_dho(closed, call, run_jobs):
    published(closed)
    event = {
        "date": DATE,
        "kind": "failure",
        "subject": "RIOALTO1",
        "start_time": "10:20",
        "end_time": "11:00",
        "reason": "trip",
    }
    outcome = call("post", "allocation-events/", 202, **event)
    run_jobs()
    address = f"allocations/{outcome['allocation']['id']}/"
    assert call("get", address)["result"]["plants"][-1]["holgura_change_mw"][9:12] == ["0", "-23.333", "0"]
    assert [period["start_time"] for period in call("get", f"{address}hours/11/")["reassignments"]] == ["10:20"]
    assert call("post", f"allocation-events/{outcome['event']['id']}/annul/", 202, reason="no")["event"]["annulled"]
    assert call("get", f"allocation-events/?date={DATE}")["results"][0]["end_time"] == "11:00"


def test_conditions_are_listed_changed_and_removed(call):
    assert call("put", "reserves/2026-10-20/", copy_from_date=DATE, last_date="2026-10-21")["reserve_mw"] == [100] * 24
    assert call("get", "reserves/?first_date=2026-10-17")["count"] == 2
    security = {"generation_mw": {"RIOALTO": ["1.5"] * 24}}
    assert call("put", f"security-generation/{DATE}/", **security) == security
    area = call("post", "areas/", 201, name="Norte", plants=["RIOALTO"])
    assert call("put", f"areas/{area['id']}/", name="Norte", plants=["ELSALTO"], limit_mw=9)["plants"] == ["ELSALTO"]
    made = {
        "area-days": call("post", "area-days/", 201, date=DATE, area="Norte", limit_mw=[None] * 24),
        "pins": call("post", "pins/", 201, date=DATE, plant="RIOALTO", holgura_mw=0, reason="out"),
        "resource-tests": call("post", "resource-tests/", 201, date=DATE, plant="RIOALTO", reason="governor"),
    }
    for name, one in made.items():
        assert call("get", f"{name}/?date={DATE}")["results"] == [one]
        call("delete", f"{name}/{one['id']}/", 204)
        call("get", f"{name}/{one['id']}/", 404)
    call("delete", f"areas/{area['id']}/", 204)


@pytest.mark.parametrize(
    ("method", "address", "body", "words"),
    [
        ("put", f"reserves/{DATE}/", {"reserve_mw": [1] * 23}, "at least 24"),
        ("put", f"reserves/{DATE}/", {"last_date": DATE}, "in one way"),
        ("post", "allocations/", {"date": "2026-12-01"}, "Set the required reserve"),
        ("post", "areas/", {"name": "N", "plants": []}, "at least one plant"),
        ("post", "areas/", {"name": "N", "plants": [{"a": 1}]}, "plants"),
        ("post", "pins/", {"date": DATE, "plant": "NOWHERE", "holgura_mw": 1, "reason": "x"}, "NOWHERE"),
        (
            "post",
            "resource-tests/",
            {"date": DATE, "plant": "RIOALTO", "unit": "ELSALTO1", "reason": "x"},
            "not a unit",
        ),
        ("put", f"security-generation/{DATE}/", {"generation_mw": {"RIOALTO": [-1] * 24}}, "Hour 1: -1 MW"),
        (
            "post",
            "allocation-events/",
            {"date": DATE, "kind": "reserve", "start_time": "24:00", "reason": "x"},
            "start_time",
        ),
    ],
)
def test_bad_input_gets_its_cause(call, method, address, body, words):
    assert words in call(method, address, 400, **body)["detail"]


def test_an_agent_reads_the_reserve_and_no_other_condition(closed, client_of):
    owner = client_of(closed.owner)
    assert owner.get(f"/api/v1/reserves/{DATE}/").status_code == 200
    closed_to_agents = ("areas", "area-days", "pins", "resource-tests", f"security-generation/{DATE}")
    assert {owner.get(f"/api/v1/{name}/").status_code for name in closed_to_agents} == {403}
    assert owner.post("/api/v1/allocations/", {"date": DATE}).status_code == 403
