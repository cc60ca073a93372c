from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.response import Response

from market.api.fields import CodeField, ExactField, UploadField, WordsField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.calendar import FIRST_DAY, LAST_DAY, ONE_DAY, market_day
from market.files import OPERATION_LIMIT
from market.models import StoredFile
from market.roles import OPERATORS, OVERSEERS
from market.selectors import registry_on
from market.web.downloads import download, download_stored
from settlement import exports, preview
from settlement.api.shapes import InputValueField
from settlement.forms import LoadFilter, NameFilter
from settlement.models import Load, NameDecision
from settlement.services import loads


class LoadUploadSerializer(serializers.Serializer):
    files = serializers.ListField(child=UploadField(limit=OPERATION_LIMIT), min_length=1)
    year = serializers.IntegerField(min_value=FIRST_DAY.year, max_value=LAST_DAY.year, default=None)
    replace = serializers.BooleanField(default=False)


class LoadAnswersSerializer(serializers.Serializer):
    names = serializers.DictField(
        child=serializers.CharField(allow_null=True, max_length=200),
        help_text="Each unknown name with the plant or unit that it means, or null to pass it over.",
    )


class PreviewFileSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField()
    row_count = serializers.IntegerField(source="rows")
    first_date = serializers.DateField(allow_null=True)
    last_date = serializers.DateField(allow_null=True)
    note = WordsField(allow_null=True)


class PreviewDaySerializer(serializers.Serializer):
    date = serializers.DateField()
    added_rows = serializers.IntegerField(source="added")
    changed_rows = serializers.IntegerField(source="changed")
    removed_rows = serializers.IntegerField(source="removed")
    faulty_series = serializers.ListField(source="faulty", child=serializers.CharField())
    outdates = serializers.CharField(allow_null=True, help_text="The published version that this puts out of date.")


class PreviewChangeSerializer(serializers.Serializer):
    date = serializers.DateField()
    resource = serializers.CharField()
    series = serializers.CharField()
    hours = serializers.ListField(child=serializers.IntegerField())
    before = InputValueField()
    after = InputValueField()


class PreviewWarningSerializer(serializers.Serializer):
    date = serializers.DateField()
    message = WordsField()


class PreviewNameSerializer(serializers.Serializer):
    name = serializers.CharField()
    series = serializers.ListField(child=serializers.CharField())
    energy_mwh = ExactField()
    suggestion = serializers.CharField(allow_null=True)


class LoadPreviewSerializer(serializers.Serializer):
    files = PreviewFileSerializer(many=True)
    days = PreviewDaySerializer(many=True)
    changes = PreviewChangeSerializer(many=True)
    warnings = PreviewWarningSerializer(many=True)
    warning_count = serializers.IntegerField()
    unknown_names = PreviewNameSerializer(source="unknown", many=True)
    dismissed_names = PreviewNameSerializer(source="dismissed", many=True)


class LoadedFileSerializer(serializers.ModelSerializer):
    size_bytes = serializers.IntegerField(source="size")

    class Meta:
        model = StoredFile
        fields = ["id", "name", "size_bytes", "sha256"]


class LoadSerializer(serializers.ModelSerializer):
    state = serializers.ChoiceField(Load.State.values)
    first_date = serializers.DateField(source="first_day")
    last_date = serializers.DateField(source="last_day")
    year = serializers.IntegerField(allow_null=True)
    files = LoadedFileSerializer(many=True)
    created_by = serializers.CharField(source="created_by.username")

    class Meta:
        model = Load
        fields = ["id", "state", "first_date", "last_date", "year", "replace", "files", "created_by", "created_at"]


class LoadDetailSerializer(LoadSerializer):
    preview = serializers.SerializerMethodField()

    class Meta(LoadSerializer.Meta):
        fields = [*LoadSerializer.Meta.fields, "preview"]

    @extend_schema_field(LoadPreviewSerializer)
    def get_preview(self, load: Load) -> Any:
        return LoadPreviewSerializer(preview.shown(load.preview)).data


class NameDecisionSerializer(serializers.ModelSerializer):
    means = CodeField(help_text="The plant or unit; null for a name that is passed over.")

    class Meta:
        model = NameDecision
        fields = ["id", "name", "means", "decided_at"]


class Loads(ListApi):
    """Uploads of operation data, newest first."""

    read_roles, write_roles, model = OVERSEERS, OPERATORS, Load
    serializer_class, filterset_class, parser_classes = LoadSerializer, LoadFilter, [MultiPartParser]

    def get_queryset(self) -> Any:
        return super().get_queryset().defer("preview").select_related("created_by").prefetch_related("files")

    @extend_schema(request=LoadUploadSerializer, responses={201: LoadDetailSerializer})
    def post(self, request: Any) -> Response:
        """Upload operation.csv or XM's files and get the preview. Nothing changes until it is applied."""
        asked = self.body(LoadUploadSerializer)
        uploads = [(upload.name, upload.data) for upload in asked["files"]]
        load = loads.receive(uploads, by=self.user, now=self.now, year=asked["year"], replace=asked["replace"])
        return Response(LoadDetailSerializer(load).data, 201)


class LoadDetail(DetailApi):
    """One upload, with what it changes."""

    read_roles, model, serializer_class = OVERSEERS, Load, LoadDetailSerializer


class LoadAction(Api):
    write_roles, model, serializer_class = OPERATORS, Load, LoadDetailSerializer


class LoadNames(LoadAction):
    """Map or dismiss unknown names, for this load and every later one."""

    @extend_schema(request=LoadAnswersSerializer)
    def post(self, request: Any, pk: int) -> Response:
        load = loads.decide_names(
            self.get_object(), self.body(LoadAnswersSerializer)["names"], by=self.user, now=self.now
        )
        return Response(LoadDetailSerializer(load).data)


class LoadApply(LoadAction):
    """Make the changes of the preview."""

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        return Response(LoadDetailSerializer(loads.apply(self.get_object(), by=self.user, now=self.now)).data)


class LoadDiscard(LoadAction):
    """Set an upload aside, unapplied."""

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        return Response(LoadDetailSerializer(loads.discard(self.get_object(), by=self.user, now=self.now)).data)


class LoadFile(Api):
    """An uploaded file, as it came."""

    read_roles, model = OVERSEERS, Load

    @extend_schema(responses=file_response())
    def get(self, request: Any, pk: int, file_id: int) -> HttpResponse:
        return download_stored(get_object_or_404(self.get_object().files.all(), pk=file_id))


class Template(Api):
    """An operation.csv to fill in, with yesterday's plants."""

    read_roles = OVERSEERS

    @extend_schema(responses=file_response("text/csv"))
    def get(self, request: Any) -> HttpResponse:
        yesterday = market_day(self.now) - ONE_DAY
        return download(exports.template_csv(yesterday, registry_on(yesterday)), "operation.csv")


class Names(ListApi):
    """Names from files that were mapped to a plant or unit, or dismissed."""

    read_roles, model, serializer_class, filterset_class = OVERSEERS, NameDecision, NameDecisionSerializer, NameFilter


class NameDetail(Api):
    """Forget a decision, so that the next load asks again."""

    write_roles, model, serializer_class = OPERATORS, NameDecision, NameDecisionSerializer

    def delete(self, request: Any, pk: int) -> Response:
        loads.forget_name(self.get_object(), by=self.user, now=self.now)
        return Response(status=204)
