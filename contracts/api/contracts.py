from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.response import Response

from contracts import exports, selectors
from contracts.core.periods import Phase
from contracts.eligibility import Eligibility
from contracts.filters import ContractFilter
from contracts.models import Contract, Event
from contracts.services.imports import import_contracts
from market.api.fields import CentavosField, DayField, ExactField, HourlyField, MonthField, UploadField, WordsField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.calendar import market_day, month_end
from market.core.exact import rounded
from market.files import TABLE_LIMIT
from market.roles import EVERYONE, OPERATORS, OVERSEERS


class ShownMwField(ExactField):
    """To three decimals, for display. Money is worked out on the exact value."""

    def to_representation(self, value: Any) -> str:
        return format(rounded(value, 3), "f")


class ContractPeriodSerializer(serializers.Serializer):
    giver = serializers.CharField()
    taker = serializers.CharField()
    first_date = serializers.DateField(source="start")
    last_date = serializers.DateField(source="end")


class ContractSerializer(serializers.ModelSerializer):
    phase = serializers.SerializerMethodField()
    first_date = serializers.DateField(source="start")
    last_date = serializers.DateField(source="end")
    agreed_last_date = serializers.DateField(source="agreed_end", help_text="Before any early termination.")
    price_cop_per_mwh = ExactField(source="price")
    caps_mw = HourlyField()
    periods = ContractPeriodSerializer(source="as_periods", many=True)
    imported = serializers.BooleanField()

    class Meta:
        model = Contract
        fields = ["id", "code", "phase", "first_date", "last_date", "agreed_last_date", "price_cop_per_mwh"]
        fields += ["caps_mw", "periods", "imported", "registered_at"]

    @extend_schema_field(serializers.ChoiceField([phase.value for phase in Phase]))
    def get_phase(self, contract: Contract) -> str:
        return contract.phase_on(market_day(timezone.now()))


class ContractEventSerializer(serializers.Serializer):
    created_at = serializers.DateTimeField(source="at")
    action = serializers.CharField()
    user = serializers.CharField(source="user.username", allow_null=True)
    message = WordsField(source="text")


class ContractDaySerializer(serializers.Serializer):
    date = serializers.DateField(source="day")
    version = serializers.CharField()
    giver = serializers.CharField()
    taker = serializers.CharField()
    used_mwh = ShownMwField(source="total_mwh")
    value_cop = CentavosField(source="total_centavos")
    used_mw = HourlyField(child=ShownMwField())
    hourly_value_cop = HourlyField(source="value_centavos", child=CentavosField())


class ContractMonthSerializer(serializers.Serializer):
    month = MonthField()
    settled_day_count = serializers.SerializerMethodField()
    used_mwh = ShownMwField(source="total_mwh")
    value_cop = CentavosField(source="total_centavos")

    def get_settled_day_count(self, month: selectors.MonthUsage) -> int:
        return len(month.days)


class ContractUseSerializer(serializers.Serializer):
    months = ContractMonthSerializer(many=True)
    outdated_dates = serializers.ListField(source="outdated", child=serializers.DateField())


class ContractFlagSerializer(serializers.Serializer):
    contract_id = serializers.IntegerField(source="contract.pk")
    contract = serializers.CharField()
    taker = serializers.CharField()
    since = serializers.DateField()
    message = WordsField(source="text")


class ContractRangeSerializer(serializers.Serializer):
    first_date = DayField(source="first")
    last_date = DayField(source="last")


class ContractImportSerializer(serializers.Serializer):
    file = UploadField(limit=TABLE_LIMIT, write_only=True)
    created = serializers.ListField(child=serializers.CharField(), read_only=True)
    unchanged = serializers.ListField(child=serializers.CharField(), read_only=True)
    warnings = serializers.ListField(child=WordsField(), read_only=True)


class ContractApi(Api):
    read_roles, model, serializer_class = EVERYONE, Contract, ContractSerializer

    def get_queryset(self) -> Any:
        return super().get_queryset().with_periods()  # type: ignore[attr-defined]


class Contracts(ListApi, ContractApi):
    """Approved and imported contracts in which you are or were a party."""

    filterset_class = ContractFilter


class ContractDetail(DetailApi, ContractApi):
    """One contract, with who held each position when."""


class Events(ListApi):
    """A contract's history, oldest first."""

    read_roles, serializer_class = EVERYONE, ContractEventSerializer

    def get_queryset(self) -> QuerySet[Event]:
        if getattr(self, "swagger_fake_view", False):
            return Event.objects.none()
        return selectors.history(self.user, get_object_or_404(Contract.visible_to(self.user), pk=self.kwargs["pk"]))


class Months(ContractApi):
    """Use and value by month, over the days settled with you as a party, and the days that await a new version."""

    serializer_class = ContractUseSerializer  # type: ignore[assignment]

    def get(self, request: Any, pk: int) -> Response:
        return Response(ContractUseSerializer(selectors.use_of(self.user, self.get_object())).data)


class Days(ContractApi):
    """Use and value by day and hour, for the month's days that were settled with you as a party."""

    pagination_class = None

    @extend_schema(responses=ContractDaySerializer(many=True))
    def get(self, request: Any, pk: int, month: date) -> Response:
        days = selectors.usage_for(self.user, self.get_object(), month, month_end(month))
        return Response(ContractDaySerializer(days, many=True).data)


class UseCsv(ContractApi):
    """A month's use and value by hour, as CSV."""

    @extend_schema(responses=file_response("text/csv"))
    def get(self, request: Any, pk: int, month: date) -> HttpResponse:
        return exports.use_csv(self.user, self.get_object(), month)


class Flags(Api):
    """Contracts whose taker has no eligible unit, now or on a day to come."""

    read_roles, model, pagination_class = OVERSEERS, Contract, None

    @extend_schema(responses=ContractFlagSerializer(many=True))
    def get(self, request: Any) -> Response:
        return Response(ContractFlagSerializer(Eligibility().all_flags(market_day(self.now)), many=True).data)


class Export(ContractApi):
    """`contracts.csv`: your periods that have a day in the range."""

    @extend_schema(parameters=[ContractRangeSerializer], responses=file_response("text/csv"))
    def get(self, request: Any) -> HttpResponse:
        return exports.contracts_csv(self.user, **self.query(ContractRangeSerializer))


class Import(Api):
    """Import existing contracts from `contracts.csv`: all of them, or none."""

    write_roles, serializer_class, parser_classes = OPERATORS, ContractImportSerializer, [MultiPartParser]

    def post(self, request: Any) -> Response:
        file = self.body(ContractImportSerializer)["file"]
        result = import_contracts(file.data, file.name, by=self.user, now=self.now)
        return Response(ContractImportSerializer(result).data)
