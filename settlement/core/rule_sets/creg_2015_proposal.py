"""The proposal of CREG's 2015 study: only the holgura that was used is paid. The study gives no formula."""

from market.core.text import msg
from settlement.core.article4 import Case, Number, PlantHour, RuleSet


def held_within(value: Number, limit: Number) -> Number:
    return min(max(value, 0), limit)


def agc(case: Case, p: PlantHour) -> Number:
    floor = p.g - p.h
    used = held_within(p.gr - floor, 2 * p.h)
    if p.thermal:
        return used * max(p.pn, p.cv)  # CREG 060/2019, art. 37
    # In scarcity, what lies under the firm energy obligation earns the scarcity price and no more.
    firm = held_within(p.oef - floor, used)
    return firm * min(p.pn, p.pesc) + (used - firm) * p.pn


def reconciliation_price(energy: Number, p: PlantHour) -> Number:
    return p.cv if p.thermal and energy >= 0 else p.pn


RULES = RuleSet(
    "creg-2015-proposal",
    msg("2015 study: proposal"),
    msg("Only the holgura used is paid, at the spot price, the scarcity price or the variable cost."),
    agc,
    reconciliation_price,
    system_series=("PESC",),
    thermal_series=("CV",),
    hydro_series=("OEF",),
)
