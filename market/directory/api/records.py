"""Parameters, registry files and the audit log."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.response import Response

from market.api.schema import file_response
from market.api.views import DetailApi, ListApi
from market.core.parameters import CATALOGUE
from market.directory import selectors
from market.directory.api import serializers as shapes
from market.directory.api.base import DirectoryApi
from market.directory.filters import AuditFilter
from market.directory.models import RegistryImport
from market.directory.services.imports import apply_import, preview_import
from market.directory.services.parameters import set_parameter
from market.models import AuditEntry
from market.roles import NOBODY, OVERSEERS
from market.web.downloads import download, download_stored


class _ParameterApi(DirectoryApi):
    serializer_class = shapes.MarketParameterSerializer
    filter_backends = ()

    def states(self) -> dict[str, selectors.ParameterState]:
        return selectors.parameter_states(self.query(shapes.DirectoryDaySerializer).get("date", self.today))

    def state(self, key: str) -> selectors.ParameterState:
        if key not in CATALOGUE:
            raise Http404
        return self.states()[key]


class Parameters(_ParameterApi):
    """Every parameter: its value on a day, and its history with sources."""

    @extend_schema(parameters=[shapes.DirectoryDaySerializer], responses=shapes.MarketParameterSerializer(many=True))
    def get(self, request: Any) -> Response:
        page = self.paginate_queryset(list(self.states().values()))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


class ParameterDetail(_ParameterApi):
    """One parameter: its value on a day, and its history with sources."""

    @extend_schema(parameters=[shapes.DirectoryDaySerializer])
    def get(self, request: Any, key: str) -> Response:
        return Response(self.get_serializer(self.state(key)).data)


class ParameterValues(_ParameterApi):
    """Enter a parameter's new value from a future day, naming the act that sets it."""

    @extend_schema(request=shapes.NewParameterValueSerializer, responses={201: shapes.MarketParameterSerializer})
    def post(self, request: Any, key: str) -> Response:
        set_parameter(self.state(key).parameter, **self.body(shapes.NewParameterValueSerializer), **self.acting)
        return Response(self.get_serializer(self.state(key)).data, 201)


class RegistryExport(DirectoryApi):
    """registry.csv as on a day. An agent's staff get their own plants."""

    @extend_schema(parameters=[shapes.DirectoryDaySerializer], responses=file_response("text/csv"))
    def get(self, request: Any) -> HttpResponse:
        day = self.query(shapes.DirectoryDaySerializer).get("date", self.today)
        return download(selectors.registry_csv(self.user, day), "registry.csv")


class _ImportApi(DirectoryApi):
    read_roles, model, serializer_class = OVERSEERS, RegistryImport, shapes.RegistryImportSerializer

    def visible(self) -> QuerySet[RegistryImport]:
        return super().visible().select_related("file").defer("file__content")


class RegistryImports(_ImportApi, ListApi):
    """Uploaded registry files, newest first."""

    parser_classes = [MultiPartParser]

    @extend_schema(request=shapes.NewRegistryImportSerializer, responses={201: shapes.RegistryImportSerializer})
    def post(self, request: Any) -> Response:
        """Upload registry.csv and see what it would change. Nothing changes until it is applied."""
        values = self.body(shapes.NewRegistryImportSerializer)
        file = values.pop("file")
        return self.answer(preview_import(file.data, file.name, **values, **self.acting).pk, 201)


class RegistryImportDetail(_ImportApi, DetailApi):
    """An uploaded registry file and its changes."""


class RegistryImportFile(_ImportApi):
    """An uploaded registry file, as it was received."""

    @extend_schema(responses=file_response())
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download_stored(self.get_object().file)


class RegistryImportApply(_ImportApi):
    """Make the changes that the preview showed. Applying twice changes nothing more."""

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        apply_import(self.get_object(), **self.acting)
        return self.answer(pk)


class AuditEntries(DirectoryApi, ListApi):
    """The audit log, newest first. `action` matches the start of the code."""

    read_roles, write_roles, model = OVERSEERS, NOBODY, AuditEntry
    serializer_class, filterset_class = shapes.AuditEntrySerializer, AuditFilter

    def visible(self) -> QuerySet[AuditEntry]:
        return selectors.audit_entries(self.user)


class AuditCsv(AuditEntries):
    """The audit log as CSV, with the same filters."""

    pagination_class = None

    @extend_schema(responses=file_response("text/csv"), filters=True)
    def get(self, request: Any) -> HttpResponse:
        return download(selectors.audit_csv(self.filter_queryset(self.get_queryset())), "audit-log.csv")
