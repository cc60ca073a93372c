from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from contracts.filters import InconsistencyFilter
from contracts.models import Contract, Inconsistency
from contracts.services import inconsistencies
from market.api.fields import DayField, HourlyField, YesOrNoField
from market.api.views import Api, DetailApi, ListApi
from market.roles import EVERYONE, GENERATORS, OPERATORS


class ContractAnswerSerializer(serializers.Serializer):
    upheld = YesOrNoField()
    text = serializers.CharField(max_length=2000)
    user = serializers.CharField(source="by.username", read_only=True)
    answered_at = serializers.DateTimeField(source="at", read_only=True)


class ContractInconsistencySerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    contract_id = serializers.IntegerField(read_only=True)
    contract = serializers.CharField(read_only=True)
    date = DayField()
    hours = serializers.ListField(child=serializers.IntegerField(min_value=1, max_value=24), max_length=24)
    description = serializers.CharField(max_length=2000)
    version = serializers.CharField(read_only=True)
    used_mw = HourlyField(read_only=True)
    agent = serializers.CharField(source="agent.code", read_only=True)
    reported_at = serializers.DateTimeField(read_only=True)
    late = serializers.BooleanField(read_only=True)
    answer = ContractAnswerSerializer(read_only=True, allow_null=True)


class Inconsistencies(ListApi):
    """Inconsistencies reported in days on which you were a party, newest first."""

    read_roles, model, serializer_class = EVERYONE, Inconsistency, ContractInconsistencySerializer
    filterset_class = InconsistencyFilter


class InconsistencyDetail(DetailApi):
    """One report, with its answer."""

    read_roles, model, serializer_class = EVERYONE, Inconsistency, ContractInconsistencySerializer


class Report(Api):
    """Report an inconsistency in a contract's settled hours."""

    write_roles, model, serializer_class = GENERATORS, Contract, ContractInconsistencySerializer

    @extend_schema(responses={201: ContractInconsistencySerializer})
    def post(self, request: Any, pk: int) -> Response:
        contract, body = self.get_object(), self.body(ContractInconsistencySerializer)
        found = inconsistencies.report(
            contract, body["date"], body["hours"], body["description"], by=self.user, now=self.now
        )
        return Response(ContractInconsistencySerializer(found).data, 201)


class Answer(Api):
    """Uphold or dismiss a report."""

    write_roles, model, serializer_class = OPERATORS, Inconsistency, ContractInconsistencySerializer

    @extend_schema(request=ContractAnswerSerializer)
    def post(self, request: Any, pk: int) -> Response:
        found, body = self.get_object(), self.body(ContractAnswerSerializer)
        inconsistencies.answer(found, body["upheld"], body["text"], by=self.user, now=self.now)
        return Response(ContractInconsistencySerializer(self.get_object()).data)
