"""A day's offers as one user may see them: for the desk, the board, the home page and the API."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from django.db.models import OuterRef, Prefetch, QuerySet, Subquery
from django.http import Http404
from django.shortcuts import get_object_or_404

from market import selectors as market
from market.core.calendar import HOURS
from market.core.registry import Registry
from market.models import StoredFile, User
from offers import hooks, selectors, stored
from offers.core import timing
from offers.core.grid import Grid
from offers.core.holgura import offered_holgura
from offers.core.results import NOTHING, Declarations, ExactHours, PlantVerdict, Status, WholeHours
from offers.models import Declaration, OfferInForce, PlantOffer, Submission, Verdict


@dataclass(frozen=True)
class PlantDay:
    """`receipt` is the offer in force; `failed_receipt` is a later one that was invalid and so did not replace it."""

    name: str
    agent: str
    verdict: PlantVerdict | None
    receipt: int | None
    failed_receipt: int | None
    out: dict[str | None, set[int]]

    @property
    def status(self) -> Status | None:
        return self.verdict.status if self.verdict else Status.INVALID if self.failed_receipt else None

    @property
    def needs_work(self) -> bool:
        return bool(self.failed_receipt) or self.status in (Status.PARTLY_VALID, Status.INVALID)

    @property
    def offered_mw(self) -> WholeHours:
        return self.verdict.offered_mw if self.verdict else NOTHING

    @property
    def holgura_mw(self) -> WholeHours:
        return offered_holgura(self.verdict, self.out) if self.verdict else NOTHING

    @property
    def hours_out(self) -> list[int]:
        return sorted({hour for hours in self.out.values() for hour in hours})


class DayOverview:
    def __init__(self, day: date, user: User, now: datetime) -> None:
        self.day, self.user, self.now = day, user, now
        self.gate = selectors.gate(day, user.agent)
        self.is_open = timing.is_in_time(now, self.gate)

    @property
    def seconds_left(self) -> int:
        return max(0, int((self.gate - self.now).total_seconds()))

    @cached_property
    def plants(self) -> list[PlantDay]:
        """The eligible plants, and any other that has offered."""
        registry, user = market.registry_on(self.day), self.user
        in_force = OfferInForce.visible_to(user).filter(date=self.day).select_related("plant", "offer", "verdict")
        held = {row.plant.name: row for row in in_force.defer("offer__rows")}
        last = dict(PlantOffer.visible_to(user).filter(date=self.day).values_list("plant__name", "submission"))
        out = self._out_of_regulation(registry)
        found = []
        for plant in registry.plants:
            if (plant.eligible or plant.name in last) and (user.agent is None or plant.agent == user.agent.code):
                row = held.get(plant.name)
                verdict = stored.load_verdict(plant.name, row.verdict) if row else None
                receipt = row.offer.submission_id if row else None
                failed = last.get(plant.name) if last.get(plant.name) != receipt else None
                found.append(PlantDay(plant.name, plant.agent, verdict, receipt, failed, out[plant.name]))
        return found

    @cached_property
    def declared(self) -> Declarations:
        return selectors.declarations(self.day, Declaration.visible_to(self.user))

    @cached_property
    def holgura_mw(self) -> list[int]:
        return [sum(hour) for hour in zip(NOTHING, *(plant.holgura_mw for plant in self.plants), strict=True)]

    @cached_property
    def reserve_mw(self) -> hooks.Reserve:
        return hooks.required_reserve(self.day) if self.user.sees_everything else None

    @property
    def short_hours(self) -> list[int]:
        pairs = zip(HOURS, self.holgura_mw, self.reserve_mw or NOTHING, strict=True)
        return [hour for hour, offered, required in pairs if offered < required]

    @property
    def counts(self) -> dict[str, int]:
        missing = sum(plant.status is None for plant in self.plants)
        needs_work = sum(plant.needs_work for plant in self.plants)
        return {"missing": missing, "needs_work": needs_work, "valid": len(self.plants) - missing - needs_work}

    def _out_of_regulation(self, registry: Registry) -> dict[str, dict[str | None, set[int]]]:
        out: dict[str, dict[str | None, set[int]]] = defaultdict(dict)

        def add(plant: str, unit: str | None, hours: Iterable[int]) -> None:
            out[plant].setdefault(unit, set()).update(hours)

        for exclusion in selectors.exclusions(self.day):
            add(exclusion.plant, exclusion.unit, exclusion.hours)
        for name, hourly in self.declared.plant_tests.items():
            add(name, None, _in_test(hourly))
        for name, hourly in self.declared.unit_tests.items():
            if unit := registry.find_unit(name):
                add(unit.plant, name, _in_test(hourly))
        return out


def _in_test(hourly: ExactHours) -> list[int]:
    return [hour for hour, value in zip(HOURS, hourly, strict=True) if value > 0]


def receipts(user: User) -> QuerySet[Submission]:
    """For lists: each with the `offers` that the user may see, and each of those with its latest `status`."""
    status = Subquery(Verdict.objects.filter(offer=OuterRef("pk")).order_by("-id").values("status")[:1])
    offers = PlantOffer.visible_to(user).select_related("plant", "in_force").defer("rows").annotate(status=status)
    found = Submission.visible_to(user).select_related("agent", "sender").defer("rows", "findings")
    return found.prefetch_related(Prefetch("offers", offers))


def offers_in(submission: Submission, user: User) -> QuerySet[PlantOffer]:
    offers = PlantOffer.visible_to(user).filter(submission=submission)
    return offers.select_related("plant", "agent", "in_force").prefetch_related("verdicts")


def rows_of(submission: Submission, user: User) -> Grid:
    """All that the user may see of a submission."""
    rest = stored.load_grid(submission.rows if submission.is_open_to(user) else {})
    offers = PlantOffer.visible_to(user).filter(submission=submission).values_list("rows", flat=True)
    return Grid((*(row for rows in offers for row in stored.load_grid(rows).rows), *rest.rows), rest.dates)


def file_of(pk: int, user: User) -> StoredFile:
    found = get_object_or_404(Submission.visible_to(user), pk=pk)
    if not found.is_open_to(user) or found.file is None:
        raise Http404
    return found.file
