"""The operator's forms. They read what was typed; the services judge it."""

import re
from datetime import time
from typing import Any

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from market.core.text import Refusal, msg
from market.files import TABLE_LIMIT
from market.models import Plant, Unit
from market.web.forms import DayField, DayFilter, HoursField, NumberField, ReasonField, RowsField, UploadField
from offers.allocation.core.inputs import Hour
from offers.allocation.core.intraday import AREA_EVENTS, PLANT_EVENTS, UNIT_EVENTS
from offers.allocation.files import LARGEST_MW, read_reserve, whole_mw
from offers.allocation.models import Area, Event, Reserve
from offers.allocation.services.events import subjects_of

ONE_OR_24 = _("One value for the whole day, or 24, typed or pasted from a spreadsheet.")


class ReserveField(HoursField):
    def read(self, text: str) -> Any:
        return read_reserve(text)


class SomeHoursField(HoursField):
    """24 whole MW, with None for each hour that is written as a dash."""

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            return value
        cells = ["-" if mw is None else str(mw) for mw in value]
        return cells[0].strip("-") if len(set(cells)) == 1 else " ".join(cells)

    def read(self, text: str) -> Any:
        cells = re.split(r"\s*[;,]\s*|\s+", text)
        dashes = [cell in ("-", "–", "—") for cell in cells]
        if not any(dashes):
            return whole_mw(super().read(text))
        hourly = whole_mw(super().read(" ".join("0" if d else cell for cell, d in zip(cells, dashes, strict=True))))
        if len(cells) not in (1, len(hourly)):
            raise Refusal(msg("Give one value for every hour, or 24. There are {count}.", count=len(cells)))
        return tuple(None if dashes[index % len(cells)] else mw for index, mw in enumerate(hourly))

    def clean(self, value: Any) -> Any:
        return super().clean(value) or (None,) * 24


class ReserveForm(forms.Form):
    reserve_mw = ReserveField(label=_("Required reserve (MW)"), required=False, help_text=ONE_OR_24)
    file = UploadField(
        label=_("Or a dAGC file"), limit=TABLE_LIMIT, required=False, help_text=_("Its Total row is the reserve.")
    )
    copy_from = DayField(label=_("Or copy it from this day"), required=False)
    through = DayField(
        label=_("Use it for every day through"), required=False, help_text=_("Leave it empty for this day alone.")
    )

    def clean(self) -> None:
        """What the box held when the page opened is no choice of the user's, so a file or a day stands over it."""
        data = self.cleaned_data
        if data.get("reserve_mw") == self.initial.get("reserve_mw") and (data.get("file") or data.get("copy_from")):
            data["reserve_mw"] = None


def _regulating_plants() -> Any:
    return Plant.objects.filter(units__statuses__eligible=True).distinct()


class AreaForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=80)
    limit_mw = forms.IntegerField(
        label=_("Standing limit (MW)"),
        required=False,
        min_value=0,
        max_value=LARGEST_MW,
        help_text=_("The lower of its export and import limits. Leave it empty for none; any day can have its own."),
    )
    plants = RowsField(Plant.objects.all(), label=_("Plants"), widget=forms.CheckboxSelectMultiple)


class AreaDayForm(forms.Form):
    limit_mw = SomeHoursField(
        label=_("Export or import limit (MW)"),
        required=False,
        help_text=_("One value for the whole day, or 24 with a dash for each hour with no limit. Empty means none."),
    )
    isolated_reserve_mw = SomeHoursField(
        label=_("Own reserve while isolated (MW)"),
        required=False,
        help_text=_("Likewise, with a dash for each hour in which it is connected. Empty means never isolated."),
    )
    regulators = RowsField(
        Plant.objects.none(),
        label=_("Plants that may regulate it while isolated"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, area: Area, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["regulators"].queryset = area.plants.all()  # type: ignore[attr-defined]


class SecurityForm(forms.Form):
    plant = forms.ModelChoiceField(_regulating_plants(), label=_("Plant"))
    mw = HoursField(label=_("Security generation (MW)"), help_text=ONE_OR_24)


class HourSpanForm(forms.Form):
    first_hour = forms.IntegerField(label=_("First hour"), min_value=1, max_value=24, initial=1)
    last_hour = forms.IntegerField(label=_("Last hour"), min_value=1, max_value=24, initial=24)
    reason = ReasonField(label=_("Reason"), max_length=500)


class ResourceTestForm(HourSpanForm):
    resource = forms.ChoiceField(label=_("Plant or unit"))
    field_order = ["resource"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        plants = _regulating_plants().prefetch_related("units")
        self._resources: dict[str, Plant | Unit] = {}
        groups: list[Any] = [("", "---------")]
        for plant in plants:
            own = {f"plant-{plant.pk}": plant} | {f"unit-{unit.pk}": unit for unit in plant.units.all()}
            whole = _("%(plant)s, the whole plant") % {"plant": plant.name}
            groups.append((plant.name, [(key, whole if one is plant else one.name) for key, one in own.items()]))
            self._resources |= own
        self.fields["resource"].choices = groups  # type: ignore[attr-defined]

    def clean_resource(self) -> Plant | Unit:
        return self._resources[self.cleaned_data["resource"]]


class PinForm(HourSpanForm):
    plant = forms.ModelChoiceField(Plant.objects.all(), label=_("Plant"))
    mw = forms.IntegerField(
        label=_("Holgura (MW)"), min_value=0, max_value=LARGEST_MW, help_text=_("Zero keeps the plant out.")
    )
    emergency = forms.BooleanField(
        label=_("Local control in a declared emergency (Acuerdo 1704, 14)"),
        required=False,
        help_text=_("Only this may go past the plant's offer."),
    )
    field_order = ["plant", "mw"]


_EVENT_MW_HELP = {
    Event.Kind.AVAILABILITY: _("The unit's whole availability from then on."),
    Event.Kind.RESERVE: _("The reserve of the interconnected system from then on."),
    Event.Kind.LIMIT: _("The area's new limit. Leave it empty to lift the limit."),
    Event.Kind.ISOLATION: _("The area's own reserve. Leave it empty if the area is connected again."),
    Event.Kind.PIN: _("Holgura within the plant's offer. Leave it empty to release the plant."),
    Event.Kind.LOCAL_CONTROL: _("Holgura, which may go past the offer. Leave it empty to end local control."),
}
_EVENT_SUBJECT = (
    dict.fromkeys(UNIT_EVENTS, _("Unit"))
    | dict.fromkeys(PLANT_EVENTS, _("Plant"))
    | dict.fromkeys(AREA_EVENTS, _("Area"))
)


class EventForm(forms.Form):
    """Shows only the fields that its kind of event takes."""

    subject = forms.ChoiceField()
    mw = NumberField(label="MW", required=False)
    start = forms.TimeField(label=_("From (Bogotá time)"), widget=forms.TimeInput({"type": "time"}, "%H:%M"))
    end = forms.TimeField(
        label=_("Until"),
        required=False,
        widget=forms.TimeInput({"type": "time"}, "%H:%M"),
        help_text=_("Leave it empty for the rest of the day."),
    )
    reason = ReasonField(label=_("Reason"), max_length=500)

    def __init__(self, kind: Event.Kind, hour: Hour, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if kind == Event.Kind.RESERVE:
            del self.fields["subject"]
        else:
            self.fields["subject"].label = _EVENT_SUBJECT[kind]
            names = [(name, name) for name in subjects_of(kind, hour)]
            self.fields["subject"].choices = [("", "---------"), *names]  # type: ignore[attr-defined]
        if kind in _EVENT_MW_HELP:
            self.fields["mw"].help_text = _EVENT_MW_HELP[kind]
        else:
            del self.fields["mw"]


def minute_of(clock: time | None) -> int:
    return clock.hour * 60 + clock.minute if clock else 0


class ReasonForm(forms.Form):
    reason = ReasonField(label=_("Reason"), max_length=500)


class PublishForm(forms.Form):
    note = ReasonField(label=_("Note, which agents can read"), required=False)


class GoToDayForm(forms.Form):
    day = DayField(label=_("Go to day"))


class DayFilters(django_filters.FilterSet):
    first = DayFilter("date", "gte", label=_("From"))
    last = DayFilter("date", "lte", label=_("To"))

    class Meta:
        model = Reserve
        fields: list[str] = []
