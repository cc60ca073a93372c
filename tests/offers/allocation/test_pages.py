"""The operator's forms, and what each role may read."""

import hashlib
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.models import Unit
from offers.allocation import hooks, services
from offers.allocation.models import Area, AreaDay, Event, Pin, ResourceTest, Run, SecurityGeneration
from offers.allocation.selectors import required_reserve
from tests.offers.allocation.market import (
    DAY_URL,
    RIVAL_SECRETS,
    TOMORROW,
    allocated,
    as_operator,
    finished,
    plant,
    published,
)

VERSION = f"{DAY_URL}versions/1/"


@pytest.fixture
def operator(closed, client_of):
    return client_of(closed.operator)


def test_the_operator_allocates_watches_reviews_and_publishes(closed, operator, run_jobs):
    assert "not allocated yet" in operator.get("/").text
    assert operator.post(f"{DAY_URL}versions/").url == VERSION
    assert "Waiting for a worker" in operator.get(VERSION).text
    run_jobs()
    assert operator.get(VERSION, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert "waits for review" in operator.get(DAY_URL).text
    page = operator.post(VERSION, follow=True).text
    assert "Settlement takes this day&#x27;s HO and ΔHO from version 1." in page.replace("'", "&#x27;")
    assert "Dearer than the margin" in page
    assert "identical" in operator.post(f"{VERSION}repeat/", follow=True).text
    assert hashlib.sha256(operator.get(f"{VERSION}inputs/").content).hexdigest() == Run.objects.get().fingerprint


def test_an_hour_shows_its_merit_order_and_units(closed, operator):
    published(closed)
    page = operator.get(f"{VERSION}hours/24/").text
    assert page.index('id="plant-RIOALTO"') < page.index('id="plant-ELSALTO"') < page.index('id="plant-LACUMBRE"')
    assert ("81,234" in page, "RIOALTO1: 37.50<" in page, "<svg" in page) == (True, True, True)
    assert [operator.get(f"{VERSION}hours/{hour}/").status_code for hour in (0, 25)] == [404, 404]


def test_a_shortfall_is_shown_and_is_published_only_with_a_note(closed, operator):
    allocated(closed, 300)
    assert "Hours 1-24: 15 MW are missing" in operator.get(VERSION).text
    assert "Say why" in operator.post(VERSION).text
    assert operator.post(VERSION, {"note": "no more offers"}).status_code == 302


def test_changed_inputs_are_pointed_out(closed, operator):
    allocated(closed)
    services.set_reserve(TOMORROW, [90] * 24, **as_operator(closed))
    assert "have changed since this version" in operator.get(VERSION).text
    assert "have changed since the latest version" in operator.get(DAY_URL).text
    published(closed)
    services.save_area("Idle", [plant("RIOALTO")], None, **as_operator(closed))
    assert "have changed" not in operator.get(DAY_URL).text
    services.set_reserve(TOMORROW, [80] * 24, **as_operator(closed))
    assert "since the programme was published" in operator.get(DAY_URL).text


@pytest.mark.parametrize(("series", "words"), [("HO", "neither the HO nor"), ("DHO", "with the published HO")])
def test_pages_say_when_loaded_holgura_counts_instead(closed, operator, client_of, monkeypatch, series, words):
    published(closed)
    monkeypatch.setattr(hooks, "_providers", [lambda day: {series}])
    assert words in operator.get(DAY_URL).text
    assert words in client_of(closed.owner).get(VERSION).text


class TestAgents:
    def test_an_agent_sees_nothing_before_publication(self, closed, client_of):
        run, owner = allocated(closed), client_of(closed.owner)
        assert "Not published yet" in owner.get(DAY_URL).text
        pages = [VERSION, f"{VERSION}hours/1/", f"{VERSION}dagc/", f"/api/v1/allocations/{run.pk}/"]
        assert {owner.get(page).status_code for page in pages} == {404}

    def test_no_page_export_or_answer_tells_an_agent_of_a_rival(self, closed, client_of):
        services.add_pin(TOMORROW, plant("LACUMBRE"), 1, 24, 30, "secret pin", **as_operator(closed))
        published(closed, 400, note="short")
        _, run = services.record_event(
            TOMORROW, "failure", 30, subject="ELSALTO1", reason="secret trip", **as_operator(closed)
        )
        services.publish(finished(closed, run), note="short", **as_operator(closed))
        version, api = f"{DAY_URL}versions/2/", f"/api/v1/allocations/{run.pk}/"
        pages = ["/", "/allocation/", DAY_URL, version, f"{version}hours/1/", f"{version}dagc/", "/notices/"]
        pages += ["/api/v1/allocations/", api, f"{api}hours/1/", f"{api}dagc/", "/api/v1/allocation-events/"]
        for user in (closed.owner, closed.finance):
            client = client_of(user)
            seen = "".join(client.get(page, follow=True).text for page in pages)
            assert "70,111" in seen
            assert [word for word in (*RIVAL_SECRETS, "secret ", "are missing", "Shortfall") if word in seen] == []
            assert {client.get(f"{address}inputs/").status_code for address in (version, api)} == {403}

    def test_the_home_page_gives_an_agent_its_ho_and_dho(self, closed, client_of):
        published(closed)
        _, run = services.record_event(
            TOMORROW, "failure", 23 * 60, subject="RIOALTO1", reason="trip", **as_operator(closed)
        )
        services.publish(finished(closed, run), **as_operator(closed))
        assert "600 MWh</strong> · ΔHO +35.0 MWh" in client_of(closed.outsider).get("/").text

    def test_an_agent_with_no_eligible_plant_is_told_so(self, closed, client_of):
        published(closed)
        thermal = client_of(closed.thermal)
        assert "None of your plants is eligible" in thermal.get(VERSION).text
        assert thermal.get(f"{VERSION}hours/1/").status_code == 200

    def test_the_auditor_reads_everything_and_changes_nothing(self, closed, client_of):
        allocated(closed)
        auditor = client_of(closed.auditor)
        assert "93,567" in auditor.get(f"{VERSION}hours/1/").text
        assert "Pin a plant" not in auditor.get(DAY_URL).text
        assert {auditor.post(page).status_code for page in (VERSION, f"{DAY_URL}versions/")} == {403}


class TestForms:
    def test_the_reserve_is_typed_uploaded_or_copied(self, operator):
        after = TOMORROW + timedelta(days=1)
        operator.post(f"{DAY_URL}reserve/", {"reserve_mw": "\t".join(map(str, range(30, 54)))})
        assert required_reserve(TOMORROW) == tuple(range(30, 54))
        untouched = " ".join(map(str, range(30, 54)))
        dagc = SimpleUploadedFile("dAGC1017.TXT", b'"A"' + b",1" * 24 + b'\n"Total"' + b",273" * 24)
        operator.post(f"/allocation/days/{after}/reserve/", {"reserve_mw": untouched, "file": dagc})
        operator.post(f"{DAY_URL}reserve/", {"reserve_mw": untouched, "copy_from": after})
        assert required_reserve(TOMORROW) == (273,) * 24

    @pytest.mark.parametrize(
        ("data", "words"),
        [
            ({}, "in one way"),
            ({"reserve_mw": "5", "copy_from": "2026-10-16"}, "in one way"),
            ({"reserve_mw": "1 2 3"}, "There are 3"),
            ({"copy_from": "2020-01-01"}, "no reserve to copy"),
            ({"file": SimpleUploadedFile("empty.txt", b"")}, "The file is empty"),
        ],
    )
    def test_a_bad_reserve_changes_nothing(self, operator, data, words):
        assert words in operator.post(f"{DAY_URL}reserve/", data).text
        assert required_reserve(TOMORROW) == (100,) * 24

    def test_an_area_is_made_limited_isolated_reset_and_deleted(self, operator):
        rioalto = plant("RIOALTO").pk
        operator.post("/allocation/areas/new/", {"name": "<b>Norte</b>", "plants": [rioalto], "limit_mw": 50})
        area = Area.objects.get()
        address = f"{DAY_URL}areas/{area.pk}/"
        assert ">\n50</textarea>" in operator.get(address).text
        assert "There are 3" in operator.post(address, {"limit_mw": "- 5 -"}).text
        assert "regulators" in operator.post(address, {"regulators": ["9" * 20]}).context["form"].errors
        operator.post(address, {"limit_mw": "", "isolated_reserve_mw": "- 30" + " -" * 22, "regulators": [rioalto]})
        setting = AreaDay.objects.get()
        assert (set(setting.limit_mw), setting.isolated_reserve_mw[:3]) == ({None}, (None, 30, None))
        assert "- 30 - -" in operator.get(address).text
        assert "Reserve of &lt;b&gt;Norte&lt;/b&gt;, isolated" in operator.get(DAY_URL).text
        assert "<b>" not in operator.get(DAY_URL).text + operator.get("/allocation/areas/").text
        operator.post(f"{address}reset/")
        operator.post(f"/allocation/areas/{area.pk}/", {"plants": [rioalto], "limit_mw": ""})
        assert (AreaDay.objects.count(), Area.objects.get().limit_mw) == (0, None)
        assert "No areas" in operator.post(f"/allocation/areas/{area.pk}/delete/", follow=True).text

    def test_tests_pins_and_security_generation_are_added_and_removed(self, operator):
        span, rioalto = {"first_hour": 3, "last_hour": 5, "reason": "why"}, plant("RIOALTO").pk
        operator.post(f"{DAY_URL}tests/new/", span | {"resource": f"unit-{Unit.objects.get(name='RIOALTO1').pk}"})
        assert (
            "its offer allows 40 MW" in operator.post(f"{DAY_URL}pins/new/", span | {"plant": rioalto, "mw": 41}).text
        )
        operator.post(f"{DAY_URL}pins/new/", span | {"plant": rioalto, "mw": 40})
        operator.post(f"{DAY_URL}security-generation/", {"plant": rioalto, "mw": "12,5"})
        page = operator.get(DAY_URL).text
        assert ("RIOALTO1" in page, "40 MW" in page, "12.5" in page) == (True, True, True)
        operator.post(f"{DAY_URL}tests/{ResourceTest.objects.get().pk}/remove/")
        operator.post(f"{DAY_URL}pins/{Pin.objects.get().pk}/remove/")
        operator.post(
            f"{DAY_URL}security-generation/{SecurityGeneration.objects.get().pk}/", {"plant": rioalto, "mw": 0}
        )
        assert not any(model.objects.exists() for model in (ResourceTest, Pin, SecurityGeneration))

    def test_an_event_asks_for_a_unit_a_plant_or_an_area_by_its_kind(self, closed, operator):
        published(closed)
        for kind, label in {"failure": "Unit", "pin": "Plant", "isolation": "Area"}.items():
            assert operator.get(f"{DAY_URL}events/new/{kind}/").context["form"]["subject"].label == label

    def test_an_event_leads_to_a_new_version_and_can_be_annulled(self, closed, operator, run_jobs):
        published(closed)
        assert {operator.get(f"{DAY_URL}events/new/{kind}/").status_code for kind in Event.Kind.values} == {200}
        assert operator.get(f"{DAY_URL}events/new/flood/").status_code == 404
        data = {"subject": "RIOALTO1", "start": "10:20", "reason": "trip"}
        address = operator.post(f"{DAY_URL}events/new/failure/", data).url
        run_jobs()
        assert ">-23.3<" in operator.get(address).text
        assert "Assigned again, 10:20 to 11:00" in operator.get(f"{address}hours/11/").text
        assert operator.post(f"{DAY_URL}events/{Event.objects.get().pk}/annul/", {"reason": "no"}).url.endswith("/3/")
        assert "Annulled" in operator.get(DAY_URL).text


def test_the_list_of_days_makes_no_more_queries_for_more_days(closed, operator):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert operator.get("/allocation/").status_code == 200
        return len(captured)

    published(closed)
    queries()
    few = queries()
    for back in range(2, 6):
        day = TOMORROW - timedelta(days=back)
        services.set_reserve(day, [0] * 24, **as_operator(closed))
        services.publish(finished(closed, services.start_run(day, **as_operator(closed))), **as_operator(closed))
    assert queries() == few
    assert operator.get("/allocation/?day=2026-10-16").url == DAY_URL
