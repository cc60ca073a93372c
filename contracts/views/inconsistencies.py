"""A contract's settled day, hour by hour, and the inconsistencies reported in it."""

from datetime import date

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from contracts import selectors
from contracts.filters import InconsistencyFilter
from contracts.forms import AnswerForm, InconsistencyForm
from contracts.models import Inconsistency
from contracts.services import inconsistencies
from contracts.views.contracts import visible_contract
from market.core.calendar import HOURS
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web import access
from market.web.access import page
from market.web.forms import refusals_into
from market.web.lists import listing


@page(EVERYONE, post=GENERATORS)
def settled_day(request: access.Request, pk: int, day: date) -> HttpResponse:
    contract = visible_contract(request, pk)
    settled = next(iter(selectors.usage_for(request.user, contract, day, day)), None)
    if settled is None:
        raise Http404
    form = InconsistencyForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_into(form):
            found = inconsistencies.report(contract, day, **form.cleaned_data, by=request.user, now=timezone.now())
            return redirect(found)
    context = {
        "contract": contract,
        "settled": settled,
        "hours": list(zip(HOURS, contract.caps_mw, settled.used_mw, settled.value_centavos, strict=True)),
        "form": form,
    }
    return render(request, "contracts/day.html", context)


@page(EVERYONE)
def inconsistency_list(request: access.Request) -> HttpResponse:
    context = listing(request, Inconsistency.visible_to(request.user), InconsistencyFilter)
    return render(request, "contracts/inconsistencies.html", context)


@page(EVERYONE, post=OPERATORS)
def inconsistency_detail(request: access.Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Inconsistency.visible_to(request.user), pk=pk)
    form = AnswerForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_into(form):
            values = form.cleaned_data
            inconsistencies.answer(found, values["upheld"], values["text"], by=request.user, now=timezone.now())
            return redirect(found)
    hours = [(hour, found.contract.caps_mw[hour - 1], found.used_mw[hour - 1]) for hour in found.hours]
    return render(request, "contracts/inconsistency.html", {"found": found, "hours": hours, "form": form})
