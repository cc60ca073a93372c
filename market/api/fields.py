"""Serializer fields for the market's own kinds of value."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db.models import Q
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.core.calendar import FIRST_DAY, LAST_DAY
from market.core.exact import pesos, plain
from market.core.registry import name_key
from market.core.text import Refusal, msg
from market.files import Limit
from market.models import Agent
from market.web.forms import read_upload
from market.wording import words


def _within_the_calendar(day: date) -> date:
    if not FIRST_DAY <= day <= LAST_DAY:
        limits = msg("The date must be from {first} to {last}.", first=FIRST_DAY, last=LAST_DAY)
        raise serializers.ValidationError(words(limits))
    return day


class DayField(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        return _within_the_calendar(super().to_internal_value(value))


class MomentField(serializers.DateTimeField):
    """Without an offset it is Bogotá time."""

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value)
        _within_the_calendar(moment.date())
        return moment


@extend_schema_field({"type": "string", "pattern": "^[0-9]{4}-[0-9]{2}$", "example": "2026-10"})
class MonthField(DayField):
    def __init__(self, **options: Any) -> None:
        super().__init__(format="%Y-%m", input_formats=["%Y-%m"], **options)


@extend_schema_field({"type": "string", "format": "decimal"})
class ExactField(serializers.DecimalField):
    """A Decimal, written as a string with no padding."""

    def __init__(self, **options: Any) -> None:
        options = {"max_digits": 21, "decimal_places": 9, **options}
        super().__init__(**options)

    def to_internal_value(self, data: Any) -> Decimal:
        return Decimal(plain(super().to_internal_value(data)))

    def to_representation(self, value: Any) -> str:
        return plain(value)


@extend_schema_field({"type": "string", "format": "decimal", "example": "1234.50"})
class CentavosField(serializers.ReadOnlyField):
    """Integer centavos, written as pesos."""

    def to_representation(self, value: int) -> str:
        return format(pesos(value), "f")


@extend_schema_field(OpenApiTypes.STR)
class WordsField(serializers.ReadOnlyField):
    """A `Text`, in the language of the request."""

    def to_representation(self, value: Any) -> str:
        return words(value)


class HourlyField(serializers.ListField):
    def __init__(self, **options: Any) -> None:
        options = {"child": ExactField(), "min_length": 24, "max_length": 24, **options}
        super().__init__(**options)


class WholeHoursField(serializers.ListField):
    child = serializers.IntegerField()


class YesOrNoField(serializers.BooleanField):
    """Left out of a form body it is missing, not an unticked box."""

    default_empty_html = serializers.empty


class CodeField(serializers.CharField):
    """A code that the database leaves empty where there is none, written as null."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_null=True, read_only=True, **options)

    def to_representation(self, value: Any) -> Any:
        return value or None


@extend_schema_field(OpenApiTypes.STR)
class NameField(serializers.RelatedField):
    """An agent by its code, or a plant, unit or area by its name, in any case and with or without accents."""

    def __init__(self, model: Any, **options: Any) -> None:
        super().__init__(**options)
        self.model = model

    def get_queryset(self) -> Any:
        return self.model.objects.all()

    def to_internal_value(self, data: Any) -> Any:
        name = serializers.CharField(max_length=200).run_validation(data)
        named = Q(code__iexact=name) if self.model is Agent else Q(key=name_key(name))
        if found := self.get_queryset().filter(named).first():
            return found
        raise serializers.ValidationError(words(msg("“{name}” is not in the registry.", name=name)))

    def to_representation(self, value: Any) -> str:
        return value.code if self.model is Agent else value.name


class UploadField(serializers.FileField):
    """Validates to a `market.web.forms.Upload`."""

    def __init__(self, *, limit: Limit, **options: Any) -> None:
        super().__init__(allow_empty_file=True, **options)
        self.limit = limit

    def to_internal_value(self, data: Any) -> Any:
        try:
            return read_upload(super().to_internal_value(data), self.limit)
        except Refusal as refusal:
            raise serializers.ValidationError(words(refusal.text)) from refusal
