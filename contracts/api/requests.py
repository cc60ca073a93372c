from dataclasses import fields, replace
from functools import cached_property
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.response import Response

from contracts import selectors
from contracts.api import serializers as shapes
from contracts.certificates import download_certificate
from contracts.core.changes import Cession, Change, Kind, Registration, Termination
from contracts.core.notice import NoticeRule
from contracts.core.periods import Position
from contracts.core.review import Ground
from contracts.core.terms import hourly_caps
from contracts.desk import Desk
from contracts.filters import RequestFilter
from contracts.models import Contract, Document, Request
from contracts.services import decisions, proposals
from contracts.services.records import acting_agent
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.calendar import market_day
from market.core.text import Refusal, msg
from market.roles import AGENTS, EVERYONE, GENERATORS, OPERATORS, OVERSEERS
from market.web.downloads import download_stored

Shown = shapes.ContractRequestDetailSerializer


class RequestApi(Api):
    model: Any = Request
    serializer_class: Any = Shown

    @cached_property
    def desk(self) -> Desk:
        return Desk(market_day(self.now))

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.in_full() if self.model is Request else rows

    def get_serializer_context(self) -> dict[str, Any]:
        context = dict(super().get_serializer_context())
        return context if getattr(self, "swagger_fake_view", False) else context | {"desk": self.desk}

    def show(self, request: Request, status: int = 200) -> Response:
        return Response(Shown(request, context=self.get_serializer_context()).data, status)

    def terms(self, body: dict[str, Any]) -> dict[str, Any]:
        """The body's values under the core's names."""
        renamed = {"effective_date": "effective", "price_cop_mwh": "price", "alone": "claimant"}
        terms = {renamed.get(name, name): value for name, value in body.items() if not name.endswith("documents")}
        if "caps_mw" in terms:
            terms["caps_mw"] = hourly_caps(terms["caps_mw"])
        if "claimant" in terms:
            terms["claimant"] = acting_agent(self.user).code if terms["claimant"] else None
        return terms

    def attachments(self, body: dict[str, Any]) -> list[proposals.Attachment]:
        wanted = body.get("keep_documents", [])
        kept = Document.visible_to(self.user).in_bulk(wanted)
        if unknown := [pk for pk in wanted if pk not in kept]:
            raise Refusal(msg("You have no document with the id {ids}.", ids=unknown), field="keep_documents")
        return [*(kept[pk].file for pk in wanted), *body.get("documents", ())]

    def propose(self, change: Change, body: dict[str, Any], contract: Contract | None = None) -> Response:
        made = proposals.propose(change, self.attachments(body), contract=contract, by=self.user, now=self.now)
        return self.show(made, 201)


class Requests(ListApi, RequestApi):
    """The registrations, cessions and terminations that involve you, newest first."""

    read_roles, serializer_class, filterset_class = EVERYONE, shapes.ContractRequestSerializer, RequestFilter


class RequestDetail(DetailApi, RequestApi):
    """One request, with its signatures, checks and history."""

    read_roles = EVERYONE


class Queue(ListApi, RequestApi):
    """The requests that await the operator, most urgent first, with their checks."""

    read_roles, serializer_class = OVERSEERS, shapes.ContractRequestSerializer

    def get_queryset(self) -> Any:
        return super().get_queryset().queue()


class Limits(RequestApi):
    """The earliest effective dates for a request fully signed today, and who can be a party."""

    read_roles, serializer_class = EVERYONE, shapes.ContractLimitsSerializer

    def get(self, request: Any) -> Response:
        desk = self.desk
        dates = {f"earliest_{kind}_date": NoticeRule(kind, desk.parameters).earliest(desk.today) for kind in Kind}
        agents = {
            "generators": [agent.code for agent in selectors.generators()],
            "eligible_takers": sorted(desk.eligible.agents_from(desk.today)),
        }
        return Response(shapes.ContractLimitsSerializer(dates | agents).data)


class Registrations(RequestApi):
    """Propose a contract, and sign it for your agent. Send the signed PDF as multipart `documents`."""

    write_roles = GENERATORS

    @extend_schema(request=shapes.ContractRegistrationSerializer, responses={201: Shown})
    def post(self, request: Any) -> Response:
        body = self.body(shapes.ContractRegistrationSerializer)
        return self.propose(Registration(**self.terms(body)), body)


class Cessions(RequestApi):
    """Propose that a position pass to another generator, and sign it for your agent."""

    write_roles, model = GENERATORS, Contract

    @extend_schema(request=shapes.ContractCessionSerializer, responses={201: Shown})
    def post(self, request: Any, pk: int) -> Response:
        contract, body = self.get_object(), self.body(shapes.ContractCessionSerializer)
        cession = Cession(Position(body["position"]), body["newcomer"], body["effective_date"])
        return self.propose(cession, body, contract)


class Terminations(RequestApi):
    """Report an early termination, jointly or as the compliant party alone, and sign it for your agent."""

    write_roles, model = GENERATORS, Contract

    @extend_schema(request=shapes.ContractTerminationSerializer, responses={201: Shown})
    def post(self, request: Any, pk: int) -> Response:
        contract, body = self.get_object(), self.body(shapes.ContractTerminationSerializer)
        return self.propose(Termination(**self.terms(body)), body, contract)


class Amend(RequestApi):
    """Change your request's terms or documents, which voids every signature. What you leave out stays as it is;
    `documents` replace the present ones, except for those in `keep_document_ids`."""

    write_roles = GENERATORS

    @extend_schema(request=shapes.ContractAmendmentSerializer)
    def post(self, request: Any, pk: int) -> Response:
        item, body = self.get_object(), self.body(shapes.ContractAmendmentSerializer)
        terms, before = self.terms(body), item.proposal.change
        if terms.keys() - {field.name for field in fields(before)}:
            raise Refusal(msg("Some of these fields belong to another kind of request."))
        replaces_documents = "documents" in body or "keep_documents" in body
        attached = self.attachments(body) if replaces_documents else item.revision.files
        return self.show(proposals.amend(item, replace(before, **terms), attached, by=self.user, now=self.now))


class Sign(RequestApi):
    """Sign for your agent."""

    write_roles = GENERATORS

    @extend_schema(request=shapes.ContractSigningSerializer)
    def post(self, request: Any, pk: int) -> Response:
        item, body = self.get_object(), self.body(shapes.ContractSigningSerializer)
        return self.show(proposals.sign(item, body["sha256"], by=self.user, now=self.now))


class Decline(RequestApi):
    """Refuse to sign, which ends the request."""

    write_roles = GENERATORS

    @extend_schema(request=shapes.ContractDeclineSerializer)
    def post(self, request: Any, pk: int) -> Response:
        item, body = self.get_object(), self.body(shapes.ContractDeclineSerializer)
        return self.show(proposals.decline(item, body["reason"], by=self.user, now=self.now))


class Withdraw(RequestApi):
    """Take back a request that your agent proposed and the operator has not decided."""

    write_roles = GENERATORS

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        return self.show(proposals.withdraw(self.get_object(), by=self.user, now=self.now))


class Approve(RequestApi):
    """Approve. The checks run again."""

    write_roles = OPERATORS

    @extend_schema(request=shapes.ContractSigningSerializer)
    def post(self, request: Any, pk: int) -> Response:
        item, body = self.get_object(), self.body(shapes.ContractSigningSerializer)
        return self.show(decisions.approve(item, body["sha256"], by=self.user, now=self.now))


class Reject(RequestApi):
    """Reject, on one of the request's `review.rejection_grounds`."""

    write_roles = OPERATORS

    @extend_schema(request=shapes.ContractRejectionSerializer)
    def post(self, request: Any, pk: int) -> Response:
        item, body = self.get_object(), self.body(shapes.ContractRejectionSerializer)
        ground = Ground(body["ground"])
        return self.show(decisions.reject(item, body["sha256"], ground, body["reason"], by=self.user, now=self.now))


class Certificate(RequestApi):
    """The PDF certificate of an approved request."""

    read_roles = EVERYONE

    @extend_schema(responses=file_response("application/pdf"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download_certificate(self.get_object())


class DocumentDownload(Api):
    """A request's document. Only its parties and the operator get it."""

    read_roles, model = AGENTS | OPERATORS, Document

    @extend_schema(responses=file_response("application/pdf"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        return download_stored(self.get_object().file)
