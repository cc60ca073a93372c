from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.response import Response

from market.api.schema import file_response
from market.api.views import Api
from market.core.calendar import HOURS
from market.roles import EVERYONE
from settlement.explain import downloads
from settlement.explain import serializers as shapes
from settlement.explain.selectors import CASE_I, AgentResults, sums
from settlement.explain.statements import hours_of, plant_hours_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _operation(name: str, responses: Any) -> Any:
    return extend_schema(operation_id=name, parameters=[shapes.StatementVersionSerializer], responses=responses)


class _Results(Api):
    read_roles = EVERYONE

    @property
    def results(self) -> AgentResults:
        return AgentResults.of(self.user, self.kwargs["code"])

    @property
    def version(self) -> str:
        return self.query(shapes.StatementVersionSerializer)["version"]


class Months(_Results):
    """An agent's published results by month, oldest first, with what case I hours cost it."""

    @extend_schema(operation_id="statements_months", responses=shapes.StatementsSerializer)
    def get(self, request: Any, code: str) -> Response:
        return Response(shapes.StatementsSerializer({"agent": code, "months": self.results.months()}).data)


class Month(_Results):
    """An agent's month, by day."""

    @_operation("statements_month", shapes.StatementSerializer)
    def get(self, request: Any, code: str, month: date) -> Response:
        results = self.results
        days, plants = list(results.days(month, self.version)), list(results.plants(month, self.version))
        found = {"agent": code, "month": month, "days": days} | sums(days) | sums(plants, CASE_I)
        return Response(shapes.StatementSerializer(found).data)


class Day(_Results):
    """An agent's day, by hour and by plant."""

    @_operation("statements_day", shapes.StatementDaySerializer)
    def get(self, request: Any, code: str, day: date) -> Response:
        results = self.results
        result = results.day(day, self.version)
        plants = results.plant_days.filter(run=result.run).select_related("plant").order_by("plant__name")
        found = {
            "agent": code,
            "date": day,
            "version": result.run.version,
            "hours": list(hours_of(result)),
            "plant_hours": [{"plant": own.plant.name} | hour for own in plants for hour in plant_hours_of(own)],
        }
        return Response(shapes.StatementDaySerializer(found | sums([result])).data)


class Hour(_Results):
    """One hour explained: each step's formula with its numbers and article, each contract and each plant."""

    @_operation("statements_hour", shapes.ExplainedHourSerializer)
    def get(self, request: Any, code: str, day: date, hour: int) -> Response:
        if hour not in HOURS:
            raise Http404
        run = self.results.day(day, self.version).run
        steps = run.steps()
        own = steps.agent(code, hour)
        found = {"date": day, "version": run.version, "own": own, "contracts": [*own.given, *own.taken]}
        return Response(shapes.ExplainedHourSerializer(found | {"plants": steps.plants(code, hour)}).data)


class HoursCsv(_Results):
    """An agent's month as CSV, a row for each hour."""

    @_operation("statements_hours_csv", file_response("text/csv"))
    def get(self, request: Any, code: str, month: date) -> HttpResponse:
        return downloads.hours(self.results, month, self.version)


class PlantsCsv(_Results):
    """An agent's month as CSV, a row for each plant and hour with holgura."""

    @_operation("statements_plants_csv", file_response("text/csv"))
    def get(self, request: Any, code: str, month: date) -> HttpResponse:
        return downloads.plants(self.results, month, self.version)


class Workbook(_Results):
    """An agent's month as a workbook whose live formulas recompute its amounts."""

    @_operation("statements_workbook", file_response(_XLSX))
    def get(self, request: Any, code: str, month: date) -> HttpResponse:
        return downloads.workbook(self.results, month, self.version)
