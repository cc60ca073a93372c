"""Settle one day: article 4 for each plant with holgura, then article 5 for each hour."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from operator import add
from typing import NamedTuple

from market.core.calendar import HOURS
from market.core.exact import divide_half_away, round_half_away
from settlement.core.article4 import Case, RuleSet, forgone_agc, settle_plant_hour
from settlement.core.article5 import HourShares, merit_orders, share_hour
from settlement.core.day import ScaledDay, scale_day
from settlement.core.inputs import Contract, DayInputs
from settlement.core.rule_sets import DEFAULT


class PlantHourResult(NamedTuple):
    """Holgura is on the day's energy scale; money is centavos."""

    plant: str
    agent: str
    case: Case
    holgura: int
    agc: int
    reconciliation: int
    deviation: int


class ContractHour(NamedTuple):
    used_mw: Fraction
    value: int  # centavos; the parties bill this to each other


@dataclass(frozen=True)
class DayResult:
    """Lists of 24 hours. `shares` follows the order of `agents` and of `contracts`."""

    day: date
    energy_places: int
    agents: tuple[str, ...]
    contracts: tuple[Contract, ...]
    plants: list[list[PlantHourResult]]
    shares: list[HourShares]

    def contract_hour(self, position: int, hour: int) -> ContractHour:
        shares = self.shares[hour - 1]
        used = Fraction(shares.used[position], shares.denominator)
        return ContractHour(used, round_half_away(used * Fraction(self.contracts[position].price), 2))


def settle_day(inputs: DayInputs, rules: RuleSet = DEFAULT) -> DayResult:
    """Raises DayStopped if the inputs are incomplete or impossible."""
    return settle_scaled(scale_day(inputs, rules))


def settle_scaled(day: ScaledDay) -> DayResult:
    agents, contracts = day.inputs.agents, tuple(sorted(day.inputs.contracts))
    plants = _settle_plants(day)
    return DayResult(
        day.inputs.day, day.energy_places, agents, contracts, plants, _share_costs(day, agents, contracts, plants)
    )


def forgone_in_case_i(day: ScaledDay, result: DayResult) -> dict[str, int]:
    """By plant, the centavos of AGC that falling below the band cost it."""
    peso = 10 ** (day.energy_places + day.price_places)
    below = {(own.plant, index) for index, plants in enumerate(result.plants) for own in plants if own.case is Case.I}
    names = {name for name, _ in below}
    return {
        programme.plant.name: sum(
            divide_half_away(100 * forgone_agc(day.rules, p), peso)
            for index, p in enumerate(day.plant_hours(programme)[0])
            if (programme.plant.name, index) in below
        )
        for programme in day.programmes
        if programme.plant.name in names
    }


def _settle_plants(day: ScaledDay) -> list[list[PlantHourResult]]:
    """Each amount is rounded once, here."""
    peso = 10 ** (day.energy_places + day.price_places)
    hours: list[list[PlantHourResult]] = [[] for _ in HOURS]
    for programme in day.programmes:
        if not any(programme.h):
            continue
        name, agent, _, _ = programme.plant
        for results, p in zip(hours, day.plant_hours(programme)[0], strict=True):
            if p.h:
                outcome = settle_plant_hour(day.rules, p)
                agc = divide_half_away(100 * outcome.agc, peso)
                reconciliation = divide_half_away(100 * outcome.reconciliation, peso)
                deviation = outcome.deviation and divide_half_away(100 * outcome.deviation, peso)
                results.append(PlantHourResult(name, agent, outcome.case, p.h, agc, reconciliation, deviation))
    return hours


def _share_costs(
    day: ScaledDay, agents: tuple[str, ...], contracts: tuple[Contract, ...], plants: list[list[PlantHourResult]]
) -> list[HourShares]:
    position = {agent: index for index, agent in enumerate(agents)}
    by_agent = [[0] * len(HOURS)] * len(agents)
    for plant, g, _ in day.programmes:
        index = position[plant.agent]
        by_agent[index] = list(map(add, by_agent[index], g))
    programmed = zip(*by_agent, strict=True)
    shares = []
    for results, g_by_agent, order in zip(
        plants, programmed, merit_orders(contracts, agents, day.energy_places), strict=True
    ):
        earned, all_h = [0] * len(agents), 0
        for result in results:
            earned[position[result.agent]] += result.agc
            all_h += result.holgura
        shares.append(share_hour(all_h, g_by_agent, earned, order, 10**day.energy_places))
    return shares
