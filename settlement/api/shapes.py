"""Parts that several answers share."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.api.fields import CentavosField
from market.core.exact import plain


@extend_schema_field({"type": "string", "nullable": True})
class InputValueField(serializers.ReadOnlyField):
    """A number or a word; null where there was none."""

    def to_representation(self, value: Any) -> str:
        return plain(value) if isinstance(value, Decimal) else str(value)


class SettledAmountsSerializer(serializers.Serializer):
    agc_cop = CentavosField(source="agc")
    charge_cop = CentavosField(source="charge")
    net_cop = CentavosField(source="net")
    reconciliation_cop = CentavosField(source="reconciliation")
    deviation_cop = CentavosField(source="deviation")


class SettledAgentSerializer(SettledAmountsSerializer):
    agent = serializers.CharField()


def by_agent(totals: dict[str, dict[str, int]]) -> Any:
    return SettledAgentSerializer([{"agent": code, **sums} for code, sums in totals.items()], many=True).data


class InputChangeSerializer(serializers.Serializer):
    date = serializers.DateField()
    kind = serializers.CharField(help_text="series, contract, plant or parameter")
    name = serializers.CharField()
    field = serializers.CharField()
    hours = serializers.ListField(child=serializers.IntegerField())
    before = InputValueField()
    after = InputValueField()
