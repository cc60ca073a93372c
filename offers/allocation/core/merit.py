"""Merit order: by price, and among equal prices by the tie rule in force."""

import hashlib
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from offers.allocation.core.bids import Bid
from offers.allocation.core.inputs import Rules


def minimum_generation(bid: Bid, reserve_mw: int) -> Decimal:
    """The AGC minimums of the fewest units, largest first, that cover what the plant could be assigned."""
    uncovered = 2 * min(bid.most, reserve_mw)
    generation = Decimal(0)
    for unit in sorted(bid.units, key=lambda unit: (-unit.mw, unit.minimum_mw)):
        if uncovered <= 0:
            break
        uncovered -= unit.mw
        generation += unit.minimum_mw
    return generation


def lot(seed: int, plant: str) -> str:
    """A plant's ticket in the draw. A hash, unlike `random`, gives the same order on any Python, to anyone."""
    return hashlib.sha256(f"{seed}:{plant}".encode()).hexdigest()


def tie_criteria(bid: Bid, reserve_mw: int, rules: Rules) -> dict[str, Any]:
    """In order of precedence, the lower value winning (Acuerdo 03, 6; CREG 101 113/2026, art. 93)."""
    if rules.tie_rule == "draw":
        return {"draw": lot(rules.seed, bid.plant)}
    return {
        "minimum_generation": minimum_generation(bid, reserve_mw),
        "security_generation": bid.security_mw,
        "larger_offer": -bid.band_mw,
        "name": bid.plant,
    }


def deciding_criterion(winner: Bid, loser: Bid, reserve_mw: int, rules: Rules) -> str:
    won, lost = tie_criteria(winner, reserve_mw, rules), tie_criteria(loser, reserve_mw, rules)
    return next(criterion for criterion in won if won[criterion] != lost[criterion])


def merit_order(bids: Iterable[Bid], reserve_mw: int, rules: Rules) -> tuple[Bid, ...]:
    return tuple(sorted(bids, key=lambda bid: (bid.tier, bid.price, *tie_criteria(bid, reserve_mw, rules).values())))
