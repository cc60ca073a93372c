"""The directory as each user may see it: an agent's staff see their own company, plants and units."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Q, QuerySet

from market.core.calendar import BOGOTA, FIRST_DAY, ONE_DAY
from market.core.parameters import CATALOGUE, DatedValue, Parameter
from market.core.registry import Registry
from market.core.text import Refusal, Text, msg
from market.directory.core.values import UNIT_VALUES, shown_value
from market.exports.sheets import csv_bytes
from market.files.registry import registry_rows
from market.models import Agent, AuditEntry, FormerAgent, Plant, Unit, UnitStatus, User
from market.selectors import parameters, registry_on
from market.wording import words

MOST_EXPORTED = 50_000


def visible_agents(user: User) -> QuerySet[Agent]:
    return Agent.objects.all() if user.sees_everything else Agent.objects.filter(users=user)


def visible_plants(user: User, today: date) -> QuerySet[Plant]:
    """A plant that is changing hands is seen by both agents until it has."""
    plants = Plant.objects.select_related("agent").prefetch_related(
        "aliases", "former_agents__agent", "units__statuses"
    )
    return plants if user.sees_everything else plants.filter(represented_by(user.agent, today))


def represented_by(agent: Agent | None, today: date) -> Q:
    return Q(agent=agent) | Q(pk__in=FormerAgent.objects.filter(agent=agent, last_day__gte=today).values("plant"))


def visible_units(user: User, today: date) -> QuerySet[Unit]:
    units = Unit.objects.filter(plant__in=visible_plants(user, today))
    return units.select_related("plant").prefetch_related("statuses")


def agent_on(plant: Plant, day: date) -> Agent:
    return next((former.agent for former in plant.former_agents.all() if day <= former.last_day), plant.agent)


@dataclass(frozen=True)
class Representation:
    agent: Agent
    first_day: date | None
    last_day: date | None


def representations(plant: Plant) -> list[Representation]:
    periods, first_day = [], None
    for former in plant.former_agents.all():
        periods.append(Representation(former.agent, first_day, former.last_day))
        first_day = former.last_day + ONE_DAY
    return [*periods, Representation(plant.agent, first_day, None)]


def nearest_status(unit: Unit, day: date) -> UnitStatus:
    """The status of that day or, for a unit that starts later, its first."""
    statuses = list(unit.statuses.all())
    return next((status for status in reversed(statuses) if status.since <= day), statuses[0])


def values_of(status: UnitStatus) -> dict[str, Any]:
    return {name: getattr(status, name) for name in UNIT_VALUES}


def registry_csv(user: User, day: date) -> bytes:
    plants = registry_on(day).plants
    own = tuple(plant for plant in plants if user.sees_everything or (user.agent and plant.agent == user.agent.code))
    return csv_bytes(registry_rows(Registry(own)))


@dataclass(frozen=True)
class ParameterEntry:
    parameter: Parameter[Any]
    dated: DatedValue
    replaced: bool  # By a later entry for the same day.

    @property
    def since(self) -> date | None:
        return self.dated.since if self.dated.since > FIRST_DAY else None

    @property
    def shown(self) -> Any:
        return shown_value(self.parameter, self.dated.value)


@dataclass(frozen=True)
class ParameterState:
    parameter: Parameter[Any]
    history: list[ParameterEntry]
    day: date

    @property
    def label(self) -> Text:
        return self.parameter.label

    @property
    def current(self) -> ParameterEntry:
        return [entry for entry in self.history if entry.dated.since <= self.day][-1]

    @property
    def coming(self) -> list[ParameterEntry]:
        return [entry for entry in self.history if entry.dated.since > self.day and not entry.replaced]


def parameter_states(day: date) -> dict[str, ParameterState]:
    known, states = parameters(), {}
    for key, parameter in CATALOGUE.items():
        history = known.history(parameter)
        entries = [ParameterEntry(parameter, v, known.in_force(parameter, v.since) is not v) for v in history]
        states[key] = ParameterState(parameter, entries, day)
    return states


def audit_entries(user: User) -> QuerySet[AuditEntry]:
    return AuditEntry.visible_to(user).select_related("user", "agent").order_by("-at", "-id")


def audit_csv(entries: QuerySet[AuditEntry]) -> bytes:
    if entries.count() > MOST_EXPORTED:
        raise Refusal(msg("That is more than {limit} entries. Choose a shorter period.", limit=MOST_EXPORTED))
    return csv_bytes(_audit_rows(entries))


def _audit_rows(entries: QuerySet[AuditEntry]) -> Iterator[list[object]]:
    yield ["id", "created_at", "user", "agent", "action", "message"]
    for entry in entries.iterator():
        user, agent = entry.user.username if entry.user else "", entry.agent.code if entry.agent else ""
        yield [entry.pk, entry.at.astimezone(BOGOTA).isoformat(), user, agent, entry.action, words(entry.text)]
