"""The geometry of the two pictures, in whole pixels. The templates draw it as SVG."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import count

from offers.allocation.core.results import Allocation, Assignment

WIDTH, HEIGHT = 1180, 300
LEFT, RIGHT, TOP, BOTTOM = 70, 1150, 26, 262
COLOURS = 10
# About one capital letter of the chart's type.
LETTER_WIDTH = 9


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    width: int
    height: int
    style: str
    name: str
    mw: int
    label: str = ""

    @property
    def middle(self) -> int:
        return self.x + self.width // 2


@dataclass(frozen=True)
class Scale:
    """From zero to a round figure, in at most five steps."""

    step: int
    top: int
    start: int
    end: int

    @classmethod
    def up_to(cls, most: int | Decimal, start: int, end: int) -> "Scale":
        step = next(size * 10**power for power in count() for size in (1, 2, 5) if size * 10**power * 5 >= most)
        return cls(step, max(int(-(-int(most * 100) // (step * 100))), 1) * step, start, end)

    def at(self, value: int | Decimal) -> int:
        return self.start + int((self.end - self.start) * value // self.top)

    @property
    def ticks(self) -> list[tuple[int, int]]:
        return [(value, self.at(value)) for value in range(0, self.top + 1, self.step)]


@dataclass(frozen=True)
class Chart:
    boxes: list[Box]
    y_ticks: list[tuple[int, int]]
    x_ticks: list[tuple[int, int]]
    line: str

    width, height, left, right, top, bottom = WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM


def colours_of(allocation: Allocation) -> dict[str, str]:
    """A style for each plant that has holgura, the largest first. Past ten, the colours come again, paler."""
    totals = {plant: sum(mw) for plant, mw in allocation.holgura().items() if any(mw)}
    plants = sorted(totals, key=lambda plant: (-totals[plant], plant))
    return {plant: f"s{n % COLOURS}{' pale' if n >= COLOURS else ''}" for n, plant in enumerate(plants)}


def stacked_holgura(allocation: Allocation, *, with_shortfall: bool) -> Chart:
    """Each hour's holgura by plant, under the line of the requirement."""
    colours, holgura = colours_of(allocation), allocation.holgura()
    scale = Scale.up_to(max(hour.required_mw for hour in allocation.hours), BOTTOM, TOP)
    slot = (RIGHT - LEFT) // len(allocation.hours)
    boxes, line = [], []
    for index, hour in enumerate(allocation.hours):
        x, level = LEFT + index * slot, 0
        layers = [(plant, style, holgura[plant][index]) for plant, style in colours.items()]
        for name, style, mw in [*layers, ("", "shortfall", hour.shortfall_mw if with_shortfall else 0)]:
            if mw:
                top = scale.at(level + mw)
                boxes.append(Box(x + 3, top, slot - 6, max(scale.at(level) - top, 1), style, name, mw, str(index + 1)))
                level += mw
        line.append(f"{x},{scale.at(hour.required_mw)} {x + slot},{scale.at(hour.required_mw)}")
    hours = [(index + 1, LEFT + index * slot + slot // 2) for index in range(len(allocation.hours))]
    return Chart(boxes, scale.ticks, hours, " ".join(line))


def merit_curve(assignments: Sequence[Assignment]) -> Chart | None:
    """A column for each plant, in the order given: as high as its price, as wide as what it could be assigned."""
    priced = [(a, a.price) for a in assignments if a.price is not None and a.most_mw]
    if not priced:
        return None
    prices = Scale.up_to(max(price for _, price in priced), BOTTOM, TOP)
    amounts = Scale.up_to(sum(a.most_mw for a, _ in priced), LEFT, RIGHT)
    boxes, before = [], 0
    for a, price in priced:
        x, y = amounts.at(before), min(prices.at(price), BOTTOM - 3)
        width = max(amounts.at(before + a.most_mw) - x, 1)
        label = a.plant if len(a.plant) * LETTER_WIDTH < width else str(a.rank or "")
        boxes.append(Box(x, y, width, BOTTOM - y, "offered", a.plant, a.most_mw, label))
        if a.mw:
            style = "recovered" if a.recovered_from else "assigned"
            boxes.append(Box(x, y, max(amounts.at(before + a.mw) - x, 1), BOTTOM - y, style, a.plant, a.mw))
        before += a.most_mw
    return Chart(boxes, prices.ticks, amounts.ticks, "")
