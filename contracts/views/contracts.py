"""Contracts: the list, one contract, its use, and `contracts.csv`."""

from datetime import date

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone

from contracts import exports, selectors, timeline
from contracts.core.periods import parties, since
from contracts.eligibility import Eligibility
from contracts.filters import ContractFilter
from contracts.forms import ExportForm, ImportForm
from contracts.models import Contract, Inconsistency, Request
from contracts.services.imports import import_contracts
from market.core.calendar import market_day, month_end, previous_month
from market.core.text import msg
from market.roles import EVERYONE, OPERATORS
from market.web import access
from market.web.access import page
from market.web.forms import refusals_into
from market.web.lists import listing
from market.wording import words


def visible_contract(request: access.Request, pk: int) -> Contract:
    return get_object_or_404(Contract.visible_to(request.user).with_periods(), pk=pk)


@page(EVERYONE)
def contract_list(request: access.Request) -> HttpResponse:
    user, today = request.user, market_day(timezone.now())
    last_month = previous_month(today)
    context = listing(request, Contract.visible_to(user).with_periods(), ContractFilter) | {
        "today": today,
        "open_requests": Request.visible_to(user).open().count(),
        "export": ExportForm(initial={"first": last_month, "last": month_end(last_month)}),
    }
    return render(request, "contracts/list.html", context)


@page(EVERYONE)
def contract_detail(request: access.Request, pk: int) -> HttpResponse:
    user, today, contract = request.user, market_day(timezone.now()), visible_contract(request, pk)
    periods, use = contract.as_periods(), selectors.use_of(user, contract)
    chosen = [month for month in use.months if f"{month.month:%Y-%m}" == request.GET.get("month")] or use.months[-1:]
    is_party = user.agent is not None and user.agent.code in parties(since(periods, today))
    context = {
        "contract": contract,
        "today": today,
        "timeline": timeline.draw(periods, contract.agreed_end, today),
        "flags": Eligibility().flags(contract, today) if is_party or user.sees_everything else [],
        "may_change": user.is_generator and is_party,
        "use": use,
        "shown": chosen[0] if chosen else None,
        "requests": Request.visible_to(user).filter(contract=contract),
        "inconsistencies": Inconsistency.visible_to(user).filter(contract=contract),
        "events": selectors.history(user, contract),
    }
    return render(request, "contracts/contract.html", context)


@page(EVERYONE)
def use_csv(request: access.Request, pk: int, month: date) -> HttpResponse:
    return exports.use_csv(request.user, visible_contract(request, pk), month)


@page(EVERYONE)
def export(request: access.Request) -> HttpResponse:
    form = ExportForm(request.GET or None)
    if form.is_valid():
        with refusals_into(form):
            return exports.contracts_csv(request.user, **form.cleaned_data)
    return render(request, "contracts/export.html", {"export": form})


@page(OPERATORS, post=OPERATORS)
def import_file(request: access.Request) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        with refusals_into(form):
            file = form.cleaned_data["file"]
            result = import_contracts(file.data, file.name, by=request.user, now=timezone.now())
            counts = {"created": len(result.created), "unchanged": len(result.unchanged)}
            messages.success(request, words(msg("Contracts imported: {created}. Already here: {unchanged}.", **counts)))
            for warning in result.warnings:
                messages.warning(request, words(warning))
            return redirect("contracts:list")
    context = {
        "form": form,
        "title": msg("Import existing contracts"),
        "intro": msg(
            "For contracts that were registered before this portal. They count in settlement at once, without "
            "signatures, and are marked as imported. An import cannot be undone; if any row is wrong, nothing is taken."
        ),
        "submit": msg("Import"),
        "back": reverse("contracts:list"),
    }
    return render(request, "components/form_page.html", context)
