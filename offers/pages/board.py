"""The operator's view of a day's offers, and what it may do about them."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import HOURS, ONE_DAY, market_day
from market.core.text import msg
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.forms import refusals_into
from offers import selectors
from offers.models import GateExtension
from offers.overview import DayOverview
from offers.pages.desk import send_or_check
from offers.pages.forms import ExtensionForm, LoadForm, chosen_day, to_the_minute
from offers.services import operating

_LEFT, _STEP, _TOP, _HEIGHT = 50, 44, 10, 140


@page(OVERSEERS)
def board(request: Request) -> HttpResponse:
    now = timezone.now()
    day = chosen_day(request) or market_day(now) + ONE_DAY
    overview = DayOverview(day, request.user, now)
    reserve = overview.reserve_mw
    context = {
        "overview": overview,
        "previous": day - ONE_DAY,
        "next": day + ONE_DAY,
        "margin": reserve and [offered - mw for offered, mw in zip(overview.holgura_mw, reserve, strict=True)],
        "chart": _chart(overview),
        "extensions": GateExtension.visible_to(request.user).filter(date=day).select_related("agent", "granted_by"),
    }
    return render(request, "offers/board.html", context)


@page(OPERATORS, post=OPERATORS)
def load(request: Request) -> HttpResponse:
    initial = {"date": chosen_day(request), "agent": request.GET.get("agent")}
    form = LoadForm(request.POST or None, request.FILES or None, initial=initial)
    return send_or_check(request, form) or render(request, "offers/load.html", {"form": form})


@page(OPERATORS, post=OPERATORS)
def extend_gate(request: Request) -> HttpResponse:
    now = timezone.now()
    day = chosen_day(request) or market_day(now) + ONE_DAY
    until = to_the_minute(max(now, selectors.gate(day, None)) + timedelta(minutes=30))
    form = ExtensionForm(request.POST or None, initial={"date": day, "until": until})
    if form.is_valid():
        with refusals_into(form):
            given = form.cleaned_data
            operating.extend_gate(
                given["date"], given["until"], given["reason"], agent=given["agent"], by=request.user, now=now
            )
            messages.success(request, _("The gate is extended, and the agents concerned have been told."))
            return redirect(f"{reverse('offers:board')}?date={given['date']}")
    context = {
        "title": msg("Extend the gate"),
        "form": form,
        "submit": msg("Extend the gate"),
        "back": reverse("offers:board"),
    }
    return render(request, "components/form_page.html", context)


def _chart(overview: DayOverview) -> dict[str, Any] | None:
    """Bars of offered holgura under the steps of the required reserve, in whole SVG units."""
    offered, reserve = overview.holgura_mw, overview.reserve_mw
    top = max([*offered, *(reserve or ())])
    if not top:
        return None

    def y(mw: int) -> int:
        return _TOP + _HEIGHT - mw * _HEIGHT // top

    short = overview.short_hours
    lefts = [_LEFT + _STEP * (hour - 1) for hour in HOURS]
    return {
        "bars": [
            {
                "hour": hour,
                "x": x + 5,
                "middle": x + _STEP // 2,
                "y": y(mw),
                "height": y(0) - y(mw),
                "short": hour in short,
            }
            for hour, x, mw in zip(HOURS, lefts, offered, strict=True)
        ],
        "reserve": " ".join(f"{x},{y(mw)} {x + _STEP},{y(mw)}" for x, mw in zip(lefts, reserve or (), strict=False)),
        "ticks": [(mw, y(mw)) for mw in (0, top // 2, top)],
    }
