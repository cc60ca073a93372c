"""The stored market as the pure cores take it."""

from datetime import date

from django.db.models import F

from market.core import registry as core
from market.core.parameters import DatedValue, Parameters
from market.models import Alias, FormerAgent, ParameterValue, Plant, Unit, UnitStatus


def parameters() -> Parameters:
    return Parameters(DatedValue(*row) for row in ParameterValue.objects.values_list("key", "since", "value", "source"))


def registry_on(day: date) -> core.Registry:
    return RegistryHistory().on(day)


def status_on(unit: Unit, day: date) -> UnitStatus | None:
    """Makes no query where `statuses` were prefetched."""
    return next((status for status in reversed(list(unit.statuses.all())) if status.since <= day), None)


class RegistryHistory:
    """The registry of any day, from one reading of the database."""

    def __init__(self) -> None:
        self._plants = list(Plant.objects.annotate(agent_code=F("agent__code")))
        self._aliases: dict[int, list[str]] = {}
        self._former: dict[int, list[tuple[date, str]]] = {}
        self._statuses: dict[int, list[tuple[date, core.Unit]]] = {}
        for plant_id, name in Alias.objects.values_list("plant_id", "name"):
            self._aliases.setdefault(plant_id, []).append(name)
        for plant_id, last_day, code in FormerAgent.objects.values_list("plant_id", "last_day", "agent__code"):
            self._former.setdefault(plant_id, []).append((last_day, code))
        columns = ("unit__name", "unit__plant__name", "capacity_mw", "eligible", "agc_minimum_mw")
        statuses = UnitStatus.objects.order_by("unit_id", "since").values_list("unit__plant_id", "since", *columns)
        for plant_id, since, *values in statuses:
            self._statuses.setdefault(plant_id, []).append((since, core.Unit(*values)))

    def on(self, day: date) -> core.Registry:
        dispatched = (plant for plant in self._plants if plant.dispatched_on(day))
        return core.Registry(tuple(self._plant_on(plant, plant.agent_code, day) for plant in dispatched))

    def _plant_on(self, plant: Plant, present_agent: str, day: date) -> core.Plant:
        agent = next((code for last, code in self._former.get(plant.pk, ()) if day <= last), present_agent)
        units = {unit.name: unit for since, unit in self._statuses.get(plant.pk, ()) if since <= day}
        aliases = tuple(self._aliases.get(plant.pk, ()))
        return core.Plant(plant.name, agent, plant.technology, tuple(units.values()), aliases)
