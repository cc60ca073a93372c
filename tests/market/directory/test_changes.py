"""The directory through its API, which calls the same services as the pages."""

from datetime import date
from decimal import Decimal

import pytest

from market.core.parameters import MINIMUM_BAND
from market.models import AuditEntry, Notice
from market.selectors import parameters, registry_on
from market.signals import market_changed
from tests.offers.sending import send
from tests.offers.written import row

OCT_31, NOV_1 = date(2026, 10, 31), date(2026, 11, 1)


@pytest.fixture
def api(cast, client_of):
    client = client_of(cast.operator)

    def call(method, route, status=200, **body):
        response = getattr(client, method)(f"/api/v1/{route}/", body, content_type="application/json")
        assert response.status_code == status, response.text
        return response.json() if response.content else None

    return call


@pytest.fixture
def announced():
    days = []

    def note(since, **_):
        days.append(since)

    market_changed.connect(note)
    yield days
    market_changed.disconnect(note)


def test_an_agent_a_plant_and_a_unit_are_added(api):
    assert api("post", "agents", 201, code="NEWG", name="Nueva S.A.", nit="900.123.456")["nit"] == "900123456-8"
    api("post", "plants", 201, name="La  Nueva", agent="NEWG", technology="hydro", first_date="2026-11-01")
    api(
        "post",
        "units",
        201,
        name="LA NUEVA 1",
        plant="lanueva",
        agc_eligible=True,
        capacity_mw="80.5",
        agc_minimum_mw="10",
    )
    assert api("post", "plants/LANUEVA/aliases", 201, name="LNVA")["aliases"] == ["LNVA"]
    assert registry_on(OCT_31).find_plant("LNVA") is None
    assert registry_on(NOV_1).find_plant("LNVA").units[0].capacity_mw == Decimal("80.5")
    assert AuditEntry.objects.count() == 4


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("agents", {"code": "andg", "name": "Twin"}, "code"),
        ("agents", {"code": "A/B", "name": "Slash"}, "code"),
        ("agents", {"code": "NEWG", "name": "N", "nit": "900123456-7"}, "nit"),
        ("plants", {"name": "Río Alto I", "agent": "ANDG", "technology": "hydro"}, "name"),
        (
            "plants",
            {"name": "P", "agent": "ANDG", "technology": "wind", "first_date": NOV_1, "last_date": OCT_31},
            "last_date",
        ),
        ("plants/RIOALTO/aliases", {"name": "el salto"}, "name"),
        ("plants/RIOALTO/transfers", {"agent": "ANDG", "reason": "r"}, "agent"),
        (
            "units",
            {"name": "rio alto 1", "plant": "ELSALTO", "agc_eligible": True, "capacity_mw": 1, "agc_minimum_mw": 0},
            "name",
        ),
        ("units", {"name": "U", "plant": "NONE", "agc_eligible": True, "capacity_mw": 1, "agc_minimum_mw": 0}, "plant"),
        ("units/RIOALTO1/changes", {"agc_minimum_mw": "101", "reason": "r"}, "agc_minimum_mw"),
        ("units/RIOALTO1/changes", {"ramp_up_mw_per_minute": "-1", "reason": "r"}, "ramp_up_mw_per_minute"),
        ("units/RIOALTO1/changes", {"agc_eligible": False, "since": "2026-10-14", "reason": "r"}, "since"),
        ("parameters/minimum_band_mw/values", {"value": "50", "since": "2026-10-15", "source": "Act"}, "since"),
        ("parameters/minimum_band_mw/values", {"value": "50", "since": "2026-10-16", "source": " "}, "source"),
    ],
)
def test_a_refusal_names_its_field_and_leaves_no_trace(api, route, body, field):
    assert list(api("post", route, 400, **body)["errors"]) == [field]
    assert not AuditEntry.objects.exists()


def test_eligibility_and_ramps_are_dated_and_the_agent_is_told(api, cast):
    unit = api(
        "post",
        "units/RIOALTO1/changes",
        201,
        agc_eligible=False,
        ramp_up_mw_per_minute="12.5",
        since=NOV_1,
        reason="Test failed",
    )
    assert [(s["since"], s["agc_eligible"], s["ramp_up_mw_per_minute"]) for s in unit["history"]] == [
        (None, True, None),
        ("2026-11-01", False, "12.5"),
    ]
    assert unit["current"]["agc_eligible"]
    assert [registry_on(day).find_unit("RIOALTO1").eligible for day in (OCT_31, NOV_1)] == [True, False]
    assert "yes → no" in str(Notice.objects.get(user=cast.owner).text)
    assert not Notice.objects.filter(user=cast.outsider).exists()
    assert (
        "already has"
        in api("post", "units/RIOALTO1/changes", 400, agc_eligible=False, since=NOV_1, reason="Again")["detail"]
    )


def test_a_form_encoded_change_that_omits_eligibility_keeps_it(cast, client_of):
    client_of(cast.operator).post("/api/v1/units/RIOALTO1/changes/", {"agc_minimum_mw": "30", "reason": "r"})
    unit = registry_on(NOV_1).find_unit("RIOALTO1")
    assert (unit.eligible, unit.agc_minimum_mw) == (True, 30)


def test_a_plants_past_stays_with_its_former_agent_and_a_transfer_can_be_undone(api):
    def agents():
        return [registry_on(day).find_plant("RIOALTO").agent for day in (OCT_31, NOV_1, date(2027, 1, 1))]

    assert api("post", "plants/RIOALTO/transfers", 201, agent="BRIG", since=NOV_1, reason="Sold")["agent"] == "ANDG"
    api("post", "plants/RIOALTO/transfers", 201, agent="CUMG", since="2027-01-01", reason="Sold on")
    assert agents() == ["ANDG", "BRIG", "CUMG"]
    undone = api("post", "plants/RIOALTO/transfers", 201, agent="ANDG", since=NOV_1, reason="Called off")
    assert undone["representations"] == [{"agent": "ANDG", "first_date": None, "last_date": None}]
    api("post", "plants/RIOALTO/transfers", 201, agent="DUNG", correction=True, reason="Mistyped")
    assert agents() == ["DUNG"] * 3


def test_other_apps_hear_from_which_day_a_plant_differs(api, announced):
    api("patch", "plants/LACUMBRE", last_date=OCT_31)
    api("patch", "plants/LACUMBRE", last_date=OCT_31)
    assert announced == [NOV_1]
    assert registry_on(NOV_1).find_plant("LACUMBRE") is None


def test_mistakes_can_be_removed_until_they_have_records(api, cast):
    api("delete", "plants/RIOALTO/aliases/rioaltoi", 204)
    api("delete", "units/ELSALTO2", 204)
    api("delete", "plants/LACUMBRE", 204)
    api("patch", "agents/CUMG", code="CUMB")
    assert len(registry_on(NOV_1).units) == 6

    send(cast.owner, row("RIOALTO1", "A", 80), row("RIOALTO", "AP", 80))
    api("delete", "plants/RIOALTO", 400)
    api("delete", "units/RIOALTO1", 400)
    api("patch", "agents/ANDG", 400, code="ANDX")
    assert api("patch", "agents/ANDG", name="Andina S.A.")["name"] == "Andina S.A."


def test_a_parameter_holds_from_its_day_and_the_last_entry_for_a_day_wins(api, cast, announced):
    api("post", "parameters/minimum_band_mw/values", 201, value="500", since=NOV_1, source="Acuerdo 9, 1")
    state = api("post", "parameters/minimum_band_mw/values", 201, value="50", since=NOV_1, source="Acuerdo 9, 1")
    api("post", "parameters/minimum_band_mw/values", 400, value="50", since=NOV_1, source="Acuerdo 9, 1")
    assert [(entry["value"], entry["replaced"]) for entry in state["history"]] == [
        ("46", False),
        ("500", True),
        ("50", False),
    ]
    assert state["current"]["value"] == "46"
    assert [parameters().on(MINIMUM_BAND, day) for day in (OCT_31, NOV_1)] == [46, 50]
    assert announced == [NOV_1, NOV_1]
    assert Notice.objects.filter(user=cast.outsider).count() == 2


def test_the_operators_company_is_kept(api):
    api("patch", "operator-company", name="Operador S.A.", nit="900123456")
    assert api("get", "operator-company") == {"name": "Operador S.A.", "nit": "900123456-8"}
