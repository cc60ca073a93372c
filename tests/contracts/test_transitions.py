"""Every action on every kind of request in every state, through the services."""

from dataclasses import replace

import pytest
from django.db import transaction

from contracts.core.changes import Termination
from contracts.core.states import ForbiddenTransition, State
from contracts.models import Event, Request
from contracts.services import proposals, watch
from tests.contracts.world import SIGNED, cession, november, terms
from tests.support.cast import NOW, bogota

CHANGES = {"registration": terms(), "cession": cession("CUMG", november(1)), "termination": Termination(november(1))}
ALLOWED = {
    "awaiting_signatures": {"sign", "amend", "decline", "withdraw"},
    "awaiting_operator": {"amend", "withdraw", "approve", "reject"},
}
TOO_LATE = bogota("2026-11-01 10:00")


def actions(world, request):
    cast, later = world.cast, replace(request.proposal.change, effective=november(2))
    return {
        "sign": lambda: world.sign(request, "ANDG"),
        "amend": lambda: proposals.amend(request, later, [SIGNED], by=cast.thermal, now=NOW),
        "decline": lambda: proposals.decline(request, "Too dear.", by=cast.owner, now=NOW),
        "withdraw": lambda: proposals.withdraw(request, by=cast.thermal, now=NOW),
        "approve": lambda: world.approve(request),
        "reject": lambda: world.reject(request),
        "lapse": lambda: watch.watch_signatures(TOO_LATE),
    }


@pytest.mark.parametrize("state", list(State))
@pytest.mark.parametrize("kind", CHANGES)
def test_a_forbidden_action_is_refused_and_leaves_no_trace(world, kind, state):
    make = world.signed if state in ("awaiting_operator", "approved", "rejected") else world.propose
    request = make(CHANGES[kind], None if kind == "registration" else world.contract())
    do = actions(world, request)
    ways = {
        "approved": "approve",
        "rejected": "reject",
        "withdrawn": "withdraw",
        "declined": "decline",
        "lapsed": "lapse",
    }
    if state in ways:
        do[ways[state]]()
    lapse, events = do.pop("lapse"), Event.objects.count()

    for name, action in do.items():
        if name in ALLOWED.get(state, ()):
            with transaction.atomic():
                action()
                assert Event.objects.count() > events
                transaction.set_rollback(True)
        else:
            with pytest.raises(ForbiddenTransition):
                action()
    if state != "awaiting_signatures":
        lapse()
    assert (Request.objects.get(pk=request.pk).state, Event.objects.count()) == (state, events)
