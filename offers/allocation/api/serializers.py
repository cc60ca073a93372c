"""Versions, their results and events. An agent gets null for what only overseers may know."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.api.fields import DayField, ExactField, WordsField
from market.core.exact import rounded
from market.models import User
from offers.allocation.core.results import Assignment, HourResult
from offers.allocation.core.words import clock, explain, price_warnings, recoveries, unmet_in_words, unmet_limits
from offers.allocation.hooks import loaded_holgura
from offers.allocation.models import Event, Run


def _words() -> serializers.ListField:
    return serializers.ListField(child=WordsField())


class AllocatedPlantSerializer(serializers.Serializer):
    plant = serializers.CharField()
    holgura_mw = serializers.ListField(child=serializers.IntegerField(), help_text="HO")
    holgura_change_mw = serializers.ListField(child=ExactField(), help_text="ΔHO, to three decimals")
    reasons = serializers.ListField(child=serializers.CharField(), help_text="Each hour's code; the hour has the words")


class AllocationResultSerializer(serializers.Serializer):
    required_mw = serializers.ListField(child=serializers.IntegerField())
    shortfall_mw = serializers.ListField(child=serializers.IntegerField(), allow_null=True)
    plants = AllocatedPlantSerializer(many=True)
    unmet_limits = _words()
    remarks = _words()
    overridden_series = serializers.ListField(
        child=serializers.CharField(), help_text="Of HO and DHO, those that settlement takes from loaded data instead"
    )


class AllocationSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    date = DayField()
    version = serializers.IntegerField()
    kind = serializers.ChoiceField(Run.Kind.choices)
    state = serializers.ChoiceField(Run.State.choices)
    seed = serializers.IntegerField()
    inputs_sha256 = serializers.CharField(source="fingerprint")
    requested_at = serializers.DateTimeField()
    published_at = serializers.DateTimeField(source="publication.published_at", allow_null=True)
    note = serializers.CharField(source="publication.note", allow_null=True)
    error = serializers.SerializerMethodField()

    def get_error(self, run: Run) -> str | None:
        return WordsField().to_representation(run.job.error) if run.state == Run.State.FAILED else None


class AllocationDetailSerializer(AllocationSerializer):
    result = serializers.SerializerMethodField()

    @extend_schema_field(AllocationResultSerializer(allow_null=True))
    def get_result(self, run: Run) -> Any:
        if not run.is_solved:
            return None
        user = self.context["request"].user
        allocation = run.allocation_for(user)
        change = allocation.holgura_change()
        plants = [
            {
                "plant": plant,
                "holgura_mw": mw,
                "holgura_change_mw": [rounded(value, 3) for value in change[plant]],
                "reasons": [hour.assignments[index].reason.code for hour in allocation.hours],
            }
            for index, (plant, mw) in enumerate(allocation.holgura().items())
        ]
        result = {
            "required_mw": [hour.required_mw for hour in allocation.hours],
            "shortfall_mw": [hour.shortfall_mw for hour in allocation.hours] if user.sees_everything else None,
            "plants": plants,
            "unmet_limits": unmet_limits(allocation),
            "remarks": [*recoveries(allocation), *price_warnings(run.day, run.plants_of(user))],
            "overridden_series": sorted(loaded_holgura(run.date)),
        }
        return AllocationResultSerializer(result).data


class AllocatedUnitSerializer(serializers.Serializer):
    unit = serializers.CharField()
    offered_mw = serializers.IntegerField()
    holgura_mw = ExactField()
    recovered_from_date = DayField(allow_null=True, source="recovered_from")


class AssignmentSerializer(serializers.Serializer):
    plant = serializers.CharField()
    isolated_area = serializers.CharField(allow_null=True)
    rank = serializers.IntegerField(allow_null=True)
    price_cop_per_mwh = ExactField(allow_null=True)
    assignable_mw = serializers.IntegerField()
    holgura_mw = serializers.IntegerField()
    reason = serializers.CharField()
    explanation = WordsField()
    units = AllocatedUnitSerializer(many=True)


class AllocatedPeriodSerializer(serializers.Serializer):
    start_time = serializers.CharField(source="start")
    end_time = serializers.CharField(source="end")
    required_mw = serializers.IntegerField()
    shortfall_mw = serializers.IntegerField(allow_null=True)
    unmet_limits = _words()
    plants = AssignmentSerializer(many=True)


class AllocatedHourSerializer(serializers.Serializer):
    hour = serializers.IntegerField()
    programme = AllocatedPeriodSerializer()
    reassignments = AllocatedPeriodSerializer(many=True)


def period(start: int, end: int, result: HourResult, user: User) -> dict[str, Any]:
    return {
        "start": clock(start),
        "end": clock(end),
        "required_mw": result.required_mw,
        "shortfall_mw": result.shortfall_mw if user.sees_everything else None,
        "unmet_limits": [unmet_in_words(unmet) for unmet in result.unmet],
        "plants": [_assignment(assignment) for assignment in result.assignments],
    }


def _assignment(assignment: Assignment) -> dict[str, Any]:
    spread = assignment.spread()
    return {
        "plant": assignment.plant,
        "isolated_area": assignment.zone or None,
        "rank": assignment.rank,
        "price_cop_per_mwh": assignment.price,
        "assignable_mw": assignment.most_mw,
        "holgura_mw": assignment.mw,
        "reason": assignment.reason.code,
        "explanation": explain(assignment),
        "units": [
            {
                "unit": u.name,
                "offered_mw": u.mw,
                "holgura_mw": rounded(spread[u.name], 3),
                "recovered_from": u.recovered_from,
            }
            for u in assignment.units
        ],
    }


class StartAllocationSerializer(serializers.Serializer):
    date = DayField()
    intraday = serializers.BooleanField(default=False, help_text="Keep the published programme, and apply the events")


class PublishAllocationSerializer(serializers.Serializer):
    note = serializers.CharField(max_length=2000, allow_blank=True, default="")


class AllocationRepeatedSerializer(serializers.Serializer):
    identical = serializers.BooleanField()


class AllocationEventSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    date = DayField()
    kind = serializers.ChoiceField(Event.Kind.choices)
    subject = serializers.CharField()
    start_time = serializers.CharField(source="starts")
    end_time = serializers.CharField(source="ends")
    value_mw = ExactField(source="mw", allow_null=True)
    reason = serializers.CharField()
    recorded_at = serializers.DateTimeField()
    annulled = serializers.BooleanField(source="is_annulled")


class NewAllocationEventSerializer(serializers.Serializer):
    date = DayField()
    kind = serializers.ChoiceField(Event.Kind.choices)
    subject = serializers.CharField(max_length=80, allow_blank=True, default="", help_text="A unit, plant or area")
    start_time = serializers.RegexField(r"^([01][0-9]|2[0-3]):[0-5][0-9]$", help_text="HH:MM in Bogotá", source="start")
    end_time = serializers.RegexField(r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$", default="24:00", source="end")
    value_mw = ExactField(source="mw", allow_null=True, default=None, help_text="null lifts a limit, isolation or pin")
    reason = serializers.CharField(max_length=500)


class AllocationEventOutcomeSerializer(serializers.Serializer):
    event = AllocationEventSerializer()
    allocation = AllocationSerializer()


class AnnulAllocationEventSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=500)
