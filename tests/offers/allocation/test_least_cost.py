"""The solver against oracles that share no code with it."""

import random
from decimal import Decimal
from itertools import product

import highspy
import pytest

from market.core.text import Refusal
from offers.allocation.core import highs
from offers.allocation.core.bids import Bid, Tier
from offers.allocation.core.problem import Cap, Problem, Score
from offers.allocation.core.solver import solve
from tests.offers.allocation.builders import area, holgura, plant, solved, unit


def every_combination(reserve, plants, smallest, minimum_units, areas):
    """Plants are (name, price, unit offers, an idle unit's earlier offer), already in the order of their ties."""
    choices = [[0, *range(smallest, (sum(offers) + earlier) // 2 + 1)] for _, _, offers, earlier in plants]
    ranked = []
    for amounts in product(*choices):
        given = dict(zip((name for name, *_ in plants), amounts, strict=True))
        if sum(amounts) > reserve or any(sum(given[name] for name in names) > limit for names, limit in areas):
            continue
        units = further = unoffered = cost = 0
        for (_, price, offers, earlier), mw in zip(plants, amounts, strict=True):
            own = sum(offers) // 2 if sum(offers) // 2 >= smallest else 0
            cost += price * mw
            units += (len(offers) + (mw > own and earlier > 0)) if mw else 0
            unoffered += max(mw - own, 0) if own else 0
            further += 0 if own else mw
        short = max(minimum_units - units, 0)
        ranked.append(((-sum(amounts), short, unoffered, further, cost), [-mw for mw in amounts], given))
    score, _, given = min(ranked, key=lambda entry: entry[:2])
    return score, {name: mw for name, mw in given.items() if mw}


@pytest.mark.parametrize("seed", range(6))
def test_small_hours_cost_the_same_as_trying_every_combination(seed):
    draw = random.Random(seed)
    for _ in range(30):
        names = "ABCD"[: draw.randint(2, 4)]
        plants = [
            (name, draw.choice([10, 10, 11, 12, 40]), [draw.randint(2, 6) for _ in range(draw.randint(0, 2))], earlier)
            for name in names
            for earlier in [draw.choice([0, 0, 3, 6])]
        ]
        plants.sort(key=lambda entry: (entry[1], -sum(entry[2]), entry[0]))
        reserve, smallest, minimum_units = draw.randint(1, 12), draw.randint(1, 3), draw.choice([1, 1, 3, 4])
        areas = [(draw.sample(names, 2), draw.randint(0, 7)) for _ in range(draw.randint(0, 2))]
        result = solved(
            reserve,
            *(plant(name, price, *offers, unit("idle", 0, earlier=earlier)) for name, price, offers, earlier in plants),
            areas=[area(f"area {n}", inside, limit=limit) for n, (inside, limit) in enumerate(areas)],
            smallest_mw=smallest,
            minimum_units=minimum_units,
        )
        (covered, _, unoffered, further, cost), best = every_combination(
            reserve, plants, smallest, minimum_units, areas
        )
        assert (result.assigned_mw, result.cost) == (-covered, cost)
        if not unoffered and not further:
            assert holgura(result) == best


def by_dynamic_programming(problem):
    best = {0: (0, ())}
    for bid in problem.bids:
        step = {}
        for total, (cost, amounts) in best.items():
            for mw in [0, *range(bid.least, min(bid.most, problem.reserve_mw - total) + 1)]:
                entry = (cost + int(bid.price * 100) * mw, (*amounts, -mw))
                step[total + mw] = min(entry, step.get(total + mw, entry))
        best = step
    return tuple(-mw for mw in best[max(best)][1])


@pytest.mark.parametrize("dearest", [2_000_000, 1_000_000_000])
def test_one_centavo_still_decides_beside_the_largest_prices(dearest):
    draw = random.Random(dearest)
    for _ in range(12):
        levels = [74_230, draw.randrange(dearest), dearest - 1]
        prices = sorted(draw.choice(levels) + draw.choice([0, 0, Decimal("0.01"), 1]) for _ in range(10))
        bids = (Bid(str(n), Decimal(p), 23, draw.choice([23, 29, 40]), 0, ()) for n, p in enumerate(prices))
        problem = Problem(tuple(bids), draw.randint(100, 260))
        assert solve(problem) == by_dynamic_programming(problem)


def test_the_last_plant_gets_the_smallest_holgura_and_the_one_before_gives_way():
    assert holgura(solved(110, plant("A", 100, 200), plant("B", 101, 200))) == {"A": 87, "B": 23}


def test_a_cheap_plant_is_passed_over_when_that_costs_less():
    # Three plants would be 69 MW. A 23 + C 39 costs 10,100, and B 37 + C 25 costs 8,737.
    result = solved(62, plant("A", 100, 46), plant("B", 101, 74), plant("C", 200, 200))
    assert (holgura(result), result.cost) == ({"B": 37, "C": 25}, 8_737)


def test_equal_costs_at_different_prices_go_to_the_cheapest_plant():
    # 23 x 100 + 23 x 120 = 46 x 110.
    bids = [("A", 100, 23), ("B", 110, 46), ("C", 120, 23)]
    problem = Problem(tuple(Bid(name, Decimal(price), mw, mw, 0, ()) for name, price, mw in bids), 46)
    assert solve(problem) == (23, 0, 23)


def test_ties_are_settled_even_where_the_solver_prefers_a_later_plant():
    # The lean favours B 30 + C 30 over A 23 + E 37; merit order wants A first.
    sizes = {"A": (23, 23), "B": (30, 30), "C": (30, 30), "D": (50, 50), "E": (37, 37)}
    problem = Problem(tuple(Bid(name, Decimal(5), *size, 0, ()) for name, size in sizes.items()), 60)
    assert solve(problem) == (23, 0, 0, 0, 37)


def test_prices_reach_the_solver_as_the_smallest_whole_steps():
    bids = tuple(Bid("A", Decimal(price), 1, 1, 0, ()) for price in ("74230", "74230.50", "74232"))
    assert highs.cost_steps(Problem(bids, 1)) == [0, 1, 4]


def test_highs_knows_every_option_that_is_set():
    solver = highspy.Highs()
    assert {solver.setOptionValue(*option) for option in highs.OPTIONS.items()} == {highspy.HighsStatus.kOk}


def test_an_answer_that_is_not_proved_optimal_is_not_kept():
    programme = highs.Programme(Problem(tuple(Bid(n, Decimal(1), 23, 40, 0, ()) for n in "ABC"), 50))
    programme.highs.setOptionValue("time_limit", 0.0)
    with pytest.raises(Refusal, match="proved right"):
        programme.least_cost()


def test_an_answer_that_breaks_a_limit_is_not_kept():
    programme = highs.Programme(Problem((Bid("A", Decimal(1), 23, 40, 0, ()),), 10))
    programme.highs.deleteRows(2, [0, 1])
    with pytest.raises(Refusal, match="proved right"):
        programme.least_cost()


@pytest.mark.parametrize(
    ("amounts", "allowed"),
    [
        ((23, 0, 0), True),
        ((22, 0, 0), False),
        ((41, 0, 0), False),
        ((40, 25, 5), True),
        ((40, 26, 5), False),
        ((40, 0, 6), False),
        ((39, 0, 1), False),
    ],
)
def test_the_whole_number_check_holds_every_limit(amounts, allowed):
    bids = (
        Bid("A", Decimal(1), 23, 40, 0, ()),
        Bid("B", Decimal(1), 23, 40, 0, ()),
        Bid("A", Decimal(1), 1, 9, 0, (), tier=Tier.UNOFFERED_UNITS),
    )
    assert Problem(bids, 70, caps=(Cap("N", ("A",), 45, 45),)).allows(amounts) is allowed


def three_tiers():
    bids = (
        Bid("A", Decimal(1), 23, 40, 0, ("A1", "A2")),
        Bid("B", Decimal(2), 23, 60, 0, ("B1",), tier=Tier.FURTHER_PLANT),
        Bid("A", Decimal(1), 1, 9, 0, ("A3",), tier=Tier.UNOFFERED_UNITS),
    )
    return Problem(bids, 70, 5, (Cap("N", ("A",), 45, 45),))


def test_an_answer_is_scored_term_by_term():
    assert three_tiers().score((40, 24, 4)) == Score(2, 1, 4, 24, Decimal(92))


def test_what_is_left_for_a_bid_is_the_least_of_its_offer_the_reserve_and_its_area():
    assert [three_tiers().room_after(ahead) for ahead in [(), (40,), (40, 23)]] == [40, 30, 5]


def test_filling_in_merit_order_stops_at_the_reserve():
    assert three_tiers().merit_fill() == (40, 30, 0)
