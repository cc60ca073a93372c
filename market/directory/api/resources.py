"""Agents, plants and units."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.response import Response

from market.api.views import DetailApi, ListApi
from market.core.registry import name_key
from market.directory import selectors
from market.directory.api import serializers as shapes
from market.directory.api.base import DirectoryApi
from market.directory.filters import AgentFilter, PlantFilter, UnitFilter
from market.directory.services import agents, plants, units
from market.models import Agent, OperatorCompany, Plant, Unit


class _AgentApi(DirectoryApi):
    model, serializer_class, lookup_field = Agent, shapes.AgentSerializer, "code"

    def visible(self) -> QuerySet[Agent]:
        return selectors.visible_agents(self.user)


class Agents(_AgentApi, ListApi):
    """The agents. An agent's staff see their own."""

    filterset_class = AgentFilter

    @extend_schema(responses={201: shapes.AgentSerializer})
    def post(self, request: Any) -> Response:
        """Add an agent."""
        return self.answer(agents.add_agent(**self.body(shapes.AgentSerializer), **self.acting).pk, 201)


class AgentDetail(_AgentApi, DetailApi):
    """One agent."""

    def patch(self, request: Any, code: str) -> Response:
        """Change an agent's name or NIT; its code too, until it has records."""
        agent, values = self.get_object(), self.body(shapes.AgentSerializer, partial=True)
        return self.answer(agents.change_agent(agent, **values, **self.acting).pk)


class OperatorCompanyDetail(DirectoryApi):
    """The company that issues the portal's documents."""

    serializer_class = shapes.OperatorCompanySerializer

    def get(self, request: Any) -> Response:
        return Response(self.get_serializer(OperatorCompany.current()).data)

    def patch(self, request: Any) -> Response:
        """Change the operator's name or NIT."""
        agents.change_operator_company(**self.body(self.serializer_class, partial=True), **self.acting)
        return self.get(request)


class _PlantApi(DirectoryApi):
    model, serializer_class = Plant, shapes.PlantSerializer

    def visible(self) -> QuerySet[Plant]:
        return selectors.visible_plants(self.user, self.today)


class Plants(_PlantApi, ListApi):
    """The centrally dispatched plants. An agent's staff see their own."""

    filterset_class = PlantFilter

    @extend_schema(request=shapes.NewPlantSerializer, responses={201: shapes.PlantSerializer})
    def post(self, request: Any) -> Response:
        """Add a plant."""
        return self.answer(plants.add_plant(**self.body(shapes.NewPlantSerializer), **self.acting).pk, 201)


class PlantDetail(_PlantApi, DetailApi):
    """One plant, with its aliases, units and agents."""

    @extend_schema(request=shapes.PlantDetailsSerializer)
    def patch(self, request: Any, name: str) -> Response:
        """Change a plant's technology, or its first or last day."""
        plant, values = self.get_object(), self.body(shapes.PlantDetailsSerializer, partial=True)
        return self.answer(plants.change_plant(plant, **values, **self.acting).pk)

    def delete(self, request: Any, name: str) -> Response:
        """Remove a plant that was entered by mistake and has no records."""
        plants.remove_plant(self.get_object(), **self.acting)
        return Response(status=204)


class PlantTransfers(_PlantApi):
    """Pass a plant to another agent from a day on."""

    @extend_schema(request=shapes.PlantTransferSerializer, responses={201: shapes.PlantSerializer})
    def post(self, request: Any, name: str) -> Response:
        plant, values = self.get_object(), self.body(shapes.PlantTransferSerializer)
        return self.answer(plants.transfer_plant(plant, **values, **self.acting).pk, 201)


class PlantAliases(_PlantApi):
    """Add another name by which files may call a plant."""

    @extend_schema(request=shapes.AliasSerializer, responses={201: shapes.PlantSerializer})
    def post(self, request: Any, name: str) -> Response:
        alias = plants.add_alias(self.get_object(), **self.body(shapes.AliasSerializer), **self.acting)
        return self.answer(alias.plant_id, 201)


class PlantAlias(_PlantApi):
    """Remove an alias."""

    def delete(self, request: Any, name: str, alias: str) -> Response:
        plants.remove_alias(get_object_or_404(self.get_object().aliases, key=name_key(alias)), **self.acting)
        return Response(status=204)


class _UnitApi(DirectoryApi):
    model, serializer_class = Unit, shapes.UnitSerializer

    def visible(self) -> QuerySet[Unit]:
        return selectors.visible_units(self.user, self.today)


class Units(_UnitApi, ListApi):
    """The units, with their dated values. An agent's staff see their own."""

    filterset_class = UnitFilter

    @extend_schema(request=shapes.NewUnitSerializer, responses={201: shapes.UnitSerializer})
    def post(self, request: Any) -> Response:
        """Add a unit to a plant."""
        values = self.body(shapes.NewUnitSerializer)
        return self.answer(units.add_unit(**values, **self.acting).pk, 201)


class UnitDetail(_UnitApi, DetailApi):
    """One unit, with its dated values."""

    def delete(self, request: Any, name: str) -> Response:
        """Remove a unit that was entered by mistake, while its plant has no records."""
        units.remove_unit(self.get_object(), **self.acting)
        return Response(status=204)


class UnitChanges(_UnitApi):
    """Change a unit's eligibility, capacity, AGC minimum or ramp rates from a day on."""

    @extend_schema(request=shapes.UnitChangeSerializer, responses={201: shapes.UnitSerializer})
    def post(self, request: Any, name: str) -> Response:
        unit = self.get_object()
        units.set_unit_values(unit, **self.body(shapes.UnitChangeSerializer), **self.acting)
        return self.answer(unit.pk, 201)
