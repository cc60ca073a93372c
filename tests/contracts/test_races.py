"""Real threads, each with its own connection. Whoever wins, the outcome must be whole."""

import pytest

from contracts.core.changes import Termination
from contracts.models import Contract, Decision, Request, Signature
from contracts.services import decisions, proposals
from market.core.text import Refusal
from market.models import Role
from tests.contracts.pure import october
from tests.contracts.world import cession, held, november, terms
from tests.support.cast import NOW, make_user
from tests.support.threads import at_once

pytestmark = [pytest.mark.usefixtures("postgresql_only"), pytest.mark.django_db(transaction=True)]


def winners(results):
    return [result for result in results if not isinstance(result, Refusal)]


@pytest.fixture
def approve_as_another(cast):
    second = make_user("second", Role.OPERATOR)
    return lambda request: decisions.approve(request, request.revision.sha256, by=second, now=NOW)


@pytest.mark.parametrize("rival", ["approve", "reject"])
def test_of_two_operators_deciding_at_once_one_decides(world, approve_as_another, rival):
    request = world.signed(terms())
    (won,) = winners(at_once(lambda: approve_as_another(request), lambda: getattr(world, rival)(request)))
    assert (Request.objects.get().state, Decision.objects.count()) == (won.state, 1)
    assert Contract.objects.count() == (won.state == "approved")


@pytest.mark.parametrize("last_day", [october(25), november(10)])
def test_of_a_cession_racing_a_termination_one_is_approved(world, contract, approve_as_another, last_day):
    ceding = world.signed(cession("CUMG", november(1)), contract)
    ending = world.signed(Termination(last_day), contract)
    (won,) = winners(at_once(lambda: world.approve(ceding), lambda: approve_as_another(ending)))
    ceded = [("DUNG", "ANDG", "2026-10-01", "2026-10-31"), ("DUNG", "CUMG", "2026-11-01", "2026-11-30")]
    assert held(contract) == (ceded if won == ceding else [("DUNG", "ANDG", "2026-10-01", str(last_day))])


def test_of_two_cessions_of_one_position_one_is_approved(world, contract, approve_as_another):
    first, second = (world.signed(cession(newcomer, november(1)), contract) for newcomer in ("BRIG", "CUMG"))
    (won,) = winners(at_once(lambda: world.approve(first), lambda: approve_as_another(second)))
    assert [taker for _, taker, _, _ in held(contract)] == ["ANDG", won.proposal.change.newcomer]


def test_the_last_two_signatures_at_once_complete_the_request(world, contract):
    request = world.propose(cession("CUMG", november(1)), contract)
    assert len(winners(at_once(lambda: world.sign(request, "ANDG"), lambda: world.sign(request, "CUMG")))) == 2
    assert Request.objects.get(pk=request.pk).state == "awaiting_operator"
    assert Signature.objects.filter(revision__request=request).count() == 3


def test_a_withdrawal_racing_the_approval_either_stops_it_or_comes_too_late(world, cast):
    request = world.signed(terms())
    results = at_once(lambda: world.approve(request), lambda: proposals.withdraw(request, by=cast.thermal, now=NOW))
    (won,) = winners(results)
    assert (Request.objects.get().state, Contract.objects.exists()) == (won.state, won.state == "approved")
