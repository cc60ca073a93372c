import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from market.files import OPERATION_LIMIT
from market.models import Job
from market.web.forms import DayFilter, UploadsField
from settlement.restrictions.models import Study


class StudyForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=120)
    files = UploadsField(  # type: ignore[assignment]
        label=_("Files"), limit=OPERATION_LIMIT, help_text=_("Choose all the files at once, or one zip of them.")
    )


class StudyFilter(django_filters.FilterSet):
    search = django_filters.CharFilter("name", "icontains", label=_("Search"))
    date = DayFilter(method="covering", label=_("Day"))
    state = django_filters.ChoiceFilter("job__state", choices=Job.State.choices, label=_("State"))

    def covering(self, studies: QuerySet[Study], name: str, day: object) -> QuerySet[Study]:
        return studies.filter(first_day__lte=day, last_day__gte=day)
