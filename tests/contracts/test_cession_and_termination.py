import pytest

from contracts.core.changes import Termination
from contracts.core.periods import Position
from contracts.desk import Desk
from contracts.eligibility import Eligibility
from contracts.models import Request
from contracts.services import proposals
from market import jobs
from market.core.text import Refusal
from tests.contracts.pure import october
from tests.contracts.world import SIGNED, cession, held, notices_of, november, set_eligible, terms
from tests.support.cast import NOW, TODAY, bogota


def test_a_cession_waits_for_both_parties_and_the_newcomer(world, contract):
    request = world.sign(world.propose(cession("CUMG", october(20)), contract, by="ANDG"), "CUMG")
    assert request.state == "awaiting_signatures"
    request = world.sign(request, "DUNG")
    assert held(contract) == [("DUNG", "ANDG", "2026-10-01", "2026-11-30")]
    world.approve(request)
    assert held(contract) == [
        ("DUNG", "ANDG", "2026-10-01", "2026-10-19"),
        ("DUNG", "CUMG", "2026-10-20", "2026-11-30"),
    ]


def test_a_chain_of_cessions_keeps_each_day_s_parties(world, contract):
    world.approved(cession("CUMG", october(20)), contract)
    second = world.approved(cession("BRIG", november(1)), contract, by="CUMG")
    assert {signature.agent.code for signature in second.signatures} == {"BRIG", "CUMG", "DUNG"}
    world.approved(cession("ANDG", november(10), Position.GIVER), contract)
    assert held(contract) == [
        ("DUNG", "ANDG", "2026-10-01", "2026-10-19"),
        ("DUNG", "CUMG", "2026-10-20", "2026-10-31"),
        ("DUNG", "BRIG", "2026-11-01", "2026-11-09"),
        ("ANDG", "BRIG", "2026-11-10", "2026-11-30"),
    ]


def test_an_agent_that_has_ceded_has_no_say_on_later_days(world, contract):
    world.approved(cession("CUMG", october(20)), contract)
    for change in (cession("BRIG", november(1)), Termination(november(1)), Termination(november(1), "ANDG", "Why")):
        with pytest.raises(Refusal, match="ANDG is not a party"):
            world.propose(change, contract, by="ANDG")


def test_a_new_taker_must_be_eligible_but_a_new_giver_need_not(world):
    contract = world.contract(giver="BRIG")
    with pytest.raises(Refusal, match="DUNG has no unit eligible"):
        world.propose(cession("DUNG", october(20)), contract, by="ANDG")
    with pytest.raises(Refusal, match="both giver and taker"):
        world.propose(cession("BRIG", october(20)), contract, by="ANDG")
    assert world.approved(cession("DUNG", october(20), Position.GIVER), contract, by="BRIG").state == "approved"


def test_both_parties_terminate_with_no_document_and_are_told(world, contract, cast):
    world.approve(world.sign(world.propose(Termination(october(25)), contract, documents=[]), "ANDG"))
    assert held(contract) == [("DUNG", "ANDG", "2026-10-01", "2026-10-25")]
    assert all("approved TER-00001" in notices_of(user)[-1] for user in (cast.owner, cast.thermal))


@pytest.mark.parametrize(("decide", "outcome"), [("approve", "approved"), ("reject", "rejected")])
def test_the_compliant_party_terminates_alone_and_the_other_is_told_of_each_step(world, contract, decide, outcome):
    alone = Termination(october(25), "ANDG", "Clause 9: two unpaid bills.")
    with pytest.raises(Refusal, match="must document the cause"):
        world.propose(alone, contract, by="ANDG", documents=[])
    request = world.propose(alone, contract, by="ANDG")
    assert request.state == "awaiting_operator"
    getattr(world, decide)(request)
    filed, decided = notices_of(world.cast.thermal)[-2:]
    assert "awaits the operator" in filed and f"{outcome} TER-00001" in decided


def test_nobody_claims_a_cause_in_the_other_party_s_name(world, contract):
    with pytest.raises(Refusal):
        world.propose(Termination(october(25), "ANDG", "Clause 9"), contract, by="DUNG")


def test_whoever_joined_since_a_termination_was_filed_alone_is_told_of_its_outcome(world, contract, cast):
    termination = world.propose(Termination(november(5), "DUNG", "Clause 9"), contract)
    world.approved(cession("CUMG", october(20)), contract)
    assert termination in Request.visible_to(cast.newcomer)
    assert "TER-00001" in notices_of(cast.newcomer)[-1]
    world.reject(termination)
    assert "rejected TER-00001" in notices_of(cast.newcomer)[-1]


def test_an_overtaken_request_can_be_amended_and_signed_by_the_new_parties(world, contract, cast):
    termination = world.signed(Termination(november(5)), contract)
    ceding = world.signed(cession("CUMG", october(20)), contract)
    assert "TER-00001 cannot be approved" in str(Desk(TODAY).review(ceding).checks[-1].detail)
    world.approve(ceding)
    assert "TER-00001" in notices_of(cast.thermal)[-1]
    with pytest.raises(Refusal, match="amended and signed again"):
        world.approve(termination)

    termination = proposals.amend(termination, Termination(november(5)), [SIGNED], by=cast.thermal, now=NOW)
    assert notices_of(cast.owner)[-1] == "TER-00001 was amended and no longer involves you."
    world.approve(world.sign(termination, "CUMG"))
    assert held(contract)[-1] == ("DUNG", "CUMG", "2026-10-20", "2026-11-05")


def test_nobody_signs_for_days_that_a_termination_has_removed(world, contract):
    ceding = world.propose(cession("CUMG", october(20)), contract)
    world.approved(Termination(october(25)), contract)
    with pytest.raises(Refusal, match="amended and signed again"):
        world.sign(ceding, "CUMG")


def test_the_queue_puts_the_nearest_effective_date_first(world, contract):
    world.signed(terms())
    world.signed(Termination(october(25)), contract)
    world.propose(cession("BRIG", october(17)), contract)
    world.signed(cession("CUMG", october(25)), contract)
    assert [request.reference for request in Request.objects.queue()] == ["TER-00001", "CES-00002", "REG-00002"]


def test_a_taker_that_loses_eligibility_keeps_the_contract_and_the_operator_is_told_once(world, cast):
    contract = world.contract(taker="CUMG")
    set_eligible("LACUMBRE", october(20), False)
    for day in (15, 20, 21):
        jobs.tick(bogota(f"2026-10-{day} 10:00"))
    assert sum("has no unit eligible for AGC from 2026-10-20" in notice for notice in notices_of(cast.operator)) == 1
    assert held(contract) == [("DUNG", "CUMG", "2026-10-01", "2026-11-30")]

    world.approved(cession("ANDG", october(20)), contract)
    assert Eligibility().all_flags(TODAY) == []
