"""Who can be a taker, on any day, from one reading of the registry."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from contracts.core.periods import Position, holdings
from contracts.core.terms import eligibility_lost
from contracts.models import Contract
from market.core.calendar import ONE_DAY
from market.core.text import Text, msg
from market.models import FormerAgent, Plant, UnitStatus
from market.selectors import RegistryHistory


@dataclass(frozen=True)
class Flag:
    contract: Contract
    taker: str
    since: date

    @property
    def text(self) -> Text:
        return msg(
            "{taker}, the taker of {contract}, has no unit eligible for AGC from {day}. "
            "It stays responsible for the contract (CREG 064/2000, art. 3).",
            taker=self.taker,
            contract=self.contract.code,
            day=self.since,
        )


class Eligibility:
    def __init__(self) -> None:
        self._by_day: dict[date, frozenset[str]] = {}

    def __call__(self, agent: str, day: date) -> bool:
        return agent in self.agents_on(day)

    def agents_on(self, day: date) -> frozenset[str]:
        like = max((change for change in self.changes if change <= day), default=date.min)
        if like not in self._by_day:
            self._by_day[like] = frozenset(plant.agent for plant in self._history.on(like).plants if plant.eligible)
        return self._by_day[like]

    def agents_from(self, first: date) -> frozenset[str]:
        """Those eligible that day, or due to become so."""
        return self.agents_on(first).union(*(self.agents_on(day) for day in self.changes if day > first))

    def flags(self, contract: Contract, today: date) -> list[Flag]:
        takers = holdings(contract.as_periods(), Position.TAKER)
        found = ((taker.agent, eligibility_lost(taker, self.changes, self, today)) for taker in takers)
        return [Flag(contract, agent, since) for agent, since in found if since]

    def all_flags(self, today: date) -> list[Flag]:
        running = Contract.objects.filter(end__gte=today).with_periods()
        return sorted((flag for one in running for flag in self.flags(one, today)), key=lambda flag: flag.since)

    @cached_property
    def changes(self) -> set[date]:
        """The days on which the registry differs from the day before."""
        plants = list(Plant.objects.values_list("first_day", "last_day"))
        firsts = {*UnitStatus.objects.values_list("since", flat=True), *(first for first, _ in plants)}
        lasts = {*FormerAgent.objects.values_list("last_day", flat=True), *(last for _, last in plants)}
        return {day for day in firsts if day} | {day + ONE_DAY for day in lasts if day}

    @cached_property
    def _history(self) -> RegistryHistory:
        return RegistryHistory()
