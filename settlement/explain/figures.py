"""The engine's exact values, written out."""

from fractions import Fraction

from market.core.exact import Exact, plain, rounded
from market.wording import number

PLACES = 6


def figure(value: Exact) -> str:
    """In the reader's format, with every digit; an ellipsis marks one that goes on."""
    shown = rounded(value, PLACES)
    return number(shown) if shown == Fraction(value) else f"{number(value, PLACES)}…"


def decimal_text(value: Exact) -> str:
    """For the API: exact if it ends within twelve places."""
    return plain(rounded(value, 2 * PLACES))
