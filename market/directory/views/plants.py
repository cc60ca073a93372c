from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import FIRST_DAY, ONE_DAY
from market.core.registry import name_key
from market.core.text import msg
from market.directory import forms
from market.directory.core.values import technology_label
from market.directory.filters import PlantFilter
from market.directory.selectors import (
    agent_on,
    nearest_status,
    representations,
    values_of,
    visible_plants,
    visible_units,
)
from market.directory.services import plants, units
from market.directory.services.names import has_records
from market.directory.views.editing import form_page, posted, saves, today
from market.models import Agent, Plant, Unit
from market.roles import EVERYONE, OPERATORS
from market.web.access import Request, page
from market.web.lists import listing


@page(EVERYONE)
def plant_list(request: Request) -> HttpResponse:
    day = today()
    context = listing(request, visible_plants(request.user, day), PlantFilter)
    rows = [_summary(plant, day) for plant in context["page"]]
    return render(request, "directory/plants.html", context | {"rows": rows, "today": day})


@page(EVERYONE, post=OPERATORS)
def plant_detail(request: Request, name: str) -> HttpResponse:
    plant, day = _plant(request, name), today()
    form = forms.AliasForm(posted(request))
    if saves(request, form, plants.add_alias, plant):
        return redirect("directory:plant", plant.name)
    rows = [(unit, nearest_status(unit, day), list(unit.statuses.all())[-1].since) for unit in plant.units.all()]
    context: dict[str, Any] = {"units": rows, "periods": representations(plant), "form": form, "today": day}
    context["removable"] = request.user.is_operator and not has_records(plant)
    return render(request, "directory/plant.html", _summary(plant, day) | context)


@page(OPERATORS, post=OPERATORS)
def new_plant(request: Request) -> HttpResponse:
    if not Agent.objects.exists():
        messages.warning(request, _("A plant belongs to an agent. Add the agent first."))
        return redirect("directory:new-agent")
    form = forms.NewPlantForm(posted(request))
    if plant := saves(request, form, plants.add_plant):
        return redirect("directory:new-unit", plant.name)
    return form_page(request, form, msg("New plant"), reverse("directory:plants"))


@page(OPERATORS, post=OPERATORS)
def edit_plant(request: Request, name: str) -> HttpResponse:
    plant = _plant(request, name)
    form = forms.PlantForm(posted(request), initial=vars(plant))
    if saves(request, form, plants.change_plant, plant):
        return redirect(_address(plant))
    return form_page(request, form, msg("Edit {name}", name=plant.name), _address(plant))


@page(OPERATORS, post=OPERATORS)
def transfer_plant(request: Request, name: str) -> HttpResponse:
    plant = _plant(request, name)
    form = forms.TransferForm(posted(request))
    if saves(request, form, plants.transfer_plant, plant):
        return redirect(_address(plant))
    intro = msg("Earlier days stay with the agent that represented the plant then.")
    return form_page(request, form, msg("Pass {plant} to another agent", plant=plant.name), _address(plant), intro)


@page(post=OPERATORS)
def remove_plant(request: Request, name: str) -> HttpResponse:
    plants.remove_plant(_plant(request, name), by=request.user, now=timezone.now())
    messages.success(request, _("The plant was removed."))
    return redirect("directory:plants")


@page(post=OPERATORS)
def remove_alias(request: Request, name: str, alias: str) -> HttpResponse:
    plant = _plant(request, name)
    plants.remove_alias(get_object_or_404(plant.aliases, key=name_key(alias)), by=request.user, now=timezone.now())
    messages.success(request, _("The alias was removed."))
    return redirect(_address(plant))


@page(OPERATORS, post=OPERATORS)
def new_unit(request: Request, name: str) -> HttpResponse:
    plant = _plant(request, name)
    # A plant's units are usually alike.
    siblings = list(plant.units.all())
    like = values_of(nearest_status(siblings[-1], today())) if siblings else {}
    form = forms.NewUnitForm(posted(request), initial=like | {"name": f"{plant.name}{len(siblings) + 1}"})
    if saves(request, form, units.add_unit, plant=plant):
        return redirect(_address(plant))
    return form_page(request, form, msg("New unit of {plant}", plant=plant.name), _address(plant))


@page(EVERYONE, post=OPERATORS)
def unit_detail(request: Request, name: str) -> HttpResponse:
    unit, day = _unit(request, name), today()
    form = forms.UnitChangeForm(posted(request), initial=values_of(nearest_status(unit, day + ONE_DAY)))
    if saves(request, form, units.set_unit_values, unit):
        return redirect("directory:unit", unit.name)
    context: dict[str, Any] = {
        "unit": unit,
        "current": nearest_status(unit, day),
        "form": form,
        "today": day,
        "start": FIRST_DAY,
    }
    context["removable"] = request.user.is_operator and not has_records(unit.plant)
    return render(request, "directory/unit.html", context)


@page(post=OPERATORS)
def remove_unit(request: Request, name: str) -> HttpResponse:
    unit = _unit(request, name)
    units.remove_unit(unit, by=request.user, now=timezone.now())
    messages.success(request, _("The unit was removed."))
    return redirect(_address(unit.plant))


def _plant(request: Request, name: str) -> Plant:
    return get_object_or_404(visible_plants(request.user, today()), key=name_key(name))


def _unit(request: Request, name: str) -> Unit:
    return get_object_or_404(visible_units(request.user, today()), key=name_key(name))


def _address(plant: Plant) -> str:
    return reverse("directory:plant", args=[plant.name])


def _summary(plant: Plant, day: date) -> dict[str, Any]:
    statuses = [nearest_status(unit, day) for unit in plant.units.all()]
    return {
        "plant": plant,
        "agent": agent_on(plant, day),
        "technology": technology_label(plant.technology),
        "unit_count": len(statuses),
        "eligible_count": sum(status.eligible for status in statuses),
        "capacity_mw": sum(status.capacity_mw for status in statuses),
    }
