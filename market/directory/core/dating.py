"""From which day a change holds. A past day keeps the values that it had, unless they are being corrected."""

from datetime import date

from market.core.calendar import FIRST_DAY, ONE_DAY
from market.core.text import Refusal, Text, msg


def effective_day(since: date | None, today: date, *, correction: bool) -> date:
    """With no day given, a change holds from tomorrow, and a correction from the start."""
    if since is None:
        return FIRST_DAY if correction else today + ONE_DAY
    if since < today and not correction:
        cause = msg("{day} has passed. Choose today or a later day, or mark this as a correction.", day=since)
        raise Refusal(cause, field="since")
    return since


def require_future(since: date, today: date) -> None:
    if since <= today:
        raise Refusal(msg("A parameter can change only from a future day: tomorrow at the earliest."), field="since")


def from_day(since: date) -> Text:
    return msg("from the start") if since <= FIRST_DAY else msg("from {day}", day=since)
