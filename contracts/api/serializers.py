"""A request as the API gives it, and the bodies that make or change one."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from contracts.api.contracts import ContractEventSerializer
from contracts.core.changes import Kind, applied
from contracts.core.periods import Position
from contracts.core.review import Ground, Outcome
from contracts.core.states import State
from contracts.desk import shown_to
from contracts.documents import DOCUMENT_LIMIT, MAX_DOCUMENTS
from contracts.models import Decision, Request, Signature
from market.api.fields import DayField, ExactField, HourlyField, UploadField, WordsField, YesOrNoField


def _one_of(codes: Any, **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField([code.value for code in codes], **options)


def _codes(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class ContractTermsSerializer(serializers.Serializer):
    """Giver and taker are those of the effective date, before any cession in this request."""

    giver = serializers.CharField()
    taker = serializers.CharField()
    last_date = serializers.DateField(source="end", help_text="Before any termination in this request.")
    price_cop_per_mwh = ExactField(source="price_cop_mwh")
    caps_mw = HourlyField()
    position = _one_of(Position, allow_null=True)
    newcomer = serializers.CharField(allow_null=True)
    claimant = serializers.CharField(allow_null=True, help_text="The compliant party, when it terminates alone.")
    cause = serializers.CharField(allow_null=True)


class ContractDocumentSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField(source="file.name")
    size_bytes = serializers.IntegerField(source="file.size")
    sha256 = serializers.CharField(source="file.sha256")


class ContractSignatureSerializer(serializers.Serializer):
    agent = serializers.CharField(source="agent.code")
    user = serializers.CharField(source="user.username")
    signed_at = serializers.DateTimeField()
    sha256 = serializers.CharField()
    void = serializers.SerializerMethodField()

    def get_void(self, signature: Signature) -> bool:
        return signature.sha256 != signature.revision.request.revision.sha256


class ContractCheckSerializer(serializers.Serializer):
    check = _one_of(Ground, source="ground")
    outcome = _one_of(Outcome)
    message = WordsField(source="detail")


class ContractReviewSerializer(serializers.Serializer):
    approvable = serializers.BooleanField()
    checks = ContractCheckSerializer(many=True)
    settled_dates = serializers.ListField(source="settled_days", child=serializers.DateField())
    rejection_grounds = serializers.ListField(source="grounds", child=_one_of(Ground))


class ContractDecisionSerializer(serializers.Serializer):
    user = serializers.CharField(source="by.username")
    decided_at = serializers.DateTimeField(source="at")
    ground = _one_of(Ground, allow_blank=True)
    reason = serializers.CharField()
    checks = serializers.SerializerMethodField()
    settled_dates = serializers.ListField(source="settled_days", child=serializers.DateField())

    @extend_schema_field(ContractCheckSerializer(many=True))
    def get_checks(self, decision: Decision) -> Any:
        return ContractCheckSerializer(shown_to(self.context["request"].user, decision.checks), many=True).data


class ContractRequestSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    reference = serializers.CharField()
    kind = _one_of(Kind)
    state = _one_of(State)
    contract_id = serializers.IntegerField(allow_null=True)
    contract = serializers.CharField(allow_null=True)
    proposer = serializers.CharField(source="proposer.code")
    created_at = serializers.DateTimeField()
    effective_date = serializers.DateField(source="effective")
    signing_due_date = serializers.SerializerMethodField()
    terms = serializers.SerializerMethodField()
    documents = ContractDocumentSerializer(source="revision.documents", many=True)
    revision = serializers.IntegerField(source="revision.number")
    sha256 = serializers.CharField(source="revision.sha256", help_text="Send it back to sign, approve or reject.")
    awaited = serializers.SerializerMethodField()
    signatures = ContractSignatureSerializer(many=True)
    review = serializers.SerializerMethodField()
    decision = ContractDecisionSerializer(allow_null=True)

    def get_awaited(self, request: Request) -> list[str]:
        return [agent.code for agent in request.awaited.all()]

    @extend_schema_field(serializers.DateField())
    def get_signing_due_date(self, request: Request) -> str:
        return self.context["desk"].last_day_to_sign(request).isoformat()

    @extend_schema_field(ContractTermsSerializer)
    def get_terms(self, request: Request) -> Any:
        change = request.proposal.change
        periods = request.proposal.basis or applied(change, (), request.reference)
        first = periods[0]
        terms = {"giver": first.giver, "taker": first.taker, "end": periods[-1].end}
        terms |= {"price_cop_mwh": first.price, "caps_mw": first.caps_mw}
        terms |= {name: getattr(change, name, None) for name in ("position", "newcomer", "claimant", "cause")}
        return ContractTermsSerializer(terms).data

    @extend_schema_field(ContractReviewSerializer(allow_null=True))
    def get_review(self, request: Request) -> Any:
        reviewed = self.context["desk"].review_for(request, self.context["request"].user)
        return reviewed and ContractReviewSerializer(reviewed).data


class ContractRequestDetailSerializer(ContractRequestSerializer):
    signed_text = serializers.CharField(source="revision.text", help_text="`sha256` is the hash of its UTF-8 bytes.")
    events = ContractEventSerializer(source="history", many=True)


class ContractLimitsSerializer(serializers.Serializer):
    earliest_registration_date = serializers.DateField()
    earliest_cession_date = serializers.DateField()
    earliest_termination_date = serializers.DateField()
    generators = _codes()
    eligible_takers = _codes(help_text="Eligible today or from a later day; the effective date is what counts.")


class _ProposalBody(serializers.Serializer):
    effective_date = DayField(
        help_text="The contract's first day, the newcomer's first day, or the terminated contract's last day."
    )
    documents = serializers.ListField(child=UploadField(limit=DOCUMENT_LIMIT), required=False)
    keep_document_ids = serializers.ListField(
        source="keep_documents",
        child=serializers.IntegerField(min_value=1, max_value=2**31 - 1),
        max_length=MAX_DOCUMENTS,
        required=False,
        help_text="Ids of documents already in the portal to attach.",
    )


class _Figures(serializers.Serializer):
    last_date = DayField(source="end")
    price_cop_per_mwh = ExactField(source="price_cop_mwh")
    caps_mw = HourlyField(min_length=1, help_text="One cap for every hour, or 24.")


class _Cause(serializers.Serializer):
    alone = YesOrNoField(required=False, help_text="As the compliant party; needs a cause and documents.")
    cause = serializers.CharField(max_length=2000, required=False, allow_blank=True)


class ContractRegistrationSerializer(_ProposalBody, _Figures):
    giver = serializers.CharField(max_length=80)
    taker = serializers.CharField(max_length=80)


class ContractCessionSerializer(_ProposalBody):
    position = _one_of(Position)
    newcomer = serializers.CharField(max_length=80)


class ContractTerminationSerializer(_ProposalBody, _Cause):
    pass


class ContractAmendmentSerializer(_ProposalBody, _Figures, _Cause):
    def __init__(self, *args: Any, **options: Any) -> None:
        options["partial"] = True
        super().__init__(*args, **options)
        for field in self.fields.values():
            field.required = False


class ContractSigningSerializer(serializers.Serializer):
    sha256 = serializers.CharField(max_length=64, help_text="The request's `sha256`, as you read it.")


class ContractDeclineSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=2000, default="", allow_blank=True)


class ContractRejectionSerializer(ContractSigningSerializer):
    ground = _one_of(Ground)
    reason = serializers.CharField(max_length=2000)
