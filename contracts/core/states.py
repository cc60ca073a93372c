"""The one state machine of every request: registration, cession and early termination."""

from enum import StrEnum

from market.core.text import Refusal, msg


class State(StrEnum):
    AWAITING_SIGNATURES = "awaiting_signatures"
    AWAITING_OPERATOR = "awaiting_operator"
    APPROVED = "approved"
    REJECTED = "rejected"
    WITHDRAWN = "withdrawn"
    DECLINED = "declined"
    LAPSED = "lapsed"


class Action(StrEnum):
    SIGN = "sign"
    COMPLETE = "complete"  # The last signature arrives.
    AMEND = "amend"
    DECLINE = "decline"
    WITHDRAW = "withdraw"
    LAPSE = "lapse"
    APPROVE = "approve"
    REJECT = "reject"


# Notice stops running at the last signature, so a request that awaits the operator never lapses.
TRANSITIONS = {
    (State.AWAITING_SIGNATURES, Action.SIGN): State.AWAITING_SIGNATURES,
    (State.AWAITING_SIGNATURES, Action.COMPLETE): State.AWAITING_OPERATOR,
    (State.AWAITING_SIGNATURES, Action.AMEND): State.AWAITING_SIGNATURES,
    (State.AWAITING_SIGNATURES, Action.DECLINE): State.DECLINED,
    (State.AWAITING_SIGNATURES, Action.WITHDRAW): State.WITHDRAWN,
    (State.AWAITING_SIGNATURES, Action.LAPSE): State.LAPSED,
    (State.AWAITING_OPERATOR, Action.AMEND): State.AWAITING_SIGNATURES,
    (State.AWAITING_OPERATOR, Action.WITHDRAW): State.WITHDRAWN,
    (State.AWAITING_OPERATOR, Action.APPROVE): State.APPROVED,
    (State.AWAITING_OPERATOR, Action.REJECT): State.REJECTED,
}

OPEN = (State.AWAITING_SIGNATURES, State.AWAITING_OPERATOR)
FAILED = (State.REJECTED, State.WITHDRAWN, State.DECLINED, State.LAPSED)

_WHY_NOT = {
    State.AWAITING_SIGNATURES: msg("This request still awaits signatures, so the operator cannot decide it yet."),
    State.AWAITING_OPERATOR: msg("Every party has signed this request, and it now awaits the operator."),
    State.APPROVED: msg("This request has already been approved."),
    State.REJECTED: msg("This request has already been rejected."),
    State.WITHDRAWN: msg("This request was withdrawn."),
    State.DECLINED: msg("This request was declined by one of its parties."),
    State.LAPSED: msg("This request lapsed: its notice can no longer be met. Copy it and choose a later date."),
}


class ForbiddenTransition(Refusal):
    """The request's state does not allow the action."""


def allows(state: State, action: Action) -> bool:
    return (state, action) in TRANSITIONS


def after(state: State, action: Action) -> State:
    if not allows(state, action):
        raise ForbiddenTransition(_WHY_NOT[state])
    return TRANSITIONS[state, action]
