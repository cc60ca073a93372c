"""A month's documents against the settlement that they stand for."""

from dataclasses import dataclass
from datetime import date

from market.models import Agent, OperatorCompany, User
from settlement.invoices.models import Document
from settlement.models import AgentDay, MonthVersion
from settlement.selectors import latest_month_version, totals


@dataclass(frozen=True)
class AgentBalance:
    agent: Agent
    documents: list[Document]  # oldest first
    settled: int

    @property
    def billed(self) -> int:
        return sum(document.net for document in self.documents)

    @property
    def difference(self) -> int:
        return self.settled - self.billed


@dataclass(frozen=True)
class Balance:
    """Of the agents that the reader may see."""

    version: MonthVersion
    agents: list[AgentBalance]

    @property
    def billed(self) -> int:
        return sum(agent.billed for agent in self.agents)

    @property
    def settled(self) -> int:
        return sum(agent.settled for agent in self.agents)

    @property
    def agrees(self) -> bool:
        return not any(agent.difference for agent in self.agents)


def balance(user: User, month: date) -> Balance | None:
    """None until the month is invoiced."""
    version = latest_month_version(month)
    if not version or not version.invoiced:
        return None
    settled = totals(AgentDay.visible_to(user).filter(run__in=version.runs), by="agent")
    held: dict[int, list[Document]] = {}
    for document in Document.visible_to(user).filter(month=month).defer("stored_lines").reverse():
        held.setdefault(document.agent_id, []).append(document)
    agents = Agent.objects.filter(pk__in={*settled, *held})
    return Balance(
        version, [AgentBalance(own, held.get(own.pk, []), settled.get(own.pk, {}).get("net", 0)) for own in agents]
    )


def parties_without_nit() -> list[str]:
    """A document cannot be mended once issued, so the operator is told beforehand."""
    agents, issuer = dict(Agent.objects.values_list("code", "nit")), OperatorCompany.current()
    return [name for name, nit in [(issuer.name, issuer.nit), *agents.items()] if not nit] if agents else []
