from datetime import date
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import CodeField, DayField, MonthField, WordsField
from market.api.schema import file_response
from market.api.views import Api, ListApi
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.downloads import download
from settlement import exports
from settlement.api.shapes import SettledAgentSerializer, by_agent
from settlement.forms import PublicationFilter, RunFilter
from settlement.models import AgentDay, Publication, Run
from settlement.review import Review, review, reviews
from settlement.selectors import totals
from settlement.services import publishing, runs

STATES = "queued, running, stopped, outdated, superseded, settled or published"


class SettlementDatesSerializer(serializers.Serializer):
    dates = serializers.ListField(child=DayField(), max_length=31, default=list)


class SettlementRequestSerializer(SettlementDatesSerializer):
    month = MonthField()
    version = serializers.CharField(max_length=8, default="", help_text="TXR, TXF, TX3...; leave out for a daily run.")


class SettlementRunSerializer(serializers.Serializer):
    id = serializers.IntegerField(source="run.pk")
    month = MonthField(source="run.month")
    version = CodeField(source="run.version", help_text="Null for a daily run.")
    state = serializers.CharField(help_text=STATES)
    day_count = serializers.IntegerField()
    finished_day_count = serializers.IntegerField(source="finished")
    started_by = serializers.CharField(source="run.started_by.username", allow_null=True)
    started_at = serializers.DateTimeField(source="run.started_at")


class SettlementDayRunSerializer(serializers.Serializer):
    date = serializers.DateField(source="day_run.date")
    version = serializers.CharField(source="day_run.version")
    state = serializers.CharField(help_text=STATES)
    error = WordsField(allow_null=True)
    inputs_sha256 = serializers.CharField(source="day_run.fingerprint")
    published_at = serializers.DateTimeField(source="day_run.published_at", allow_null=True)


class SettlementRunDetailSerializer(SettlementRunSerializer):
    days = SettlementDayRunSerializer(many=True)
    agents = serializers.SerializerMethodField()

    @extend_schema_field(SettledAgentSerializer(many=True))
    def get_agents(self, found: Review) -> Any:
        return by_agent(totals(AgentDay.objects.filter(run__run=found.run)))


class SettlementInputsSerializer(serializers.Serializer):
    inputs_sha256 = serializers.CharField(source="fingerprint")
    rule_set = serializers.CharField()
    inputs = serializers.DictField(source="content")


class SettlementVersionSerializer(serializers.ModelSerializer):
    version = serializers.CharField()

    class Meta:
        model = Publication
        fields = ["date", "version", "published_at"]


class Runs(ListApi):
    """Settlement runs, newest first."""

    read_roles, write_roles, model = OVERSEERS, OPERATORS, Run
    serializer_class, filterset_class = SettlementRunSerializer, RunFilter

    def paginate_queryset(self, queryset: Any) -> Any:
        return reviews(list(super().paginate_queryset(queryset.select_related("started_by")) or ()))

    @extend_schema(request=SettlementRequestSerializer, responses={202: SettlementRunDetailSerializer})
    def post(self, request: Any) -> Response:
        """Settle the month as `version`; or `dates`, each as its next daily version; or else the days that are due."""
        asked = self.body(SettlementRequestSerializer)
        run = runs.settle(asked["month"], asked["version"], asked["dates"], by=self.user, now=self.now)
        return Response(SettlementRunDetailSerializer(review(run)).data, 202)


class RunDetail(Api):
    """A run's progress, each day's state, and its totals by agent."""

    read_roles, model, serializer_class = OVERSEERS, Run, SettlementRunDetailSerializer

    def get(self, request: Any, pk: int) -> Response:
        return Response(SettlementRunDetailSerializer(review(self.get_object())).data)


class RunPublish(Api):
    """Publish a run. From TXF on, this also issues the month's documents. A daily run may name its `dates`."""

    write_roles, model, serializer_class = OPERATORS, Run, SettlementRunDetailSerializer

    @extend_schema(request=SettlementDatesSerializer)
    def post(self, request: Any, pk: int) -> Response:
        run = self.get_object()
        publishing.publish(run, self.body(SettlementDatesSerializer)["dates"], by=self.user, now=self.now)
        return Response(SettlementRunDetailSerializer(review(run)).data)


class AgentHours(Api):
    """The run's agent_hours.csv."""

    read_roles, model = OVERSEERS, Run

    @extend_schema(responses=file_response("text/csv"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download(exports.agent_hours_csv(self.get_object()), "agent_hours.csv")


class PlantHours(Api):
    """The run's plant_hours.csv."""

    read_roles, model = OVERSEERS, Run

    @extend_schema(responses=file_response("text/csv"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download(exports.plant_hours_csv(self.get_object()), "plant_hours.csv")


class Inputs(Api):
    """The inputs, parameter and rule set that one day of a run was settled with, and their hash."""

    read_roles, model, serializer_class = OVERSEERS, Run, SettlementInputsSerializer

    def get(self, request: Any, pk: int, day: date) -> Response:
        return Response(SettlementInputsSerializer(get_object_or_404(self.get_object().days, date=day).snapshot).data)


class Versions(ListApi):
    """Every published version of every day, by date and then in order."""

    read_roles, model = EVERYONE, Publication
    serializer_class, filterset_class = SettlementVersionSerializer, PublicationFilter
