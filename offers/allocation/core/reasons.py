"""Why each plant got what it got, and which limit kept a zone from being covered."""

from dataclasses import dataclass, replace
from functools import cached_property

from offers.allocation.core.bids import band_of, holgura_of, smallest_holgura
from offers.allocation.core.inputs import PlantHour, Rules
from offers.allocation.core.merit import deciding_criterion
from offers.allocation.core.problem import Amounts, Cap, Problem
from offers.allocation.core.results import Reason, Unmet
from offers.allocation.core.solver import solve
from offers.allocation.core.zones import Zone


def reason_left_out(plant: PlantHour, smallest: int) -> Reason:
    """For a plant that had no bid of today's in the hour."""
    offered = [unit for unit in plant.units if unit.offer_mw and plant.offer_mw]
    most = holgura_of(band_of(plant))
    if most >= smallest:
        return Reason("no_price")
    if plant.units and all(unit.excluded == "not_eligible" for unit in plant.units):
        return Reason("not_eligible")
    if plant.invalid:
        return Reason("invalid_offer")
    eligible = [unit for unit in plant.units if unit.excluded != "not_eligible"]
    causes = [unit.excluded for unit in offered or eligible if unit.excluded]
    if causes and (offered or len(causes) == len(eligible)):
        return Reason(causes[0])
    return Reason("under_minimum", mw=smallest) if offered else Reason("no_offer")


@dataclass(frozen=True)
class Outcome:
    """A solved zone. A limit is blamed only when solving again without it gives a different answer."""

    zone: Zone
    rules: Rules
    problem: Problem
    amounts: Amounts

    @cached_property
    def smallest(self) -> int:
        return smallest_holgura(self.rules, self.zone.reserve_mw)

    @cached_property
    def without_areas(self) -> Amounts:
        return solve(replace(self.problem, caps=())) if self.problem.caps else self.amounts

    @cached_property
    def without_minimum_units(self) -> Amounts:
        return solve(replace(self.problem, minimum_units=0)) if self.problem.minimum_units > 1 else self.amounts

    def room_in(self, cap: Cap) -> int:
        return cap.mw - sum(self.amounts[index] for index in self.problem.inside(cap))

    def reason(self, index: int) -> Reason:
        bid, mw = self.problem.bids[index], self.amounts[index]
        if mw == bid.most:
            return Reason("assigned")
        if not self.zone.reserve_mw:
            return Reason("not_required")
        passed_over = any(self.amounts[index + 1 :]) or sum(self.amounts) < self.problem.reserve_mw
        if cap := self._limiting_area(index, passed_over=passed_over):
            return Reason("area_limit", cap.area, cap.limit_mw)
        if mw != self.without_minimum_units[index]:
            return Reason("minimum_units", mw=self.rules.minimum_units)
        if passed_over:
            return Reason("gave_way" if mw else "does_not_fit", mw=self.smallest)
        return Reason("marginal") if mw else self._behind_the_margin(index)

    def _limiting_area(self, index: int, *, passed_over: bool) -> Cap | None:
        bid, mw = self.problem.bids[index], self.amounts[index]
        cap = min((cap for cap in self.problem.caps if bid.plant in cap.plants), key=self.room_in, default=None)
        if cap is None:
            return None
        full = self.room_in(cap) < (1 if mw else bid.least)
        return cap if (passed_over and full) or self.without_areas[index] > mw else None

    def _behind_the_margin(self, index: int) -> Reason:
        bid = self.problem.bids[index]
        chosen = [other for other, mw in zip(self.problem.bids, self.amounts, strict=True) if mw]
        if not chosen:
            return Reason("not_required")
        margin = chosen[-1]
        if margin.price == bid.price and margin.tier == bid.tier:
            return Reason("lost_tie", deciding_criterion(margin, bid, self.zone.reserve_mw, self.rules))
        return Reason("dearer")

    def unmet(self) -> list[Unmet]:
        score, zone = self.problem.score(self.amounts), self.zone.name
        unmet = []
        if short := score.shortfall_mw:
            offered, unlimited = sum(bid.most for bid in self.problem.bids), sum(self.without_areas)
            if offered < self.problem.reserve_mw:
                pinned = self.zone.reserve_mw - self.problem.reserve_mw
                unmet.append(Unmet("offers", zone, short, offered + pinned))
            elif unlimited < self.problem.reserve_mw:
                unmet.append(Unmet("smallest_holgura", zone, short, self.smallest))
            if unlimited > sum(self.amounts):
                unmet += [Unmet("area_limit", zone, short, cap.limit_mw, cap.area) for cap in self._broken_caps()]
        if score.missing_units and (any(self.amounts) or not short):
            unmet.append(Unmet("minimum_units", zone, score.missing_units, self.rules.minimum_units))
        return unmet

    def _broken_caps(self) -> list[Cap]:
        """The limits that the answer without areas would break."""
        problem = self.problem
        return [cap for cap in problem.caps if sum(self.without_areas[i] for i in problem.inside(cap)) > cap.mw]
