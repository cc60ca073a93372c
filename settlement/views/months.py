"""The month's calendar and its days."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _

from market.core.calendar import FIRST_DAY, LAST_DAY, market_day, month_of, next_month, previous_month
from market.core.text import Refusal, msg
from market.models import Plant
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.lists import PAGE_SIZE
from settlement import exports
from settlement.core.rule_sets import STUDY_SERIES
from settlement.core.series import LABELS, PRICES
from settlement.day_detail import day_detail
from settlement.differences import MOST_CHANGES
from settlement.forms import SettleForm
from settlement.models import DayRun
from settlement.overview import month_overview, month_to_show
from settlement.services import loads, runs

MOST_FAULTS = 30


def month_links(month: date, route: str) -> dict[str, Any]:
    """Context for `parts/month_links.html`."""
    earlier, later = previous_month(month), next_month(month)
    return {
        "month": month,
        "route": route,
        "earlier": earlier if earlier >= FIRST_DAY else None,
        "later": later if later <= LAST_DAY else None,
    }


@page(OVERSEERS)
def start(request: Request) -> HttpResponse:
    return redirect("settlement:month", month_to_show(market_day(timezone.now())))


@page(OVERSEERS)
def calendar(request: Request, month: date) -> HttpResponse:
    overview = month_overview(month)
    context = {
        "overview": overview,
        "weekdays": WEEKDAYS_ABBR.values(),
        "blank_days": range(month.weekday()),
        "has_data": any(day.summary and day.summary.present for day in overview.days),
        "has_registry": Plant.objects.exists(),
        "doubtful": [day.date for day in overview.days if day.summary and day.summary.doubts],
        "without_holgura": [day.date for day in overview.days if day.without_holgura],
    }
    return render(request, "settlement/month.html", context | month_links(month, "settlement:month"))


@page(post=OPERATORS)
def settle(request: Request, month: date) -> HttpResponse:
    form = SettleForm(request.POST)
    if not form.is_valid():
        raise Refusal(msg("Choose a version or a day to settle."))
    version, day = form.cleaned_data["version"], form.cleaned_data["date"]
    return redirect(runs.settle(month, version, [day] if day else [], by=request.user, now=timezone.now()))


@page(OVERSEERS)
def operation_file(request: Request, month: date) -> HttpResponse:
    content = exports.month_operation_csv(month, with_allocation="with_allocation" in request.GET)
    return download(content, f"operation-{month:%Y-%m}.csv")


@page(OVERSEERS)
def day(request: Request, day: date) -> HttpResponse:
    detail = day_detail(day)
    studies = {key: rows for key, rows in detail.current.loaded.items() if key[1] in STUDY_SERIES}
    readings = detail.current.inputs.readings | studies
    codes = [code for code in LABELS if any(key[1] == code for key in readings)]
    shown = request.GET["series"] if request.GET.get("series") in codes else next(iter(codes), "GP")
    rows = [
        (unit or resource, series)
        for (resource, code), parts in sorted(readings.items())
        if code == shown
        for unit, series in sorted(parts.items())
    ]
    day_runs = DayRun.visible_to(request.user).filter(date=day).select_related("job", "publication", "run")
    context = {
        "day": day,
        "month": month_of(day),
        "detail": detail,
        "faults": detail.faults[:MOST_FAULTS],
        "warnings": detail.warnings[:MOST_FAULTS],
        "changes": [(day, change) for change in detail.changes[:MOST_CHANGES]],
        "series": [(code, LABELS[code]) for code in codes],
        "shown": shown,
        "shown_label": LABELS[shown],
        "unit": "COP/MWh" if shown in PRICES else "MW" if shown.endswith("HO") else "MWh",
        "page": Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page")),
        "day_runs": day_runs.order_by("-pk")[:PAGE_SIZE],
    }
    return render(request, "settlement/day.html", context)


@page(post=OPERATORS)
def use_allocation(request: Request, day: date) -> HttpResponse:
    loads.use_allocation(day, by=request.user, now=timezone.now())
    messages.success(request, _("The loaded holgura was dropped. The allocation counts again."))
    return redirect("settlement:day", day)
