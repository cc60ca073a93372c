"""The companies: generating agents, and the operator itself."""

from datetime import datetime

from django.db import transaction

from market import audit
from market.core.calendar import FIRST_DAY
from market.core.text import Refusal, msg
from market.directory.core.nit import standard_nit
from market.directory.services.changes import announce, lock_directory
from market.directory.services.names import free_agent_code, has_records
from market.models import Agent, OperatorCompany, User


@transaction.atomic
def add_agent(*, code: str, name: str, nit: str = "", by: User | None, now: datetime) -> Agent:
    lock_directory()
    agent = Agent.objects.create(code=free_agent_code(code), name=name, nit=standard_nit(nit))
    text = msg("Added the agent {code}: {name}, NIT {nit}.", code=agent.code, name=name, nit=agent.nit or "—")
    audit.record("agent.added", text, by=by, now=now, agent=agent)
    return agent


@transaction.atomic
def change_agent(agent: Agent, *, by: User, now: datetime, **changes: str) -> Agent:
    """`code`, `name` or `nit`. Invoices already issued keep what they said."""
    lock_directory()
    agent.refresh_from_db()
    before = _details(agent)
    if changes.get("code", agent.code) != agent.code:
        if has_records(agent):
            cause = msg("The code cannot change: {code} already has offers, contracts or results.", code=agent.code)
            raise Refusal(cause, field="code")
        agent.code = free_agent_code(changes["code"], agent)
    _set_name_and_nit(agent, changes)
    if _details(agent) != before:
        text = msg("Changed an agent's details from {old} to {new}.", old=before, new=_details(agent))
        audit.record("agent.changed", text, by=by, now=now, agent=agent)
    if agent.code != before[0]:
        announce(FIRST_DAY, now)
    return agent


@transaction.atomic
def change_operator_company(*, by: User, now: datetime, **changes: str) -> OperatorCompany:
    lock_directory()
    company = OperatorCompany.current()
    _set_name_and_nit(company, changes)
    text = msg("Set the operator's company: {name}, NIT {nit}.", name=company.name, nit=company.nit or "—")
    audit.record("operator_company.changed", text, by=by, now=now)
    return company


def _set_name_and_nit(company: Agent | OperatorCompany, changes: dict[str, str]) -> None:
    if changes.get("nit", company.nit) != company.nit:
        company.nit = standard_nit(changes["nit"])
    company.name = changes.get("name", company.name)
    company.save()


def _details(agent: Agent) -> list[str]:
    return [agent.code, agent.name, agent.nit or "—"]
