"""Settle one day of a run from its snapshot, and shape the rows that store it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import Model

from market.core.calendar import HOURS
from market.core.exact import plain, rounded
from market.core.text import Refusal, msg
from market.models import Agent, Plant
from settlement.core.article4 import Case
from settlement.core.day import scale_day
from settlement.core.engine import DayResult, PlantHourResult, forgone_in_case_i, settle_scaled
from settlement.core.rule_sets import RULE_SETS
from settlement.files.results import megawatts_text
from settlement.models import AgentDay, ContractDay, DayRun, PlantDay
from settlement.selectors import AMOUNTS

PLANT_AMOUNTS = ("agc", "reconciliation", "deviation")
CONTRACT_MW_PLACES = 6
# Centavos. Years of days of this size still add up within the database's 64 bits.
LARGEST_DAY = 10**15


@dataclass(frozen=True)
class Rows:
    agents: list[AgentDay]
    plants: list[PlantDay]
    contracts: list[ContractDay]

    def save(self) -> None:
        AgentDay.objects.bulk_create(self.agents)
        PlantDay.objects.bulk_create(self.plants)
        ContractDay.objects.bulk_create(self.contracts)


def settle(day_run: DayRun) -> Rows:
    """Raises DayStopped if the day's data is incomplete."""
    day = scale_day(day_run.snapshot.inputs(), RULE_SETS[day_run.snapshot.rule_set])
    result = settle_scaled(day)
    forgone = forgone_in_case_i(day, result)
    amounts = [getattr(own, name) for plants in result.plants for own in plants for name in PLANT_AMOUNTS]
    if sum(map(abs, [*amounts, *forgone.values()])) > LARGEST_DAY:
        raise Refusal(
            msg("The amounts of {day} are too large to be real. Check the units of its data.", day=result.day)
        )
    agents = dict(Agent.objects.values_list("code", "pk"))
    common = {"run": day_run, "date": result.day}
    return Rows(
        [AgentDay(**common, agent_id=agents[code], **fields) for code, fields in agent_fields(result)],
        list(_plant_rows(result, forgone, agents, common)),
        list(_contract_rows(result, common)),
    )


def repeats(day_run: DayRun) -> bool:
    """Whether the stored inputs still match their hash, and give the stored results again."""
    snapshot, again = day_run.snapshot, settle(day_run)

    def hours(rows: Any, key: str) -> dict[Model, Any]:
        return {getattr(row, key): row.hours for row in rows}

    return (
        snapshot.inputs().fingerprint(snapshot.rule_set) == snapshot.fingerprint
        and hours(again.agents, "agent_id") == hours(day_run.agentdays.all(), "agent_id")
        and hours(again.plants, "plant_id") == hours(day_run.plantdays.all(), "plant_id")
    )


def agent_fields(result: DayResult) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each agent's totals and `hours`."""
    by_hour: dict[str, list[Any]] = {
        f"{name}_mw": [megawatts_text(getattr(shares, name), shares.denominator) for shares in result.shares]
        for name in ("hop", "hot", "hoe", "rc")
    }
    by_hour |= {name: [getattr(shares, name) for shares in result.shares] for name in ("agc", "charge", "net")}
    position = {agent: index for index, agent in enumerate(result.agents)}
    for name in ("reconciliation", "deviation"):
        by_hour[name] = [[0] * len(position) for _ in HOURS]
        for sums, plants in zip(by_hour[name], result.plants, strict=True):
            for own in plants:
                sums[position[own.agent]] += getattr(own, name)
    for agent, index in position.items():
        hours = {name: [values[index] for values in rows] for name, rows in by_hour.items()}
        yield agent, {name: sum(hours[name]) for name in AMOUNTS} | {"hours": hours}


def _plant_rows(
    result: DayResult, forgone: dict[str, int], agents: dict[str, int], common: dict[str, Any]
) -> Iterator[PlantDay]:
    by_plant: dict[str, list[PlantHourResult | None]] = {}
    for index, plants in enumerate(result.plants):
        for own in plants:
            by_plant.setdefault(own.plant, [None] * len(HOURS))[index] = own
    plant_ids = dict(Plant.objects.filter(name__in=by_plant).values_list("name", "pk"))
    for name, day in by_plant.items():
        settled = list(filter(None, day))
        cases = [own.case for own in settled]
        hours = {field: [own and getattr(own, field) for own in day] for field in ("case", *PLANT_AMOUNTS)}
        hours["holgura_mw"] = [own and megawatts_text([own.holgura], 10**result.energy_places)[0] for own in day]
        yield PlantDay(
            **common,
            **{field: sum(getattr(own, field) for own in settled) for field in PLANT_AMOUNTS},
            plant_id=plant_ids[name],
            agent_id=agents[settled[0].agent],
            hours_i=cases.count(Case.I),
            hours_iia=cases.count(Case.IIA),
            hours_iib=cases.count(Case.IIB),
            forgone_agc=forgone.get(name, 0),
            case_i_deviation=sum(own.deviation for own in settled if own.case is Case.I),
            hours=hours,
        )


def _contract_rows(result: DayResult, common: dict[str, Any]) -> Iterator[ContractDay]:
    for position, contract in enumerate(result.contracts):
        used, values = zip(*(result.contract_hour(position, hour) for hour in HOURS), strict=True)
        hours = {"used_mw": [plain(rounded(mw, CONTRACT_MW_PLACES)) for mw in used], "value": values}
        yield ContractDay(**common, contract=contract.code, giver=contract.giver, taker=contract.taker, hours=hours)
