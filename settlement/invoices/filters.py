import django_filters
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from market.web.forms import MonthFilter
from market.wording import words
from settlement.invoices.core.documents import KIND_LABELS


class OwnDocumentFilter(django_filters.FilterSet):
    month = MonthFilter(label=_("Month"))
    kind = django_filters.ChoiceFilter(
        choices=[(kind.value, lazy(words, str)(label)) for kind, label in KIND_LABELS.items()], label=_("Document")
    )
    number = django_filters.CharFilter(lookup_expr="icontains", label=_("Number"))


class DocumentFilter(OwnDocumentFilter):
    agent = django_filters.CharFilter("agent__code", "iexact", label=_("Agent"))
    version = django_filters.CharFilter("version__version", "iexact", label=_("Version"))
