"""What the offers say, as the pure cores take it. These see the whole market unless given rows to start from."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from itertools import count
from typing import Literal

from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from market import selectors as market
from market.core.calendar import HOURS, ONE_DAY, market_day, moment_of
from market.core.parameters import Parameters
from market.models import Agent, Plant
from offers import stored
from offers.core import timing
from offers.core.results import Declarations, ExactHours, PlantVerdict
from offers.core.rows import Kind
from offers.models import Declaration, GateExtension, InabilityReport, OfferInForce, PlantOffer, Withdrawal


@dataclass(frozen=True)
class Exclusion:
    """Without a unit it is the whole plant."""

    plant: str
    unit: str | None
    hours: tuple[int, ...]
    kind: Literal["withdrawn", "unable"]
    late: bool = False


def gate(day: date, agent: Agent | None, parameters: Parameters | None = None) -> datetime:
    """Without an agent, the gate that holds for all of them."""
    extensions = GateExtension.objects.filter(Q(agent=None) | Q(agent=agent), date=day)
    return timing.gate_of(day, parameters or market.parameters(), extensions.values_list("until", flat=True))


def next_open_day(agent: Agent | None, now: datetime) -> date:
    """Tomorrow until its gate closes, then the day after."""
    parameters = market.parameters()
    days = (market_day(now) + ONE_DAY * ahead for ahead in count(1))
    return next(day for day in days if timing.is_in_time(now, gate(day, agent, parameters)))


def verdicts_in_force(day: date) -> dict[str, PlantVerdict]:
    """By plant. One that has sent only invalid offers gets the last one's verdict, which offers nothing."""
    in_force = list(OfferInForce.objects.filter(date=day).select_related("plant", "verdict"))
    never = PlantOffer.objects.filter(date=day).exclude(plant__in=[row.plant_id for row in in_force])
    verdicts = {offer.plant.name: offer.verdict for offer in never.select_related("plant").prefetch_related("verdicts")}
    verdicts |= {row.plant.name: row.verdict for row in in_force}
    return {plant: stored.load_verdict(plant, verdict) for plant, verdict in sorted(verdicts.items())}


def declarations(day: date, among: QuerySet[Declaration] | None = None) -> Declarations:
    """For each resource, the availability, price and test that were received last."""
    found: dict[tuple[str, bool], dict[str, ExactHours]] = {}
    rows = (Declaration.objects.all() if among is None else among).filter(date=day)
    for kind, plant, unit, hourly in rows.values_list("kind", "plant__name", "unit__name", "hourly"):
        found.setdefault((kind, unit is None), {})[unit or plant] = hourly
    return Declarations.of(found)


def availability(day: date, agent: Agent | None = None, *, after: datetime | None = None) -> dict[str, ExactHours]:
    rows = Declaration.objects.filter(kind=Kind.AVAILABILITY)
    rows = rows.filter(agent=agent) if agent else rows
    return dict(declarations(day, rows.filter(received_at__gt=after) if after else rows).availability_mw)


def last_valid_unit_offers(day: date) -> dict[str, list[tuple[date, int] | None]]:
    """Acuerdo 1704, 10: by unit and hour, the last valid offer above zero before this day, and the day it was for."""
    found: dict[str, list[tuple[date, int] | None]] = {}
    earlier = OfferInForce.objects.filter(date__lt=day).order_by("-date").values_list("date", "verdict__unit_mw")
    for then, units in earlier.iterator():
        for unit, offered in units.items():
            known = found.setdefault(unit, [None] * len(HOURS))
            if not all(known):
                found[unit] = [last or ((then, mw) if mw else None) for last, mw in zip(known, offered, strict=True)]
    return found


def last_known_prices(day: date, among: QuerySet[Declaration] | None = None) -> dict[str, tuple[date, ExactHours]]:
    """By plant, the price of this day or else of the nearest earlier one, with that day."""
    rows = Declaration.objects.all() if among is None else among
    prices = rows.filter(plant=OuterRef("pk"), kind=Kind.PRICE, date__lte=day).order_by("-date", "-received_at", "-id")
    # A plant with none of these rows would be searched back to its first day.
    plants = Plant.objects.all() if among is None else Plant.objects.filter(pk__in=among.values("plant"))
    last = plants.annotate(price=Subquery(prices.values("pk")[:1])).values("price")
    found = Declaration.objects.filter(pk__in=last).values_list("plant__name", "date", "hourly")
    return {plant: (then, hourly) for plant, then, hourly in found}


def exclusions(day: date) -> list[Exclusion]:
    reports = InabilityReport.objects.filter(date=day, cancelled_at=None)
    withdrawals = Withdrawal.objects.filter(
        Q(ends_at=None) | (Q(ends_at__gt=moment_of(day)) & Q(ends_at__gt=F("starts_at"))),
        starts_at__lt=moment_of(day + ONE_DAY),
    )
    names = ("plant__name", "unit__name")
    return [
        *(
            Exclusion(plant, unit, timing.hours_touched(day, start, end), "withdrawn")
            for plant, unit, start, end in withdrawals.order_by("id").values_list(*names, "starts_at", "ends_at")
        ),
        *(
            Exclusion(plant, unit, tuple(hours), "unable", late)
            for plant, unit, hours, late in reports.order_by("id").values_list(*names, "hours", "late")
        ),
    ]


def days_with_offers(first: date, last: date | None = None) -> Iterable[date]:
    offers = PlantOffer.objects.filter(date__gte=first)
    return (
        (offers.filter(date__lte=last) if last else offers).order_by("date").values_list("date", flat=True).distinct()
    )
