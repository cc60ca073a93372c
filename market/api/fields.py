"""Serializer fields for the market's own kinds of value."""

from datetime import date
from decimal import Decimal
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.core.calendar import FIRST_DAY, LAST_DAY
from market.core.exact import pesos, plain
from market.core.text import Refusal, msg
from market.files import Limit
from market.web.forms import read_upload
from market.wording import words


class DayField(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        if not FIRST_DAY <= day <= LAST_DAY:
            limits = msg("The date must be from {first} to {last}.", first=FIRST_DAY, last=LAST_DAY)
            raise serializers.ValidationError(words(limits))
        return day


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
