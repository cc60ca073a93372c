from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import CodeField, DayField, MonthField, UploadField, YesOrNoField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web.downloads import download_stored
from settlement.claims import selectors, services
from settlement.claims.core.rules import Kind, State
from settlement.claims.forms import ClaimFilter
from settlement.claims.models import Attachment, Claim
from settlement.explain.forms import VERSION_PATTERN


class ClaimAttachmentSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField(source="file.name")
    size_bytes = serializers.IntegerField(source="file.size")
    sha256 = serializers.CharField(source="file.sha256")


class ClaimEntrySerializer(serializers.Serializer):
    created_at = serializers.DateTimeField(source="at")
    user = serializers.CharField(source="by.username")
    by_operator = serializers.BooleanField()
    state = CodeField(help_text="The state that it led to; null for a message.")
    text = serializers.CharField()
    attachments = ClaimAttachmentSerializer(many=True)


class ClaimSerializer(serializers.Serializer):
    number = serializers.CharField()
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    state = serializers.ChoiceField([state.value for state in State])
    agent = serializers.CharField(source="agent.code")
    document = serializers.CharField(allow_null=True)
    month = MonthField()
    version = serializers.CharField()
    date = serializers.DateField(allow_null=True)
    hour = serializers.IntegerField(allow_null=True)
    plant = serializers.CharField(allow_null=True)
    raised_at = serializers.DateTimeField()
    due_date = serializers.DateField(source="deadline")
    late = serializers.BooleanField()
    resolved_version = CodeField()


class ClaimDetailSerializer(ClaimSerializer):
    resolving_document = serializers.CharField(allow_null=True)
    entries = serializers.SerializerMethodField()

    @extend_schema_field(ClaimEntrySerializer(many=True))
    def get_entries(self, claim: Claim) -> Any:
        return ClaimEntrySerializer(selectors.thread(claim), many=True).data


class ClaimMessageSerializer(serializers.Serializer):
    text = serializers.CharField(max_length=services.LONGEST_TEXT)
    attachments = serializers.ListField(
        source="files", child=UploadField(limit=services.ATTACHMENT_LIMIT), default=list
    )


class NewClaimSerializer(ClaimMessageSerializer):
    document = serializers.CharField(max_length=30, required=False, help_text="The number of the document objected to.")
    date = DayField(source="day", required=False, allow_null=True)
    version = serializers.RegexField(VERSION_PATTERN, required=False, help_text="By default, the day's latest.")
    hour = serializers.IntegerField(min_value=1, max_value=24, required=False, allow_null=True)
    plant = serializers.CharField(max_length=80, required=False)


class ClaimAnswerSerializer(ClaimMessageSerializer):
    upheld = YesOrNoField()
    version = serializers.RegexField(VERSION_PATTERN, required=False, help_text="A published version that resolves it.")


class _Claims(Api):
    model, lookup_field, serializer_class = Claim, "number", ClaimDetailSerializer


class Claims(ListApi):
    """Observations and objections, newest first."""

    read_roles, write_roles = EVERYONE, GENERATORS
    model, serializer_class, filterset_class = Claim, ClaimSerializer, ClaimFilter

    @extend_schema(request=NewClaimSerializer, responses={201: ClaimDetailSerializer})
    def post(self, request: Any) -> Response:
        """Raise a claim about a `document`, or about a `date` in a published version. A late one is marked."""
        claim = services.raise_claim(**self.body(NewClaimSerializer), by=self.user, now=self.now)
        return Response(ClaimDetailSerializer(claim).data, 201)


class ClaimDetail(DetailApi, _Claims):
    """One claim, with everything said about it."""

    read_roles = EVERYONE


class ClaimMessages(_Claims):
    """Add a message to a claim that is not closed."""

    write_roles = GENERATORS | OPERATORS

    @extend_schema(request=ClaimMessageSerializer, responses={201: ClaimDetailSerializer})
    def post(self, request: Any, number: str) -> Response:
        claim = services.add_message(self.get_object(), **self.body(ClaimMessageSerializer), by=self.user, now=self.now)
        return Response(ClaimDetailSerializer(claim).data, 201)


class ClaimAnswer(_Claims):
    """Uphold or reject a claim."""

    write_roles = OPERATORS

    @extend_schema(request=ClaimAnswerSerializer)
    def post(self, request: Any, number: str) -> Response:
        claim, given = self.get_object(), self.body(ClaimAnswerSerializer)
        return Response(ClaimDetailSerializer(services.answer(claim, **given, by=self.user, now=self.now)).data)


class ClaimWithdrawal(_Claims):
    """Withdraw your claim."""

    write_roles = GENERATORS

    @extend_schema(request=None)
    def post(self, request: Any, number: str) -> Response:
        return Response(ClaimDetailSerializer(services.withdraw(self.get_object(), by=self.user, now=self.now)).data)


class ClaimAttachment(Api):
    """An attachment, as it was received."""

    read_roles = EVERYONE

    @extend_schema(responses=file_response())
    def get(self, request: Any, number: str, pk: int) -> HttpResponse:
        found = get_object_or_404(Attachment.visible_to(self.user), entry__claim__number=number, pk=pk)
        return download_stored(found.file)
