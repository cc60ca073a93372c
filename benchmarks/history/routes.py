"""Every address that answers GET, filled in with the real month's largest objects."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.urls import URLPattern, URLResolver, get_resolver, reverse

from benchmarks.history.month import LAST_DAY, MONTH, TODAY
from contracts.models import Contract, Inconsistency, Request
from market.accounts.models import ApiToken
from market.directory.models import RegistryImport
from market.models import Job, Notice, Plant, User
from offers.allocation import models as allocation
from offers.models import Draft, ParameterChange, Submission
from settlement.claims.models import Claim
from settlement.invoices.models import Document
from settlement.models import DayRun, Load, Run
from settlement.restrictions.models import Study

DEMO_ONLY = ("offers:sample", "settlement:sample")


@dataclass(frozen=True)
class Route:
    name: str
    parameters: tuple[str, ...]


def routes_of(user: User) -> Iterator[Route]:
    """The pages and API views that name this user's role."""
    for name, pattern in _patterns(get_resolver().url_patterns):
        view: Any = pattern.callback
        if api := getattr(view, "cls", None):
            roles = getattr(api, "read_roles", ()) if hasattr(api, "get") else ()
        else:
            roles = getattr(view, "allowed", {}).get("GET", ())
        if user.role in roles and name not in DEMO_ONLY:
            yield Route(name, tuple(pattern.pattern.converters))


def addresses(user: User, staff: User) -> dict[str, str]:
    """By route name. `staff` is the user whose agent's objects are opened."""
    values, found = _values(user, staff), {}
    for route in routes_of(user):
        own: dict[str, Any] = {}
        for prefix in sorted(filter(route.name.startswith, values), key=len):
            own |= values[prefix]
        if missing := set(route.parameters) - set(own):
            raise LookupError(f"{__name__} has no {' or '.join(sorted(missing))} for the route {route.name}")
        path = {name: own[name] for name in route.parameters}
        found[route.name] = reverse(route.name, kwargs=path, query=own.get("?"))
    return found


def _patterns(entries: list[URLPattern | URLResolver], prefix: str = "") -> Iterator[tuple[str, URLPattern]]:
    for entry in entries:
        if isinstance(entry, URLResolver):
            yield from _patterns(entry.url_patterns, f"{prefix}{entry.namespace}:" if entry.namespace else prefix)
        elif entry.name:
            yield prefix + entry.name, entry


def _values(user: User, staff: User) -> dict[str, dict[str, Any]]:
    """Parameters by the start of a route's name, with the query under "?". The longest start counts."""
    plant = Plant.objects.filter(agent=staff.agent).earliest("pk")
    run = Run.objects.filter(month=MONTH).latest("pk")
    load = Load.objects.latest("pk")
    file = load.files.get().pk
    receipts = Submission.objects.filter(agent=staff.agent).order_by("-pk").values_list("pk", flat=True)
    request = Request.objects.filter(decision__isnull=False).latest("pk")
    claim = Claim.objects.filter(agent=staff.agent).latest("pk")
    invoice = Document.objects.get(agent=staff.agent, month=MONTH).number
    study = Study.objects.latest("pk")

    def newest(model: Any, **filters: Any) -> dict[str, Any]:
        return {"pk": model.objects.filter(**filters).latest("pk").pk}

    groups: dict[str, dict[str, Any]] = {
        "": {"day": LAST_DAY, "date": LAST_DAY, "month": MONTH, "hour": 19, "code": plant.agent.code},
        "accounts:user api:user": {"pk": staff.pk},
        "accounts:token": newest(ApiToken),
        "api:job": newest(Job),
        "notice": newest(Notice, user=user),
        "directory: api:plant": {"name": plant.name},
        "directory:unit directory:remove-unit api:unit": {"name": f"{plant.name}U1"},
        "directory:parameter api:parameter": {"key": "offer_gate"},
        "directory:import api:registry-import": newest(RegistryImport),
        "offers: api:offer": {"day": TODAY, "pk": receipts[0], "other": receipts[1], "other_id": receipts[1]},
        "offers:differences": {"?": {"receipt": list(receipts[:2])}},
        "offers:board": {"?": {"date": TODAY}},
        "offers:draft": newest(Draft, user=user),
        "offers:parameter-change api:parameter-change": newest(ParameterChange),
        "allocation:": {"version": 2, "kind": "failure"},
        "allocation:area api:area": newest(allocation.Area),
        "allocation:security": newest(allocation.SecurityGeneration, date=LAST_DAY),
        "allocation:event-annul": newest(allocation.Event),
        "api:area-day": newest(allocation.AreaDay),
        "api:resource-test": newest(allocation.ResourceTest),
        "api:pin": newest(allocation.Pin),
        "api:allocation": newest(allocation.Run, date=LAST_DAY),
        "contracts: api:contract": newest(Contract, imported_from__isnull=False, periods__taker=staff.agent),
        "contracts:request contracts:copy contracts:certificate api:contract-request api:contract-certificate": {
            "pk": request.pk
        },
        "contracts:export": {"?": {"first": MONTH, "last": LAST_DAY}},
        "api:contracts-export": {"?": {"first_date": MONTH, "last_date": LAST_DAY}},
        "contracts:amend contracts:decline contracts:reject": newest(Request),
        "contracts:document api:contract-document": {"pk": request.revision.documents.get().pk},
        "contracts:inconsistency api:contract-inconsistency": newest(Inconsistency),
        "settlement: api:settlement": {"pk": run.pk},
        "settlement:load api:operation-load": {"pk": load.pk, "file": file, "file_id": file},
        "settlement:day-run": newest(DayRun, run=run),
        "api:settlement-differences": {"?": {"before": "TX1", "after": "TXF"}},
        "invoices: api:invoice": {"number": invoice},
        "claims:new": {"?": {"document": invoice}},
        "claims: api:claim": {"number": claim.number, "pk": claim.entries.earliest("pk").attachments.get().pk},
        "restrictions: api:restriction": {"pk": study.pk, "day": study.last_day, "report": "assignments"},
        "api:restriction-report": {"?": {"date": study.last_day}},
    }
    return {start: values for starts, values in groups.items() for start in starts.split(" ")}
