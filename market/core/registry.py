"""Who is in the market on one day: agents, plants and units, and how names find them."""

import difflib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """A name without case, accents or spaces, visible or not. Never a prefix: PORCEII is not PORCEIII."""
    letters = unicodedata.normalize("NFKD", name).upper()
    return "".join(c for c in letters if not c.isspace() and unicodedata.category(c) not in ("Mn", "Cf"))


def nearest_name(name: str, known: Iterable[str]) -> str | None:
    """A suggestion for a misspelt name; never to be applied."""
    by_key = {name_key(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(name_key(name[:80]), by_key, n=1)
    return by_key[matches[0]] if matches else None


@dataclass(frozen=True)
class Unit:
    name: str
    plant: str
    capacity_mw: Decimal
    eligible: bool
    agc_minimum_mw: Decimal


@dataclass(frozen=True)
class Plant:
    name: str
    agent: str
    technology: str
    units: tuple[Unit, ...]
    aliases: tuple[str, ...] = ()

    @property
    def eligible(self) -> bool:
        return any(unit.eligible for unit in self.units)


@dataclass(frozen=True)
class Registry:
    """Every centrally dispatched plant. Plants and units are looked up apart: one name may be both."""

    plants: tuple[Plant, ...]

    @cached_property
    def units(self) -> tuple[Unit, ...]:
        return tuple(unit for plant in self.plants for unit in plant.units)

    @cached_property
    def agents(self) -> tuple[str, ...]:
        return tuple(sorted({plant.agent for plant in self.plants}))

    def find_plant(self, name: str) -> Plant | None:
        return self._plants_by_key.get(name_key(name))

    def find_unit(self, name: str) -> Unit | None:
        return self._units_by_key.get(name_key(name))

    def find_agent(self, code: str) -> str | None:
        return self._agents_by_key.get(name_key(code))

    def plant_of(self, unit: Unit) -> Plant:
        return self._plants_by_key[name_key(unit.plant)]

    def has_eligible_unit(self, agent: str) -> bool:
        return any(plant.eligible for plant in self.plants if plant.agent == agent)

    @cached_property
    def _plants_by_key(self) -> dict[str, Plant]:
        aliases = {name_key(alias): plant for plant in self.plants for alias in plant.aliases}
        return aliases | {name_key(plant.name): plant for plant in self.plants}

    @cached_property
    def _units_by_key(self) -> dict[str, Unit]:
        return {name_key(unit.name): unit for unit in self.units}

    @cached_property
    def _agents_by_key(self) -> dict[str, str]:
        return {name_key(agent): agent for agent in self.agents}
