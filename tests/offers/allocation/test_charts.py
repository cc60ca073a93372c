"""The pictures are to scale."""

import pytest

from offers.allocation.charts import BOTTOM, LEFT, RIGHT, TOP, Scale, merit_curve, stacked_holgura
from tests.offers.allocation.builders import plant, solved, solved_day


@pytest.mark.parametrize(("most", "top"), [(0, 1), (273, 300), (400, 400), (401, 500), (520_000, 600_000)])
def test_an_axis_ends_on_a_round_figure(most, top):
    assert Scale.up_to(most, 0, 100).ticks[-1] == (top, 100)


def test_holgura_and_shortfall_stack_up_to_the_requirement():
    chart = stacked_holgura(solved_day(200, plant("A", 1, 100), plant("B", 2, 200)), with_shortfall=True)
    largest, other, missing = chart.boxes[:3]
    assert [(box.name, box.mw) for box in (largest, other, missing)] == [("B", 100), ("A", 50), ("", 50)]
    assert (largest.y + largest.height, largest.height, missing.y) == (BOTTOM, (BOTTOM - TOP) // 2, TOP)
    assert {point.split(",")[1] for point in chart.line.split()} == {str(TOP)}


def test_the_merit_curve_fills_the_part_that_is_assigned():
    cheap, taken, dear, part = merit_curve(solved(75, plant("A", 50, 100), plant("B", 100, 100)).assignments).boxes
    assert (cheap.x, dear.x + dear.width, dear.y, 2 * cheap.height) == (LEFT, RIGHT, TOP, dear.height)
    assert (taken.width, 2 * part.width) == (cheap.width, dear.width)
