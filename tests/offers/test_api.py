import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from market.accounts.tokens import create_token
from offers.models import Submission
from tests.offers.sending import TOMORROW, band, later, send
from tests.offers.written import PLANT, RIOALTO, UNIT1, UNIT2, hours, row, text
from tests.support.cast import NOW

TOO_MUCH = (row("RIOALTO1", "A", 80, h2=81), UNIT2, PLANT)


@pytest.fixture
def owner(cast):
    _, secret = create_token(cast.owner, "dispatch", 30, now=NOW)
    return Client(headers={"Authorization": f"Token {secret}"})


@pytest.fixture
def operator(cast, client_of):
    return client_of(cast.operator)


def post(client, route, body=None, **options):
    return client.post(f"/api/v1/{route}/", body or {}, "application/json", **options)


def offer(*lines):
    return {"date": TOMORROW, "text": text(*lines).decode()}


def test_a_check_gives_the_commands_json_and_keeps_nothing(owner):
    report = post(owner, "offer-checks", offer(*TOO_MUCH)).json()
    (error,) = (finding for finding in report["findings"] if finding["severity"] == "error")
    assert (report["date"], report["plants"]["RIOALTO"]["offered_mw"]) == ("2026-10-16", list(hours(150, h2=80)))
    assert (error["cause"], error["line"], error["hours"], error["passing_mw"]) == ("above_headroom", 1, [2], {"2": 80})
    assert not Submission.objects.exists()


def test_a_file_is_submitted_once_however_often_it_is_retried(owner):
    def attempt():
        body = {"file": SimpleUploadedFile("offer.csv", text("2026-10-16", *RIOALTO))}
        return owner.post("/api/v1/offer-submissions/", body, headers={"Idempotency-Key": "morning"})

    first, again = attempt(), attempt()
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    assert (first.json()["plants"]["RIOALTO"]["in_force"], first.json()["channel"]) == (True, "api")
    assert owner.get(f"/api/v1/offer-submissions/{first.json()['id']}/file/").content == text("2026-10-16", *RIOALTO)
    assert owner.get("/api/v1/offers/?plant=rio alto&date=2026-10-16").json()["results"][0]["offered_mw"] == [150] * 24


@pytest.mark.parametrize(
    ("lines", "minutes", "outcome", "says"),
    [
        (RIOALTO, 60, "late", "gate closed"),
        (["hello"], 0, "unreadable", "No offer"),
        ([UNIT1], 0, "rejected", "findings"),
    ],
)
def test_a_refused_offer_is_an_error_that_carries_its_receipt(owner, clock, lines, minutes, outcome, says):
    clock.move_to(later(minutes))
    answer = post(owner, "offer-submissions", offer(*lines))
    assert (answer.status_code, answer.json()["outcome"]) == (422, outcome)
    assert says in answer.json()["detail"] and answer.json()["id"] == Submission.objects.get().pk


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"date": TOMORROW}, "non_field_errors"),
        ({"text": UNIT1}, "date"),
        (offer(*RIOALTO) | {"agent": "BRIG"}, "agent"),
        (offer(*RIOALTO) | {"agent": "NOBODY"}, "agent"),
    ],
)
def test_a_request_that_is_no_offer_names_its_field(owner, body, field):
    answer = post(owner, "offer-submissions", body)
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])


def test_readers_cannot_submit(cast, client_of):
    for user in (cast.finance, cast.auditor):
        assert post(client_of(user), "offer-submissions", offer(*RIOALTO)).status_code == 403


def test_differences_day_and_template(cast, owner):
    first, second = send(cast.owner, *RIOALTO), send(cast.owner, "RIOALTO, P, 9.5", *TOO_MUCH, now=later(1))
    found = owner.get(f"/api/v1/offer-submissions/{first.pk}/differences/{second.pk}/").json()
    assert [(one["identifier"], one["type"], one["hours"]) for one in found] == [
        ("RIOALTO1", "A", [2]),
        ("RIOALTO", "P", [1]),
    ]
    day = owner.get(f"/api/v1/offer-days/{TOMORROW}/").json()
    assert (day["gate_at"], day["open"], day["reserve_mw"]) == ("2026-10-15T08:00:00-05:00", True, None)
    assert {plant["plant"]: plant["status"] for plant in day["plants"]} == {"LAPEÑA": None, "RIOALTO": "partly_valid"}
    assert day["declarations"]["prices_cop_per_mwh"] == {"RIOALTO": ["9.5"] * 24}
    assert owner.get(f"/api/v1/offer-days/{TOMORROW}/template/xlsx/").content.startswith(b"PK")


def test_the_operator_submits_extends_and_withdraws(operator, owner):
    assert (
        post(operator, "offer-submissions", offer(*RIOALTO) | {"agent": "andg", "reason": "By phone"}).status_code
        == 201
    )
    assert band() == hours(150)
    extension = {"date": TOMORROW, "gate_at": "2026-10-15T09:00", "reason": "Outage"}
    assert post(owner, "gate-extensions", extension).status_code == 403
    assert post(operator, "gate-extensions", extension).json()["gate_at"] == "2026-10-15T09:00:00-05:00"
    made = post(operator, "withdrawals", {"plant": "RIOALTO", "unit": "rioalto 2", "cause": "Slow"}).json()
    assert (made["agent"], made["unit"], made["ends_at"]) == ("ANDG", "RIOALTO2", None)
    assert post(operator, f"withdrawals/{made['id']}/reinstate").json()["ends_at"] == "2026-10-15T07:00:00-05:00"


def test_inability_is_reported_and_taken_back(owner):
    made = post(owner, "inability-reports", {"plant": "RIOALTO", "date": TOMORROW, "cause": "Governor"}).json()
    assert (made["unit"], len(made["hours"]), made["late"]) == (None, 24, False)
    assert post(owner, f"inability-reports/{made['id']}/cancel").json()["cancelled_at"] is not None


@pytest.mark.parametrize(
    ("action", "body", "state"),
    [
        ("apply", {"since": TOMORROW}, "applied"),
        ("reject", {"reason": "No test"}, "rejected"),
        ("cancel", {}, "cancelled"),
    ],
)
def test_a_parameter_change_is_asked_for_and_answered(cast, owner, operator, client_of, action, body, state):
    asked = {"unit": "RIOALTO1", "parameter": "agc_minimum_mw", "new_value": "22.5", "evidence": "A test"}
    made = post(owner, "parameter-changes", asked).json()
    assert (made["present_value"], made["due_date"]) == ("20", "2026-10-18")
    assert (
        post(owner if action == "cancel" else operator, f"parameter-changes/{made['id']}/{action}", body).json()[
            "state"
        ]
        == state
    )
    published = client_of(cast.outsider).get("/api/v1/applied-parameter-changes/").json()["results"]
    assert [(one["new_value"], "evidence" in one) for one in published] == [("22.5", False)] * (state == "applied")
