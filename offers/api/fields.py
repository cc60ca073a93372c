from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from market.core.calendar import FIRST_DAY, LAST_DAY, moment_of
from market.core.registry import name_key
from market.models import Agent


class WholeHoursField(serializers.ListField):
    child = serializers.IntegerField()


class MomentField(serializers.DateTimeField):
    """Without an offset it is Bogotá time."""

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value)
        if not moment_of(FIRST_DAY) <= moment <= moment_of(LAST_DAY):
            raise serializers.ValidationError(_("The date must be from 1995 to 2099."))
        return moment


class NameField(serializers.CharField):
    """An agent by its code, or a plant or unit by its name in any spelling."""

    def __init__(self, model: Any, **options: Any) -> None:
        super().__init__(max_length=200, **options)
        self.model = model

    def run_validation(self, data: Any = serializers.empty) -> Any:
        name = super().run_validation(data)
        if not name:
            return None
        lookup = {"code__iexact": name} if self.model is Agent else {"key": name_key(name)}
        if found := self.model.objects.filter(**lookup).first():
            return found
        raise serializers.ValidationError(_("“%(name)s” is not in the registry.") % {"name": name})

    def to_representation(self, value: Any) -> str:
        return value.code if self.model is Agent else value.name
