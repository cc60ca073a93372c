from typing import Any

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from market.core.calendar import FIRST_DAY, LAST_DAY
from market.files import OPERATION_LIMIT
from market.web.forms import DayField, DayFilter, MonthFilter, UploadsField
from settlement.models import Load


class LoadForm(forms.Form):
    files = UploadsField(  # type: ignore[assignment]  # Django moves declared fields off the class.
        limit=OPERATION_LIMIT,
        label=_("Files"),
        help_text=_("operation.csv (or a workbook), and XM's dAGC, dDEC, rDEC, trsd and trsm. Many at once, or a zip."),
    )
    year = forms.IntegerField(
        label=_("Year of XM's files"),
        required=False,
        min_value=FIRST_DAY.year,
        max_value=LAST_DAY.year,
        help_text=_(
            "Their names have no year. Left empty, it is the year in the zip's folder name, or the latest one."
        ),
    )
    replace = forms.BooleanField(
        label=_("Replace these days whole"),
        required=False,
        help_text=_("Otherwise, rows loaded earlier stay unless these files give them again."),
    )


class SettleForm(forms.Form):
    """A version of the month; or one day; or, with neither, the days that are due."""

    version = forms.CharField(required=False, max_length=8)
    date = DayField(required=False)


class DifferencesForm(forms.Form):
    before = forms.CharField(label=_("From version"), max_length=20)
    after = forms.CharField(label=_("To version"), max_length=20)
    agent = forms.CharField(label=_("Agent"), required=False, max_length=80)
    date = DayField(label=_("Day"), required=False)

    def __init__(self, data: dict[str, str], versions: list[str], agents: list[str], **options: Any) -> None:
        super().__init__(data, **options)
        for side in ("before", "after"):
            names = dict.fromkeys([*versions, data[side]])
            self.fields[side].widget = forms.Select(choices=[(name, version_name(name)) for name in names])
        if agents:
            self.fields["agent"].widget = forms.Select(choices=[("", _("All")), *((code, code) for code in agents)])
        else:
            del self.fields["agent"]


def version_name(side: str) -> str:
    if side.startswith("run-"):
        return _("Run %(number)s") % {"number": side.removeprefix("run-")}
    return str(_("Latest published")) if side == "latest" else side


class LoadFilter(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(choices=Load.State.choices, label=_("State"))
    date = DayFilter(method="covering", label=_("Day"))

    def covering(self, loads: Any, name: str, day: Any) -> Any:
        return loads.filter(first_day__lte=day, last_day__gte=day)


class NameFilter(django_filters.FilterSet):
    name = django_filters.CharFilter(lookup_expr="icontains", label=_("Name"))


class RunFilter(django_filters.FilterSet):
    month = MonthFilter(label=_("Month"))
    version = django_filters.CharFilter("days__version", "iexact", label=_("Version"), distinct=True)


class PublicationFilter(django_filters.FilterSet):
    month = MonthFilter("day_run__run__month")
    date = DayFilter()
    version = django_filters.CharFilter("day_run__version", "iexact")
