import itertools

import pytest

from contracts.core.states import FAILED, OPEN, Action, ForbiddenTransition, State, after, allows

ALLOWED = {
    ("awaiting_signatures", "sign"): "awaiting_signatures",
    ("awaiting_signatures", "amend"): "awaiting_signatures",
    ("awaiting_signatures", "complete"): "awaiting_operator",
    ("awaiting_signatures", "decline"): "declined",
    ("awaiting_signatures", "withdraw"): "withdrawn",
    ("awaiting_signatures", "lapse"): "lapsed",
    ("awaiting_operator", "amend"): "awaiting_signatures",
    ("awaiting_operator", "withdraw"): "withdrawn",
    ("awaiting_operator", "approve"): "approved",
    ("awaiting_operator", "reject"): "rejected",
}


@pytest.mark.parametrize(("state", "action"), list(itertools.product(State, Action)))
def test_only_the_drawn_transitions_exist(state, action):
    assert allows(state, action) == ((state, action) in ALLOWED)
    if (state, action) in ALLOWED:
        assert after(state, action) == ALLOWED[state, action]
    else:
        with pytest.raises(ForbiddenTransition):
            after(state, action)


def test_every_state_is_open_failed_or_approved():
    assert sorted((*OPEN, *FAILED, State.APPROVED)) == sorted(State)
