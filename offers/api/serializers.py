"""The shapes of offers, checks and receipts."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.api.fields import DayField, NameField, WholeHoursField, WordsField
from market.models import Agent
from market.wording import words
from offers import overview, stored
from offers.core.results import Cause, Severity, Status
from offers.models import OfferInForce, Submission
from offers.report import finding_json, verdict_json
from offers.services.submitting import Incoming

STATUSES = [status.value for status in Status]


class OfferFileSerializer(serializers.Serializer):
    file = serializers.FileField(required=False, allow_empty_file=True, help_text="Either this or `text`.")
    text = serializers.CharField(required=False, trim_whitespace=False, help_text="A/AP rows.")
    date = DayField(required=False, help_text="The day offered. It may be left out if the file states it.")
    agent = NameField(Agent, required=False, help_text="For the operator; without it the file is the whole market's.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if ("file" in given) == ("text" in given):
            raise serializers.ValidationError(_("Send either a file or a text."))
        return given | {
            "incoming": Incoming.uploaded(given["file"]) if "file" in given else Incoming.pasted(given["text"])
        }


class OfferSendingSerializer(OfferFileSerializer):
    reason = serializers.CharField(required=False, max_length=2000, help_text="Required of the operator.")


class OfferFindingSerializer(serializers.Serializer):
    line = serializers.IntegerField()
    identifier = serializers.CharField(allow_blank=True)
    plant = serializers.CharField(allow_null=True)
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    cause = serializers.ChoiceField([cause.value for cause in Cause])
    article = serializers.CharField()
    hours = WholeHoursField()
    passing_mw = serializers.DictField(child=serializers.IntegerField(), help_text="By hour, a value that would pass.")
    suggested_name = serializers.CharField(allow_null=True)
    suggested_type = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class OfferVerdictSerializer(serializers.Serializer):
    status = serializers.ChoiceField(STATUSES)
    offered_mw = WholeHoursField(help_text="The band that counts.")
    unit_mw = serializers.DictField(child=WholeHoursField(), help_text="Each unit's valid offer.")


class OfferCheckSerializer(serializers.Serializer):
    date = serializers.DateField()
    plants = serializers.DictField(child=OfferVerdictSerializer())
    findings = OfferFindingSerializer(many=True)
    rows_passed_over = serializers.IntegerField()


class OfferStandingSerializer(serializers.Serializer):
    status = serializers.ChoiceField(STATUSES)
    in_force = serializers.BooleanField()


class OfferOnReceiptSerializer(OfferVerdictSerializer, OfferStandingSerializer):
    pass


class OfferSubmissionSerializer(serializers.ModelSerializer):
    """Of a file for the whole market an agent sees only its own plants; what describes that file is null."""

    _ABOUT_THE_FILE = ("outcome", "error", "reason", "file_name", "size_bytes", "rows_passed_over")

    agent = NameField(Agent, allow_null=True)
    sender = serializers.CharField(source="sender.username")
    outcome = serializers.ChoiceField(Submission.Outcome.values, allow_null=True)
    error = WordsField(source="problem", allow_null=True, help_text="Why the file could not be read.")
    reason = serializers.CharField(allow_null=True, allow_blank=True)
    file_name = serializers.CharField(allow_null=True)
    size_bytes = serializers.IntegerField(source="size", allow_null=True)
    rows_passed_over = serializers.IntegerField(source="passed_over", allow_null=True)
    plants = serializers.SerializerMethodField()

    class Meta:
        model = Submission
        fields = [
            *("id", "date", "agent", "sender", "channel", "received_at", "gate_at", "outcome", "error", "reason"),
            *("file_name", "size_bytes", "sha256", "rows_passed_over", "plants"),
        ]

    def to_representation(self, receipt: Submission) -> dict[str, Any]:
        shown = super().to_representation(receipt)
        return (
            shown if receipt.is_open_to(self.context["request"].user) else shown | dict.fromkeys(self._ABOUT_THE_FILE)
        )

    @extend_schema_field(serializers.DictField(child=OfferStandingSerializer()))
    def get_plants(self, receipt: Any) -> dict[str, Any]:
        offers = receipt.offers.all()
        return {one.plant.name: {"status": one.status, "in_force": hasattr(one, "in_force")} for one in offers}


class OfferReceiptSerializer(OfferSubmissionSerializer):
    """With each plant's latest verdict, and every finding."""

    findings = serializers.SerializerMethodField()

    class Meta(OfferSubmissionSerializer.Meta):
        fields = [*OfferSubmissionSerializer.Meta.fields, "findings"]

    def to_representation(self, receipt: Submission) -> dict[str, Any]:
        offers = overview.offers_in(receipt, self.context["request"].user)
        self._verdicts = {offer: stored.load_verdict(offer.plant.name, offer.verdict) for offer in offers}
        return super().to_representation(receipt)

    @extend_schema_field(serializers.DictField(child=OfferOnReceiptSerializer()))
    def get_plants(self, receipt: Any) -> dict[str, Any]:
        return {
            verdict.plant: verdict_json(verdict) | {"in_force": hasattr(offer, "in_force")}
            for offer, verdict in self._verdicts.items()
        }

    @extend_schema_field(OfferFindingSerializer(many=True))
    def get_findings(self, receipt: Submission) -> list[dict[str, Any]]:
        rest = stored.load_findings(receipt.findings if receipt.is_open_to(self.context["request"].user) else ())
        findings = [*(finding for verdict in self._verdicts.values() for finding in verdict.findings), *rest]
        return [finding_json(finding, words) for finding in sorted(findings, key=lambda finding: finding.line)]


class OfferInForceSerializer(serializers.ModelSerializer):
    plant = serializers.CharField(source="plant.name")
    agent = serializers.CharField(source="offer.agent.code")
    submission_id = serializers.IntegerField(source="offer.submission_id")
    status = serializers.ChoiceField(STATUSES, source="verdict.status")
    offered_mw = WholeHoursField(source="verdict.offered_mw")
    unit_mw = serializers.DictField(child=WholeHoursField(), source="verdict.unit_mw")
    validated_at = serializers.DateTimeField(source="verdict.at")

    class Meta:
        model = OfferInForce
        fields = ["date", "plant", "agent", "submission_id", "status", "offered_mw", "unit_mw", "validated_at"]


class OfferDifferenceSerializer(serializers.Serializer):
    identifier = serializers.CharField(source="name", allow_blank=True)
    type = serializers.CharField(allow_blank=True)
    hours = WholeHoursField()
    before = serializers.ListField(child=serializers.CharField(allow_blank=True), allow_null=True)
    after = serializers.ListField(child=serializers.CharField(allow_blank=True), allow_null=True)
