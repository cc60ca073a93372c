import hashlib
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction

from contracts import selectors
from contracts.models import Contract, Decision, Event, Request, Revision, Signature
from contracts.services import decisions, proposals
from market.core.text import Refusal
from market.models import Agent, AuditEntry, Role, StoredFile
from market.web.forms import Upload
from tests.contracts.pure import october
from tests.contracts.world import OTHER, PDF, SIGNED, held, notices_of, november, set_eligible, terms
from tests.support.cast import NOW


@pytest.mark.parametrize(("proposer", "other"), [("DUNG", "ANDG"), ("ANDG", "DUNG")])
def test_either_party_proposes_the_other_confirms_and_the_operator_approves(world, proposer, other):
    request = world.propose(terms(), by=proposer)
    assert request.state == "awaiting_signatures"
    assert "The last day to sign is 2026-10-17" in notices_of(world.staff[other])[-1]
    request = world.sign(request, other)
    assert request.state == "awaiting_operator"
    assert "REG-00001" in notices_of(world.cast.operator)[-1]
    assert selectors.periods(november(1), november(30)) == []

    request = world.approve(request)
    assert held(request.contract) == [("DUNG", "ANDG", "2026-11-01", "2026-11-30")]
    assert [period.price for period in selectors.periods(november(30), november(30))] == [9137]
    assert all("code is CTH-00001" in notices_of(world.staff[party])[-1] for party in (proposer, other))
    steps = ["contract.proposed", "contract.signed", "contract.signed", "contract.approved"]
    assert [entry.action for entry in AuditEntry.objects.order_by("id")] == steps


def test_no_notice_gives_the_price_or_reaches_an_outsider(world):
    world.approved(terms())
    assert not any("9137" in notice for user in world.staff.values() for notice in notices_of(user))
    assert notices_of(world.cast.outsider) == []


def test_a_signature_records_user_agent_time_and_the_hash_of_terms_and_document(world):
    revision = world.propose(terms()).revision
    signature = revision.signatures.get()
    assert (signature.user, signature.agent.code, signature.signed_at) == (world.cast.thermal, "DUNG", NOW)
    assert signature.sha256 == hashlib.sha256(revision.text.encode()).hexdigest()
    assert hashlib.sha256(PDF).hexdigest() in revision.text and '"9137"' in revision.text


@pytest.mark.parametrize(("change", "documents"), [(terms(price=Decimal(9500)), [SIGNED]), (terms(), [OTHER])])
def test_changing_the_terms_or_the_document_voids_the_signatures(world, change, documents):
    signed = world.signed(terms())
    amended = proposals.amend(signed, change, documents, by=world.cast.thermal, now=NOW)
    assert (amended.state, [agent.code for agent in amended.awaited.all()]) == ("awaiting_signatures", ["ANDG"])
    with pytest.raises(Refusal, match="changed after you opened them"):
        world.sign(signed, "ANDG")
    world.sign(amended, "ANDG")
    with pytest.raises(Refusal, match="changed after you opened them"):
        world.approve(signed)
    assert world.approve(amended).contract.price == change.price


def test_going_back_to_the_first_terms_does_not_revive_their_signatures(world):
    request = world.signed(terms())
    for change in (terms(price=Decimal(1)), terms()):
        request = proposals.amend(request, change, [SIGNED], by=world.cast.thermal, now=NOW)
    assert request.state == "awaiting_signatures"


@pytest.mark.parametrize(("change", "words"), [(terms(), "Nothing was changed"), (terms(taker="BRIG"), "same parties")])
def test_a_refused_amendment_leaves_the_signatures_standing(world, change, words):
    request = world.signed(terms())
    with pytest.raises(Refusal, match=words):
        proposals.amend(request, change, [SIGNED], by=world.cast.thermal, now=NOW)
    assert world.approve(request).state == "approved"


def test_a_user_who_moves_to_the_other_party_cannot_sign_for_it_too(world, cast):
    request = world.propose(terms())
    cast.thermal.agent = cast.agents["ANDG"]
    with pytest.raises(Refusal, match="no user signs for two"):
        proposals.sign(request, request.revision.sha256, by=cast.thermal, now=NOW)


def test_a_signer_who_becomes_an_operator_cannot_decide(world, cast):
    request = world.signed(terms())
    cast.thermal.role, cast.thermal.agent = Role.OPERATOR, None
    with pytest.raises(Refusal, match="another operator"):
        decisions.approve(request, request.revision.sha256, by=cast.thermal, now=NOW)


@pytest.mark.parametrize("who", ["operator", "auditor", "finance", "outsider", "thermal"])
def test_only_the_awaited_party_s_staff_sign_or_decline(world, cast, who):
    request, user = world.propose(terms()), getattr(cast, who)
    with pytest.raises(Refusal):
        proposals.sign(request, request.revision.sha256, by=user, now=NOW)
    with pytest.raises(Refusal):
        proposals.decline(request, "", by=user, now=NOW)
    assert (Request.objects.get().state, Signature.objects.count()) == ("awaiting_signatures", 1)


def test_only_the_proposer_withdraws_and_only_the_operator_decides(world, cast):
    request = world.signed(terms())
    with pytest.raises(Refusal, match="Only DUNG"):
        proposals.withdraw(request, by=cast.owner, now=NOW)
    with pytest.raises(Refusal, match="Only the operator"):
        decisions.approve(request, request.revision.sha256, by=cast.auditor, now=NOW)


@pytest.mark.parametrize(
    ("change", "by", "words"),
    [
        (terms(giver="ANDG", taker="DUNG"), "ANDG", r"DUNG has no unit eligible.*art\. 3"),
        (terms(), "BRIG", "must be the giver or the taker"),
        (terms(giver="NOBODY"), "ANDG", "NOBODY is not a generator"),
        (terms(giver="WIRES"), "ANDG", "WIRES is not a generator"),
    ],
)
def test_a_proposal_needs_two_generators_and_an_eligible_taker(world, change, by, words):
    Agent.objects.create(code="WIRES", name="An agent with no plant")
    with pytest.raises(Refusal, match=words):
        world.propose(change, by=by)


def test_eligibility_is_checked_again_on_approval(world):
    request = world.signed(terms(taker="CUMG"))
    with pytest.raises(Refusal, match="do not allow"):
        world.reject(request, "eligibility")
    set_eligible("LACUMBRE", october(20), False)
    with pytest.raises(Refusal, match="CUMG has no unit eligible"):
        world.approve(request)
    assert world.reject(request, "eligibility").state == "rejected"
    assert not Contract.objects.exists()


def test_a_rejection_needs_a_reason_and_both_parties_read_it(world, cast):
    request = world.signed(terms())
    with pytest.raises(Refusal, match="what to correct"):
        world.reject(request, reason="  ")
    world.reject(request)
    assert all("Page 2 is missing." in notices_of(user)[-1] for user in (cast.owner, cast.finance, cast.thermal))


@pytest.mark.parametrize(
    ("documents", "words"),
    [
        ([], "Attach the signed contract"),
        ([Upload("a.pdf", b"")], "not a PDF"),
        ([Upload("a.pdf", b"<html>" + PDF)], "not a PDF"),
        ([SIGNED, Upload("a.pdf", PDF[:-7])], "cut short"),
        ([Upload("a.pdf", PDF + bytes(10 * 2**20))], "limit of 10 MB"),
        ([SIGNED] * 11, "at most 10"),
    ],
)
def test_documents_are_checked_and_a_refusal_keeps_nothing(world, documents, words):
    with pytest.raises(Refusal, match=words):
        world.propose(terms(), documents=documents)
    assert not Request.objects.exists() and not StoredFile.objects.exists()
    assert world.propose(terms()).reference == "REG-00001"


@pytest.mark.parametrize("model", [Revision, Signature, Decision, Event])
def test_the_database_keeps_the_record_as_it_was(contract, model):
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
        model.objects.update(id=0)
