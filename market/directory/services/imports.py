"""Importing registry.csv: a preview, and then all of it or nothing. An import adds and changes; it never removes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from typing import Any

from django.db import transaction

from market import audit
from market.core import registry as core
from market.core.calendar import FIRST_DAY, market_day
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.directory.core.dating import effective_day, from_day
from market.directory.core.values import described, differences, technology_label
from market.directory.models import RegistryImport
from market.directory.selectors import agent_on, nearest_status, values_of
from market.directory.services import agents, plants, units
from market.directory.services.changes import announced_together, lock_directory, with_reason
from market.files.registry import read_registry
from market.models import Agent, Alias, Plant, StoredFile, Unit, User


@transaction.atomic
def preview_import(
    data: bytes,
    name: str,
    *,
    since: date | None = None,
    correction: bool = False,
    reason: str = "",
    by: User | None,
    now: datetime,
) -> RegistryImport:
    """The first registry holds from the start, so that past days can be settled with it."""
    registry = read_registry(data)
    correction = correction or not Plant.objects.exists()
    since = effective_day(since, market_day(now), correction=correction)
    plan = _Plan(registry, since, reason or name)
    return RegistryImport.objects.create(
        file=StoredFile.objects.keep(data, name, now=now),
        since=since,
        correction=correction,
        reason=reason,
        stored_changes=[step.text.to_json() for step in plan.steps()],
        stored_remarks=[text.to_json() for text in plan.remarks()],
        uploaded_by=by,
        uploaded_at=now,
    )


@transaction.atomic
def apply_import(upload: RegistryImport, *, by: User | None, now: datetime) -> None:
    """Does exactly what the preview showed, once."""
    lock_directory()
    upload.refresh_from_db()
    if upload.applied_at:
        return
    effective_day(upload.since, market_day(now), correction=upload.correction)
    steps = list(_Plan(read_registry(upload.file.read()), upload.since, upload.reason or upload.file.name).steps())
    if [step.text for step in steps] != upload.changes:
        raise Refusal(msg("The registry has changed since this preview. Upload the file again."))
    with announced_together(now):
        for step in steps:
            step.do(by=by, now=now)
    upload.applied_at = now
    upload.save()
    text = msg(
        "Imported the registry {file} {when}. Changes: {count}.",
        file=upload.file.name,
        when=from_day(upload.since),
        count=len(steps),
    )
    audit.record("registry.imported", with_reason(text, upload.reason), by=by, now=now)


@dataclass(frozen=True)
class _Step:
    text: Text
    do: Callable[..., object]


class _Plan:
    """The file against the database. Steps look their agent and plant up when done: an earlier step may add it."""

    def __init__(self, registry: core.Registry, since: date, reason: str) -> None:
        self.registry, self.since = registry, since
        self.dated: dict[str, Any] = {"since": since, "correction": True, "reason": reason}
        self.codes = {name_key(code): code for code in Agent.objects.values_list("code", flat=True)}
        stored = Plant.objects.select_related("agent").prefetch_related("former_agents__agent")
        self.plants = {plant.key: plant for plant in stored}
        self.aliases = dict(Alias.objects.values_list("key", "plant__name"))
        self.units = {unit.key: unit for unit in Unit.objects.select_related("plant").prefetch_related("statuses")}

    def steps(self) -> Iterator[_Step]:
        for code in self.registry.agents:
            if name_key(code) not in self.codes:
                yield _Step(msg("New agent {code}.", code=code), partial(agents.add_agent, code=code, name=code))
        for plant in self.registry.plants:
            yield from self._plant_steps(plant)
            yield from self._alias_steps(plant)
            for unit in plant.units:
                yield from self._unit_steps(unit)

    def remarks(self) -> Iterator[Text]:
        for plant in self.plants.values():
            listed = self.registry.find_plant(plant.name)
            if listed and plant.last_day and plant.last_day < self.since:
                yield msg("{plant} is in the file, but its last day was {day}.", plant=plant.name, day=plant.last_day)
            elif not listed and plant.dispatched_on(self.since):
                yield msg("The plant {plant} is not in the file, and stays as it is.", plant=plant.name)
        for unit in self.units.values():
            if self.registry.find_plant(unit.plant.name) and not self.registry.find_unit(unit.name):
                yield msg("The unit {unit} is not in the file, and stays as it is.", unit=unit.name)

    def _plant_steps(self, entry: core.Plant) -> Iterator[_Step]:
        code = self.codes.get(name_key(entry.agent), entry.agent)
        plant, technology = self.plants.get(name_key(entry.name)), technology_label(entry.technology)
        if plant is None:
            self._refuse_taken(entry.name, entry)
            first_day = self.since if self.since > FIRST_DAY else None
            add = partial(plants.add_plant, name=entry.name, technology=entry.technology, first_day=first_day)
            text = msg("New plant {plant} of {agent}: {kind}.", plant=entry.name, agent=code, kind=technology)
            yield _Step(text, lambda **who: add(agent=Agent.objects.get(code=code), **who))
            return
        if plant.technology != entry.technology:
            old = technology_label(plant.technology)
            text = msg("{plant}: {old} → {new}, for all days.", plant=plant.name, old=old, new=technology)
            yield _Step(text, partial(plants.change_plant, plant, technology=entry.technology))
        if (present := agent_on(plant, self.since).code) != code:
            transfer = partial(plants.transfer_plant, plant, **self.dated)
            text = msg("{plant} passes from {old} to {new}.", plant=plant.name, old=present, new=code)
            yield _Step(text, lambda **who: transfer(agent=Agent.objects.get(code=code), **who))

    def _alias_steps(self, entry: core.Plant) -> Iterator[_Step]:
        for alias in entry.aliases:
            self._refuse_taken(alias, entry)
            if name_key(alias) not in self.aliases:
                text = msg("New alias {alias} for {plant}.", alias=alias, plant=entry.name)
                yield _Step(text, partial(_at_plant, plants.add_alias, entry.name, name=alias))

    def _unit_steps(self, entry: core.Unit) -> Iterator[_Step]:
        values: dict[str, Any] = {name: getattr(entry, name) for name in ("eligible", "capacity_mw", "agc_minimum_mw")}
        unit = self.units.get(name_key(entry.name))
        if unit is None:
            since = self.since if name_key(entry.plant) in self.plants else None
            text = msg(
                "New unit {unit} of {plant}. {values}.", unit=entry.name, plant=entry.plant, values=described(values)
            )
            yield _Step(text, partial(_at_plant, units.add_unit, entry.plant, name=entry.name, since=since, **values))
        elif unit.plant.key != name_key(entry.plant):
            raise Refusal(msg("{unit} is already a unit of {plant}.", unit=unit.name, plant=unit.plant.name))
        elif changed := differences(values_of(nearest_status(unit, self.since)), values):
            text = msg("{unit} changes. {values}.", unit=unit.name, values=changed)
            yield _Step(text, partial(units.set_unit_values, unit, **self.dated, **values))

    def _refuse_taken(self, name: str, entry: core.Plant) -> None:
        key = name_key(name)
        owner = self.plants[key].name if key in self.plants else self.aliases.get(key)
        if owner and name_key(owner) != name_key(entry.name):
            raise Refusal(msg("“{name}” already names the plant {plant}.", name=name, plant=owner))


def _at_plant(service: Callable[..., object], plant: str, /, **arguments: Any) -> None:
    service(plant=Plant.objects.get(key=name_key(plant)), **arguments)
