from dataclasses import replace
from decimal import Decimal

import pytest

from contracts.core.changes import Cession, Kind, Termination
from contracts.core.periods import Position
from contracts.core.review import Outcome, allowed_grounds, check_clashes, overtaken, require_approvable, review
from market.core.text import Refusal
from tests.contracts.pure import (
    GIVER_CEDED_ON_20,
    WHOLE,
    case,
    october,
    period,
    proposal,
    registration,
    signed_by_all,
)

REGISTRATION = proposal(registration(), ())
CESSION = proposal(Cession(Position.GIVER, "C", october(20)), request="CES")
JOINT = proposal(Termination(october(25)), request="TER")
ALONE = proposal(Termination(october(25), "B", "Unpaid"), request="ALONE")


def outcomes(judged):
    return {check.ground: check.outcome for check in review(judged)}


def test_a_sound_request_passes_each_check_that_applies_to_it():
    assert outcomes(case(REGISTRATION, ())) == dict.fromkeys(("signatures", "eligibility", "notice", "clash"), "passed")
    assert outcomes(case(JOINT)) == dict.fromkeys(("signatures", "notice", "clash"), "passed")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"signatures": signed_by_all(REGISTRATION)[:1]}, "Not yet signed by B"),
        ({"eligible": lambda *_: False}, "B has no unit eligible"),
        ({"signatures": signed_by_all(REGISTRATION, october(1))}, "Too little notice"),
    ],
)
def test_a_failed_check_stops_the_approval(changes, words):
    with pytest.raises(Refusal, match=words):
        require_approvable(review(case(REGISTRATION, (), **changes)))


def test_a_clash_with_an_open_request_warns_but_does_not_stop_the_approval():
    judged = case(CESSION, rivals=[JOINT, ALONE])
    require_approvable(review(judged))
    assert check_clashes(judged).outcome is Outcome.WARNING
    assert str(check_clashes(judged).detail) == "Once this is approved, TER cannot be approved as signed."


def test_a_rival_that_is_already_overtaken_is_no_clash():
    fresh = proposal(Termination(october(25)), GIVER_CEDED_ON_20)
    assert check_clashes(case(fresh, GIVER_CEDED_ON_20, rivals=[JOINT])).outcome is Outcome.PASSED


def test_an_approved_cession_overtakes_a_joint_termination_that_the_newcomer_never_signed():
    assert overtaken(JOINT, WHOLE) is None
    assert check_clashes(case(JOINT, GIVER_CEDED_ON_20)).outcome is Outcome.FAILED


def test_an_approved_termination_overtakes_a_cession_of_days_that_no_longer_exist():
    assert "signed again" in str(overtaken(CESSION, [period(last=25)]))
    assert "outside the contract" in str(overtaken(CESSION, [period(last=19)]))


def test_the_other_party_cannot_escape_a_termination_for_cause_by_ceding():
    assert overtaken(ALONE, GIVER_CEDED_ON_20) is None


def test_a_registration_that_repeats_a_contract_or_a_request_is_pointed_out():
    twin = proposal(registration(effective=october(31)), (), request="R2")
    check = check_clashes(case(REGISTRATION, (), rivals=[twin], registered=WHOLE))
    assert check.outcome is Outcome.WARNING
    assert "CTH-1, R2" in str(check.detail)


def test_other_parties_figures_or_days_are_no_repeat():
    first_half = proposal(registration(end=october(15)), ())
    others = [period(first=16), period(taker="C"), replace(period(), price=Decimal(1))]
    assert check_clashes(case(first_half, (), registered=others)).outcome is Outcome.PASSED


def test_the_operator_has_no_say_on_the_merits_of_a_termination():
    assert allowed_grounds(Kind.TERMINATION, review(case(ALONE))) == ["signatures", "documents"]


def test_a_ground_that_the_portal_checks_is_open_only_when_its_check_finds_a_fault():
    sound, unfit = case(REGISTRATION, ()), case(REGISTRATION, (), eligible=lambda *_: False, registered=WHOLE)
    assert allowed_grounds(Kind.REGISTRATION, review(sound)) == ["signatures", "documents", "object"]
    assert {"eligibility", "clash"} < set(allowed_grounds(Kind.REGISTRATION, review(unfit)))
