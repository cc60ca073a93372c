import django_filters

from market.web.forms import DayFilter


class ByDate(django_filters.FilterSet):
    """One day, or a range with both ends in it."""

    date = DayFilter("date")
    first_date = DayFilter("date", "gte")
    last_date = DayFilter("date", "lte")
