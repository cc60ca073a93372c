"""The rules that CREG's 2015 study starts from: negative reconciliation at the national spot price."""

from market.core.text import msg
from settlement.core.article4 import Number, PlantHour, RuleSet
from settlement.core.rule_sets.creg_064_2000 import agc


def reconciliation_price(energy: Number, p: PlantHour) -> Number:
    return p.pr if energy >= 0 else p.pn


RULES = RuleSet(
    "creg-2015-baseline",
    msg("2015 study: baseline"),
    msg("AGC is paid as issued. Negative reconciliation is at the national spot price."),
    agc,
    reconciliation_price,
)
