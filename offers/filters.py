"""Filters that the pages and the API share."""

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from market.api.filters import ByDate
from market.core.registry import name_key
from market.web.forms import DayFilter
from offers.models import ParameterChange, Submission


class _ByAgent(django_filters.FilterSet):
    agent = django_filters.CharFilter("agent__code", "iexact", label=_("Agent"))


class _PlantFilter(django_filters.CharFilter):
    def filter(self, rows: QuerySet, name: str) -> QuerySet:
        return rows.filter(**{f"{self.field_name}__key": name_key(name)}) if name else rows


class ReceiptFilter(_ByAgent):
    date = DayFilter(label=_("Day"))
    outcome = django_filters.ChoiceFilter(choices=Submission.Outcome.choices, method="by_outcome", label=_("Outcome"))

    def by_outcome(self, rows: QuerySet, name: str, outcome: str) -> QuerySet:
        """How a file for the whole market fared would tell an agent about its rivals' offers."""
        return (rows if self.request.user.sees_everything else rows.exclude(agent=None)).filter(outcome=outcome)


class ReceiptRangeFilter(ReceiptFilter, ByDate):
    pass


class OfferFilter(ByDate):
    plant = _PlantFilter("plant")
    agent = django_filters.CharFilter("offer__agent__code", "iexact")


class WithdrawalFilter(_ByAgent):
    plant = _PlantFilter("plant", label=_("Plant"))


class ReportFilter(WithdrawalFilter):
    date = DayFilter(label=_("Day"))


class ReportRangeFilter(ReportFilter, ByDate):
    pass


class AppliedChangeFilter(_ByAgent):
    plant = _PlantFilter("unit__plant", label=_("Plant"))


class ChangeFilter(AppliedChangeFilter):
    state = django_filters.ChoiceFilter(choices=ParameterChange.State.choices, label=_("State"))
