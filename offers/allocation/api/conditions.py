"""Reserves, areas, security generation, tests and pins."""

from datetime import date
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from market.api.fields import DayField, HourlyField, NameField, UploadField
from market.api.filters import ByDate
from market.api.views import Api, DetailApi, ListApi
from market.core.text import Refusal, msg
from market.files import TABLE_LIMIT
from market.models import Plant, Unit
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from offers.allocation import services
from offers.allocation.files import LARGEST_MW
from offers.allocation.models import Area, AreaDay, Pin, Reserve, ResourceTest, SecurityGeneration


def _whole_mw(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=LARGEST_MW, **options)


class ReserveSerializer(serializers.Serializer):
    date = DayField()
    reserve_mw = HourlyField(child=_whole_mw(), source="hourly_mw")


class SetReserveSerializer(serializers.Serializer):
    reserve_mw = HourlyField(child=_whole_mw(), required=False)
    file = UploadField(limit=TABLE_LIMIT, required=False)
    copy_from_date = DayField(required=False, source="copy_from")
    last_date = DayField(required=False, source="through")


class AreaSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=80)
    plants = NameField(Plant, many=True)
    limit_mw = _whole_mw(allow_null=True, default=None)


class AreaDaySerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    date = DayField()
    area = NameField(Area)
    limit_mw = HourlyField(child=_whole_mw(allow_null=True))
    isolated_reserve_mw = HourlyField(child=_whole_mw(allow_null=True), default=[None] * 24)
    regulators = NameField(Plant, many=True, required=False)


class SecurityGenerationSerializer(serializers.Serializer):
    generation_mw = serializers.DictField(child=HourlyField(), help_text="24 values for each plant, by name.")


class _PlantHoursSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    date = DayField()
    plant = NameField(Plant)
    first_hour = serializers.IntegerField(min_value=1, max_value=24, default=1)
    last_hour = serializers.IntegerField(min_value=1, max_value=24, default=24)
    reason = serializers.CharField(max_length=500)


class ResourceTestSerializer(_PlantHoursSerializer):
    unit = NameField(Unit, allow_null=True, default=None)


class PinSerializer(_PlantHoursSerializer):
    holgura_mw = _whole_mw(source="mw")
    emergency = serializers.BooleanField(default=False)


class _Conditions(Api):
    read_roles, write_roles = OVERSEERS, OPERATORS
    related: tuple[str, ...] = ()

    @property
    def author(self) -> dict[str, Any]:
        return {"by": self.user, "now": self.now}

    def get_queryset(self) -> Any:
        return super().get_queryset().prefetch_related(*self.related)

    def posted(self) -> Any:
        return self.body(self.get_serializer_class())

    def answer(self, saved: Any, status: int = 201) -> Response:
        return Response(self.get_serializer(saved).data, status)


class Reserves(_Conditions, ListApi):
    """The required reserve of each day that has one."""

    read_roles, model, serializer_class, filterset_class = EVERYONE, Reserve, ReserveSerializer, ByDate


class OneReserve(_Conditions, DetailApi):
    """A day's required reserve."""

    read_roles, model, serializer_class = EVERYONE, Reserve, ReserveSerializer
    lookup_field, lookup_url_kwarg = "date", "day"

    @extend_schema(request=SetReserveSerializer)
    def put(self, request: Any, day: date) -> Response:
        """Set it from one of `reserve_mw`, a dAGC `file` and `copy_from_date`; with `last_date`, up to then."""
        data = self.body(SetReserveSerializer)
        file = data["file"].data if "file" in data else None
        mw = services.reserve_from(data.get("reserve_mw"), file, data.get("copy_from"))
        return self.answer(services.set_reserve(day, mw, through=data.get("through"), **self.author), 200)


class Areas(_Conditions, ListApi):
    """Areas, with their plants and standing limits."""

    model, serializer_class, related = Area, AreaSerializer, ("plants",)

    @extend_schema(responses={201: AreaSerializer})
    def post(self, request: Any) -> Response:
        """Make an area."""
        return self.answer(services.save_area(**self.posted(), **self.author))


class OneArea(_Conditions, DetailApi):
    """An area."""

    model, serializer_class = Area, AreaSerializer

    def put(self, request: Any, pk: int) -> Response:
        """Change its plants or standing limit. Its name cannot change."""
        return self.answer(services.save_area(area=self.get_object(), **self.posted(), **self.author), 200)

    def delete(self, request: Any, pk: int) -> Response:
        """Delete an area that no event names."""
        services.delete_area(self.get_object(), **self.author)
        return Response(status=204)


class AreaDays(_Conditions, ListApi):
    """The days on which an area has limits of its own, or is isolated."""

    model, serializer_class, filterset_class, related = AreaDay, AreaDaySerializer, ByDate, ("area", "regulators")

    @extend_schema(responses={201: AreaDaySerializer})
    def post(self, request: Any) -> Response:
        """Set an area's day, replacing what it had. `null` in an hour means no limit, or not isolated."""
        data = self.posted()
        return self.answer(services.set_area_day(data.pop("date"), **data, **self.author))


class OneAreaDay(_Conditions, DetailApi):
    """An area's day."""

    model, serializer_class = AreaDay, AreaDaySerializer

    def delete(self, request: Any, pk: int) -> Response:
        """Go back to the area's standing limit."""
        services.reset_area_day(self.get_object(), **self.author)
        return Response(status=204)


class Security(_Conditions):
    model, serializer_class = SecurityGeneration, SecurityGenerationSerializer

    def get(self, request: Any, day: date) -> Response:
        """The day's security generation, which breaks ties."""
        rows = self.get_queryset().filter(date=day).values_list("plant__name", "mw")
        return self.answer({"generation_mw": dict(rows)}, 200)

    def put(self, request: Any, day: date) -> Response:
        """Replace the day's security generation."""
        services.set_security_generation(day, self.posted()["generation_mw"], **self.author)
        return self.get(request, day)


class ResourceTests(_Conditions, ListApi):
    """Tests that the operator entered. Those in `PRU` rows belong to the offers."""

    model, serializer_class, filterset_class, related = ResourceTest, ResourceTestSerializer, ByDate, ("plant", "unit")

    @extend_schema(responses={201: ResourceTestSerializer})
    def post(self, request: Any) -> Response:
        """Put a unit in test, or with no `unit` the whole plant."""
        data = self.posted()
        plant, unit = data.pop("plant"), data.pop("unit")
        if unit and unit.plant != plant:
            raise Refusal(msg("{unit} is not a unit of {plant}.", unit=unit.name, plant=plant.name), field="unit")
        return self.answer(services.add_test(data.pop("date"), unit or plant, **data, **self.author))


class OneResourceTest(_Conditions, DetailApi):
    """A test."""

    model, serializer_class = ResourceTest, ResourceTestSerializer

    def delete(self, request: Any, pk: int) -> Response:
        """Remove it."""
        services.remove_test(self.get_object(), **self.author)
        return Response(status=204)


class Pins(_Conditions, ListApi):
    """Pinned assignments."""

    model, serializer_class, filterset_class, related = Pin, PinSerializer, ByDate, ("plant",)

    @extend_schema(responses={201: PinSerializer})
    def post(self, request: Any) -> Response:
        """Pin a plant's holgura within its offer; with `emergency`, under local control, past it."""
        data = self.posted()
        return self.answer(services.add_pin(data.pop("date"), **data, **self.author))


class OnePin(_Conditions, DetailApi):
    """A pinned assignment."""

    model, serializer_class = Pin, PinSerializer

    def delete(self, request: Any, pk: int) -> Response:
        """Remove it."""
        services.remove_pin(self.get_object(), **self.author)
        return Response(status=204)
