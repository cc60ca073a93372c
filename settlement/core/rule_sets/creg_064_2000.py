"""Article 4 as it was issued."""

from market.core.text import msg
from settlement.core.article4 import Case, Number, PlantHour, RuleSet


def agc(case: Case, p: PlantHour) -> Number:
    """The whole band is paid at PR; inside it, CERE is paid only on the energy really generated."""
    if case is Case.I:
        return 0
    if case is Case.IIA:
        return 2 * p.h * p.pr
    return 2 * p.h * (p.pr - p.cere) + (p.gr - p.g + p.h) * p.cere


def reconciliation_price(energy: Number, p: PlantHour) -> Number:
    """The text sets these prices for case II; case I takes the same."""
    return p.pr if energy >= 0 else p.po


RULES = RuleSet(
    "creg-064-2000",
    msg("CREG 064/2000, as issued"),
    msg("The whole band is paid at PR, less CERE on what was not generated. Negative reconciliation is at Po."),
    agc,
    reconciliation_price,
)
