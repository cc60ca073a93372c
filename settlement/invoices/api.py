from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import get_language
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import CentavosField, MonthField
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.roles import EVERYONE
from market.web.downloads import download, download_stored
from settlement.explain.serializers import AmountsSerializer
from settlement.invoices.core.documents import Kind
from settlement.invoices.filters import DocumentFilter
from settlement.invoices.hourly import hourly_csv
from settlement.invoices.models import Document
from settlement.invoices.selectors import balance


class InvoiceSerializer(AmountsSerializer):
    number = serializers.CharField()
    kind = serializers.ChoiceField([kind.value for kind in Kind])
    month = MonthField()
    version = serializers.CharField(source="version.version")
    original = serializers.CharField(allow_null=True, help_text="The number of the document that a note adjusts.")
    agent = serializers.CharField(source="agent.code")
    agent_name = serializers.CharField()
    agent_nit = serializers.CharField()
    issuer_name = serializers.CharField()
    issuer_nit = serializers.CharField()
    issued_at = serializers.DateTimeField()
    due_date = serializers.DateField()
    objection_due_date = serializers.DateField(source="objection_deadline")
    amount_cop = CentavosField(source="amount", help_text="The net without its sign.")
    pdf_url = serializers.HyperlinkedIdentityField("api:invoice-pdf", lookup_field="number")
    csv_url = serializers.HyperlinkedIdentityField("api:invoice-csv", lookup_field="number")


class InvoiceLineSerializer(AmountsSerializer):
    date = serializers.DateField()


class InvoiceDetailSerializer(InvoiceSerializer):
    lines = serializers.SerializerMethodField()

    @extend_schema_field(InvoiceLineSerializer(many=True))
    def get_lines(self, document: Document) -> Any:
        lines = [{"date": day, **amounts._asdict()} for day, amounts in document.lines.items()]
        return InvoiceLineSerializer(lines, many=True).data


class InvoiceLanguageSerializer(serializers.Serializer):
    language = serializers.ChoiceField(["es", "en"], required=False, help_text="By default, that of the request.")


class AgentBalanceSerializer(serializers.Serializer):
    agent = serializers.CharField(source="agent.code")
    documents = serializers.ListField(child=serializers.CharField())
    billed_net_cop = CentavosField(source="billed")
    settled_net_cop = CentavosField(source="settled")


class InvoiceBalanceSerializer(serializers.Serializer):
    month = MonthField(source="version.month")
    version = serializers.CharField(source="version.version")
    billed_net_cop = CentavosField(source="billed")
    settled_net_cop = CentavosField(source="settled")
    agents = AgentBalanceSerializer(many=True)


class _Documents(Api):
    read_roles, model, lookup_field = EVERYONE, Document, "number"


class Invoices(ListApi, _Documents):
    """Invoices, statements of credit and notes, newest first. A note's amounts are differences."""

    serializer_class, filterset_class = InvoiceSerializer, DocumentFilter


class Invoice(DetailApi, _Documents):
    """One document, with a line for each day."""

    serializer_class = InvoiceDetailSerializer


class InvoicePdf(_Documents):
    """The PDF, as it was stored when the document was issued."""

    @extend_schema(parameters=[InvoiceLanguageSerializer], responses=file_response("application/pdf"))
    def get(self, request: Any, number: str) -> HttpResponse:
        language = self.query(InvoiceLanguageSerializer).get("language") or get_language()
        return download_stored(self.get_object().pdf(language))


class InvoiceCsv(_Documents):
    """The hourly net behind a document; for a note, the hours that changed."""

    @extend_schema(responses=file_response("text/csv"))
    def get(self, request: Any, number: str) -> HttpResponse:
        return download(hourly_csv(self.get_object()), f"{number}.csv")


class InvoiceBalance(Api):
    """An invoiced month's documents and notes, added up beside its latest version. An agent gets its own."""

    read_roles, serializer_class = EVERYONE, InvoiceBalanceSerializer

    def get(self, request: Any, month: date) -> Response:
        if not (found := balance(self.user, month)):
            raise Http404
        return Response(InvoiceBalanceSerializer(found).data)
