"""Observations on a settled day, and objections to a document (CREG 157/2011, art. 24)."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from enum import StrEnum
from typing import Any

from market.core.calendar import add_business_days, market_day
from market.core.parameters import OBSERVATION_DAYS, Parameters
from market.core.text import Refusal, msg


class Kind(StrEnum):
    OBSERVATION = "observation"
    OBJECTION = "objection"


class State(StrEnum):
    OPEN = "open"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    RESOLVED = "resolved"
    WITHDRAWN = "withdrawn"


KIND_LABELS = {Kind.OBSERVATION: msg("Observation"), Kind.OBJECTION: msg("Objection")}
STATE_LABELS = {
    State.OPEN: msg("Awaiting an answer"),
    State.ACCEPTED: msg("Upheld, awaiting a version"),
    State.REJECTED: msg("Not upheld"),
    State.RESOLVED: msg("Resolved by a version"),
    State.WITHDRAWN: msg("Claim withdrawn"),
}
PENDING = (State.OPEN, State.ACCEPTED)
# An upheld claim can still be turned down, for a correction may prove to change nothing.
_NEXT = {
    State.OPEN: {State.ACCEPTED, State.REJECTED, State.RESOLVED, State.WITHDRAWN},
    State.ACCEPTED: {State.REJECTED, State.RESOLVED, State.WITHDRAWN},
}

Hours = Mapping[str, Sequence[Any]]


def observation_deadline(published_at: datetime, parameters: Parameters) -> date:
    """Business days, counted from the day after publication. An objection's deadline is printed on its document."""
    day = market_day(published_at)
    return add_business_days(day, parameters.on(OBSERVATION_DAYS, day))


def is_late(raised_at: datetime, deadline: date) -> bool:
    """The last day counts whole, in Bogotá. A late claim is marked, not refused."""
    return market_day(raised_at) > deadline


def check_move(state: State, to: State | None) -> None:
    """With no `to`, only a message is added."""
    if state not in _NEXT or (to and to not in _NEXT[state]):
        raise Refusal(msg("This cannot be done now. The claim stands as: {state}.", state=STATE_LABELS[state]))


def changes_the_place(before: Hours | None, after: Hours | None, hour: int | None) -> bool:
    """Whether a new version of a day moves any of the agent's figures in the claimed hour, or in any if none is."""
    if before is None or after is None or hour is None:
        return before != after
    return any(values[hour - 1] != after[name][hour - 1] for name, values in before.items())
