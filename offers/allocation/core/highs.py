"""A `Problem` as a mixed-integer programme on HiGHS.

Prices appear in the objective alone. In a constraint, a price near a million times the integrality tolerance of
1e-6 would let a whole peso slip through; the constraints hold nothing larger than MW.
"""

import math
from collections.abc import Mapping
from fractions import Fraction

import highspy

from market.core.text import Refusal, msg
from offers.allocation.core.bids import Tier
from offers.allocation.core.problem import Amounts, Problem

OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    # The default stops within 0.01% of the optimum: thousands of pesos in a real hour.
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    # No thread pool to be lost when a worker forks; the search is the same on every machine.
    "threads": 1,
    "random_seed": 0,
    # Presolve has given wrong optima on tiny models (HiGHS 1.14), and has nothing to gain on one this small.
    "presolve": "off",
    # These heuristics cost more than the whole search here.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "time_limit": 60.0,
}
Terms = Mapping[int, float]


def cost_steps(problem: Problem) -> list[int]:
    """The smallest whole numbers that rank answers of equal total MW as the prices do."""
    lowest = min((bid.price for bid in problem.bids), default=0)
    above = [Fraction(bid.price - lowest) for bid in problem.bids]
    scale = math.lcm(*(price.denominator for price in above))
    whole = [int(price * scale) for price in above]
    divisor = math.gcd(*whole) or 1
    return [price // divisor for price in whole]


class Programme:
    """Columns: each bid's MW, then whether each is chosen, then the MW and the units that are missing."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.highs = highspy.Highs()
        for option, value in OPTIONS.items():
            self.highs.setOptionValue(option, value)
        bids, count = problem.bids, len(problem.bids)
        self.shortfall, self.missing_units = 2 * count, 2 * count + 1
        self.upper = [bid.most for bid in bids] + [1] * count + [problem.reserve_mw, problem.minimum_units]
        for column, upper in enumerate(self.upper):
            self.highs.addVar(0, upper)
            self.highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        for index, bid in enumerate(bids):
            self._at_most({index: 1, count + index: -min(bid.most, problem.reserve_mw)}, 0)
            self._at_most({index: -1, count + index: bid.least}, 0)
        for extra, own in problem.extensions():
            self._at_most({own: -1, count + extra: bids[own].most}, 0)
        for cap in problem.caps:
            self._at_most(dict.fromkeys(problem.inside(cap), 1), cap.mw)
        self._row(dict.fromkeys([*range(count), self.shortfall], 1), problem.reserve_mw, problem.reserve_mw)
        units = {count + index: -len(bid.units) for index, bid in enumerate(bids)}
        self._at_most(units | {self.missing_units: -1}, -problem.minimum_units)

    def least_cost(self) -> Amounts:
        """Settle each term of the `Score` in turn, holding it while the next is minimised."""
        self._aim_at({self.shortfall: self.problem.minimum_units + 1, self.missing_units: 1})
        score = self.problem.score(self._answer())
        self.fix(self.shortfall, score.shortfall_mw)
        self.fix(self.missing_units, score.missing_units)
        for tier in (Tier.UNOFFERED_UNITS, Tier.FURTHER_PLANT):
            if terms := dict.fromkeys(self.problem.in_tier(tier), 1):
                self._aim_at(terms)
                amounts = self._answer()
                self._at_most(terms, sum(amounts[index] for index in terms))
        # A lean towards merit order, worth less than half a step in all, spares most of the search among ties.
        lean = 1 / (2 * len(self.upper) * (self.problem.reserve_mw + 1))
        self._aim_at({index: step + index * lean for index, step in enumerate(cost_steps(self.problem))})
        return self._answer()

    def least_cost_with(self, index: int, *, at_least: int) -> Amounts | None:
        self.highs.changeColBounds(index, at_least, self.upper[index])
        return self._run()

    def fix(self, column: int, value: int) -> None:
        self.highs.changeColBounds(column, value, value)

    def _aim_at(self, terms: Terms) -> None:
        columns = range(len(self.upper))
        self.highs.changeColsCost(len(columns), list(columns), [terms.get(column, 0) for column in columns])

    def _at_most(self, terms: Terms, upper: int) -> None:
        self._row(terms, -highspy.kHighsInf, upper)

    def _row(self, terms: Terms, lower: float, upper: float) -> None:
        self.highs.addRow(lower, upper, len(terms), list(terms), list(terms.values()))

    def _answer(self) -> Amounts:
        amounts = self._run()
        if amounts is None:
            raise _unproven()
        return amounts

    def _run(self) -> Amounts | None:
        self.highs.run()
        status = self.highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return None
        if status != highspy.HighsModelStatus.kOptimal:
            raise _unproven()
        values = [round(value) for value in self.highs.getSolution().col_value]
        amounts = tuple(values[: len(self.problem.bids)])
        score = self.problem.score(amounts)
        claimed = score.shortfall_mw == values[self.shortfall] and score.missing_units <= values[self.missing_units]
        if not (claimed and self.problem.allows(amounts)):
            raise _unproven()
        return amounts


def _unproven() -> Refusal:
    return Refusal(msg("The solver gave no answer that could be proved right, so none was kept."))
