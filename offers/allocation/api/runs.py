"""Allocating, publishing and reading a day; events."""

from typing import Any

import django_filters
from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.response import Response

from market.api.filters import ByDate
from market.api.schema import file_response
from market.api.views import Api, DetailApi, ListApi
from market.core.calendar import HOURS
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.downloads import download
from offers.allocation import services
from offers.allocation.api import serializers as s
from offers.allocation.core.stored import canonical
from offers.allocation.files import dagc_name, write_dagc
from offers.allocation.models import Event, Run


class AllocationFilters(ByDate):
    kind = django_filters.ChoiceFilter(choices=Run.Kind.choices)
    in_force = django_filters.BooleanFilter(method="only_in_force", help_text="Each day's latest published version")

    def only_in_force(self, runs: Any, name: str, wanted: bool) -> Any:
        return (runs.filter if wanted else runs.exclude)(publication__isnull=False, replaced=False)


class _RunApi(Api):
    read_roles, write_roles, model = EVERYONE, OPERATORS, Run

    def solved(self) -> Run:
        run = self.get_object()
        if not run.is_solved:
            raise Http404
        return run


class Allocations(_RunApi, ListApi):
    """Every version of every day, newest first. An agent sees the published ones."""

    serializer_class, filterset_class = s.AllocationSerializer, AllocationFilters

    @extend_schema(request=s.StartAllocationSerializer, responses={202: s.AllocationSerializer})
    def post(self, request: Any) -> Response:
        """Allocate a day as a new version. Read it until its state is no longer `running`."""
        data = self.body(s.StartAllocationSerializer)
        run = services.start_run(data["date"], intraday=data["intraday"], by=self.user, now=self.now)
        return Response(self.get_serializer(run).data, 202)


class OneAllocation(_RunApi, DetailApi):
    """A version, with HO and ΔHO by plant. An agent sees its own plants."""

    serializer_class = s.AllocationDetailSerializer


class OneHour(_RunApi):
    serializer_class = s.AllocatedHourSerializer

    def get(self, request: Any, pk: int, hour: int) -> Response:
        """An hour's merit order, reasons and units, as programmed and after each event."""
        if hour not in HOURS:
            raise Http404
        allocation = self.solved().allocation_for(self.user)
        stretches = (one for one in allocation.stretches if one.hour == hour)
        data = {
            "hour": hour,
            "programme": s.period(hour * 60 - 60, hour * 60, allocation.hours[hour - 1], self.user),
            "reassignments": [s.period(one.start, one.end, one.result, self.user) for one in stretches],
        }
        return Response(self.get_serializer(data).data)


class Publish(_RunApi):
    @extend_schema(request=s.PublishAllocationSerializer, responses=s.AllocationSerializer)
    def post(self, request: Any, pk: int) -> Response:
        """Publish a version. A `note` is required if a limit is not met, or if it replaces a programme."""
        services.publish(self.get_object(), **self.body(s.PublishAllocationSerializer), by=self.user, now=self.now)
        return Response(s.AllocationSerializer(self.get_object()).data)


class Repeat(_RunApi):
    write_roles = OVERSEERS

    @extend_schema(request=None, responses=s.AllocationRepeatedSerializer)
    def post(self, request: Any, pk: int) -> Response:
        """Allocate again from the stored inputs and seed, and compare. Nothing is saved."""
        return Response({"identical": services.repeats_exactly(self.get_object())})


class Dagc(_RunApi):
    @extend_schema(responses=file_response("text/plain"))
    def get(self, request: Any, pk: int) -> HttpResponse:
        """The programmed holgura in the dAGC layout. An agent's file holds its own plants."""
        run = self.solved()
        return download(write_dagc(run.allocation_for(self.user)).encode(), dagc_name(run.date))


class Inputs(_RunApi):
    read_roles = OVERSEERS

    @extend_schema(responses=file_response())
    def get(self, request: Any, pk: int) -> HttpResponse:
        """The version's inputs as JSON. The SHA-256 of these bytes is its `inputs_sha256`."""
        run = self.get_object()
        return download(canonical(run.inputs), f"allocation-{run.date}-{run.version}.json")


class Events(ListApi):
    """Events during the day. An agent sees those on its own plants and units."""

    read_roles, write_roles, model = EVERYONE, OPERATORS, Event
    serializer_class, filterset_class = s.AllocationEventSerializer, ByDate

    @extend_schema(request=s.NewAllocationEventSerializer, responses={202: s.AllocationEventOutcomeSerializer})
    def post(self, request: Any) -> Response:
        """Record an event, and assign again from its minute as a new version, to be published."""
        data = self.body(s.NewAllocationEventSerializer)
        start, end = (int(clock[:2]) * 60 + int(clock[3:]) for clock in (data.pop("start"), data.pop("end")))
        event, run = services.record_event(
            data.pop("date"), start_minute=start, end_minute=end, **data, by=self.user, now=self.now
        )
        return Response(s.AllocationEventOutcomeSerializer({"event": event, "allocation": run}).data, 202)


class Annul(Api):
    write_roles, model = OPERATORS, Event

    @extend_schema(request=s.AnnulAllocationEventSerializer, responses={202: s.AllocationEventOutcomeSerializer})
    def post(self, request: Any, pk: int) -> Response:
        """Annul an event recorded by mistake, and assign again as a new version, to be published."""
        event = self.get_object()
        run = services.annul_event(event, **self.body(s.AnnulAllocationEventSerializer), by=self.user, now=self.now)
        return Response(s.AllocationEventOutcomeSerializer({"event": event, "allocation": run}).data, 202)
