"""The forms by which the operator sets a day's conditions and records its events."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms as django_forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import BOGOTA, market_day
from market.core.text import Text, msg
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.forms import refusals_into
from market.web.lists import listing
from offers.allocation import forms, services
from offers.allocation.gathering import intraday_inputs
from offers.allocation.models import Area, AreaDay, Event, Pin, Reserve, ResourceTest, Run, SecurityGeneration

operators_form = page(OPERATORS, post=OPERATORS)


def _posted(request: Request) -> tuple[Any, Any]:
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)


def _author(request: Request) -> dict[str, Any]:
    return {"by": request.user, "now": timezone.now()}


def _form_page(
    request: Request,
    form: django_forms.Form,
    save: Callable[[dict[str, Any]], object],
    day: date | None,
    title: Text,
    intro: Text,
    submit: Text | None = None,
) -> HttpResponse:
    """Saving leads back to the day, or on to the new version if it made one."""
    back = reverse("allocation:day", args=[day]) if day else reverse("allocation:areas")
    if form.is_valid():
        with refusals_into(form):
            saved = save(form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect(saved if isinstance(saved, Run) else back)
    context = {"form": form, "title": title, "intro": intro, "back": back, "submit": submit}
    return render(request, "components/form_page.html", context)


@operators_form
def reserve(request: Request, day: date) -> HttpResponse:
    def save(data: dict[str, Any]) -> None:
        mw = services.reserve_from(data["reserve_mw"], data["file"] and data["file"].data, data["copy_from"])
        services.set_reserve(day, mw, through=data["through"], **_author(request))

    nearest = Reserve.visible_to(request.user).filter(date__lte=day).first()
    form = forms.ReserveForm(*_posted(request), initial={"reserve_mw": nearest and nearest.hourly_mw})
    intro = msg("The holgura that the interconnected system needs in each hour, in whole MW.")
    if nearest and nearest.date != day:
        intro = msg("This day has no reserve yet. The box starts from that of {day}.", day=nearest.date)
    return _form_page(request, form, save, day, msg("Required reserve for {day}", day=day), intro)


@page(OVERSEERS)
def area_list(request: Request) -> HttpResponse:
    areas = Area.visible_to(request.user).prefetch_related("plants")
    return render(request, "allocation/areas.html", listing(request, areas))


@operators_form
def area_form(request: Request, pk: int | None = None) -> HttpResponse:
    area = None if pk is None else get_object_or_404(Area.visible_to(request.user), pk=pk)
    initial = {"name": area.name, "limit_mw": area.limit_mw, "plants": area.plants.all()} if area else {}
    form = forms.AreaForm(*_posted(request), initial=initial)
    form.fields["name"].disabled = area is not None
    return _form_page(
        request,
        form,
        lambda data: services.save_area(**data, area=area, **_author(request)),
        None,
        msg("Area {area}", area=area.name) if area else msg("New area"),
        msg("Areas may overlap or lie inside each other. Versions already made keep the areas that they had."),
    )


@page(post=OPERATORS)
def delete_area(request: Request, pk: int) -> HttpResponse:
    services.delete_area(get_object_or_404(Area.visible_to(request.user), pk=pk), **_author(request))
    return redirect("allocation:areas")


@operators_form
def area_day(request: Request, day: date, pk: int) -> HttpResponse:
    area = get_object_or_404(Area.visible_to(request.user), pk=pk)
    initial = {"limit_mw": (area.limit_mw,), "regulators": area.plants.all()}
    if own := AreaDay.visible_to(request.user).filter(date=day, area=area).first():
        initial = {"limit_mw": own.limit_mw, "isolated_reserve_mw": own.isolated_reserve_mw}
        initial["regulators"] = own.regulators.all()
    return _form_page(
        request,
        forms.AreaDayForm(area, *_posted(request), initial=initial),
        lambda data: services.set_area_day(day, area, **data, **_author(request)),
        day,
        msg("Area {area} on {day}", area=area.name, day=day),
        msg("While isolated, its reserve comes on top of the system's, and its own limit does not apply."),
    )


@page(post=OPERATORS)
def reset_area_day(request: Request, day: date, pk: int) -> HttpResponse:
    services.reset_area_day(get_object_or_404(AreaDay.visible_to(request.user), date=day, area=pk), **_author(request))
    return redirect("allocation:day", day)


@operators_form
def security(request: Request, day: date, pk: int | None = None) -> HttpResponse:
    initial = {}
    if pk is not None:
        row = get_object_or_404(SecurityGeneration.visible_to(request.user), date=day, pk=pk)
        initial = {"plant": row.plant, "mw": row.mw}
    return _form_page(
        request,
        forms.SecurityForm(*_posted(request), initial=initial),
        lambda data: services.set_plant_security_generation(day, **data, **_author(request)),
        day,
        msg("Security generation on {day}", day=day),
        msg("It only breaks ties, under the order of Acuerdo 03. Zero removes it."),
    )


@operators_form
def add_test(request: Request, day: date) -> HttpResponse:
    return _form_page(
        request,
        forms.ResourceTestForm(*_posted(request)),
        lambda data: services.add_test(day, **data, **_author(request)),
        day,
        msg("Test on {day}", day=day),
        msg("A resource in test is left out (Acuerdo 03, 7). Tests in the agents' PRU rows already count."),
    )


@page(post=OPERATORS)
def remove_test(request: Request, day: date, pk: int) -> HttpResponse:
    services.remove_test(get_object_or_404(ResourceTest.visible_to(request.user), date=day, pk=pk), **_author(request))
    return redirect("allocation:day", day)


@operators_form
def add_pin(request: Request, day: date) -> HttpResponse:
    return _form_page(
        request,
        forms.PinForm(*_posted(request)),
        lambda data: services.add_pin(day, **data, **_author(request)),
        day,
        msg("Pin an assignment on {day}", day=day),
        msg("The rest of the reserve is assigned around it. The plant's agent can read your reason."),
    )


@page(post=OPERATORS)
def remove_pin(request: Request, day: date, pk: int) -> HttpResponse:
    services.remove_pin(get_object_or_404(Pin.visible_to(request.user), date=day, pk=pk), **_author(request))
    return redirect("allocation:day", day)


@operators_form
def record_event(request: Request, day: date, kind: str) -> HttpResponse:
    if kind not in Event.Kind.values:
        raise Http404

    def save(data: dict[str, Any]) -> Run:
        start, end = forms.minute_of(data.pop("start")), forms.minute_of(data.pop("end"))
        return services.record_event(day, kind, start, end_minute=end, **data, **_author(request))[1]

    now, chosen = timezone.now(), Event.Kind(kind)
    initial = {"start": now.astimezone(BOGOTA).time()} if market_day(now) == day else {}
    return _form_page(
        request,
        forms.EventForm(chosen, intraday_inputs(day).hours[0], *_posted(request), initial=initial),
        save,
        day,
        msg("{what}, {day}", what=str(chosen.label), day=day),
        msg("Holgura is assigned again from that minute, as a new version. The agent concerned can read your reason."),
        msg("Record and assign again"),
    )


@operators_form
def annul_event(request: Request, day: date, pk: int) -> HttpResponse:
    event = get_object_or_404(Event.visible_to(request.user), date=day, pk=pk)
    return _form_page(
        request,
        forms.ReasonForm(*_posted(request)),
        lambda data: services.annul_event(event, **data, **_author(request)),
        day,
        msg("Annul the event of {start}: {what}", start=event.starts, what=event.title),
        msg("It stays on record and no longer counts. The day is assigned again, as a new version."),
        msg("Annul and assign again"),
    )
