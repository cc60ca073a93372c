from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.api.fields import CentavosField, ExactField, MonthField, WordsField
from settlement.core.article4 import Case
from settlement.core.terms import Term
from settlement.explain.figures import decimal_text
from settlement.explain.forms import VERSION_PATTERN

CASES = [case.value for case in Case]


@extend_schema_field({"type": "string", "format": "decimal"})
class FigureField(serializers.ReadOnlyField):
    def to_representation(self, value: Any) -> str:
        return decimal_text(value)


class StatementVersionSerializer(serializers.Serializer):
    version = serializers.RegexField(VERSION_PATTERN, default="", help_text="By default, each day's latest.")


class AmountsSerializer(serializers.Serializer):
    agc_cop = CentavosField(source="agc")
    charge_cop = CentavosField(source="charge")
    net_cop = CentavosField(source="net", help_text="Positive when the agent receives. Only this is invoiced.")
    reconciliation_cop = CentavosField(source="reconciliation", help_text="Positive when the agent receives.")
    deviation_cop = CentavosField(source="deviation", help_text="Positive when the agent pays.")


class CaseISerializer(serializers.Serializer):
    case_i_hour_count = serializers.IntegerField(source="hours_i")
    case_i_forgone_agc_cop = CentavosField(source="forgone_agc", help_text="At the lower edge of the band.")
    case_i_deviation_cop = CentavosField(source="case_i_deviation")


class StatementMonthSerializer(AmountsSerializer, CaseISerializer):
    month = MonthField()
    version = serializers.CharField(help_text="The latest version among its days.")
    day_count = serializers.IntegerField(source="days")


class StatementsSerializer(serializers.Serializer):
    agent = serializers.CharField()
    months = StatementMonthSerializer(many=True)


class StatementLineSerializer(AmountsSerializer):
    date = serializers.DateField()
    version = serializers.CharField(source="run.version")


class StatementSerializer(AmountsSerializer, CaseISerializer):
    agent = serializers.CharField()
    month = MonthField()
    days = StatementLineSerializer(many=True)


class StatementHourSerializer(AmountsSerializer):
    hour = serializers.IntegerField()
    hop_mw = ExactField()
    hot_mw = ExactField()
    hoe_mw = ExactField()
    rc_mw = ExactField()


class StatementPlantHourSerializer(serializers.Serializer):
    plant = serializers.CharField()
    hour = serializers.IntegerField()
    case = serializers.ChoiceField(CASES)
    holgura_mw = ExactField()
    agc_cop = CentavosField(source="agc")
    reconciliation_cop = CentavosField(source="reconciliation")
    deviation_cop = CentavosField(source="deviation")


class StatementDaySerializer(AmountsSerializer):
    agent = serializers.CharField()
    date = serializers.DateField()
    version = serializers.CharField()
    hours = StatementHourSerializer(many=True)
    plant_hours = StatementPlantHourSerializer(many=True)


class FormulaSerializer(serializers.Serializer):
    symbols = serializers.CharField(source="in_symbols")
    numbers = serializers.SerializerMethodField()

    def get_numbers(self, term: Term) -> str:
        return term.in_numbers(decimal_text)


class ExplainedStepSerializer(serializers.Serializer):
    symbol = serializers.CharField()
    name = WordsField(source="label")
    article = serializers.CharField()
    formula = FormulaSerializer()
    because = FormulaSerializer(many=True)
    value = FigureField(help_text="Before rounding to the centavo.")
    unit = serializers.CharField()


class StepsSerializer(serializers.ListSerializer):
    """The engine keeps its steps by symbol; they are listed in the order in which it took them."""

    child = ExplainedStepSerializer()

    def to_representation(self, data: Any) -> Any:
        return super().to_representation(data.values())


class ExplainedPlantSerializer(serializers.Serializer):
    plant = serializers.CharField()
    case = serializers.ChoiceField(CASES)
    article = serializers.CharField(source="case_article")
    because = FormulaSerializer(source="case_because", many=True)
    pr_hour = serializers.IntegerField()
    values = serializers.DictField(child=FigureField(), help_text="By the article's symbols.")
    steps = StepsSerializer()


class ExplainedContractSerializer(serializers.Serializer):
    contract = serializers.CharField()
    giver = serializers.CharField()
    taker = serializers.CharField()
    price_cop_per_mwh = ExactField(source="price")
    cap_mw = ExactField()
    used_mw = FigureField()
    value_cop = CentavosField(source="value")


class ExplainedHourSerializer(serializers.Serializer):
    agent = serializers.CharField(source="own.agent")
    date = serializers.DateField()
    hour = serializers.IntegerField(source="own.hour")
    version = serializers.CharField()
    agc_cop = CentavosField(source="own.agc")
    charge_cop = CentavosField(source="own.charge")
    remainder_cop = CentavosField(source="own.remainder", help_text="The part of the charge that the split added.")
    net_cop = CentavosField(source="own.net")
    values = serializers.DictField(source="own.values", child=FigureField(), help_text="By the article's symbols.")
    steps = StepsSerializer(source="own.steps")
    contracts = ExplainedContractSerializer(many=True)
    plants = ExplainedPlantSerializer(many=True)
