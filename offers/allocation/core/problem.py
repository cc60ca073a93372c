"""One zone's hour as an integer problem, and the whole-number check that every answer must pass."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from offers.allocation.core.bids import Bid, Tier

Amounts = tuple[int, ...]


@dataclass(frozen=True)
class Cap:
    """An area's export or import limit caps the holgura inside it (Acuerdo 03, 8); `mw` is what pins left of it."""

    area: str
    plants: tuple[str, ...]
    mw: int
    limit_mw: int


@dataclass(frozen=True, order=True)
class Score:
    """What makes one answer better than another, the weightiest first."""

    shortfall_mw: int
    missing_units: int
    unoffered_units_mw: int
    further_plants_mw: int
    cost: Decimal


@dataclass(frozen=True)
class Problem:
    """The bids stand in merit order; an answer gives MW for each."""

    bids: tuple[Bid, ...]
    reserve_mw: int
    minimum_units: int = 0
    caps: tuple[Cap, ...] = ()

    def inside(self, cap: Cap) -> list[int]:
        return [index for index, bid in enumerate(self.bids) if bid.plant in cap.plants]

    def in_tier(self, tier: Tier) -> list[int]:
        return [index for index, bid in enumerate(self.bids) if bid.tier == tier]

    def extensions(self) -> list[tuple[int, int]]:
        """Each bid of unoffered units, with the same plant's offer, which must be used up before it."""
        offered = {self.bids[index].plant: index for index in self.in_tier(Tier.OFFERED)}
        return [(index, offered[self.bids[index].plant]) for index in self.in_tier(Tier.UNOFFERED_UNITS)]

    def allows(self, amounts: Amounts) -> bool:
        return (
            all(mw == 0 or bid.least <= mw <= bid.most for bid, mw in zip(self.bids, amounts, strict=True))
            and sum(amounts) <= self.reserve_mw
            and all(sum(amounts[index] for index in self.inside(cap)) <= cap.mw for cap in self.caps)
            and all(amounts[own] == self.bids[own].most for extra, own in self.extensions() if amounts[extra])
        )

    def score(self, amounts: Amounts) -> Score:
        chosen = [(bid, mw) for bid, mw in zip(self.bids, amounts, strict=True) if mw]
        return Score(
            self.reserve_mw - sum(amounts),
            max(self.minimum_units - sum(len(bid.units) for bid, _ in chosen), 0),
            sum(mw for bid, mw in chosen if bid.tier == Tier.UNOFFERED_UNITS),
            sum(mw for bid, mw in chosen if bid.tier == Tier.FURTHER_PLANT),
            sum((bid.price * mw for bid, mw in chosen), Decimal(0)),
        )

    def room_after(self, ahead: Sequence[int]) -> int:
        """The most that the next bid could take, once the bids ahead of it have these amounts."""
        bid = self.bids[len(ahead)]
        in_areas = (
            cap.mw - sum(mw for other, mw in zip(self.bids, ahead, strict=False) if other.plant in cap.plants)
            for cap in self.caps
            if bid.plant in cap.plants
        )
        room = min(bid.most, self.reserve_mw - sum(ahead), *in_areas)
        return room if room >= bid.least else 0

    def merit_fill(self) -> Amounts:
        """Each bid in turn takes all it can, heedless of every limit. If that breaks none, nothing beats it."""
        amounts: list[int] = []
        for bid in self.bids:
            amounts.append(min(bid.most, self.reserve_mw - sum(amounts)))
        return tuple(amounts)
