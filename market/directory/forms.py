from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from market.core.parameters import Parameter
from market.directory.core.values import TECHNOLOGIES, UNIT_VALUES
from market.files import TABLE_LIMIT
from market.files.registry import LONGEST_NAME
from market.models import Agent
from market.web.forms import DayField, NumberField, ReasonField, UploadField
from market.wording import words


def technology_choices() -> list[tuple[str, str]]:
    return [(technology, words(label)) for technology, label in TECHNOLOGIES.items()]


def _name_field() -> forms.CharField:
    hint = _("As files write it. Case, accents and spaces do not matter.")
    return forms.CharField(label=_("Name"), max_length=LONGEST_NAME, help_text=hint)


def _agent_field() -> forms.ModelChoiceField:
    return forms.ModelChoiceField(Agent.objects.all(), to_field_name="code", label=_("Agent"))


class CompanyForm(forms.Form):
    name = forms.CharField(label=_("Legal name"), max_length=200)
    nit = forms.CharField(
        label=_("NIT"), max_length=30, required=False, help_text=_("The check digit is added if you leave it out.")
    )


class AgentForm(CompanyForm):
    code = forms.CharField(label=_("Code"), max_length=LONGEST_NAME, help_text=_("As files write it, such as ANDG."))

    field_order = ["code"]


class PlantForm(forms.Form):
    technology = forms.ChoiceField(label=_("Technology"), choices=technology_choices)
    first_day = DayField(
        label=_("First day"),
        required=False,
        help_text=_("Of central dispatch. Empty: all past days, whose settlement then needs this plant's programme."),
    )
    last_day = DayField(label=_("Last day"), required=False, help_text=_("Empty while the plant is in the market."))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if (own := self.initial.get("technology")) and own not in TECHNOLOGIES:
            self.fields["technology"] = forms.ChoiceField(
                label=_("Technology"), choices=[*technology_choices(), (own, own)]
            )


class NewPlantForm(PlantForm):
    name = _name_field()
    agent = _agent_field()

    field_order = ["name", "agent"]


class AliasForm(forms.Form):
    name = forms.CharField(label=_("New alias"), max_length=LONGEST_NAME)


class DatedForm(forms.Form):
    since = DayField(
        label=_("Holds from"), required=False, help_text=_("Empty: from tomorrow or, for a correction, from the start.")
    )
    correction = forms.BooleanField(
        label=_("This corrects past days"),
        required=False,
        help_text=_("Only for values that were entered wrong. Days already settled may need a new version."),
    )
    reason = ReasonField(
        label=_("Reason"), max_length=500, help_text=_("The agent is told, and the audit log keeps it.")
    )


class TransferForm(DatedForm):
    agent = _agent_field()

    field_order = ["agent"]


class UnitValuesForm(forms.Form):
    eligible = forms.BooleanField(label=_("Eligible for AGC"), required=False)
    capacity_mw = NumberField(label=_("Capacity (MW)"))
    agc_minimum_mw = NumberField(label=_("AGC minimum (MW)"))
    ramp_up_mw_per_minute = NumberField(label=_("Ramp up (MW/min)"), required=False)
    ramp_down_mw_per_minute = NumberField(label=_("Ramp down (MW/min)"), required=False)


class NewUnitForm(UnitValuesForm):
    name = _name_field()
    since = DayField(label=_("First day"), required=False, help_text=_("Empty: as long as its plant."))

    field_order = ["name"]


class UnitChangeForm(DatedForm, UnitValuesForm):
    def clean(self) -> dict[str, Any]:
        """Only what was edited, so that correcting a capacity does not carry today's eligibility into the past."""
        untouched = {name for name in UNIT_VALUES if self.cleaned_data.get(name) == self.initial[name]}
        if untouched == set(UNIT_VALUES):
            return self.cleaned_data
        return {name: value for name, value in self.cleaned_data.items() if name not in untouched}


class ImportForm(DatedForm):
    file = UploadField(label=_("Registry file"), limit=TABLE_LIMIT, help_text=_("CSV, text, XLSX, XLS or ODS."))
    reason = ReasonField(label=_("Reason"), max_length=500, required=False)

    field_order = ["file"]

    def __init__(self, *args: Any, first: bool, **options: Any) -> None:
        super().__init__(*args, **options)
        if first:
            self.fields = {"file": self.fields["file"]}


class DayForm(forms.Form):
    date = DayField(label=_("As on"), required=False)


class ParameterForm(forms.Form):
    value = forms.CharField(label=_("New value"), max_length=60)
    since = DayField(label=_("Holds from"), help_text=_("Tomorrow at the earliest. Earlier days keep their value."))
    source = forms.CharField(
        label=_("Act that sets it"), max_length=200, help_text=_("The resolution or agreement, and its article.")
    )

    def __init__(self, *args: Any, parameter: Parameter[Any], **options: Any) -> None:
        super().__init__(*args, **options)
        if parameter.choices:
            choices = [(value, words(label)) for value, label in parameter.choices.items()]
            self.fields["value"] = forms.ChoiceField(label=_("New value"), choices=choices)
        elif parameter.limits is None:
            self.fields["value"].widget = forms.TimeInput({"type": "time"})
        else:
            self.fields["value"].widget.attrs["inputmode"] = "decimal"
