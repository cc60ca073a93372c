"""Form fields for the market's own kinds of value, and the way a service's refusal reaches a form."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

import django_filters
from django import forms
from django.core.files import File
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import TemplatesSetting

from market.core.calendar import FIRST_DAY, LAST_DAY, month_of
from market.core.exact import plain
from market.core.text import Refusal
from market.files import MW, Limit, Quantity
from market.web.typed import typed_hours, typed_number
from market.wording import words


class Renderer(TemplatesSetting):
    form_template_name = "components/form.html"
    field_template_name = "components/field.html"


@contextmanager
def refusals_into(form: forms.BaseForm) -> Iterator[None]:
    """Show a `Refusal` on the form, beside its field if it names one, and go on after the block."""
    try:
        yield
    except Refusal as refusal:
        refusal.let_go()
        form.add_error(refusal.field if refusal.field in form.fields else None, words(refusal.text))


@contextmanager
def refusals_as_field_errors() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise forms.ValidationError(words(refusal.text)) from refusal


class DayField(forms.DateField):
    input_formats = ["%Y-%m-%d", "%d/%m/%Y"]
    default_validators = [MinValueValidator(FIRST_DAY), MaxValueValidator(LAST_DAY)]
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")


class MonthField(DayField):
    input_formats = ["%Y-%m", "%m/%Y"]
    widget = forms.DateInput({"type": "month", "placeholder": "2026-10"}, "%Y-%m")

    def to_python(self, value: Any) -> date | None:
        day = super().to_python(value)
        return day and month_of(day)


class DayFilter(django_filters.DateFilter):
    field_class = DayField


class MonthFilter(django_filters.CharFilter):
    field_class = MonthField


class NumberField(forms.CharField):
    """A Decimal of zero or more, typed with either decimal mark."""

    widget: Any = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, *, quantity: Quantity = MW, **options: Any) -> None:
        super().__init__(**options)
        self.quantity = quantity

    def prepare_value(self, value: Any) -> Any:
        return _unambiguous(value) if isinstance(value, Decimal | int) else value

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        with refusals_as_field_errors():
            return self.read(text) if text else None

    def read(self, text: str) -> Any:
        return typed_number(text, self.quantity)


class HoursField(NumberField):
    """24 Decimals, from one value for every hour or 24 typed or pasted."""

    widget = forms.Textarea({"rows": 2, "spellcheck": "false"})

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return " ".join(map(_unambiguous, value[:1] if len(set(value)) == 1 else value))
        return value

    def read(self, text: str) -> Any:
        return typed_hours(text, self.quantity)


def _unambiguous(value: Decimal | int) -> str:
    """Three decimals could be read as thousands when the form comes back."""
    text = plain(value)
    return f"{text}0" if len(text.partition(".")[2]) == 3 else text


class ReasonField(forms.CharField):
    """A few sentences that a user writes."""

    widget = forms.Textarea({"rows": 3})

    def __init__(self, *, max_length: int = 2000, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)


class RowsField(forms.ModelMultipleChoiceField):
    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except OverflowError as error:  # SQLite's answer to an id of more than 64 bits.
            raise forms.ValidationError(self.error_messages["invalid_list"], "invalid_list") from error


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes


def read_upload(file: File, limit: Limit) -> Upload:
    limit.check_size(file.size or 0)
    return Upload(file.name or "file", file.read())


class UploadField(forms.FileField):
    """Cleans to an `Upload`. An empty file passes, so that the reader can say what is wrong with it."""

    def __init__(self, *, limit: Limit, **options: Any) -> None:
        super().__init__(allow_empty_file=True, **options)
        self.limit = limit

    def clean(self, data: Any, initial: Any = None) -> Any:
        file = super().clean(data, initial)
        with refusals_as_field_errors():
            return read_upload(file, self.limit) if file is not None else None


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(UploadField):
    """Cleans to a list of `Upload`."""

    widget = _ManyFilesInput

    def clean(self, data: Any, initial: Any = None) -> Any:
        uploads = [UploadField.clean(self, file) for file in data or [None]]
        return [upload for upload in uploads if upload]
