"""Acuerdo 03, 6, and the draw of CREG 101 113/2026."""

from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

from market.core.parameters import Parameters
from offers.allocation.core.assemble import rules_on
from offers.allocation.core.results import Reason
from tests.offers.allocation.builders import holgura, of, plant, solved, unit


def assert_z_wins_on(criterion, a, z, reserve=40):
    result = solved(reserve, a, z)
    assert holgura(result) == {"Z": reserve}
    assert of(result, "A").reason == Reason("lost_tie", criterion)


def test_price_comes_before_every_criterion():
    result = solved(40, plant("A", "100.01", 400), plant("Z", 100, unit("Z1", 80, minimum=99), security_mw=Decimal(9)))
    assert (holgura(result), of(result, "A").reason.code) == ({"Z": 40}, "dearer")


def test_first_the_least_minimum_generation():
    a, z = plant("A", 100, unit("A1", 200, minimum=31)), plant("Z", 100, unit("Z1", 80, minimum=30), security_mw=9)
    assert_z_wins_on("minimum_generation", a, z)


def test_minimum_generation_counts_the_fewest_units_largest_first():
    z = plant("Z", 100, unit("Z1", 30, minimum=5), unit("Z2", 80, minimum=90), unit("Z3", 80, minimum=30))
    assert_z_wins_on("minimum_generation", plant("A", 100, unit("A1", 400, minimum=31)), z)


def test_minimum_generation_covers_both_sides_of_the_holgura():
    a = plant("A", 100, unit("A1", 79, minimum=20), unit("A2", 79, minimum=20))
    assert_z_wins_on("minimum_generation", a, plant("Z", 100, unit("Z1", 80, minimum=39)))


def test_minimum_generation_stops_at_what_the_plant_offered():
    z = plant("Z", 100, unit("Z1", 60, minimum=10), unit("Z2", 60, minimum=10), offer=60)
    assert holgura(solved(60, plant("A", 100, unit("A1", 200, minimum=11)), z)) == {"Z": 30, "A": 30}


def test_second_the_least_security_generation():
    assert_z_wins_on("security_generation", plant("A", 100, 200, security_mw=Decimal("0.5")), plant("Z", 100, 80))


def test_third_the_larger_offer():
    assert_z_wins_on("larger_offer", plant("A", 100, 80), plant("Z", 100, 81))


def test_last_the_name():
    result = solved(40, plant("Z", 100, 80), plant("A", 100, 80))
    assert (holgura(result), of(result, "Z").reason) == ({"A": 40}, Reason("lost_tie", "name"))


def test_the_winner_of_a_tie_keeps_all_that_the_smallest_holgura_leaves_it():
    assert holgura(solved(70, plant("A", 100, 120), plant("B", 100, 120), plant("C", 100, 120))) == {"A": 47, "B": 23}


def drawn(seed):
    plants = plant("A", 100, 400), plant("B", 100, unit("B1", 80, minimum=50)), plant("C", 100, 80), plant("D", 101, 80)
    return solved(40, *plants, tie_rule="draw", seed=seed)


def test_the_draw_gives_equal_prices_equal_chances():
    wins = Counter(name for seed in range(900) for name in holgura(drawn(seed)))
    assert set(wins) == {"A", "B", "C"}
    assert all(255 < count < 345 for count in wins.values())


def test_anyone_can_repeat_the_draw_from_its_seed():
    # printf '1:A' | sha256sum, and likewise for B and C.
    result = drawn(1)
    assert [a.plant for a in sorted(result.assignments, key=lambda a: a.rank)] == list("ABCD")
    assert of(result, "B").reason == Reason("lost_tie", "draw")


@pytest.mark.parametrize(("day", "rule"), [(date(2026, 6, 21), "acuerdo-03"), (date(2026, 6, 22), "draw")])
def test_the_tie_rule_is_that_of_the_day(day, rule):
    assert rules_on(day, Parameters(), 1).tie_rule == rule
