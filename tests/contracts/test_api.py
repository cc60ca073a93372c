import hashlib

import pytest

from contracts.core.changes import Termination
from tests.contracts.pure import october
from tests.contracts.world import OTHER, cession, held, november, terms, upload

BODY = {
    "giver": "DUNG",
    "taker": "ANDG",
    "effective_date": "2026-11-01",
    "last_date": "2026-11-30",
    "price_cop_per_mwh": "9137.5",
    "caps_mw": ["12.5"],
}


@pytest.fixture
def act(client_of):
    def post(user, request, action, **body):
        address = f"/api/v1/contract-requests/{getattr(request, 'pk', request)}/{action}/"
        return client_of(user).post(address, body, "application/json")

    return post


def test_a_contract_is_registered_ceded_and_terminated_by_api(cast, client_of, act):
    def carry(address, body, *signers):
        made = client_of(cast.thermal).post(f"/api/v1/contracts/{address}/", body | {"documents": upload()})
        assert made.status_code == 201, made.json()
        request = made.json()
        assert request["awaited"] == [user.agent.code for user in signers]
        assert hashlib.sha256(request["signed_text"].encode()).hexdigest() == request["sha256"]
        for user in signers:
            act(user, request["id"], "sign", sha256=request["sha256"])
        (queued,) = client_of(cast.operator).get("/api/v1/contract-requests/queue/").json()["results"]
        assert queued["review"]["approvable"]
        return act(cast.operator, request["id"], "approve", sha256=request["sha256"]).json()

    pk = carry("registrations", BODY, cast.owner)["contract_id"]
    ceding = {"position": "taker", "newcomer": "CUMG", "effective_date": "2026-11-10"}
    carry(f"{pk}/cessions", ceding, cast.owner, cast.newcomer)
    last = carry(f"{pk}/terminations", {"effective_date": "2026-11-20", "alone": "true", "cause": "Clause 9"})
    assert (last["state"], last["terms"]["claimant"], last["decision"]["user"]) == ("approved", "DUNG", "operator")

    client = client_of(cast.finance)
    contract = client.get(f"/api/v1/contracts/{pk}/").json()
    assert (contract["phase"], contract["price_cop_per_mwh"], contract["caps_mw"]) == (
        "future",
        "9137.5",
        ["12.5"] * 24,
    )
    assert contract["periods"] == [
        {"giver": "DUNG", "taker": "ANDG", "first_date": "2026-11-01", "last_date": "2026-11-09"},
        {"giver": "DUNG", "taker": "CUMG", "first_date": "2026-11-10", "last_date": "2026-11-20"},
    ]
    events = client.get(f"/api/v1/contracts/{pk}/events/").json()["results"]
    assert [event["action"] for event in events].count("contract.approved") == 3
    certificate = client_of(cast.newcomer).get(f"/api/v1/contract-requests/{last['id']}/certificate/")
    assert certificate.content.startswith(b"%PDF")


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("effective_date", "2026-10-29", "annex D) requires 15"),
        ("caps_mw", ["1", "2"], "There are 2 here"),
        ("price_cop_per_mwh", "-1", "must be from 0"),
        ("price_cop_per_mwh", "NaN", "valid number"),
        ("keep_document_ids", [999], "no document with the id 999"),
    ],
)
def test_a_refusal_names_its_field(cast, client_of, field, value, words):
    body = BODY | {"documents": upload(), field: value}
    response = client_of(cast.thermal).post("/api/v1/contracts/registrations/", body)
    assert response.status_code == 400 and words in response.json()["errors"][field][0]


def test_a_rejected_request_is_sent_again_with_its_document_which_nobody_else_can_borrow(world, cast, client_of, act):
    request = world.signed(terms())
    rejected = act(
        cast.operator, request, "reject", sha256=request.revision.sha256, ground="object", reason="Energy too."
    )
    body = BODY | {"keep_document_ids": [rejected.json()["documents"][0]["id"]]}
    address = "/api/v1/contracts/registrations/"
    assert client_of(cast.owner).post(address, body, "application/json").status_code == 201
    assert client_of(cast.outsider).post(address, body | {"giver": "BRIG"}, "application/json").status_code == 400


def test_an_amendment_changes_only_what_it_names(world, cast, client_of, act):
    request = world.signed(terms())
    amended = act(cast.thermal, request, "amend", price_cop_per_mwh="9500").json()
    assert (amended["revision"], amended["terms"]["price_cop_per_mwh"], amended["terms"]["last_date"]) == (
        2,
        "9500",
        "2026-11-30",
    )
    assert [signature["void"] for signature in amended["signatures"]] == [True, True, False]
    assert [document["name"] for document in amended["documents"]] == ["signed.pdf"]
    assert act(cast.thermal, request, "amend", cause="Why").status_code == 400

    address = f"/api/v1/contract-requests/{request.pk}/amend/"
    amended = client_of(cast.thermal).post(address, {"documents": upload("new.pdf", OTHER.data)}).json()
    assert ([document["name"] for document in amended["documents"]], amended["terms"]["price_cop_per_mwh"]) == (
        ["new.pdf"],
        "9500",
    )


def test_amending_the_date_of_a_termination_filed_alone_keeps_it_alone(world, contract, cast, client_of):
    request = world.propose(Termination(october(25), "DUNG", "Clause 9"), contract)
    address = f"/api/v1/contract-requests/{request.pk}/amend/"
    amended = client_of(cast.thermal).post(address, {"effective_date": "2026-10-26"}).json()
    assert (amended["state"], amended["terms"]["cause"]) == ("awaiting_operator", "Clause 9")


def test_requests_are_declined_and_withdrawn_by_those_who_may(world, contract, cast, act):
    first, second = (world.propose(cession("CUMG", november(day)), contract) for day in (1, 2))
    assert [act(user, first, "decline").status_code for user in (cast.outsider, cast.finance, cast.operator)] == [
        404,
        403,
        403,
    ]
    assert act(cast.newcomer, first, "decline", reason="No.").json()["state"] == "declined"
    assert act(cast.thermal, second, "withdraw").json()["state"] == "withdrawn"
    assert len(held(contract)) == 1


def test_the_limits_give_the_earliest_dates_and_the_eligible_takers(cast, client_of):
    assert client_of(cast.thermal).get("/api/v1/contract-requests/limits/").json() == {
        "earliest_registration_date": "2026-10-30",
        "earliest_cession_date": "2026-10-17",
        "earliest_termination_date": "2026-10-22",
        "generators": ["ANDG", "BRIG", "CUMG", "DUNG"],
        "eligible_takers": ["ANDG", "BRIG", "CUMG"],
    }
