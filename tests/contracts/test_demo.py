import pytest

from contracts.core.periods import Phase
from contracts.desk import Desk
from contracts.models import Contract, Request
from portal.demo import contracts
from portal.demo.market import create_market
from tests.support.cast import bogota


@pytest.mark.parametrize("moment", ["2027-03-01 00:00", "2026-08-31 23:59"])
def test_the_demo_is_alive_on_the_first_and_the_last_day_of_a_month(db, moment):
    market = create_market(bogota(moment))
    contracts.load(market)
    states = {"awaiting_signatures", "awaiting_operator", "approved", "rejected", "lapsed"}
    assert {request.state for request in Request.objects.all()} == states
    assert {contract.phase_on(market.today) for contract in Contract.objects.all()} == set(Phase)
    assert Contract.objects.in_phase(Phase.IN_FORCE, market.last_month).count() == 4
    desk = Desk(market.today)
    assert [desk.review(request).approvable for request in Request.objects.queue()] == [True] * 3
