"""Why an hour's amounts changed: its figures that differ between two versions.

The hour's page shows these figures anyway, so a rival's correction appears only through the system's totals.
"""

from fractions import Fraction
from typing import NamedTuple

from market.core.text import Text, msg
from settlement.core.steps import DaySteps
from settlement.explain.labels import AGENT_INPUTS, PLANT_INPUTS, Symbol

_OF_PLANT = PLANT_INPUTS | {"PR": Symbol(msg("The day's least max(Pi, Po)"), "COP/MWh")}


class Figure(NamedTuple):
    """Of a plant or, with none named, of the agent's share."""

    plant: str
    symbol: str
    label: Text
    unit: str


class Moved(NamedTuple):
    """A side is None where the plant had no holgura in that version."""

    figure: Figure
    before: Fraction | None
    after: Fraction | None


def moved_figures(agent: str, hour: int, before: DaySteps, after: DaySteps) -> list[Moved]:
    old, new = _figures(agent, hour, before), _figures(agent, hour, after)
    every = (Moved(figure, old.get(figure), new.get(figure)) for figure in new | old)
    return sorted((own for own in every if own.before != own.after), key=lambda own: not own.figure.plant)


def _figures(agent: str, hour: int, steps: DaySteps) -> dict[Figure, Fraction]:
    subjects = [(plant.plant, _OF_PLANT, plant.values) for plant in steps.plants(agent, hour)]
    subjects.append(("", AGENT_INPUTS, steps.agent(agent, hour).values))
    return {
        Figure(name, symbol, *about): values[symbol]
        for name, symbols, values in subjects
        for symbol, about in symbols.items()
    }
