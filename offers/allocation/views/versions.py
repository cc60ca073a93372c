"""A version's result, hour by hour; publishing, repeating and exporting it."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import HOURS
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.forms import refusals_into
from offers.allocation import charts, report, services
from offers.allocation.core.results import HourResult
from offers.allocation.core.stored import canonical
from offers.allocation.core.words import clock, explain, price_warnings, recoveries, unmet_in_words, unmet_limits
from offers.allocation.files import dagc_name, write_dagc
from offers.allocation.forms import PublishForm
from offers.allocation.hooks import loaded_holgura
from offers.allocation.models import Event, Run
from offers.allocation.services.runs import needs_note, obstacle_to_publishing


def _run(request: Request, day: date, version: int, **conditions: Any) -> Run:
    return get_object_or_404(Run.visible_to(request.user), date=day, version=version, **conditions)


@page(EVERYONE, post=OPERATORS)
def version_page(request: Request, day: date, version: int) -> HttpResponse:
    run, user = _run(request, day, version), request.user
    form = PublishForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_into(form):
            services.publish(run, by=user, now=timezone.now(), note=form.cleaned_data["note"])
            messages.success(request, _("Published. The agents concerned have been told."))
            return redirect(run)
    if not run.is_solved:
        return render(request, "allocation/working.html", {"run": run})
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Refresh": "true"})
    allocation = run.allocation_for(user)
    rows = report.plant_rows(allocation)
    context = {
        "run": run,
        "form": form,
        "address": run.get_absolute_url(),
        "versions": Run.visible_to(user).filter(date=day),
        "hours": allocation.hours,
        "rows": rows,
        "changed_rows": [row for row in rows if row.changed],
        "total_mwh": sum(row.total for row in rows),
        "chart": charts.stacked_holgura(allocation, with_shortfall=user.sees_everything),
        "colours": charts.colours_of(allocation),
        "unmet": unmet_limits(allocation),
        "remarks": [*recoveries(allocation), *price_warnings(run.day, run.plants_of(user))],
        "events": Event.visible_to(user).filter(runs=run),
        "loaded": loaded_holgura(day) if run.state == Run.State.PUBLISHED else None,
    }
    if user.sees_everything:
        context["shortfall_mwh"] = sum(hour.shortfall_mw for hour in allocation.hours)
        context["cost"] = sum(hour.cost for hour in allocation.hours)
    if user.is_operator and not run.is_published:
        context |= {"obstacle": obstacle_to_publishing(run), "need": needs_note(run)}
    return render(request, "allocation/version.html", context)


@page(EVERYONE)
def hour_page(request: Request, day: date, version: int, hour: int) -> HttpResponse:
    if hour not in HOURS:
        raise Http404
    run = _run(request, day, version, result__isnull=False)
    allocation = run.allocation_for(request.user)
    periods = [
        _period(request, allocation.hours[hour - 1]),
        *(
            _period(request, stretch.result) | {"start": clock(stretch.start), "end": clock(stretch.end)}
            for stretch in allocation.stretches
            if stretch.hour == hour
        ),
    ]
    context = {"run": run, "hour": hour, "all_hours": HOURS, "periods": periods}
    return render(request, "allocation/hour.html", context | {"start": clock(hour * 60 - 60), "end": clock(hour * 60)})


def _period(request: Request, result: HourResult) -> dict[str, Any]:
    zones = [
        {
            "title": title,
            "chart": charts.merit_curve(plants) if request.user.sees_everything else None,
            "rows": [(a, explain(a), a.spread()) for a in plants],
        }
        for title, plants in report.by_zone(result)
    ]
    return {"result": result, "zones": zones, "unmet": [unmet_in_words(unmet) for unmet in result.unmet]}


@page(post=OVERSEERS)
def repeat(request: Request, day: date, version: int) -> HttpResponse:
    run = _run(request, day, version)
    if services.repeats_exactly(run):
        messages.success(request, _("Allocated again from the stored inputs and seed: the result is identical."))
    else:
        messages.error(request, _("Allocated again from the stored inputs and seed: the result differs."))
    return redirect(run)


@page(EVERYONE)
def dagc(request: Request, day: date, version: int) -> HttpResponse:
    run = _run(request, day, version, result__isnull=False)
    return download(write_dagc(run.allocation_for(request.user)).encode(), dagc_name(day))


@page(OVERSEERS)
def inputs(request: Request, day: date, version: int) -> HttpResponse:
    """The very bytes whose SHA-256 is the version's fingerprint."""
    return download(canonical(_run(request, day, version).inputs), f"allocation-{day}-{version}.json")
