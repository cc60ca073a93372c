"""Where things go in the SVG pictures. Coordinates are whole numbers, which every language writes alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from market.core.exact import Exact

_TICKS = 5
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 950, 8, 214
_WIDEST_BAR = 44


@dataclass(frozen=True)
class Scale:
    low: Fraction
    high: Fraction
    start: int
    end: int

    @classmethod
    def around(cls, values: Iterable[Exact], start: int, end: int) -> "Scale":
        """Wide enough for all the values, with a tenth to spare on each side."""
        exact = [Fraction(value) for value in values]
        margin = (max(exact) - min(exact)) / 10 or Fraction(1)
        return cls(min(exact) - margin, max(exact) + margin, start, end)

    def __call__(self, value: Exact) -> int:
        return self.start + round((Fraction(value) - self.low) / (self.high - self.low) * (self.end - self.start))

    def ticks(self) -> list[tuple[int, int]]:
        """Round whole values, and their places."""
        steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
        step = next(step for step in steps if step * _TICKS >= self.high - self.low)
        return [(n * step, self(n * step)) for n in range(-(-self.low // step), self.high // step + 1)]


class Span(NamedTuple):
    start: int
    size: int

    @classmethod
    def between(cls, one: int, other: int) -> "Span":
        return cls(min(one, other), abs(one - other))

    @property
    def end(self) -> int:
        return self.start + self.size


@dataclass(frozen=True)
class Band:
    """One hour of one plant: the band from G - H to G + H, and the real generation."""

    low: Fraction
    high: Fraction
    span: Span
    programme: int
    real: int


def band(scale: Scale, g: Fraction, h: Fraction, gr: Fraction) -> Band:
    return Band(g - h, g + h, Span.between(scale(g - h), scale(g + h)), scale(g), scale(gr))


def hour_band(g: Fraction, h: Fraction, gr: Fraction) -> Band:
    """Left to right, in a picture 480 wide."""
    return band(Scale.around((g - h, g + h, gr), 50, 430), g, h, gr)


def _slots(number: int) -> list[tuple[Span, int]]:
    pitch = (_RIGHT - _LEFT) // number
    width = min(pitch * 2 // 3, _WIDEST_BAR)
    centres = (_LEFT + pitch * index + pitch // 2 for index in range(number))
    return [(Span(centre - width // 2, width), centre) for centre in centres]


class Column(NamedTuple):
    subject: Any
    across: Span
    centre: int
    marks: Any


class Chart(NamedTuple):
    """A picture 960 by 240."""

    ticks: list[tuple[int, int]]
    columns: list[Column]


def day_bands(subjects: Sequence[Any], g: Sequence[Fraction], h: Sequence[Fraction], gr: Sequence[Fraction]) -> Chart:
    """A column for each hour; one without holgura has no marks."""
    hours = list(zip(g, h, gr, strict=True))
    scale = Scale.around((value for g, h, gr in hours if h for value in (g - h, g + h, gr)), _BOTTOM, _TOP)
    return _chart(scale, subjects, [band(scale, *hour) if hour[1] else None for hour in hours])


class Bars(NamedTuple):
    earned: Span
    charged: Span
    net: int


def money_bars(subjects: Sequence[Any], amounts: Sequence[tuple[int, int]]) -> Chart:
    """What was earned goes up, and what was charged goes down. Amounts are centavos, and ticks are pesos."""
    pesos = [(Fraction(agc, 100), Fraction(-charge, 100)) for agc, charge in amounts]
    scale = Scale.around([0, *(value for up, down in pesos for value in (up, down, up + down))], _BOTTOM, _TOP)
    zero = scale(0)
    bars = [
        Bars(Span.between(zero, scale(up)), Span.between(zero, scale(down)), scale(up + down)) for up, down in pesos
    ]
    return _chart(scale, subjects, bars)


def _chart(scale: Scale, subjects: Sequence[Any], marks: Sequence[Any]) -> Chart:
    placed = zip(subjects, _slots(len(subjects)), marks, strict=True)
    return Chart(scale.ticks(), [Column(subject, *slot, own) for subject, slot, own in placed])
