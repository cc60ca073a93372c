"""Receipts, their history, and the differences between two."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django_filters import FilterSet

from market.core.calendar import HOURS
from market.core.text import Refusal, msg
from market.roles import EVERYONE
from market.web.access import Request, page
from market.web.downloads import download_stored
from market.web.lists import listing
from offers import overview, stored
from offers.core import comparing
from offers.core.grid import GridRow
from offers.core.results import Finding
from offers.filters import ReceiptFilter
from offers.models import OfferInForce, PlantOffer, Submission
from offers.pages.marks import Marks, Note, hour_cells, marks_of, worth_noting
from offers.services.drafting import MOST_GRID_ROWS


@dataclass(frozen=True)
class Block:
    """A plant's offer on a receipt, or without an `offer` the other rows. `instead` is the receipt now in force."""

    rows: tuple[GridRow, ...]
    findings: tuple[Finding, ...]
    offer: PlantOffer | None = None
    instead: int | None = None

    @property
    def marks(self) -> Marks:
        return marks_of(self.findings)

    @property
    def notes(self) -> list[Note]:
        return [Note(finding, line=finding.line) for finding in worth_noting(self.findings)]


def filtered(request: Request, rows: QuerySet[Any], filters: type[FilterSet]) -> dict[str, Any]:
    """An agent has no use for a filter by agent."""
    context = listing(request, rows, filters)
    if not request.user.sees_everything:
        del context["filters"].fields["agent"]
    return context


@page(EVERYONE)
def history(request: Request) -> HttpResponse:
    return render(request, "offers/history.html", filtered(request, overview.receipts(request.user), ReceiptFilter))


@page(EVERYONE)
def receipt(request: Request, pk: int) -> HttpResponse:
    user = request.user
    found = get_object_or_404(Submission.visible_to(user).select_related("agent", "sender"), pk=pk)
    in_force = dict(OfferInForce.visible_to(user).filter(date=found.date).values_list("plant", "offer__submission"))
    blocks = [
        Block(_shown(offer.rows), stored.load_findings(offer.verdict.findings), offer, in_force.get(offer.plant_id))
        for offer in overview.offers_in(found, user)
    ]
    whole = found.is_open_to(user)
    rest = Block(_shown(found.rows), stored.load_findings(found.findings)) if whole else Block((), ())
    earlier = Submission.visible_to(user).filter(date=found.date, agent=found.agent, pk__lt=pk)
    context = {
        "receipt": found,
        "whole": whole,
        "blocks": blocks,
        "rest": rest,
        "has_rows": bool(blocks or rest.rows),
        "has_errors": any(finding.is_error for block in (*blocks, rest) for finding in block.findings),
        "validated_again": any(len(block.offer.verdicts.all()) > 1 for block in blocks if block.offer),
        "previous": earlier.values_list("pk", flat=True).first(),
    }
    return render(request, "offers/receipt.html", context)


@page(EVERYONE)
def original(request: Request, pk: int) -> HttpResponse:
    return download_stored(overview.file_of(pk, request.user))


@page(EVERYONE)
def differences(request: Request) -> HttpResponse:
    numbers = {int(number) for number in request.GET.getlist("receipt") if number.isdecimal() and len(number) < 18}
    if len(numbers) != 2:
        raise Refusal(msg("Tick exactly two receipts to compare."))
    before, after = (get_object_or_404(Submission.visible_to(request.user), pk=pk) for pk in sorted(numbers))
    found = comparing.differences(*(overview.rows_of(one, request.user).rows for one in (before, after)))
    pairs = [(one, _side(one, one.before), _side(one, one.after)) for one in found[:MOST_GRID_ROWS]]
    return render(request, "offers/differences.html", {"before": before, "after": after, "pairs": pairs})


def _shown(rows: dict[str, Any]) -> tuple[GridRow, ...]:
    return stored.load_grid(rows).rows[:MOST_GRID_ROWS]


def _side(difference: comparing.RowDifference, cells: tuple[str, ...] | None) -> list[tuple[str, bool]] | None:
    """Each cell, and whether it differs from the other side's."""
    if cells is None:
        return None
    differing = set(difference.hours)
    shown = hour_cells(GridRow(0, difference.name, difference.type, cells))
    return [(cell, hour in differing) for hour, cell in zip(HOURS, shown, strict=False)]
