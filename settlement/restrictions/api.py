"""Security generation studies, by API."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field, inline_serializer
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.response import Response

from market.api.fields import DayField, UploadField, WordsField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.text import Refusal, msg
from market.files import OPERATION_LIMIT
from market.models import Job
from market.roles import OPERATORS, OVERSEERS
from settlement.restrictions import selectors, services, views
from settlement.restrictions.core.reports import COLUMNS, HOUR_COLUMNS
from settlement.restrictions.forms import StudyFilter
from settlement.restrictions.models import Handover, Study

REPORTS = [report.replace("_", "-") for report in COLUMNS]


@extend_schema_field({"type": "string", "format": "decimal"})
class _Figure(serializers.CharField):
    """A study keeps its figures already rounded, as text."""


def _texts(*names: str) -> dict[str, Any]:
    return {name: serializers.CharField() for name in names}


def _figures(*names: str, allow_null: bool = False) -> dict[str, Any]:
    return {name: _Figure(allow_null=allow_null) for name in names}


class StudySummarySerializer(serializers.Serializer):
    security_mwh = _Figure()
    short_hour_count = serializers.IntegerField(source="short_hours")
    positive_cop = _Figure()
    negative_cop = _Figure()
    unallocated_cop = _Figure()
    high_offer_count = serializers.IntegerField(source="high_offers")
    freeze_count = serializers.IntegerField(source="freezes")
    broken_freeze_count = serializers.IntegerField(source="broken_freezes")


class StudyTotalsSerializer(StudySummarySerializer):
    days = inline_serializer(
        "StudyDay",
        {"date": serializers.DateField()}
        | _figures("security_mwh")
        | _figures("positive_cop", "negative_cop", "unallocated_cop", allow_null=True)
        | {"short_hours": serializers.ListField(child=serializers.IntegerField())}
        | {"high_offer_count": serializers.IntegerField(source="high_offers")},
        many=True,
    )
    causes = inline_serializer("StudyCause", _texts("cause", "article") | _figures("cost_cop"), many=True)
    payers = inline_serializer("StudyPayer", _texts("payer") | _figures("cost_cop", "credit_cop", "net_cop"), many=True)


class StudyHandoverSerializer(serializers.ModelSerializer):
    date = DayField()
    created_by = serializers.CharField(source="by.username", read_only=True)
    created_at = serializers.DateTimeField(source="at", read_only=True)

    class Meta:
        model = Handover
        fields = ["date", "created_by", "created_at"]


class StudySerializer(serializers.ModelSerializer):
    first_date = serializers.DateField(source="first_day")
    last_date = serializers.DateField(source="last_day")
    state = serializers.ChoiceField(Job.State.choices, source="job.state")
    error = WordsField(source="job.error", allow_null=True)
    created_by = serializers.CharField(source="created_by.username")
    inputs_sha256 = serializers.CharField(source="inputs.sha256")
    summary = StudySummarySerializer(source="result.summary", allow_null=True)

    class Meta:
        model = Study
        fields = ["id", "name", "first_date", "last_date", "state", "error", "created_by", "created_at"]
        fields += ["inputs_sha256", "summary"]


class StudyDetailSerializer(StudySerializer):
    summary = StudyTotalsSerializer(source="result.summary", allow_null=True)
    warnings = serializers.ListField(source="result.warnings", child=WordsField(), allow_null=True)
    handovers = StudyHandoverSerializer(many=True)

    class Meta(StudySerializer.Meta):
        fields = [*StudySerializer.Meta.fields, "warnings", "handovers"]


class NewStudySerializer(serializers.Serializer):
    name = serializers.CharField(max_length=120)
    files = serializers.ListField(child=UploadField(limit=OPERATION_LIMIT), min_length=1)


class StudyRowsQuerySerializer(serializers.Serializer):
    date = DayField(required=False)
    hour = serializers.IntegerField(min_value=1, max_value=24, required=False)


class StudyRowSerializer(serializers.Serializer):
    """A row has the columns of its report's CSV file; h01 to h24 become the list `mw`."""

    def to_representation(self, record: dict[str, str]) -> dict[str, Any]:
        row: dict[str, Any] = {key: text or None for key, text in record.items() if key not in HOUR_COLUMNS}
        row |= {key: int(row[key]) for key in ("hour", "rank", "dispatches_left") if key in row}
        row |= {key: row[key] == "yes" for key in ("short", "forced") if key in row}
        if "changed_on" in row:
            row["changed_on"] = [day for day in record["changed_on"].split("|") if day]
        return row | ({"mw": [record[key] for key in HOUR_COLUMNS]} if HOUR_COLUMNS[0] in record else {})


class Studies(ListApi):
    """Security generation studies under the draft CREG 038/1999, newest first. They are never invoiced."""

    read_roles, write_roles, model = OVERSEERS, OPERATORS, Study
    serializer_class, filterset_class, parser_classes = StudySerializer, StudyFilter, [MultiPartParser]

    @extend_schema(request=NewStudySerializer, responses={202: StudyDetailSerializer})
    def post(self, request: Any) -> Response:
        """Start a study from its files, or a zip of them. Poll it until its `state` is `done` or `failed`."""
        values = self.body(NewStudySerializer)
        files = [(upload.name, upload.data) for upload in values["files"]]
        study = services.start_study(values["name"], files, by=self.user, now=self.now)
        return Response(StudyDetailSerializer(self.get_queryset().get(pk=study.pk)).data, 202)


class StudyDetail(DetailApi):
    """One study, with its totals by day, cause and payer."""

    read_roles, model, serializer_class = OVERSEERS, Study, StudyDetailSerializer


class StudyReport(Api):
    """One day's rows of a report, with the columns of its CSV file. Only `freezes` needs no `date`."""

    read_roles, model, filter_backends = OVERSEERS, Study, ()

    @extend_schema(
        parameters=[
            StudyRowsQuerySerializer,
            OpenApiParameter("report", str, "path", enum=REPORTS),
            OpenApiParameter("page", int),
            OpenApiParameter("page_size", int),
        ],
        responses=inline_serializer(
            "StudyRows",
            {
                "count": serializers.IntegerField(),
                "next": serializers.URLField(allow_null=True),
                "previous": serializers.URLField(allow_null=True),
                "results": serializers.ListField(child=serializers.DictField()),
            },
        ),
    )
    def get(self, request: Any, pk: int, report: str) -> Response:
        study, wanted = self.get_object(), self.query(StudyRowsQuerySerializer)
        if report in REPORTS and report != "freezes" and "date" not in wanted:
            raise Refusal(msg("Choose a day. Every day's rows are in the results zip."), field="date")
        records: Any = selectors.records_of(study, report.replace("-", "_"), wanted.get("date"), wanted.get("hour"))
        return self.get_paginated_response(StudyRowSerializer(self.paginate_queryset(records), many=True).data)


class StudyHandover(Api):
    """Give one day's security generation to allocation, where it breaks ties."""

    write_roles, model, serializer_class = OPERATORS, Study, StudyHandoverSerializer

    @extend_schema(responses={201: StudyHandoverSerializer})
    def post(self, request: Any, pk: int) -> Response:
        study = self.get_object()
        handover = services.hand_over(study, self.body(StudyHandoverSerializer)["date"], by=self.user, now=self.now)
        return Response(StudyHandoverSerializer(handover).data, 201)


class StudyInputs(Api):
    """The study's files as a zip, for `study_restrictions` or another study."""

    read_roles, model = OVERSEERS, Study

    @extend_schema(responses=file_response("application/zip"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return views.inputs_download(self.get_object())


class StudyResults(Api):
    """Every report as CSV, in a zip."""

    read_roles, model = OVERSEERS, Study

    @extend_schema(responses=file_response("application/zip"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return views.results_download(self.get_object())


class StudyExample(Api):
    """The files of a small fictional study, as a zip."""

    read_roles = OVERSEERS

    @extend_schema(responses=file_response("application/zip"))
    def get(self, request: Any) -> HttpResponse:
        return views.example_download()
