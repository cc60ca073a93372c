"""The best answer to a `Problem`: least cost, and among equal costs the most for each bid in merit order.

That answer is unique, so it does not depend on the solver's version or path. HiGHS only proposes candidates;
each is checked, and compared with the others, in whole numbers.
"""

from offers.allocation.core.problem import Amounts, Problem


def solve(problem: Problem) -> Amounts:
    amounts = problem.merit_fill()
    if problem.allows(amounts) and not problem.score(amounts).missing_units:
        return amounts
    from offers.allocation.core.highs import Programme  # Slow to import, and many days never need it.

    programme = Programme(problem)
    best = programme.least_cost()
    for index in range(len(problem.bids)):
        while best[index] < problem.room_after(best[:index]):
            rival = programme.least_cost_with(index, at_least=best[index] + 1)
            if rival is None or problem.score(rival) > problem.score(best):
                break
            best = rival
        programme.fix(index, best[index])
    return best
