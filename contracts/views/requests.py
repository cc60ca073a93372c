"""Requests: the list, one request, and what its parties do with it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from contracts import summary
from contracts.certificates import download_certificate
from contracts.desk import Desk, shown_to
from contracts.filters import RequestFilter
from contracts.forms import DeclineForm
from contracts.models import Contract, Document, Request
from contracts.services import proposals
from market.core.calendar import market_day
from market.core.text import msg
from market.roles import AGENTS, EVERYONE, GENERATORS, OPERATORS
from market.web import access
from market.web.access import page
from market.web.downloads import download_stored
from market.web.forms import refusals_into
from market.web.lists import listing
from market.wording import words


def visible_request(request: access.Request, pk: int) -> Request:
    return get_object_or_404(Request.visible_to(request.user).in_full(), pk=pk)


@page(EVERYONE)
def request_list(request: access.Request) -> HttpResponse:
    rows = Request.visible_to(request.user).select_related("contract").prefetch_related("involved", "awaited")
    return render(request, "contracts/requests.html", listing(request, rows, RequestFilter))


@page(EVERYONE)
def request_detail(request: access.Request, pk: int) -> HttpResponse:
    user, item, desk = request.user, visible_request(request, pk), Desk(market_day(timezone.now()))
    reviewed = desk.review_for(item, user)
    judged = reviewed or getattr(item, "decision", None)
    context = {
        "item": item,
        "can": item.actions_for(user),
        "caps": summary.figures(item.proposal).caps_mw,
        "reviewed": reviewed,
        "checks": shown_to(user, judged.checks) if judged else [],
        "last_day_to_sign": desk.last_day_to_sign(item),
        "sees_contract": Contract.visible_to(user).filter(pk=item.contract_id or 0).exists(),
        "earlier_documents": Document.visible_to(user)
        .filter(revision__request=item)
        .exclude(file__in=item.revision.files)
        .prefetch_related("file"),
        "events": item.history,
    }
    return render(request, "contracts/request.html", context)


@page(post=GENERATORS)
def sign(request: access.Request, pk: int) -> HttpResponse:
    read = request.POST.get("sha256", "")
    item = proposals.sign(visible_request(request, pk), read, by=request.user, now=timezone.now())
    messages.success(request, words(msg("You signed {reference}.", reference=item.reference)))
    return redirect(item)


@page(GENERATORS, post=GENERATORS)
def decline(request: access.Request, pk: int) -> HttpResponse:
    item, form = visible_request(request, pk), DeclineForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_into(form):
            return redirect(proposals.decline(item, form.cleaned_data["reason"], by=request.user, now=timezone.now()))
    context = {
        "form": form,
        "title": msg("Decline {reference}", reference=item.reference),
        "intro": msg("This ends the request. Any party can copy it afterwards and propose other terms."),
        "submit": msg("Decline"),
        "back": item.get_absolute_url(),
    }
    return render(request, "components/form_page.html", context)


@page(post=GENERATORS)
def withdraw(request: access.Request, pk: int) -> HttpResponse:
    return redirect(proposals.withdraw(visible_request(request, pk), by=request.user, now=timezone.now()))


@page(EVERYONE)
def certificate(request: access.Request, pk: int) -> HttpResponse:
    return download_certificate(visible_request(request, pk))


@page(AGENTS | OPERATORS)
def document(request: access.Request, pk: int) -> HttpResponse:
    return download_stored(get_object_or_404(Document.visible_to(request.user), pk=pk).file)
