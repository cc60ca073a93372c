"""Filters that the pages and the API share."""

import json
from datetime import date
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from market.core.calendar import ONE_DAY, market_day, moment_of
from market.core.registry import name_key
from market.directory.forms import technology_choices
from market.directory.selectors import represented_by, visible_agents
from market.models import Agent, Alias, AuditEntry, Unit
from market.web.forms import DayFilter


def _agents(request: Any) -> QuerySet[Agent]:
    return visible_agents(request.user) if request else Agent.objects.none()


def _agent_filter(**options: Any) -> django_filters.ModelChoiceFilter:
    return django_filters.ModelChoiceFilter(queryset=_agents, to_field_name="code", label=_("Agent"), **options)


class AgentFilter(django_filters.FilterSet):
    search = django_filters.CharFilter(method="by_text", label=_("Code, name or NIT"))

    def by_text(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return rows.filter(Q(code__icontains=text) | Q(name__icontains=text) | Q(nit__contains=text))


class PlantFilter(django_filters.FilterSet):
    search = django_filters.CharFilter(method="by_name", label=_("Plant, unit or alias"))
    agent = _agent_filter(method="by_agent")
    technology = django_filters.ChoiceFilter(choices=technology_choices, label=_("Technology"))

    def by_name(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        named = Q(key__contains=name_key(text[:200]))
        aliases, units = (model.objects.filter(named).values("plant") for model in (Alias, Unit))
        return rows.filter(named | Q(pk__in=aliases) | Q(pk__in=units))

    def by_agent(self, rows: QuerySet[Any], name: str, agent: Agent) -> QuerySet[Any]:
        return rows.filter(represented_by(agent, market_day(timezone.now())))


class UnitFilter(django_filters.FilterSet):
    plant = django_filters.CharFilter(method="by_plant", label=_("Plant"))

    def by_plant(self, rows: QuerySet[Any], name: str, plant: str) -> QuerySet[Any]:
        return rows.filter(plant__key=name_key(plant[:200]))


class _ActionInput(forms.Select):
    """Offers the actions that the log holds, looked up only when the page is drawn."""

    def optgroups(self, *args: Any, **kwargs: Any) -> Any:
        actions = AuditEntry.objects.order_by("action").values_list("action", flat=True).distinct()
        self.choices = [("", "---------"), *((action, action) for action in actions)]
        return super().optgroups(*args, **kwargs)


class AuditFilter(django_filters.FilterSet):
    first_date = DayFilter(method="from_day", label=_("First day"))
    last_date = DayFilter(method="to_day", label=_("Last day"))
    action = django_filters.CharFilter(lookup_expr="startswith", widget=_ActionInput, label=_("Action"))
    agent = _agent_filter()
    user = django_filters.CharFilter("user__username", "iexact", label=_("Username"))
    search = django_filters.CharFilter(method="by_text", label=_("Name or number"))

    def from_day(self, rows: QuerySet[Any], name: str, day: date) -> QuerySet[Any]:
        return rows.filter(at__gte=moment_of(day))

    def to_day(self, rows: QuerySet[Any], name: str, day: date) -> QuerySet[Any]:
        return rows.filter(at__lt=moment_of(day + ONE_DAY))

    def by_text(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        # Entries are stored as JSON, in which Ñ and ñ are different escapes.
        stored = (json.dumps(spelling)[1:-1] for spelling in (text, text.upper(), text.lower()))
        return rows.filter(Q(*(Q(text__icontains=spelling) for spelling in stored), _connector=Q.OR))
