from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import DayField, HourlyField, MomentField, NameField, WholeHoursField
from market.api.filters import ByDate
from market.api.schema import file_response
from market.api.views import Api, ListApi
from market.core.calendar import HOURS
from market.models import Agent, Plant, Unit
from market.roles import AGENTS, EVERYONE, GENERATORS, OPERATORS
from market.web.downloads import download
from offers import blanks
from offers.api.serializers import STATUSES
from offers.filters import ReportRangeFilter, WithdrawalFilter
from offers.models import GateExtension, InabilityReport, Withdrawal
from offers.overview import DayOverview
from offers.services import operating


class OfferPlantDaySerializer(serializers.Serializer):
    plant = serializers.CharField(source="name")
    agent = serializers.CharField()
    status = serializers.ChoiceField(STATUSES, allow_null=True, help_text="Null where the plant has not offered.")
    submission_id = serializers.IntegerField(source="receipt", allow_null=True, help_text="The one in force.")
    failed_submission_id = serializers.IntegerField(
        source="failed_receipt", allow_null=True, help_text="A later, invalid one."
    )
    offered_mw = WholeHoursField()
    holgura_mw = WholeHoursField(help_text="Half the band, without what is in test, withdrawn or reported unable.")


class OfferDeclarationsSerializer(serializers.Serializer):
    availability_mw = serializers.DictField(child=HourlyField())
    prices_cop_per_mwh = serializers.DictField(child=HourlyField(), source="prices")
    unit_tests = serializers.DictField(child=HourlyField())
    plant_tests = serializers.DictField(child=HourlyField())


class OfferDaySerializer(serializers.Serializer):
    date = serializers.DateField(source="day")
    gate_at = serializers.DateTimeField(source="gate")
    open = serializers.BooleanField(source="is_open")
    plants = OfferPlantDaySerializer(many=True)
    holgura_mw = WholeHoursField(help_text="Of the plants listed.")
    reserve_mw = WholeHoursField(allow_null=True, help_text="For the operator and auditors, once it is set.")
    declarations = OfferDeclarationsSerializer(source="declared")


class GateExtensionSerializer(serializers.ModelSerializer):
    date = DayField()
    agent = NameField(Agent, required=False, allow_null=True, help_text="Without it, every agent.")
    gate_at = MomentField(source="until", help_text="When the gate closes instead.")
    reason = serializers.CharField(max_length=2000)

    class Meta:
        model = GateExtension
        fields = ["id", "date", "agent", "gate_at", "reason", "granted_at"]
        read_only_fields = ["granted_at"]


class _OutOfRegulationSerializer(serializers.ModelSerializer):
    agent = NameField(Agent, read_only=True)
    plant = NameField(Plant)
    unit = NameField(Unit, required=False, allow_null=True, help_text="Without it, the whole plant.")
    cause = serializers.CharField(max_length=2000)


class InabilityReportSerializer(_OutOfRegulationSerializer):
    date = DayField()
    hours = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=24), min_length=1, max_length=24, default=list(HOURS)
    )

    class Meta:
        model = InabilityReport
        fields = ["id", "date", "agent", "plant", "unit", "hours", "cause", "reported_at", "late", "cancelled_at"]
        read_only_fields = ["reported_at", "late", "cancelled_at"]


class WithdrawalSerializer(_OutOfRegulationSerializer):
    starts_at = MomentField(required=False, help_text="Without it, now.")
    ends_at = MomentField(required=False, allow_null=True, help_text="Without it, until reinstated.")

    class Meta:
        model = Withdrawal
        fields = ["id", "agent", "plant", "unit", "cause", "starts_at", "ends_at", "withdrawn_at", "reinstated_at"]
        read_only_fields = ["withdrawn_at", "reinstated_at"]


class Day(Api):
    """A day's gate and each plant's state: your own plants, or for the operator the whole board."""

    read_roles, serializer_class = EVERYONE, OfferDaySerializer

    def get(self, request: Any, day: date) -> Response:
        return Response(OfferDaySerializer(DayOverview(day, self.user, self.now)).data)


class Template(Api):
    """A file to fill in for your plants."""

    read_roles = AGENTS

    @extend_schema(responses=file_response())
    def get(self, request: Any, day: date, kind: str) -> HttpResponse:
        return download(*blanks.template_file(day, self.user, kind))


class Extensions(ListApi):
    """Extensions of the gate, newest first."""

    read_roles, write_roles, model = EVERYONE, OPERATORS, GateExtension
    serializer_class, filterset_class = GateExtensionSerializer, ByDate

    def get_queryset(self) -> QuerySet[GateExtension]:
        return super().get_queryset().select_related("agent")

    @extend_schema(responses={201: GateExtensionSerializer})
    def post(self, request: Any) -> Response:
        """Extend a day's gate."""
        given = self.body(GateExtensionSerializer)
        made = operating.extend_gate(
            given["date"], given["until"], given["reason"], agent=given.get("agent"), by=self.user, now=self.now
        )
        return Response(GateExtensionSerializer(made).data, 201)


class _OutOfRegulationList(ListApi):
    read_roles = EVERYONE

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().select_related("agent", "plant", "unit")


class Reports(_OutOfRegulationList):
    """Reports that a resource cannot regulate, latest day first."""

    write_roles, model = GENERATORS, InabilityReport
    serializer_class, filterset_class = InabilityReportSerializer, ReportRangeFilter

    @extend_schema(responses={201: InabilityReportSerializer})
    def post(self, request: Any) -> Response:
        """Report that a plant or unit cannot regulate. After the deadline it is taken and marked late."""
        given = self.body(InabilityReportSerializer)
        made = operating.report_inability(
            given["plant"],
            given.get("unit"),
            given["date"],
            given["cause"],
            hours=given["hours"],
            by=self.user,
            now=self.now,
        )
        return Response(InabilityReportSerializer(made).data, 201)


class CancelReport(Api):
    """Take a report back."""

    write_roles, model, serializer_class = GENERATORS, InabilityReport, InabilityReportSerializer

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        operating.cancel_report(report := self.get_object(), by=self.user, now=self.now)
        return Response(InabilityReportSerializer(report).data)


class Withdrawals(_OutOfRegulationList):
    """Withdrawals from regulation, newest first."""

    write_roles, model = OPERATORS, Withdrawal
    serializer_class, filterset_class = WithdrawalSerializer, WithdrawalFilter

    @extend_schema(responses={201: WithdrawalSerializer})
    def post(self, request: Any) -> Response:
        """Withdraw a plant or unit from regulation."""
        given = {"unit": None} | self.body(WithdrawalSerializer)
        return Response(WithdrawalSerializer(operating.withdraw(**given, by=self.user, now=self.now)).data, 201)


class Reinstate(Api):
    """End a withdrawal now."""

    write_roles, model, serializer_class = OPERATORS, Withdrawal, WithdrawalSerializer

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        operating.reinstate(withdrawal := self.get_object(), by=self.user, now=self.now)
        return Response(WithdrawalSerializer(withdrawal).data)
