from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.response import Response

from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.text import Refusal, Text, msg
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web.downloads import download_stored
from market.wording import words
from offers import overview
from offers.api import serializers
from offers.core.comparing import differences
from offers.filters import OfferFilter, ReceiptRangeFilter
from offers.models import Channel, OfferInForce, Submission
from offers.report import check_json
from offers.services.submitting import DayCheck, day_stated_in, offering_agent, submit

SENDERS = GENERATORS | OPERATORS
LONGEST_KEY = 200
_KEY = OpenApiParameter(
    "Idempotency-Key",
    location=OpenApiParameter.HEADER,
    description="A retry with the same key gives the first receipt, with status 200, and sends nothing again.",
)


class Checks(Api):
    """Check an offer without submitting it. Nothing is kept."""

    write_roles, serializer_class = SENDERS, serializers.OfferFileSerializer

    @extend_schema(responses=serializers.OfferCheckSerializer)
    def post(self, request: Any) -> Response:
        given = self.body(serializers.OfferFileSerializer)
        incoming, agent = given["incoming"], offering_agent(self.user, given.get("agent"))
        day = given.get("date") or day_stated_in(incoming, self.now)
        return Response(check_json(DayCheck(day, agent)(incoming.read(day)), words))


class Submissions(ListApi):
    """Receipts, newest first."""

    read_roles, write_roles, model = EVERYONE, SENDERS, Submission
    serializer_class, filterset_class = serializers.OfferSubmissionSerializer, ReceiptRangeFilter

    def get_queryset(self) -> QuerySet[Submission]:
        return super().get_queryset() if getattr(self, "swagger_fake_view", False) else overview.receipts(self.user)

    @extend_schema(
        request=serializers.OfferSendingSerializer,
        responses=dict.fromkeys((200, 201, 422), serializers.OfferReceiptSerializer),
        parameters=[_KEY],
    )
    def post(self, request: Any) -> Response:
        """Submit an offer. A late, unreadable or wholly rejected one is kept too: status 422, with its receipt."""
        given = self.body(serializers.OfferSendingSerializer)
        # Only now has the whole file arrived.
        now, incoming, key = self.now, given["incoming"], request.headers.get("Idempotency-Key", "")
        if len(key) > LONGEST_KEY or not key.isprintable():
            raise Refusal(msg("An idempotency key has up to {limit} printable characters.", limit=LONGEST_KEY))
        receipt, is_new = submit(
            incoming,
            given.get("date") or day_stated_in(incoming, now),
            by=self.user,
            now=now,
            channel=Channel.API,
            agent=given.get("agent"),
            reason=given.get("reason", ""),
            key=key,
        )
        shown = serializers.OfferReceiptSerializer(receipt, context=self.get_serializer_context()).data
        if receipt.refused:
            return Response({**shown, "detail": words(_why_refused(receipt)), "errors": {}}, 422)
        return Response(shown, 201 if is_new else 200)


def _why_refused(receipt: Submission) -> Text:
    if receipt.outcome == Submission.Outcome.LATE:
        return msg(
            "It was received at {received}, and the gate closed at {gate}.",
            received=receipt.received_at,
            gate=receipt.gate_at,
        )
    return receipt.problem or msg("No plant's offer in it is valid. The findings say why.")


class Receipt(DetailApi):
    """One receipt, with its verdicts and findings."""

    read_roles, model, serializer_class = EVERYONE, Submission, serializers.OfferReceiptSerializer


class Original(Api):
    """The bytes that were received."""

    read_roles, model = EVERYONE, Submission

    @extend_schema(responses=file_response())
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download_stored(overview.file_of(pk, self.user))


class Differences(Api):
    """The rows that differ between this submission (`before`) and another (`after`)."""

    read_roles, model, pagination_class, filter_backends = EVERYONE, Submission, None, ()

    @extend_schema(responses=serializers.OfferDifferenceSerializer(many=True))
    def get(self, request: Any, pk: int, other_id: int) -> Response:
        pair = (get_object_or_404(self.get_queryset(), pk=number) for number in (pk, other_id))
        found = differences(*(overview.rows_of(receipt, self.user).rows for receipt in pair))
        return Response(serializers.OfferDifferenceSerializer(found, many=True).data)


class Offers(ListApi):
    """The offers in force, latest day first."""

    read_roles, model = EVERYONE, OfferInForce
    serializer_class, filterset_class = serializers.OfferInForceSerializer, OfferFilter

    def get_queryset(self) -> QuerySet[OfferInForce]:
        return super().get_queryset().select_related("plant", "offer__agent", "verdict").defer("offer__rows")
