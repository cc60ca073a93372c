from collections.abc import Iterable
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from market.core.calendar import HOURS
from market.web.forms import DayField, MonthFilter, ReasonField, UploadsField
from market.wording import words
from settlement.claims.core.rules import KIND_LABELS, STATE_LABELS, Kind
from settlement.claims.models import Claim
from settlement.claims.services import ATTACHMENT_LIMIT, LONGEST_TEXT
from settlement.explain.forms import VERSION_PATTERN

_lazy_words = lazy(words, str)


class SubjectForm(forms.Form):
    """The address of the form says what the claim is about."""

    document = forms.CharField(max_length=30, required=False)
    date = DayField(required=False)
    version = forms.RegexField(VERSION_PATTERN, required=False)


class MessageForm(forms.Form):
    text = ReasonField(label=_("Message"), max_length=LONGEST_TEXT)
    attachments = UploadsField(
        label=_("Attachments"), limit=ATTACHMENT_LIMIT, required=False, help_text=_("Up to 5 files of 10 MB each.")
    )


class ClaimForm(MessageForm):
    date = DayField(label=_("Day"), required=False, help_text=_("Leave it empty to object to the whole document."))
    hour = forms.TypedChoiceField(
        label=_("Hour"),
        choices=[("", _("No hour in particular")), *((hour, hour) for hour in HOURS)],
        coerce=int,
        empty_value=None,
        required=False,
    )
    plant = forms.ChoiceField(label=_("Plant"), required=False)
    field_order = ["date", "hour", "plant"]

    def __init__(self, *args: Any, plants: Iterable[str], is_objection: bool, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["text"].label = _("What is wrong, and what should it be?")
        self.fields["plant"].choices = [("", _("No plant in particular")), *((name, name) for name in plants)]  # type: ignore[attr-defined]
        if not is_objection:
            del self.fields["date"]


class AnswerForm(MessageForm):
    """The choices are those that the claim's state and the published versions allow."""

    MESSAGE, UPHOLD, REJECT = "message", "uphold", "reject"

    decision = forms.ChoiceField(label=_("Decision"), widget=forms.RadioSelect)
    field_order = ["decision"]

    def __init__(self, *args: Any, is_open: bool, versions: Iterable[str], **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["decision"].choices = [  # type: ignore[attr-defined]
            *([(self.UPHOLD, _("Uphold: a coming version will correct it"))] if is_open else []),
            *((name, _("Uphold: %(version)s has already corrected it") % {"version": name}) for name in versions),
            (self.REJECT, _("Do not uphold")),
            (self.MESSAGE, _("No decision yet: only send a message")),
        ]


class OwnClaimFilter(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(
        choices=[(state.value, _lazy_words(label)) for state, label in STATE_LABELS.items()], label=_("State")
    )
    kind = django_filters.ChoiceFilter(
        choices=[(kind.value, _lazy_words(label)) for kind, label in KIND_LABELS.items()],
        method="of_kind",
        label=_("Claim"),
    )
    month = MonthFilter(label=_("Month"))

    def of_kind(self, claims: QuerySet[Claim], name: str, kind: str) -> QuerySet[Claim]:
        return claims.filter(document__isnull=kind == Kind.OBSERVATION)


class ClaimFilter(OwnClaimFilter):
    agent = django_filters.CharFilter("agent__code", "iexact", label=_("Agent"))
