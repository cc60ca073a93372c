import pytest

from market.core.calendar import market_day, previous_month
from market.models import User
from portal import demo
from settlement.claims.core.rules import State
from settlement.claims.models import Claim
from settlement.invoices.selectors import balance
from tests.support.cast import bogota


@pytest.mark.slow
@pytest.mark.parametrize("moment", ["2027-03-01 00:00", "2027-01-02 07:59", "2028-03-06 12:00", "2026-08-31 23:59"])
def test_the_demo_has_an_adjusted_month_and_claims_in_every_state_on_any_day(db, clock, moment):
    clock.move_to(now := bogota(moment))
    demo.load(now)

    month = balance(User.objects.get(username="auditor"), previous_month(market_day(now)))
    assert (month.version.version, month.agrees, month.billed) == ("TX3", True, 0)
    assert {claim.state for claim in Claim.objects.all()} == set(State)
    resolved = Claim.objects.get(resolved_version="TX3")
    assert (resolved.agent.code, resolved.resolving_document.kind) == ("ALFA", "credit_note")
    for claim in Claim.objects.all():
        moments = [*claim.entries.values_list("at", flat=True), now]
        assert moments == sorted(moments)
        assert not claim.late
