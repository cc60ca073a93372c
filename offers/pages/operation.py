"""Resources out of regulation: the agents' reports and the operator's withdrawals."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from market import selectors as market
from market.core.calendar import ONE_DAY, market_day
from market.core.text import msg
from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web.access import Request, page
from market.web.forms import refusals_into
from offers.core import timing
from offers.filters import ReportFilter, WithdrawalFilter
from offers.models import InabilityReport, Withdrawal
from offers.pages.forms import ReportForm, WithdrawalForm, chosen_day
from offers.pages.receipts import filtered
from offers.services import operating


@page(EVERYONE)
def report_list(request: Request) -> HttpResponse:
    rows = InabilityReport.visible_to(request.user).select_related("agent", "plant", "unit", "reported_by")
    context = filtered(request, rows, ReportFilter) | {"today": market_day(timezone.now())}
    return render(request, "offers/reports.html", context)


@page(GENERATORS, post=GENERATORS)
def report(request: Request) -> HttpResponse:
    now = timezone.now()
    day = chosen_day(request) or market_day(now) + ONE_DAY
    form = ReportForm(request.POST or None, request.user.agent, initial={"date": day})
    if form.is_valid():
        with refusals_into(form):
            given = form.cleaned_data
            hours = range(given["first_hour"], given["last_hour"] + 1)
            plant, unit = given["resource"]
            made = operating.report_inability(
                plant, unit, given["date"], given["cause"], hours=hours, by=request.user, now=now
            )
            if made.late:
                messages.warning(request, _("The report is taken and marked late. The operator has been told."))
            else:
                messages.success(request, _("The report is taken. The operator has been told."))
            return redirect("offers:inability-reports")
    context = {
        "title": msg("Report that a resource cannot regulate"),
        "intro": msg(
            "For {day} it is due before {deadline} (Acuerdo 03, 11). A later report is taken and marked late.",
            day=day,
            deadline=timing.inability_deadline(day, market.parameters()),
        ),
        "form": form,
        "submit": msg("Send the report"),
        "back": reverse("offers:inability-reports"),
    }
    return render(request, "components/form_page.html", context)


@page(post=GENERATORS)
def cancel_report(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(InabilityReport.visible_to(request.user), pk=pk)
    operating.cancel_report(found, by=request.user, now=timezone.now())
    messages.success(request, _("The report is taken back. The operator has been told."))
    return redirect("offers:inability-reports")


@page(EVERYONE)
def withdrawal_list(request: Request) -> HttpResponse:
    rows = Withdrawal.visible_to(request.user).select_related("agent", "plant", "unit")
    return render(
        request, "offers/withdrawals.html", filtered(request, rows, WithdrawalFilter) | {"now": timezone.now()}
    )


@page(OPERATORS, post=OPERATORS)
def withdraw(request: Request) -> HttpResponse:
    form = WithdrawalForm(request.POST or None, None)
    if form.is_valid():
        with refusals_into(form):
            given = form.cleaned_data
            plant, unit = given.pop("resource")
            operating.withdraw(plant, unit, **given, by=request.user, now=timezone.now())
            messages.success(request, _("The resource is withdrawn, and its agent has been told."))
            return redirect("offers:withdrawals")
    context = {
        "title": msg("Withdraw a resource from regulation"),
        "intro": msg(
            "Allocations made from now on leave it out. One already published changes only if you reassign it."
        ),
        "form": form,
        "submit": msg("Withdraw the resource"),
        "back": reverse("offers:withdrawals"),
    }
    return render(request, "components/form_page.html", context)


@page(post=OPERATORS)
def reinstate(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Withdrawal.visible_to(request.user), pk=pk)
    operating.reinstate(found, by=request.user, now=timezone.now())
    messages.success(request, _("The resource is reinstated, and its agent has been told."))
    return redirect("offers:withdrawals")
