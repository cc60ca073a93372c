from datetime import date
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from market.api.fields import DayField, ExactField, NameField, UploadField, WordsField, YesOrNoField
from market.core.calendar import FIRST_DAY
from market.directory.core.values import TECHNOLOGIES
from market.directory.selectors import agent_on, nearest_status, representations
from market.files import TABLE_LIMIT
from market.files.registry import LONGEST_NAME
from market.models import Agent, Plant, Unit, UnitStatus


class OperatorCompanySerializer(serializers.Serializer):
    name = serializers.CharField(max_length=200)
    nit = serializers.CharField(max_length=30, required=False, allow_blank=True)


class AgentSerializer(OperatorCompanySerializer):
    code = serializers.CharField(max_length=LONGEST_NAME)


class DatedChangeSerializer(serializers.Serializer):
    since = DayField(required=False, help_text="By default tomorrow or, for a correction, the start.")
    correction = serializers.BooleanField(default=False, help_text="Needed to change days that have passed.")
    reason = serializers.CharField(max_length=500)


class UnitValuesSerializer(serializers.Serializer):
    agc_eligible = YesOrNoField(source="eligible")
    capacity_mw = ExactField()
    agc_minimum_mw = ExactField()
    ramp_up_mw_per_minute = ExactField(required=False, allow_null=True)
    ramp_down_mw_per_minute = ExactField(required=False, allow_null=True)


class UnitStatusSerializer(UnitValuesSerializer):
    since = serializers.SerializerMethodField(help_text="Null: from the start.")

    def get_since(self, status: UnitStatus) -> date | None:
        return status.since if status.since > FIRST_DAY else None


class UnitSerializer(serializers.Serializer):
    name = serializers.CharField()
    plant = serializers.CharField(source="plant.name")
    current = serializers.SerializerMethodField(help_text="Today's values; for a unit that starts later, its first.")
    history = UnitStatusSerializer(source="statuses", many=True)

    @extend_schema_field(UnitStatusSerializer)
    def get_current(self, unit: Unit) -> Any:
        return UnitStatusSerializer(nearest_status(unit, self.context["today"])).data


class NewUnitSerializer(UnitValuesSerializer):
    name = serializers.CharField(max_length=LONGEST_NAME)
    plant = NameField(Plant)
    since = DayField(required=False, help_text="By default, as long as its plant.")


class UnitChangeSerializer(DatedChangeSerializer, UnitValuesSerializer):
    """Values left out stay as they are."""

    agc_eligible = YesOrNoField(source="eligible", required=False)
    capacity_mw = ExactField(required=False)
    agc_minimum_mw = ExactField(required=False)


class PlantDetailsSerializer(serializers.Serializer):
    technology = serializers.ChoiceField(list(TECHNOLOGIES))
    first_date = DayField(required=False, allow_null=True, source="first_day", help_text="Of central dispatch.")
    last_date = DayField(required=False, allow_null=True, source="last_day")


class NewPlantSerializer(PlantDetailsSerializer):
    name = serializers.CharField(max_length=LONGEST_NAME)
    agent = NameField(Agent)


class RepresentationSerializer(serializers.Serializer):
    agent = serializers.CharField(source="agent.code")
    first_date = DayField(allow_null=True, source="first_day")
    last_date = DayField(allow_null=True, source="last_day")


class PlantSerializer(PlantDetailsSerializer):
    name = serializers.CharField()
    technology = serializers.CharField()  # type: ignore[assignment]
    agent = serializers.SerializerMethodField(help_text="Who represents it today.")
    representations = serializers.SerializerMethodField()
    aliases = serializers.ListField(source="aliases.all", child=serializers.CharField())
    units = serializers.ListField(source="units.all", child=serializers.CharField())

    def get_agent(self, plant: Plant) -> str:
        return agent_on(plant, self.context["today"]).code

    @extend_schema_field(RepresentationSerializer(many=True))
    def get_representations(self, plant: Plant) -> Any:
        return RepresentationSerializer(representations(plant), many=True).data


class PlantTransferSerializer(DatedChangeSerializer):
    agent = NameField(Agent)


class AliasSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=LONGEST_NAME)


class DatedValueSerializer(serializers.Serializer):
    since = DayField(allow_null=True, help_text="Null: from the start.")
    value = serializers.CharField(source="dated.value")
    source = WordsField(source="dated.source")  # type: ignore[assignment]
    replaced = serializers.BooleanField(help_text="By a later entry for the same day.")


class MarketParameterSerializer(serializers.Serializer):
    key = serializers.CharField(source="parameter.key")
    label = WordsField()  # type: ignore[assignment]
    choices = serializers.ListField(source="parameter.choices", child=serializers.CharField())
    current = DatedValueSerializer()
    history = DatedValueSerializer(many=True)


class NewParameterValueSerializer(serializers.Serializer):
    value = serializers.CharField(max_length=60)
    since = DayField(help_text="Tomorrow at the earliest.")
    source = serializers.CharField(max_length=200, help_text="The act that sets it.")  # type: ignore[assignment]


class DirectoryDaySerializer(serializers.Serializer):
    date = DayField(required=False, help_text="By default, today.")


class NewRegistryImportSerializer(DatedChangeSerializer):
    file = UploadField(limit=TABLE_LIMIT)
    reason = serializers.CharField(max_length=500, required=False, allow_blank=True)


class RegistryImportSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    file_name = serializers.CharField(source="file.name")
    sha256 = serializers.CharField(source="file.sha256")
    since = DayField()
    reason = serializers.CharField()
    changes = serializers.ListField(child=WordsField())
    remarks = serializers.ListField(child=WordsField())
    uploaded_at = serializers.DateTimeField()
    applied_at = serializers.DateTimeField(allow_null=True)


class AuditEntrySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    created_at = serializers.DateTimeField(source="at")
    user = serializers.CharField(source="user.username", allow_null=True)
    agent = serializers.CharField(source="agent.code", allow_null=True)
    action = serializers.CharField()
    message = WordsField(source="text")
