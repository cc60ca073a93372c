"""Filters for pages and API. Agents are typed by code, and only ever narrow the rows that the user already sees."""

import datetime
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contracts import labels
from contracts.core.periods import Phase
from contracts.models import Contract, Request
from market.core.calendar import market_day
from market.web.forms import DayFilter


class ContractFilter(django_filters.FilterSet):
    code = django_filters.CharFilter(lookup_expr="icontains", label=_("Contract"))
    agent = django_filters.CharFilter(method="with_party", label=_("Agent code"))
    phase = django_filters.ChoiceFilter(choices=labels.choices(labels.PHASES), method="in_phase", label=_("State"))
    date = DayFilter(method="running_on", label=_("In force on"))

    def with_party(self, contracts: QuerySet[Contract], name: str, code: str) -> QuerySet[Contract]:
        return contracts.filter(pk__in=Contract.objects.filter(parties__code__iexact=code))

    def in_phase(self, contracts: Any, name: str, phase: str) -> QuerySet[Contract]:
        return contracts.in_phase(Phase(phase), market_day(timezone.now()))

    def running_on(self, contracts: Any, name: str, day: datetime.date) -> QuerySet[Contract]:
        return contracts.in_phase(Phase.IN_FORCE, day)


class RequestFilter(django_filters.FilterSet):
    kind = django_filters.ChoiceFilter(choices=labels.choices(labels.KINDS), label=_("Kind"))
    state = django_filters.ChoiceFilter(choices=labels.choices(labels.STATES), label=_("State"))
    contract = django_filters.CharFilter("contract__code", "icontains", label=_("Contract"))
    agent = django_filters.CharFilter(method="involving", label=_("Agent code"))

    def involving(self, requests: QuerySet[Request], name: str, code: str) -> QuerySet[Request]:
        return requests.filter(pk__in=Request.objects.filter(involved__code__iexact=code))


class InconsistencyFilter(django_filters.FilterSet):
    contract = django_filters.CharFilter("contract__code", "icontains", label=_("Contract"))
    unanswered = django_filters.BooleanFilter("answer", "isnull", label=_("Unanswered"))
