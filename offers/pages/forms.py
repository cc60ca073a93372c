import secrets
from datetime import date, datetime
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q
from django.http import Http404, HttpRequest
from django.utils.translation import gettext_lazy as _

from market.core.calendar import FIRST_DAY, HOURS, LAST_DAY, moment_of
from market.models import Agent, Plant, Unit
from market.web.forms import DayField, NumberField, ReasonField, UploadField
from offers.models import Channel, ParameterChange
from offers.services.parameter_changes import DOCUMENT_LIMIT
from offers.services.submitting import Incoming

_HOUR_CHOICES = [(hour, f"{hour} ({hour - 1:02}:00-{hour:02}:00)") for hour in HOURS]


def chosen_day(request: HttpRequest) -> date | None:
    """The day in the address, if there is one."""
    try:
        return DayField(required=False).clean(request.GET.get("date"))
    except forms.ValidationError as error:
        raise Http404 from error


class MomentField(forms.DateTimeField):
    default_validators = [MinValueValidator(moment_of(FIRST_DAY)), MaxValueValidator(moment_of(LAST_DAY))]
    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")


class KeyField(forms.CharField):
    """Makes a double click send one offer."""

    widget = forms.HiddenInput

    def __init__(self) -> None:
        super().__init__(max_length=64, required=False, initial=lambda: secrets.token_hex(16))


def _agent_field(**options: Any) -> forms.ModelChoiceField:
    return forms.ModelChoiceField(
        Agent.objects.all(), to_field_name="code", label=_("Agent"), required=False, **options
    )


class SendForm(forms.Form):
    """A file of any size passes here, since even one that is refused gets a receipt."""

    date = DayField(widget=forms.HiddenInput)
    file = forms.FileField(label=_("Offer file"), required=False, allow_empty_file=True)
    text = forms.CharField(
        label=_("Cells copied from a spreadsheet"), required=False, strip=False, widget=forms.Textarea
    )
    key = KeyField()

    def clean(self) -> None:
        file, text = self.cleaned_data.get("file"), self.cleaned_data.get("text", "")
        if file is not None:
            self.incoming, self.channel = Incoming.uploaded(file), Channel.UPLOAD
        elif text.strip():
            self.incoming, self.channel = Incoming.pasted(text), Channel.PASTE
        elif not self.errors:
            raise forms.ValidationError(_("Choose a file or paste the cells first."))


class LoadForm(SendForm):
    field_order = ["file", "agent", "date", "reason"]

    text = None  # type: ignore[assignment]
    agent = _agent_field(empty_label=_("Every agent in the file (XM's OFEI)"))
    date = DayField(label=_("Day"), required=False, help_text=_("Leave it empty to take the file's own date."))
    reason = ReasonField(label=_("Reason"), help_text=_("It goes on the receipt and in the audit log."))


class StartDraftForm(forms.Form):
    date = DayField(required=False)
    source = DayField(required=False)
    receipt = forms.IntegerField(required=False)


class DraftForm(forms.Form):
    date = DayField(label=_("Day"))
    reason = ReasonField(label=_("Reason"), required=False)
    key = KeyField()


class ExtensionForm(forms.Form):
    date = DayField(label=_("Day"))
    agent = _agent_field(empty_label=_("Every agent"))
    until = MomentField(label=_("New gate"))
    reason = ReasonField(label=_("Reason"), help_text=_("The agents concerned are told, and it goes in the audit log."))


class ResourceField(forms.ChoiceField):
    """Cleans to a plant, and one of its units or None."""

    def offer(self, agent: Agent | None) -> None:
        own = Q(plant__agent=agent) | Q(plant__former_agents__agent=agent) if agent else Q()
        units = Unit.objects.filter(own, statuses__eligible=True).select_related("plant").order_by("plant__key", "key")
        self.resources: dict[str, tuple[Plant, Unit | None]] = {}
        groups: dict[str, list[tuple[str, str]]] = {}
        for unit in units.distinct():
            plant = unit.plant
            self.resources |= {f"plant-{plant.pk}": (plant, None), f"unit-{unit.pk}": (plant, unit)}
            whole = (f"plant-{plant.pk}", _("%(plant)s, the whole plant") % {"plant": plant.name})
            groups.setdefault(plant.name, [whole]).append((f"unit-{unit.pk}", unit.name))
        self.choices = [("", "---------"), *groups.items()]

    def clean(self, value: Any) -> tuple[Plant, Unit | None]:
        return self.resources[super().clean(value)]


class _ResourceForm(forms.Form):
    resource = ResourceField(label=_("Plant or unit"))

    def __init__(self, data: Any, agent: Agent | None, **options: Any) -> None:
        super().__init__(data, **options)
        field = self.fields["resource"]
        assert isinstance(field, ResourceField)
        field.offer(agent)


class ReportForm(_ResourceForm):
    date = DayField(label=_("Day"))
    first_hour = forms.TypedChoiceField(label=_("From hour"), choices=_HOUR_CHOICES, coerce=int, initial=1)
    last_hour = forms.TypedChoiceField(label=_("To hour"), choices=_HOUR_CHOICES, coerce=int, initial=24)
    cause = ReasonField(label=_("Cause"))

    def clean(self) -> None:
        if self.cleaned_data.get("first_hour", 1) > self.cleaned_data.get("last_hour", 24):
            self.add_error("last_hour", _("The last hour cannot come before the first."))


class WithdrawalForm(_ResourceForm):
    starts_at = MomentField(label=_("Starts"), required=False, help_text=_("Leave it empty to start now."))
    ends_at = MomentField(label=_("Ends"), required=False, help_text=_("Leave it empty to reinstate it yourself."))
    cause = ReasonField(label=_("Cause"))


class ChangeForm(forms.Form):
    unit = forms.ModelChoiceField(Unit.objects.none(), to_field_name="name", label=_("Unit"))
    parameter = forms.ChoiceField(label=_("Parameter"), choices=ParameterChange.Parameter.choices)
    new_value = NumberField(label=_("New value"))
    evidence = ReasonField(
        label=_("Evidence"), help_text=_("The test that supports the change, with its date and result.")
    )
    document = UploadField(label=_("Test report (optional)"), required=False, limit=DOCUMENT_LIMIT)

    def __init__(self, data: Any, files: Any, agent: Agent | None, **options: Any) -> None:
        super().__init__(data, files, **options)
        self.units = Unit.objects.filter(plant__agent=agent)
        self.fields["unit"].queryset = self.units  # type: ignore[attr-defined]


class ApplyForm(forms.Form):
    applies_from = DayField(label=_("Applies from"))


class RejectForm(forms.Form):
    reason = ReasonField(label=_("Reason"))


def to_the_minute(moment: datetime) -> datetime:
    return moment.replace(second=0, microsecond=0)
