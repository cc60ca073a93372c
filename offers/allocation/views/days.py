"""The list of days, and one day: where it stands and what to do next."""

from datetime import date
from typing import Any

from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from market.core.calendar import HOURS, ONE_DAY, market_day
from market.roles import EVERYONE, OPERATORS
from market.web.access import Request, page
from market.web.lists import listing
from offers.allocation import services
from offers.allocation.forms import DayFilters, GoToDayForm
from offers.allocation.gathering import areas_by_hour, is_current, programme_has_moved
from offers.allocation.hooks import loaded_holgura
from offers.allocation.models import Area, AreaDay, Event, Pin, Reserve, ResourceTest, Run, SecurityGeneration
from offers.allocation.selectors import required_reserve
from offers.allocation.standing import standings


@page(EVERYONE)
def day_list(request: Request) -> HttpResponse:
    go_to = GoToDayForm(request.GET if "day" in request.GET else None)
    if go_to.is_valid():
        return redirect("allocation:day", go_to.cleaned_data["day"])
    user, today = request.user, market_day(timezone.now())
    # A reserve set for months ahead would otherwise push today off the first page.
    runs = Run.visible_to(user).filter(date=OuterRef("date"))
    days = Reserve.visible_to(user).filter(Exists(runs))
    context = listing(request, days, DayFilters)
    return render(
        request,
        "allocation/days.html",
        context
        | {
            "go_to": go_to,
            "near": standings([today + ONE_DAY, today], user),
            "days": standings([reserve.date for reserve in context["page"]], user),
        },
    )


@page(EVERYONE)
def day_page(request: Request, day: date) -> HttpResponse:
    [standing] = standings([day], request.user)
    context: dict[str, Any] = {"day": day, "standing": standing, "before": day - ONE_DAY, "after": day + ONE_DAY}
    if not request.user.sees_everything:
        return (
            redirect(standing.published) if standing.published else render(request, "allocation/pending.html", context)
        )
    latest, published = standing.latest, standing.published
    if latest and latest != published:
        context["outdated"] = not is_current(latest)
    if published and not (latest and latest != published and latest.kind == Run.Kind.PROGRAMME):
        context["programme_moved"] = programme_has_moved(published)
    user = request.user
    context |= {
        "reserve": required_reserve(day),
        "areas": _areas(request, day),
        "tests": ResourceTest.visible_to(user).filter(date=day).select_related("plant", "unit"),
        "pins": Pin.visible_to(user).filter(date=day).select_related("plant"),
        "security": SecurityGeneration.visible_to(user).filter(date=day).select_related("plant"),
        "events": Event.visible_to(user).filter(date=day),
        "event_kinds": Event.Kind.choices,
        "loaded": loaded_holgura(day),
    }
    return render(request, "allocation/day.html", context)


def _areas(request: Request, day: date) -> list[dict[str, Any]]:
    by_hour = areas_by_hour(day)
    own = set(AreaDay.visible_to(request.user).filter(date=day).values_list("area_id", flat=True))
    rows = []
    for index, area in enumerate(Area.visible_to(request.user)):
        hours = [by_hour[hour][index] for hour in HOURS]
        reserves = [hour.isolated_reserve_mw for hour in hours]
        rows.append(
            {
                "area": area,
                "has_own": area.pk in own,
                "limits": [hour.limit_mw for hour in hours],
                "reserves": reserves if set(reserves) != {None} else None,
            }
        )
    return rows


@page(post=OPERATORS)
def allocate_day(request: Request, day: date) -> HttpResponse:
    return redirect(services.start_run(day, by=request.user, now=timezone.now(), intraday="intraday" in request.POST))
