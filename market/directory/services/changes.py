"""Every change takes one lock, as names are unique across several tables, and tells the other apps once."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime

from market.core.text import Text, msg
from market.locks import lock
from market.models import Plant
from market.signals import market_changed

_held_back: ContextVar[list[date] | None] = ContextVar("held_back", default=None)


def lock_directory() -> None:
    lock("directory")


def announce(since: date, now: datetime) -> None:
    if (held := _held_back.get()) is None:
        market_changed.send(Plant, since=since, now=now)
    else:
        held.append(since)


@contextmanager
def announced_together(now: datetime) -> Iterator[None]:
    """Offers and settled days are checked again after the last of many changes, not after each."""
    held: list[date] = []
    token = _held_back.set(held)
    try:
        yield
    finally:
        _held_back.reset(token)
    if held:
        announce(min(held), now)


def with_reason(text: Text, reason: str) -> Text:
    return msg("{change} Reason: {reason}", change=text, reason=reason) if reason else text
