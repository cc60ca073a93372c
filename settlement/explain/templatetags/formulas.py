from decimal import Decimal

from django import template

from market.core.text import msg
from market.wording import cop, number, words
from settlement.core.series import LABELS
from settlement.core.terms import Term
from settlement.explain.figures import figure

register = template.Library()

register.filter("figure", figure)

_CASE_TONES = {"I": "bad", "IIa": "warn", "IIb": "good"}
_INPUT_NAMES = LABELS | {"price": msg("Price"), "cap": msg("Cap"), "parties": msg("Parties")}


@register.filter
def input_name(field: str) -> str:
    return words(_INPUT_NAMES.get(field, field))


@register.filter
def in_numbers(term: Term) -> str:
    return term.in_numbers(figure)


@register.filter
def case_tone(case: str) -> str:
    return _CASE_TONES[case]


@register.filter
def signed(centavos: int) -> str:
    return f"+{cop(centavos)}" if centavos > 0 else cop(centavos)


@register.filter
def unsigned(centavos: int) -> str:
    """Beside words that say who pays."""
    return cop(abs(centavos))


@register.filter
def millions(pesos: int) -> str:
    """For an axis."""
    return f"{number(Decimal(pesos).scaleb(-6))} M" if pesos else "0"
