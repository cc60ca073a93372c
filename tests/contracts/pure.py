"""A contract for the tests of the core: A gives to B through October 2026."""

from dataclasses import replace
from datetime import date, time
from decimal import Decimal

from contracts.core.changes import Registration
from contracts.core.periods import ContractPeriod
from contracts.core.review import Case
from contracts.core.signatures import Proposal, Signed, basis_of
from market.core.calendar import moment_of
from market.core.parameters import Parameters

CAPS = (Decimal(10),) * 24


def october(day):
    return date(2026, 10, day)


def period(giver="A", taker="B", first=1, last=31):
    return ContractPeriod("CTH-1", giver, taker, october(first), october(last), Decimal(9000), CAPS)


def registration(**changes):
    return replace(Registration("A", "B", october(1), october(31), Decimal(9000), CAPS), **changes)


WHOLE = (period(),)
GIVER_CEDED_ON_20 = (period(last=19), period(giver="C", first=20))
TAKER_CEDED_ON_20 = (period(last=19), period(taker="C", first=20))


def proposal(change, periods=WHOLE, request="R1"):
    return Proposal(request, 1, change, basis_of(change, periods), ("d0c",))


def signed_by_all(proposed, day=date(2026, 9, 1)):
    at = moment_of(day, time(10))
    return [Signed(user, agent, at, proposed.sha256) for user, agent in enumerate(sorted(proposed.signers))]


def case(proposed, periods=WHOLE, **changes):
    plain = Case(proposed, signed_by_all(proposed), periods, (), (), Parameters(), lambda *_: True, date(2026, 9, 2))
    return replace(plain, **changes)
