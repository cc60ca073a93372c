"""Names are how files find agents, plants and units, so each must be free, and must stay once it is in use."""

from typing import Any

from django.db.models import Model

from market.core.registry import name_key
from market.core.text import Refusal, msg
from market.files.registry import check_name
from market.models import Agent, Alias, Plant, Unit


def free_plant_name(name: str) -> str:
    name = _checked(name, "name")
    alias = Alias.objects.filter(key=name_key(name)).select_related("plant").first()
    if owner := alias.plant if alias else Plant.objects.filter(key=name_key(name)).first():
        raise Refusal(msg("“{name}” already names the plant {plant}.", name=name, plant=owner.name), field="name")
    return name


def free_unit_name(name: str) -> str:
    name = _checked(name, "name")
    if unit := Unit.objects.filter(key=name_key(name)).first():
        raise Refusal(msg("{unit} is already a unit of {plant}.", unit=unit.name, plant=unit.plant.name), field="name")
    return name


def free_agent_code(code: str, own: Agent | None = None) -> str:
    code = _checked(code, "code")
    if any(name_key(agent.code) == name_key(code) and agent != own for agent in Agent.objects.all()):
        raise Refusal(msg("There is already an agent with the code {code}.", code=code), field="code")
    return code


def has_records(row: Model) -> bool:
    """Whether an offer, a contract, a result or anything else outside the directory refers to it."""
    fields: Any = row._meta.get_fields(include_hidden=True)
    return any(
        relation.related_model._base_manager.filter(**{relation.field.name: row}).exists()
        for relation in fields
        if relation.auto_created and not relation.concrete and relation.related_model._meta.app_label != "market"
    )


def _checked(name: str, field: str) -> str:
    try:
        return check_name(name)
    except Refusal as refusal:
        raise Refusal(refusal.text, field=field) from None
