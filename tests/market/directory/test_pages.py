from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market import audit
from market.core.parameters import CATALOGUE
from market.core.text import msg
from market.directory.services.imports import apply_import, preview_import
from market.directory.services.plants import transfer_plant
from market.models import Agent, Role
from market.selectors import registry_on
from tests.support.cast import NOW, REGISTRY, bogota, make_user

LISTS = ["/market/plants/", "/market/agents/", "/market/registry/", "/market/audit-log/", "/market/parameters/"]
API_LISTS = [
    f"/api/v1/{name}/" for name in ("plants", "units", "agents", "registry-imports", "audit-entries", "parameters")
]


def test_an_empty_install_says_what_to_do_first(db, client_of):
    client = client_of(make_user("operator", Role.OPERATOR))
    assert "Import the registry of plants and units" in client.get("/").text
    assert all(client.get(address).status_code == 200 for address in LISTS)
    assert "Add the agent first" in client.get("/market/new-plant/", follow=True).text


def test_the_first_steps_go_once_they_are_done(cast, client_of):
    client = client_of(cast.operator)
    assert "First steps" in client.get("/").text
    client.post("/market/agents/operator-company/", {"name": "Operador S.A.", "nit": "900123456"})
    assert "First steps" not in client.get("/").text


@pytest.mark.parametrize("prefix", ["/market", "/api/v1"])
def test_an_agent_sees_its_own_plants_and_every_parameter(cast, client_of, prefix):
    client = client_of(cast.finance)
    listed = client.get(f"{prefix}/plants/").text
    assert "RIOALTO" in listed and "ELSALTO" not in listed
    statuses = {
        route: client.get(f"{prefix}/{route}/").status_code
        for route in ("plants/ELSALTO", "units/ELSALTO1", "units/LAPEÑA1")
    }
    assert list(statuses.values()) == [404, 404, 200]
    assert all(client.get(f"{prefix}/parameters/{key}/").status_code == 200 for key in CATALOGUE)
    assert "CREG 064/2000, anexo 2.3" in client.get(f"{prefix}/parameters/").text
    assert "BRIG" not in client.get("/market/registry/export/").text + client.get("/api/v1/agents/").text


def test_a_plant_that_changes_hands_is_seen_by_its_old_agent_until_it_has(cast, client_of, clock):
    plant = cast.agents["ANDG"].plants.get(name="RIOALTO")
    transfer_plant(plant, agent=cast.agents["BRIG"], reason="Sold", by=cast.operator, now=NOW)
    for moment, status in (("2026-10-15 23:59:59", 200), ("2026-10-16 00:00:00", 404)):
        clock.move_to(bogota(moment))
        assert client_of(cast.owner).get("/market/plants/RIOALTO/").status_code == status
        assert client_of(cast.outsider).get("/market/plants/RIOALTO/").status_code == 200


@pytest.mark.parametrize("address", ["/market/units/RIOALTO1/", "/market/parameters/tie_rule/", "/api/v1/agents/"])
def test_only_operators_write(cast, client_of, address):
    assert [client_of(user).post(address).status_code for user in (cast.owner, cast.auditor)] == [403, 403]


def test_the_forms_edit_a_plant_and_keep_what_was_typed_when_refused(cast, client_of):
    client = client_of(cast.operator)
    client.post("/market/plants/LACUMBRE/edit/", {"technology": "thermal"})
    client.post("/market/plants/LACUMBRE/transfer/", {"agent": "ANDG", "reason": "Sold"})
    client.post("/market/plants/RIOALTO/aliases/RIO ALTO I/remove/")
    client.post("/market/units/ELSALTO2/remove/")
    client.post("/market/plants/TERMODUNA/remove/")
    registry = registry_on(date(2026, 10, 16))
    assert (registry.find_plant("LACUMBRE").agent, registry.find_plant("LACUMBRE").technology) == ("ANDG", "thermal")
    assert (len(registry.units), registry.find_plant("RIO ALTO I")) == (6, None)

    refused = client.post("/market/agents/ANDG/edit/", {"code": "ANDG", "name": "<b>Andina</b>", "nit": "12"})
    assert "&lt;b&gt;Andina" in refused.text and "as its digits" in refused.text
    assert Agent.objects.get(code="ANDG").name == "Ficticia ANDG S.A."


def test_correcting_one_value_leaves_the_units_other_history_alone(cast, client_of):
    client, values = client_of(cast.operator), {"capacity_mw": "100", "agc_minimum_mw": "20", "reason": "r"}
    client.post("/market/units/RIOALTO1/", values)
    client.post("/market/units/RIOALTO1/", values | {"capacity_mw": "110", "correction": "on"})
    units = [registry_on(date(2026, 10, day)).find_unit("RIOALTO1") for day in (1, 16)]
    assert [(unit.eligible, unit.capacity_mw) for unit in units] == [(True, 110), (False, 110)]


def test_the_audit_log_filters_by_bogota_days_and_exports_text_as_text(cast, client_of):
    late = bogota("2026-10-14 23:59:59")
    audit.record("plant.added", msg("Removed the plant {plant}.", plant="LAPEÑA"), by=cast.operator, now=late)
    formula = msg("{label}: {value}", label="=1+1", value="x")
    audit.record("unit.added", formula, by=None, now=late + timedelta(seconds=1), agent=cast.agents["ANDG"])
    client = client_of(cast.auditor)

    def found(query):
        return [entry["action"] for entry in client.get(f"/api/v1/audit-entries/?{query}").json()["results"]]

    for query in ("last_date=2026-10-14", "action=plant", "user=Operator", "search=lapeña"):
        assert found(query) == ["plant.added"]
    assert found("first_date=2026-10-15") == found("agent=ANDG") == ["unit.added"]
    exported = client.get("/market/audit-log/export/?agent=ANDG").text.splitlines()
    assert [line.partition(",")[2] for line in exported[1:]] == ["2026-10-15T00:00:00-05:00,,ANDG,unit.added,'=1+1: x"]
    assert client_of(cast.owner).get("/market/audit-log/").status_code == 403


def test_plants_are_found_by_unit_or_alias(cast, client_of):
    client = client_of(cast.auditor)
    for query in ("search=rio alto i", "search=Rioalto2", "agent=ANDG&technology=hydro&search=alto"):
        assert [plant["name"] for plant in client.get(f"/api/v1/plants/?{query}").json()["results"]] == ["RIOALTO"]


def test_query_counts_do_not_grow_with_the_rows(db, client_of):
    operator = make_user("operator", Role.OPERATOR)
    client = client_of(operator)

    def queries_after(text):
        apply_import(preview_import(text.encode(), "r.csv", by=operator, now=NOW), by=operator, now=NOW)
        counts = []
        for address in LISTS + API_LISTS:
            client.get(address)
            with CaptureQueriesContext(connection) as queries:
                client.get(address)
            counts.append(len(queries))
        return counts

    more = "".join(f"G{n},P{n},U{n},hydro,90,yes,5,A{n}\n" for n in range(12))
    assert queries_after(REGISTRY) == queries_after(REGISTRY + more)
