from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.text import Refusal, msg
from market.directory.core.dating import from_day
from market.directory.forms import DayForm, ImportForm
from market.directory.models import RegistryImport
from market.directory.selectors import registry_csv
from market.directory.services.imports import apply_import, preview_import
from market.directory.views.editing import posted, today
from market.models import Plant
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download, download_stored
from market.web.forms import refusals_into
from market.web.lists import listing


@page(OVERSEERS, post=OPERATORS)
def import_list(request: Request) -> HttpResponse:
    first = not Plant.objects.exists()
    form = ImportForm(posted(request), request.FILES or None, first=first)
    if form.is_valid():
        file = form.cleaned_data.pop("file")
        with refusals_into(form):
            upload = preview_import(file.data, file.name, **form.cleaned_data, by=request.user, now=timezone.now())
            return redirect("directory:import", upload.pk)
    uploads = RegistryImport.visible_to(request.user).select_related("file", "uploaded_by").defer("file__content")
    context = listing(request, uploads)
    rows = [(upload, from_day(upload.since)) for upload in context["page"]]
    day_form = DayForm(initial={"date": today()})
    return render(
        request, "directory/imports.html", context | {"form": form, "first": first, "rows": rows, "day_form": day_form}
    )


@page(OVERSEERS, post=OPERATORS)
def import_detail(request: Request, pk: int) -> HttpResponse:
    upload = get_object_or_404(RegistryImport.visible_to(request.user), pk=pk)
    if request.method == "POST":
        apply_import(upload, by=request.user, now=timezone.now())
        messages.success(request, _("The registry was imported."))
        return redirect("directory:plants")
    return render(request, "directory/import.html", {"upload": upload, "when": from_day(upload.since)})


@page(OVERSEERS)
def import_file(request: Request, pk: int) -> HttpResponse:
    return download_stored(get_object_or_404(RegistryImport.visible_to(request.user), pk=pk).file)


@page(EVERYONE)
def export(request: Request) -> HttpResponse:
    form = DayForm(request.GET)
    if not form.is_valid():
        raise Refusal(msg("Choose a day from 1995 to 2099."))
    return download(registry_csv(request.user, form.cleaned_data["date"] or today()), "registry.csv")
