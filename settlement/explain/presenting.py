"""Stored results and the engine's steps, arranged for the pages. Nothing here computes money."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from market.core.calendar import HOURS
from settlement.core.changes import Change, changes_between
from settlement.core.steps import DaySteps, PlantSteps
from settlement.explain.core.pictures import Chart, day_bands, hour_band, money_bars
from settlement.explain.labels import PLANT_INPUTS
from settlement.explain.selectors import CASE_I, sums
from settlement.explain.statements import PLANT_AMOUNTS, hours_of
from settlement.models import AgentDay, PlantDay


def days_chart(days: Sequence[AgentDay]) -> Chart:
    return money_bars(days, [(day.agc, day.charge) for day in days])


def by_plant(plant_days: Iterable[PlantDay]) -> dict[str, dict[str, int]]:
    grouped: dict[str, list[PlantDay]] = {}
    for own in plant_days:
        grouped.setdefault(own.plant.name, []).append(own)
    columns = (*PLANT_AMOUNTS, *CASE_I, "hours_iia", "hours_iib")
    return {name: sums(days, columns) for name, days in sorted(grouped.items())}


def compared_with(result: AgentDay, versions: list[AgentDay], since: str) -> AgentDay | None:
    """The version named `since`, or else the one published before this one."""
    earlier = versions[: versions.index(result)] if result in versions else versions
    return next((own for own in earlier if own.run.version == since), earlier[-1] if earlier else None)


def hour_rows(result: AgentDay, earlier: AgentDay | None, plant_days: Iterable[PlantDay]) -> list[dict[str, Any]]:
    return [
        row
        | {"change": row["net"] - earlier.hours["net"][index] if earlier else 0}
        | {"cases": [(own.plant.name, own.hours["case"][index]) for own in plant_days if own.hours["case"][index]]}
        for index, row in enumerate(hours_of(result))
    ]


def own_changes(agent: str, earlier: AgentDay | None, steps: DaySteps) -> list[Change]:
    """The inputs that changed and are the agent's own or public."""
    if not earlier:
        return []
    changes = changes_between(earlier.run.snapshot.inputs(), steps.day.inputs)
    return [change for change in changes if change.agents is None or agent in change.agents]


def bands_chart(plant_day: PlantDay, steps: DaySteps) -> Chart:
    hours = [{"hour": hour, "case": case} for hour, case in zip(HOURS, plant_day.hours["case"], strict=True)]
    return day_bands(hours, *(steps.series(plant_day.plant.name, code) for code in ("G", "H", "GR")))


def programmes(agent: str, steps: DaySteps, hour: int) -> list[tuple[str, Fraction]]:
    names = [own.plant.name for own in steps.day.programmes if own.plant.agent == agent]
    return [(name, steps.series(name, "G")[hour - 1]) for name in names]


def plant_hour(steps: PlantSteps) -> dict[str, Any]:
    values = steps.values
    return {
        "steps": steps,
        "band": hour_band(values["G"], values["H"], values["Gr"]),
        "inputs": [(symbol, *about, values[symbol]) for symbol, about in PLANT_INPUTS.items()],
    }
