from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import DayField, ExactField, NameField, UploadField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.models import Agent, Unit
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web.downloads import download_stored
from offers.filters import AppliedChangeFilter, ChangeFilter
from offers.models import ParameterChange
from offers.services import parameter_changes


class AppliedParameterChangeSerializer(serializers.ModelSerializer):
    agent = NameField(Agent)
    plant = serializers.CharField(source="unit.plant.name")
    unit = NameField(Unit)
    present_value = ExactField(allow_null=True, help_text="When the change was asked for.")
    new_value = ExactField()
    since = DayField(source="applies_from", allow_null=True)

    class Meta:
        model = ParameterChange
        fields = ["id", "agent", "plant", "unit", "parameter", "present_value", "new_value", "since"]


class ParameterChangeSerializer(AppliedParameterChangeSerializer):
    has_document = serializers.SerializerMethodField()

    class Meta(AppliedParameterChangeSerializer.Meta):
        fields = [
            *AppliedParameterChangeSerializer.Meta.fields,
            *("evidence", "has_document", "requested_at", "due_date", "state", "answer", "decided_at"),
        ]

    def get_has_document(self, change: ParameterChange) -> bool:
        return change.document_id is not None


class ParameterChangeAskingSerializer(serializers.Serializer):
    unit = NameField(Unit)
    parameter = serializers.ChoiceField(ParameterChange.Parameter.values)
    new_value = ExactField()
    evidence = serializers.CharField(max_length=2000)
    document = UploadField(limit=parameter_changes.DOCUMENT_LIMIT, required=False)


class ParameterChangeApplyingSerializer(serializers.Serializer):
    since = DayField(source="applies_from")


class ParameterChangeRejectingSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=2000)


class _OfAChange(Api):
    model, serializer_class = ParameterChange, ParameterChangeSerializer

    def get_queryset(self) -> QuerySet[ParameterChange]:
        return super().get_queryset().select_related("agent", "unit__plant")


class Changes(_OfAChange, ListApi):
    """Requests to change a unit's parameter, newest first."""

    read_roles, write_roles, filterset_class = EVERYONE, GENERATORS, ChangeFilter

    @extend_schema(request=ParameterChangeAskingSerializer, responses={201: ParameterChangeSerializer})
    def post(self, request: Any) -> Response:
        """Ask for a change. The present value is taken from the registry."""
        given = self.body(ParameterChangeAskingSerializer)
        made = parameter_changes.request_change(**given, by=self.user, now=self.now)
        return Response(ParameterChangeSerializer(made).data, 201)


class Change(_OfAChange, DetailApi):
    """One request."""

    read_roles = EVERYONE


class Apply(_OfAChange):
    """Apply the change from a date."""

    write_roles = OPERATORS

    @extend_schema(request=ParameterChangeApplyingSerializer)
    def post(self, request: Any, pk: int) -> Response:
        change, given = self.get_object(), self.body(ParameterChangeApplyingSerializer)
        parameter_changes.apply_change(change, **given, by=self.user, now=self.now)
        return Response(ParameterChangeSerializer(change).data)


class Reject(_OfAChange):
    """Reject the request, with a reason."""

    write_roles = OPERATORS

    @extend_schema(request=ParameterChangeRejectingSerializer)
    def post(self, request: Any, pk: int) -> Response:
        change, given = self.get_object(), self.body(ParameterChangeRejectingSerializer)
        parameter_changes.reject_change(change, **given, by=self.user, now=self.now)
        return Response(ParameterChangeSerializer(change).data)


class Cancel(_OfAChange):
    """Take back a request that is still waiting."""

    write_roles = GENERATORS

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        parameter_changes.cancel_change(change := self.get_object(), by=self.user, now=self.now)
        return Response(ParameterChangeSerializer(change).data)


class Document(_OfAChange):
    """The test report attached to a request."""

    read_roles = EVERYONE

    @extend_schema(responses=file_response())
    def get(self, request: Any, pk: int) -> HttpResponse:
        if document := self.get_object().document:
            return download_stored(document)
        raise Http404


class Applied(ListApi):
    """The applied changes of every agent, latest first."""

    read_roles, serializer_class, filterset_class = EVERYONE, AppliedParameterChangeSerializer, AppliedChangeFilter

    def get_queryset(self) -> QuerySet[ParameterChange]:
        return ParameterChange.published()
