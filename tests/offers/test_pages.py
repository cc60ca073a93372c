import hashlib
import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.models import Plant, Unit
from market.selectors import registry_on
from offers import selectors, stored
from offers.files import read_offer
from offers.models import Draft, InabilityReport, ParameterChange, Submission, Withdrawal
from offers.services import operating
from tests.offers.sending import TOMORROW, band, later, send
from tests.offers.written import LAPENA, PLANT, RIOALTO, UNIT1, UNIT2, errors, hours, row, text
from tests.support.cast import NOW, TODAY, bogota

TOO_MUCH = (row("RIOALTO1", "A", 80, h2=81), UNIT2, PLANT)
ELSALTO = (row("ELSALTO1", "A", 137), row("ELSALTO", "AP", 137))


@pytest.fixture
def owner(cast, client_of):
    return client_of(cast.owner)


@pytest.fixture
def operator(cast, client_of):
    return client_of(cast.operator)


def upload(client, data, action="submit", url="/offers/", **fields):
    body = {"date": TOMORROW, "file": SimpleUploadedFile("oferta.txt", data), "action": action} | fields
    return client.post(url, body, follow=True)


def as_posted(draft, change=lambda row: row):
    grid = stored.load_grid(draft.grid)
    rows = [
        {"line": one.line, "name": one.name, "type": one.type, "cells": one.cells} for one in map(change, grid.rows)
    ]
    return json.dumps({"rows": rows, "dated": bool(grid.dates)})


def submit_draft(client, draft, grid=None, **fields):
    body = {"date": draft.date, "grid": grid or as_posted(draft), "action": "submit"} | fields
    return client.post(draft.get_absolute_url(), body, follow=True)


class TestDesk:
    def test_home_says_how_long_is_left_and_how_each_plant_stands(self, cast, owner):
        send(cast.owner, *TOO_MUCH)
        page = owner.get("/").text
        assert 'data-seconds-left="3600"' in page and "Partly valid offer" in page and "No offer" in page
        assert "ELSALTO" not in page

    def test_after_the_gate_it_opens_on_the_next_day_and_says_so(self, owner, clock):
        clock.move_to(later(60))
        page = owner.get("/offers/").text
        assert "Saturday, 17 Oct 2026" in page and "gate has closed" in page

    def test_a_failed_attempt_shows_beside_the_offer_in_force(self, cast, owner):
        send(cast.owner, *RIOALTO)
        failed = send(cast.owner, UNIT1, now=later(1))
        assert f"Receipt {failed.pk} was invalid" in owner.get("/offers/").text

    def test_the_receipt_has_line_hours_cause_article_and_the_value_that_would_pass(self, owner):
        page = upload(owner, text(*TOO_MUCH)).text
        for part in ("line 1", "hour 2", "Above the headroom", "Acuerdo 1704, 11.3", "80 MW (h 2)", 'data-passes="80"'):
            assert part in page
        assert hashlib.sha256(text(*TOO_MUCH)).hexdigest() in page

    @pytest.mark.parametrize(
        ("moment", "says"), [("07:59:59", "without errors"), ("08:00:00", "at 08:00:00, and the gate")]
    )
    def test_the_gate_goes_by_the_time_of_receipt(self, owner, clock, moment, says):
        clock.move_to(bogota(f"2026-10-15 {moment}"))
        assert says in upload(owner, text(*RIOALTO)).text

    @pytest.mark.parametrize(
        ("data", "says"),
        [(b"", "is empty"), (b"hello", "No offer was found"), (b"1" * (5 * 2**20 + 1), "5 MB")],
        ids="abc",
    )
    def test_an_unusable_file_gets_one_message_and_a_receipt_only_if_submitted(self, owner, data, says):
        assert says in upload(owner, data, "check").text and not Submission.objects.exists()
        assert says in upload(owner, data).text
        assert Submission.objects.get().sha256 == hashlib.sha256(data).hexdigest()

    def test_pasted_text_that_cannot_be_read_is_not_lost(self, owner):
        page = owner.post("/offers/", {"date": TOMORROW, "text": "my <notes>", "action": "check"}).text
        assert "No offer was found" in page and "my &lt;notes&gt;</textarea>" in page

    def test_a_double_click_sends_once_but_the_same_page_can_send_something_else(self, owner):
        upload(owner, text(*RIOALTO), key="k")
        assert "not sent twice" in upload(owner, text(*RIOALTO), key="k").text
        upload(owner, text(*LAPENA), key="k")
        assert Submission.objects.count() == 2

    def test_what_a_file_says_stays_text(self, owner):
        data = text(row("<b>x</b>", "A", 80, h1="<i>"), PLANT)
        for action in ("check", "submit"):
            page = upload(owner, data, action).text
            assert "&lt;b&gt;x" in page and "<b>x" not in page and "<i>" not in page

    @pytest.mark.parametrize("kind", ["txt", "xlsx"])
    def test_a_template_comes_back_as_the_offer_in_force(self, cast, owner, kind):
        send(cast.owner, "RIOALTO, P, 76907.125", row("RIOALTO1", "D", "100.125"), *RIOALTO)
        send(cast.outsider, "ELSALTO, P, 5", *ELSALTO)
        checked = read_offer(owner.get(f"/offers/templates/{TOMORROW}.{kind}").content, registry_on(TOMORROW), TOMORROW)
        assert {name: one.offered_mw for name, one in checked.plants.items()} == {
            "RIOALTO": hours(150),
            "LAPEÑA": hours(0),
        }
        assert checked.declarations.prices == {"RIOALTO": hours(76907.125)}
        assert (errors(checked), checked.declarations.availability_mw["RIOALTO1"]) == ([], hours(100.125))

    def test_the_sample_has_two_mistakes_and_is_only_in_the_demo(self, owner, settings):
        url = f"/offers/samples/{TOMORROW}.txt"
        assert owner.get(url).status_code == 404
        settings.DEMO = True
        checked = read_offer(owner.get(url).content, registry_on(TOMORROW), TOMORROW)
        assert {(cause, when) for cause, _, when in errors(checked)} >= {("above_headroom", (19,)), ("syntax", (7,))}

    def test_an_agent_without_eligible_units_is_told_so(self, cast, client_of):
        assert "nothing to offer" in client_of(cast.thermal).get("/offers/").text


class TestDrafts:
    def test_checking_submits_nothing_and_an_untouched_file_is_sent_as_it_came(self, owner):
        data = "\ufeffOferta\r\n".encode() + text(*RIOALTO).replace(b", ", b";")
        assert "Draft, not sent" in upload(owner, data, "check").text and band() is None
        submit_draft(owner, Draft.objects.get())
        assert (Submission.objects.get().file.read(), band()) == (data, hours(150))

    def test_a_mended_draft_is_saved_and_sent_as_text(self, owner):
        upload(owner, text(*TOO_MUCH), "check")
        draft = Draft.objects.get()
        answer = owner.post(f"{draft.get_absolute_url()}check/", {"grid": as_posted(draft), "action": "all"}).json()
        assert "hour 2: 81 → 80" in answer["panels"]["changes"]
        assert answer["marks"]["1"]["cells"] == {"2": {"changed": True}}
        submit_draft(owner, Draft.objects.get())
        assert (Submission.objects.get().file.read(), Submission.objects.get().channel) == (text(*RIOALTO, ""), "grid")

    def test_a_file_dated_otherwise_can_move_to_its_own_day(self, owner):
        assert "Wrong date" in upload(owner, text("2026-10-20", *RIOALTO), "check").text
        assert "Wrong date" not in submit_draft(owner, Draft.objects.get(), action="move", date="2026-10-20").text
        submit_draft(owner, Draft.objects.get())
        assert (band(), band(day=TOMORROW + timedelta(days=4))) == (None, hours(150))

    def test_copying_a_day_leaves_out_its_tests_and_what_is_already_declared(self, cast, owner):
        extras = (row("RIOALTO1", "D", 100), row("RIOALTO2", "D", 100), row("RIOALTO1", "PRU", 1), "RIOALTO, P, 9")
        send(cast.owner, *extras, *RIOALTO, day=TODAY, now=later(-24 * 60))
        send(cast.owner, row("RIOALTO1", "D", 120))
        owner.post("/offers/drafts/", {"date": TOMORROW, "source": TODAY})
        submit_draft(owner, Draft.objects.get())
        declared = selectors.declarations(TOMORROW)
        assert (band(), declared.unit_tests, declared.prices) == (hours(150), {}, {"RIOALTO": hours(9)})
        assert declared.availability_mw == {"RIOALTO1": hours(120), "RIOALTO2": hours(100)}

    def test_a_day_without_offers_cannot_be_copied_nor_an_empty_grid_sent(self, owner):
        assert "no offer in force" in owner.post("/offers/drafts/", {"date": TOMORROW, "source": TODAY}).text
        owner.post("/offers/drafts/", {"date": TOMORROW})
        assert "The grid is empty" in submit_draft(owner, Draft.objects.get()).text

    def test_reopening_a_receipt_does_not_undo_later_availability(self, cast, owner):
        receipt = send(cast.owner, row("RIOALTO1", "D", 100), *RIOALTO)
        send(cast.colleague, row("RIOALTO1", "D", 90), now=later(1))
        assert "Take 70 MW" in owner.post("/offers/drafts/", {"receipt": receipt.pk}, follow=True).text

    def test_the_grid_says_nothing_of_a_rivals_unit(self, cast, owner):
        send(cast.outsider, row("ELSALTO1", "D", 187), *ELSALTO)
        page = upload(owner, text(row("ELSALTO1", "A", 1), row("ELSALTO", "AP", 1)), "check")
        assert "belongs to another agent" in page.text
        assert not any(137 in mark.get("most", ()) for mark in page.context["marks"].values())

    @pytest.mark.parametrize(
        "grid",
        [
            "",
            "[]",
            '{"rows": [1], "dated": 0}',
            '{"rows": [{"line": 1, "name": "", "type": "", "cells": [1]}], "dated": 0}',
        ],
    )
    def test_a_damaged_grid_is_refused_and_the_draft_stays(self, owner, grid):
        upload(owner, text(*RIOALTO), "check")
        draft = Draft.objects.get()
        assert owner.post(f"{draft.get_absolute_url()}check/", {"grid": grid}).status_code == 400
        assert Draft.objects.get().grid == draft.grid

    def test_a_draft_is_its_authors_alone(self, cast, owner, client_of):
        upload(owner, text(*RIOALTO), "check")
        for user in (cast.colleague, cast.outsider, cast.operator):
            assert client_of(user).get(Draft.objects.get().get_absolute_url()).status_code == 404


class TestHistory:
    def test_it_shows_which_version_is_in_force_for_each_plant(self, cast, owner):
        first = send(cast.owner, *RIOALTO, *LAPENA)
        second = send(cast.owner, *TOO_MUCH, now=later(1))
        page = owner.get("/offers/receipts/").text
        assert (page.count("</strong> in force"), page.count("RIOALTO replaced")) == (2, 1)
        assert f"Receipt {second.pk} is in force instead" in owner.get(first.get_absolute_url()).text

    def test_any_two_can_be_compared_even_a_late_one(self, cast, owner):
        numbers = [send(cast.owner, *RIOALTO, *LAPENA).pk, send(cast.owner, *TOO_MUCH, now=later(60)).pk]
        pairs = owner.get("/offers/receipts/differences/", {"receipt": numbers}).context["pairs"]
        assert [(one.name, one.hours[:2], after is None) for one, _, after in pairs] == [
            ("RIOALTO1", [2], False),
            ("LAPEÑA1", [1, 2], True),
            ("LAPEÑA", [1, 2], True),
        ]
        assert "exactly two" in owner.get("/offers/receipts/differences/", {"receipt": numbers[0]}).text

    def test_another_agents_receipt_is_not_found(self, cast, owner):
        own, rival = send(cast.owner, *RIOALTO).pk, send(cast.outsider, *ELSALTO).pk
        for url in (f"{rival}/", f"{rival}/file/", f"differences/?receipt={own}&receipt={rival}"):
            assert owner.get(f"/offers/receipts/{url}").status_code == 404
        assert owner.post("/offers/drafts/", {"receipt": rival}).status_code == 404

    def test_of_a_market_file_an_agent_sees_only_its_own_plants(self, cast, owner, client_of):
        loaded = send(cast.operator, *RIOALTO, *ELSALTO, row("LACUMBRE1", "D", "x"), reason="ELSALTO asked for it")
        pages = [
            owner.get(loaded.get_absolute_url()),
            owner.get("/offers/receipts/"),
            owner.get(f"/api/v1/offer-submissions/{loaded.pk}/"),
            owner.get("/api/v1/offer-submissions/"),
            owner.post("/offers/drafts/", {"receipt": loaded.pk}, follow=True),
        ]
        for page in pages:
            assert "RIOALTO" in page.text and "ELSALTO" not in page.text and "LACUMBRE" not in page.text
        assert owner.get("/api/v1/offer-submissions/?outcome=partly_accepted").json()["count"] == 0
        assert owner.get(f"{loaded.get_absolute_url()}file/").status_code == 404
        assert client_of(cast.thermal).get(loaded.get_absolute_url()).status_code == 404

    @pytest.mark.parametrize(
        "url", ["/offers/receipts/", "/offers/board/", "/api/v1/offer-submissions/", "/api/v1/offers/"]
    )
    def test_queries_do_not_grow_with_the_rows(self, cast, operator, url):
        counts = []
        for user, lines in ((cast.owner, RIOALTO), (cast.outsider, ELSALTO), (cast.owner, LAPENA)):
            send(user, *lines)
            with CaptureQueriesContext(connection) as queries:
                assert operator.get(url).status_code == 200
            counts.append(len(queries))
        assert counts[1] == counts[2] <= counts[0]


class TestOperator:
    def test_the_board_names_the_hours_that_fall_short(self, cast, operator):
        send(cast.owner, *TOO_MUCH)
        assert "No required reserve" in operator.get("/offers/board/").text
        saved = operator.put(f"/api/v1/reserves/{TOMORROW}/", {"reserve_mw": [75] * 24}, "application/json")
        assert saved.status_code in (200, 201), saved.text
        assert "short of the required reserve in h 2." in operator.get("/offers/board/").text

    def test_a_market_file_takes_its_own_date_and_needs_a_reason(self, operator):
        data = text("Ofertas Iniciales para: 2026-10-15", *RIOALTO, *ELSALTO)
        assert "required" in upload(operator, data, url="/offers/load/", date="").text
        assert "which day" in upload(operator, text(*RIOALTO), url="/offers/load/", date="", reason="Daily").text
        upload(operator, data, url="/offers/load/", date="", reason="Daily load")
        assert (band(day=TODAY), band("ELSALTO", TODAY)) == (hours(150), hours(137))

    def test_an_agents_file_can_be_mended_and_sent_on_its_behalf(self, cast, operator):
        upload(operator, text(*TOO_MUCH), "check", "/offers/load/", agent="ANDG", reason="By phone")
        draft = Draft.objects.get()
        mended = as_posted(draft, lambda one: one.with_cells({2: "80"}) if one.line == 1 else one)
        assert "Give the reason" in submit_draft(operator, draft, mended).text
        submit_draft(operator, Draft.objects.get(), reason="By phone")
        assert (Submission.objects.get().agent, band()) == (cast.agents["ANDG"], hours(150))

    def test_extending_the_gate(self, cast, operator):
        body = {"date": TOMORROW, "agent": "ANDG", "until": "2026-10-15T08:30", "reason": "Their link is down"}
        assert "Their link is down" in operator.post("/offers/gate-extensions/new/", body, follow=True).text
        assert selectors.gate(TOMORROW, cast.agents["ANDG"]) == later(90)

    def test_withdrawing_and_reinstating(self, operator, owner):
        body = {"resource": f"unit-{Unit.objects.get(name='RIOALTO2').pk}", "cause": "Slow"}
        operator.post("/offers/withdrawals/new/", body)
        assert "Out of regulation" in owner.get("/offers/withdrawals/").text
        url = f"/offers/withdrawals/{Withdrawal.objects.get().pk}/reinstate/"
        assert (owner.post(url).status_code, "Back in regulation" in operator.post(url, follow=True).text) == (
            403,
            True,
        )


def test_reporting_inability_and_taking_it_back(cast, owner, client_of):
    body = {"date": TOMORROW, "first_hour": 3, "last_hour": 5, "cause": "Governor"}
    own, rival = (f"plant-{Plant.objects.get(name=name).pk}" for name in ("RIOALTO", "ELSALTO"))
    url = "/offers/inability-reports/new/"
    assert "valid choice" in owner.post(url, body | {"resource": rival}).text
    assert "cannot come before" in owner.post(url, body | {"resource": own, "last_hour": 2}).text
    assert "In time" in owner.post(url, body | {"resource": own}, follow=True).text
    assert selectors.exclusions(TOMORROW)[0].hours == (3, 4, 5)
    cancel = f"/offers/inability-reports/{InabilityReport.objects.get().pk}/cancel/"
    assert client_of(cast.outsider).post(cancel).status_code == 404
    assert "Taken back" in owner.post(cancel, follow=True).text


def test_a_parameter_change_from_request_to_the_published_list(cast, owner, operator, client_of, clock):
    body = {"unit": "RIOALTO1", "parameter": "ramp_up_mw_per_minute", "new_value": "12,5", "evidence": "Secret test"}
    owner.post("/offers/parameter-changes/new/", body | {"document": SimpleUploadedFile("test.pdf", b"%PDF-")})
    url = ParameterChange.objects.get().get_absolute_url()
    assert "Answer due by 18 Oct 2026" in operator.get("/").text
    clock.shift(timedelta(days=4))
    operator, rival = client_of(cast.operator), client_of(cast.outsider)
    assert "Overdue since 18 Oct 2026" in operator.get("/offers/parameter-changes/").text
    assert operator.get(f"{url}document/").content == b"%PDF-"
    assert "from tomorrow" in operator.post(url, {"action": "apply", "applies_from": "2026-10-19"}).text
    operator.post(url, {"action": "apply", "applies_from": "2026-10-21"})
    assert "no longer waiting" in operator.post(url, {"action": "reject", "reason": "Late"}).text
    published = rival.get("/offers/parameter-changes/applied/").text
    assert "12.5" in published and "21 Oct 2026" in published and "Secret" not in published
    assert rival.get(url).status_code == rival.get(f"{url}document/").status_code == 404


def test_lists_show_an_agent_nothing_of_its_rivals(cast, owner):
    plant = Plant.objects.get(name="ELSALTO")
    send(cast.outsider, *ELSALTO)
    operating.report_inability(plant, None, TOMORROW, "Governor", by=cast.outsider, now=NOW)
    operating.withdraw(plant, None, "Slow", by=cast.operator, now=NOW)
    operating.extend_gate(TOMORROW, later(90), "ELSALTO", agent=plant.agent, by=cast.operator, now=NOW)
    pages = ["/offers/", "/offers/receipts/?agent=BRIG", "/offers/inability-reports/", "/offers/withdrawals/"]
    api = ["offers/", f"offer-days/{TOMORROW}/", "inability-reports/", "withdrawals/", "gate-extensions/"]
    for url in (*pages, *(f"/api/v1/{route}" for route in api)):
        answer = owner.get(url)
        assert (answer.status_code, "ELSALTO" in answer.text) == (200, False), url
