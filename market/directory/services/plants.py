"""Plants, their other names, and who represents them."""

from datetime import date, datetime
from typing import Any

from django.db import transaction

from market import audit
from market.core.calendar import FIRST_DAY, LAST_DAY, ONE_DAY, market_day
from market.core.text import Refusal, Text, msg
from market.directory.core.dating import effective_day, from_day
from market.directory.core.values import technology_label
from market.directory.selectors import agent_on
from market.directory.services.changes import announce, lock_directory, with_reason
from market.directory.services.names import free_plant_name, has_records
from market.models import Agent, Alias, FormerAgent, Plant, UnitStatus, User
from market.notices import notify_agent


@transaction.atomic
def add_plant(*, name: str, agent: Agent, by: User | None, now: datetime, **details: Any) -> Plant:
    """`details` are `technology` and, if it is not dispatched on every day, `first_day` and `last_day`."""
    lock_directory()
    plant = Plant(name=free_plant_name(name), agent=agent, **details)
    _save(plant)
    text = msg("Added the plant {plant}: {details}.", plant=plant.name, details=_details(plant))
    audit.record("plant.added", text, by=by, now=now, agent=agent)
    announce(plant.first_day or FIRST_DAY, now)
    return plant


@transaction.atomic
def change_plant(plant: Plant, *, by: User | None, now: datetime, **details: Any) -> Plant:
    lock_directory()
    before, plant = Plant.objects.get(pk=plant.pk), Plant.objects.get(pk=plant.pk)
    for name, value in details.items():
        setattr(plant, name, value)
    if since := _first_difference(before, plant):
        _save(plant)
        text = msg(
            "Changed {plant}. Before: {old}. Now: {new}.", plant=plant.name, old=_details(before), new=_details(plant)
        )
        audit.record("plant.changed", text, by=by, now=now, agent=plant.agent)
        announce(since, now)
    return plant


@transaction.atomic
def transfer_plant(
    plant: Plant,
    *,
    agent: Agent,
    reason: str,
    since: date | None = None,
    correction: bool = False,
    by: User | None,
    now: datetime,
) -> Plant:
    """The agent represents the plant from that day on, in place of any later transfer. Earlier days keep theirs."""
    lock_directory()
    plant = Plant.objects.get(pk=plant.pk)
    since = effective_day(since, market_day(now), correction=correction)
    eve = since - ONE_DAY
    later = plant.former_agents.filter(last_day__gte=since)
    losing = {plant.agent, *(former.agent for former in later)} - {agent}
    if not losing:
        raise Refusal(msg("{agent} already represents {plant}.", agent=agent.code, plant=plant.name), field="agent")
    outgoing = agent_on(plant, eve)
    plant.former_agents.filter(last_day__gte=eve).delete()
    if outgoing != agent and since > FIRST_DAY:
        FormerAgent.objects.create(plant=plant, agent=outgoing, last_day=eve)
    plant.agent = agent
    plant.save()
    text = msg("{agent} represents {plant} {when}.", agent=agent.code, plant=plant.name, when=from_day(since))
    audit.record("plant.transferred", with_reason(text, reason), by=by, now=now, agent=agent)
    for party in (agent, *losing):
        notify_agent(party, text, now=now)
    announce(since, now)
    return plant


@transaction.atomic
def remove_plant(plant: Plant, *, by: User, now: datetime) -> None:
    """For a plant entered by mistake. One that has been used is given a last day instead."""
    lock_directory()
    if any(map(has_records, (plant, *plant.units.all()))):
        raise Refusal(msg("{plant} has records, so it stays. Give it a last day instead.", plant=plant.name))
    audit.record(
        "plant.removed", msg("Removed the plant {plant}.", plant=plant.name), by=by, now=now, agent=plant.agent
    )
    UnitStatus.objects.filter(unit__plant=plant).delete()
    for parts in (plant.units, plant.aliases, plant.former_agents):
        parts.all().delete()
    plant.delete()
    announce(plant.first_day or FIRST_DAY, now)


@transaction.atomic
def add_alias(plant: Plant, *, name: str, by: User | None, now: datetime) -> Alias:
    lock_directory()
    alias = Alias.objects.create(plant=plant, name=free_plant_name(name))
    text = msg("Added the alias {alias} to {plant}.", alias=alias.name, plant=plant.name)
    audit.record("alias.added", text, by=by, now=now, agent=plant.agent)
    announce(market_day(now), now)
    return alias


@transaction.atomic
def remove_alias(alias: Alias, *, by: User, now: datetime) -> None:
    lock_directory()
    text = msg("Removed the alias {alias} from {plant}.", alias=alias.name, plant=alias.plant.name)
    audit.record("alias.removed", text, by=by, now=now, agent=alias.plant.agent)
    alias.delete()
    announce(market_day(now), now)


def _save(plant: Plant) -> None:
    if plant.first_day and plant.last_day and plant.last_day < plant.first_day:
        raise Refusal(msg("The last day cannot be before the first."), field="last_day")
    plant.save()


def _first_difference(before: Plant, after: Plant) -> date | None:
    if before.technology != after.technology:
        return FIRST_DAY
    if before.first_day != after.first_day:
        return min(before.first_day or FIRST_DAY, after.first_day or FIRST_DAY)
    if before.last_day != after.last_day:
        return min(before.last_day or LAST_DAY, after.last_day or LAST_DAY) + ONE_DAY
    return None


def _details(plant: Plant) -> list[Text | str]:
    until = [msg("until {day}", day=plant.last_day)] if plant.last_day else []
    return [technology_label(plant.technology), from_day(plant.first_day or FIRST_DAY), *until]
