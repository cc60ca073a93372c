"""What other apps, and this one's pages, ask about a day's allocation."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from django.db.models import Exists, OuterRef

from market.selectors import parameters
from offers.allocation.models import Publication, Reserve, Run
from offers.core.timing import gate_of
from offers.models import GateExtension


@dataclass(frozen=True)
class PublishedHolgura:
    """24 values for each plant that has any. ΔHO has three decimals; settlement rounds it to whole MW."""

    run_id: int
    version: int
    ho: dict[str, tuple[int, ...]]
    dho: dict[str, tuple[Decimal, ...]]


def required_reserve(day: date) -> tuple[int, ...] | None:
    reserve = Reserve.objects.filter(date=day).first()
    return reserve.hourly_mw if reserve else None


def last_gate(day: date) -> datetime:
    """When no agent can offer any more, not even one that was given longer."""
    return gate_of(day, parameters(), GateExtension.objects.filter(date=day).values_list("until", flat=True))


def published_holgura(first: date, last: date) -> dict[date, PublishedHolgura]:
    """From each day's latest published version. A day that has none is absent."""
    later = Publication.objects.filter(run__date=OuterRef("run__date"), run__version__gt=OuterRef("run__version"))
    latest = Publication.objects.filter(~Exists(later), run__date__range=(first, last))
    return {
        day: PublishedHolgura(
            run_id,
            version,
            {plant: tuple(values) for plant, values in holgura["ho"].items()},
            {plant: tuple(map(Decimal, values)) for plant, values in holgura["dho"].items()},
        )
        for day, run_id, version, holgura in latest.values_list("run__date", "run_id", "run__version", "holgura")
    }


def published_run(day: date) -> Run | None:
    return Run.objects.filter(date=day, publication__isnull=False).first()
