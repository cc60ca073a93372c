"""Requests to change a unit's parameter, the operator's queue, and the list that every agent can read."""

from django.contrib import messages
from django.db.models import Case, F, When
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import market_day
from market.core.text import msg
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.selectors import status_on
from market.web.access import Request, page
from market.web.downloads import download_stored
from market.web.forms import refusals_into
from market.web.lists import listing
from offers import selectors
from offers.filters import AppliedChangeFilter, ChangeFilter
from offers.models import ParameterChange
from offers.pages.forms import ApplyForm, ChangeForm, RejectForm
from offers.pages.receipts import filtered
from offers.services import parameter_changes


@page(EVERYONE)
def change_list(request: Request) -> HttpResponse:
    """What waits comes first, the most urgent on top."""
    urgency = Case(When(state=ParameterChange.State.PENDING, then=F("due_date"))).asc(nulls_last=True)
    rows = ParameterChange.visible_to(request.user).select_related("agent", "unit").order_by(urgency, "-id")
    context = filtered(request, rows, ChangeFilter) | {"today": market_day(timezone.now())}
    return render(request, "offers/changes.html", context)


@page(EVERYONE)
def applied_list(request: Request) -> HttpResponse:
    return render(
        request, "offers/applied_changes.html", listing(request, ParameterChange.published(), AppliedChangeFilter)
    )


@page(GENERATORS, post=GENERATORS)
def ask(request: Request) -> HttpResponse:
    now = timezone.now()
    form = ChangeForm(request.POST or None, request.FILES or None, request.user.agent)
    if form.is_valid():
        with refusals_into(form):
            change = parameter_changes.request_change(**form.cleaned_data, by=request.user, now=now)
            messages.success(request, _("The request is with the operator."))
            return redirect(change)
    statuses = ((unit, status_on(unit, market_day(now))) for unit in form.units.prefetch_related("statuses"))
    context = {
        "title": msg("Ask for a parameter change"),
        "intro": msg("The operator answers with the date from which it applies (Acuerdo 1704, 2)."),
        "form": form,
        "present": [(unit, status) for unit, status in statuses if status],
        "submit": msg("Send the request"),
        "back": reverse("offers:parameter-changes"),
    }
    return render(request, "offers/change_form.html", context)


@page(EVERYONE, post=OPERATORS)
def detail(request: Request, pk: int) -> HttpResponse:
    now, user, action = timezone.now(), request.user, request.POST.get("action")
    change = get_object_or_404(ParameterChange.visible_to(user), pk=pk)
    first_open = selectors.next_open_day(None, now)
    applying = ApplyForm(request.POST if action == "apply" else None, initial={"applies_from": first_open})
    rejecting = RejectForm(request.POST if action == "reject" else None)
    if applying.is_valid():
        with refusals_into(applying):
            parameter_changes.apply_change(change, applying.cleaned_data["applies_from"], by=user, now=now)
            messages.success(request, _("The change is applied, and the agent has been told from when."))
            return redirect(change)
    if rejecting.is_valid():
        with refusals_into(rejecting):
            parameter_changes.reject_change(change, rejecting.cleaned_data["reason"], by=user, now=now)
            messages.success(request, _("The request is rejected, and the agent has been told why."))
            return redirect(change)
    change.refresh_from_db()
    context = {"change": change, "applying": applying, "rejecting": rejecting, "today": market_day(now)}
    return render(request, "offers/change.html", context)


@page(post=GENERATORS)
def cancel(request: Request, pk: int) -> HttpResponse:
    change = get_object_or_404(ParameterChange.visible_to(request.user), pk=pk)
    parameter_changes.cancel_change(change, by=request.user, now=timezone.now())
    return redirect(change)


@page(EVERYONE)
def document(request: Request, pk: int) -> HttpResponse:
    change = get_object_or_404(ParameterChange.visible_to(request.user), pk=pk)
    if change.document is None:
        raise Http404
    return download_stored(change.document)
