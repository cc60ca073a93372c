from dataclasses import asdict
from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import DayField, MonthField, WordsField
from market.api.schema import file_response
from market.api.views import Api
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.downloads import download
from settlement import differences, exports
from settlement.api.shapes import InputChangeSerializer, SettledAgentSerializer, SettledAmountsSerializer, by_agent
from settlement.day_detail import DayDetail, day_detail
from settlement.overview import month_overview
from settlement.services import comparisons, loads
from settlement.studies import Outcome, latest_study


def _words(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class CalendarDaySerializer(serializers.Serializer):
    date = serializers.DateField()
    state = serializers.CharField(help_text="empty, incomplete, ready, running, review, published or outdated")
    complete = serializers.BooleanField()
    loaded_series = _words(source="summary.present", default=list)
    faulty_series = _words(source="summary.faulty", default=list)
    warning_count = serializers.IntegerField(source="summary.doubts", default=0)
    holgura_source = serializers.CharField(source="summary.holgura_source", default="none")
    published_version = serializers.CharField(source="published.version", allow_null=True)
    outdated = serializers.BooleanField()
    run_id = serializers.IntegerField(source="draft.day_run.run_id", allow_null=True, help_text="Not yet published.")


class SettlementMonthSerializer(serializers.Serializer):
    month = MonthField()
    published_version = serializers.CharField(source="version.version", allow_null=True)
    next_versions = _words()
    days = CalendarDaySerializer(many=True)


class SettlementDaySerializer(serializers.Serializer):
    summary = CalendarDaySerializer(source="overview")
    faults = serializers.ListField(child=WordsField())
    warnings = serializers.ListField(child=WordsField())
    holgura_note = WordsField()
    changes = serializers.SerializerMethodField(help_text="Since the published version.")

    @extend_schema_field(InputChangeSerializer(many=True))
    def get_changes(self, detail: DayDetail) -> Any:
        return InputChangeSerializer(
            [asdict(c) | {"date": detail.overview.date} for c in detail.changes], many=True
        ).data


class DifferencesQuerySerializer(serializers.Serializer):
    before = serializers.CharField(max_length=20, help_text="A published version, `latest`, or `run-12`.")
    after = serializers.CharField(max_length=20)
    agent = serializers.CharField(max_length=80, default="")
    date = DayField(default=None, help_text="One day, which adds its hours.")


class DifferenceSerializer(serializers.Serializer):
    before = SettledAmountsSerializer()
    after = SettledAmountsSerializer()
    change = SettledAmountsSerializer()


class AgentDifferenceSerializer(DifferenceSerializer):
    agent = serializers.CharField(source="key")


class DayDifferenceSerializer(DifferenceSerializer):
    date = serializers.DateField(source="key")


class HourDifferenceSerializer(DifferenceSerializer):
    hour = serializers.IntegerField(source="key")


class VersionDifferencesSerializer(serializers.Serializer):
    compared_day_count = serializers.IntegerField(source="days_compared")
    left_out_dates = serializers.ListField(child=serializers.DateField(), source="days_left_out")
    agents = AgentDifferenceSerializer(many=True)
    days = DayDifferenceSerializer(many=True)
    hours = HourDifferenceSerializer(many=True)
    changes = serializers.SerializerMethodField()
    hidden_changes = serializers.BooleanField(help_text="Other agents' data changed too.")
    more_changes = serializers.BooleanField(help_text="The list was cut short; ask for one day.")

    @extend_schema_field(InputChangeSerializer(many=True))
    def get_changes(self, found: differences.Differences) -> Any:
        return InputChangeSerializer([asdict(change) | {"date": day} for day, change in found.changes], many=True).data


class RuleSetOutcomeSerializer(serializers.Serializer):
    rule_set = serializers.CharField()
    error = WordsField(source="stopped", allow_null=True)
    total = SettledAmountsSerializer(allow_null=True)
    agents = serializers.SerializerMethodField()

    @extend_schema_field(SettledAgentSerializer(many=True))
    def get_agents(self, outcome: Outcome) -> Any:
        return by_agent(outcome.agents)


class RuleSetComparisonSerializer(serializers.Serializer):
    month = MonthField(source="comparison.month")
    state = serializers.CharField(source="comparison.job.state", help_text="queued, running, done or failed")
    day_count = serializers.IntegerField(source="days")
    versions = _words()
    outdated = serializers.BooleanField()
    rule_sets = RuleSetOutcomeSerializer(source="outcomes", many=True)


class Month(Api):
    """A month's calendar: what each day has and lacks, and which version is published or out of date."""

    read_roles, serializer_class = OVERSEERS, SettlementMonthSerializer

    def get(self, request: Any, month: date) -> Response:
        return Response(SettlementMonthSerializer(month_overview(month)).data)


class OperationQuerySerializer(serializers.Serializer[Any]):
    with_allocation = serializers.BooleanField(
        default=False,
        help_text="Add the HO and ΔHO that settlement takes from the allocation, as `settle_files` needs.",
    )


class Operation(Api):
    """The month's loaded data as operation.csv."""

    read_roles = OVERSEERS

    @extend_schema(parameters=[OperationQuerySerializer], responses=file_response("text/csv"))
    def get(self, request: Any, month: date) -> HttpResponse:
        with_allocation = self.query(OperationQuerySerializer)["with_allocation"]
        content = exports.month_operation_csv(month, with_allocation=with_allocation)
        return download(content, f"operation-{month:%Y-%m}.csv")


class Day(Api):
    """A day's faults and warnings, which holgura counts, and what changed since it was published."""

    read_roles, serializer_class = OVERSEERS, SettlementDaySerializer

    def get(self, request: Any, day: date) -> Response:
        return Response(SettlementDaySerializer(day_detail(day)).data)


class UseAllocation(Api):
    """Drop the day's loaded HO and ΔHO, so that the published allocation counts."""

    write_roles, serializer_class = OPERATORS, SettlementDaySerializer

    @extend_schema(request=None)
    def post(self, request: Any, day: date) -> Response:
        loads.use_allocation(day, by=self.user, now=self.now)
        return Response(SettlementDaySerializer(day_detail(day)).data)


class Differences(Api):
    """Two versions compared by agent, day and hour, with the inputs that changed. An agent gets its own."""

    read_roles, serializer_class = EVERYONE, VersionDifferencesSerializer

    @extend_schema(parameters=[DifferencesQuerySerializer])
    def get(self, request: Any, month: date) -> Response:
        asked = self.query(DifferencesQuerySerializer)
        found = differences.differences(
            self.user, month, asked["before"], asked["after"], agent=asked["agent"], day=asked["date"]
        )
        return Response(VersionDifferencesSerializer(found).data)


class Comparison(Api):
    """The month's published days under every rule set, as a study. An agent gets its own figures."""

    read_roles, write_roles, serializer_class = EVERYONE, OPERATORS, RuleSetComparisonSerializer

    def get(self, request: Any, month: date) -> Response:
        if not (study := latest_study(self.user, month)):
            raise Http404
        return Response(RuleSetComparisonSerializer(study).data)

    @extend_schema(request=None, responses={202: RuleSetComparisonSerializer})
    def post(self, request: Any, month: date) -> Response:
        """Compare again, with the versions and study series that the month has now."""
        comparisons.start(month, now=self.now)
        return Response(RuleSetComparisonSerializer(latest_study(self.user, month)).data, 202)
