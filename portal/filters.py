import django_filters
from django.utils.translation import gettext_lazy as _

from market.models import Job


class NoticeFilter(django_filters.FilterSet):
    unread = django_filters.BooleanFilter("read_at", "isnull", label=_("Unread"))


class JobFilter(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(choices=Job.State.choices, label=_("State"))
