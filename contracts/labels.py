"""The words for the core's codes."""

from collections.abc import Mapping
from typing import Any

from django.utils.functional import lazy

from contracts.core.changes import Kind
from contracts.core.periods import Phase, Position
from contracts.core.review import Ground, Outcome
from contracts.core.states import State
from market import wording
from market.core.text import Text, msg

KINDS = {
    Kind.REGISTRATION: msg("Registration"),
    Kind.CESSION: msg("Cession"),
    Kind.TERMINATION: msg("Early termination"),
}
STATES = {
    State.AWAITING_SIGNATURES: msg("Awaiting signatures"),
    State.AWAITING_OPERATOR: msg("Awaiting the operator"),
    State.APPROVED: msg("Request approved"),
    State.REJECTED: msg("Request rejected"),
    State.WITHDRAWN: msg("Request withdrawn"),
    State.DECLINED: msg("Request declined"),
    State.LAPSED: msg("Request lapsed"),
}
PHASES = {Phase.FUTURE: msg("Future"), Phase.IN_FORCE: msg("In force"), Phase.ENDED: msg("Ended")}
POSITIONS = {Position.GIVER: msg("Giver"), Position.TAKER: msg("Taker")}
CHECKS = {
    Ground.SIGNATURES: msg("Signatures"),
    Ground.ELIGIBILITY: msg("Eligibility"),
    Ground.NOTICE: msg("Advance notice"),
    Ground.CLASH: msg("Clashes"),
}
OUTCOMES = {
    Outcome.PASSED: msg("Check passed"),
    Outcome.WARNING: msg("Needs a look"),
    Outcome.FAILED: msg("Check failed"),
}
GROUNDS = {
    Ground.SIGNATURES: msg("A signature is missing, or the document is not duly signed"),
    Ground.ELIGIBILITY: msg("The taker has no eligible unit"),
    Ground.NOTICE: msg("Too little notice"),
    Ground.CLASH: msg("It clashes with another request or contract"),
    Ground.DOCUMENTS: msg("The documents are incomplete or differ from the terms"),
    Ground.OBJECT: msg("The contract's object is not holgura alone"),
}
STATE_TONES = {
    State.AWAITING_SIGNATURES: "warn",
    State.AWAITING_OPERATOR: "info",
    State.APPROVED: "good",
    State.REJECTED: "bad",
    State.WITHDRAWN: "plain",
    State.DECLINED: "bad",
    State.LAPSED: "plain",
}
PHASE_TONES = {Phase.FUTURE: "info", Phase.IN_FORCE: "good", Phase.ENDED: "plain"}
OUTCOME_TONES = {Outcome.PASSED: "good", Outcome.WARNING: "warn", Outcome.FAILED: "bad"}


def choices(words: Mapping[Any, Text]) -> list[tuple[str, Any]]:
    """For a form or a filter, translated when shown."""
    return [(str(code), lazy(wording.words, str)(text)) for code, text in words.items()]
