"""Everything that one day's settlement depends on, in a form that can be stored and hashed."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from contracts.core.periods import ContractPeriod
from market.core.exact import plain
from market.core.registry import Registry
from settlement.core.series import Series

WHOLE = ""

# (plant or SISTEMA, series code) -> the row of the WHOLE, or a row for each unit.
Readings = dict[tuple[str, str], dict[str, Series]]


class SettledPlant(NamedTuple):
    name: str
    agent: str
    thermal: bool
    units: tuple[str, ...]


class Contract(NamedTuple):
    """A CTH as it stands on one day."""

    code: str
    giver: str
    taker: str
    price: Decimal
    caps_mw: Series


@dataclass(frozen=True)
class DayInputs:
    day: date
    plants: tuple[SettledPlant, ...]
    readings: Readings
    contracts: tuple[Contract, ...]
    admissible_deviation_percent: Decimal

    @property
    def agents(self) -> tuple[str, ...]:
        """A taker answers for its contracts whether or not it has a plant that day (art. 3)."""
        parties = {agent for contract in self.contracts for agent in (contract.giver, contract.taker)}
        return tuple(sorted(parties | {plant.agent for plant in self.plants}))

    def to_json(self) -> dict[str, Any]:
        return {
            "date": self.day.isoformat(),
            "plants": [[p.name, p.agent, p.thermal, list(p.units)] for p in sorted(self.plants)],
            "readings": readings_to_json(self.readings),
            "contracts": [[c.code, c.giver, c.taker, plain(c.price), c.caps_mw.text] for c in sorted(self.contracts)],
            "admissible_deviation_percent": plain(self.admissible_deviation_percent),
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "DayInputs":
        return cls(
            date.fromisoformat(stored["date"]),
            tuple(SettledPlant(name, agent, thermal, tuple(units)) for name, agent, thermal, units in stored["plants"]),
            readings_from_json(stored["readings"]),
            tuple(
                Contract(code, giver, taker, Decimal(price), Series(caps))
                for code, giver, taker, price, caps in stored["contracts"]
            ),
            Decimal(stored["admissible_deviation_percent"]),
        )

    def fingerprint(self, rule_set: str) -> str:
        """SHA-256 of the inputs, the parameter and the rule set's key. The order of rows plays no part."""
        text = json.dumps([rule_set, self.to_json()], sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()


def readings_to_json(readings: Readings) -> list[list[str]]:
    return sorted([*key, unit, series.text] for key, parts in readings.items() for unit, series in parts.items())


def readings_from_json(stored: Iterable[list[str]]) -> Readings:
    readings: Readings = {}
    for resource, code, unit, text in stored:
        readings.setdefault((resource, code), {})[unit] = Series(text)
    return readings


def plants_of(registry: Registry) -> tuple[SettledPlant, ...]:
    return tuple(
        SettledPlant(plant.name, plant.agent, plant.technology == "thermal", tuple(sorted(u.name for u in plant.units)))
        for plant in registry.plants
    )


def contracts_by_day(periods: Iterable[ContractPeriod], days: Iterable[date]) -> dict[date, tuple[Contract, ...]]:
    dated = [(p.start, p.end, Contract(p.contract, p.giver, p.taker, p.price, Series.of(p.caps_mw))) for p in periods]
    return {day: tuple(contract for start, end, contract in dated if start <= day <= end) for day in days}
