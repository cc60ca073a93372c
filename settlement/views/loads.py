"""Uploading operation data, its preview, and unknown names."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import ONE_DAY, days_of_month, market_day
from market.models import Plant, Unit
from market.roles import OPERATORS, OVERSEERS
from market.selectors import RegistryHistory, registry_on
from market.web.access import Request, page
from market.web.downloads import download, download_stored
from market.web.forms import refusals_into
from market.web.lists import listing
from settlement import exports, preview
from settlement.forms import LoadFilter, LoadForm, NameFilter
from settlement.models import Load, NameDecision
from settlement.sample import sample_day, sample_month
from settlement.services import loads


@page(OVERSEERS, post=OPERATORS)
def load_list(request: Request) -> HttpResponse:
    form, now = LoadForm(), timezone.now()
    if request.method == "POST" and (form := LoadForm(request.POST, request.FILES)).is_valid():
        with refusals_into(form):
            uploads = [(upload.name, upload.data) for upload in form.cleaned_data["files"]]
            options = {name: form.cleaned_data[name] for name in ("year", "replace")}
            return redirect(loads.receive(uploads, by=request.user, now=now, **options))
    rows = Load.visible_to(request.user).defer("preview").select_related("created_by").prefetch_related("files")
    rows = rows.order_by("-created_at", "-id")
    context = {"form": form, "sample_month": sample_month(market_day(now)) if settings.DEMO else None}
    return render(request, "settlement/loads.html", context | listing(request, rows, LoadFilter))


@page(OVERSEERS)
def load_detail(request: Request, pk: int) -> HttpResponse:
    load = get_object_or_404(Load.visible_to(request.user), pk=pk)
    shown = preview.shown(load.preview)
    context = {
        "load": load,
        "preview": shown,
        "is_open": load.state == Load.State.PREVIEW,
        "changes": [(found["date"], preview.as_change(found)) for found in shown["changes"]],
        "changes_cut": len(shown["changes"]) == preview.MOST_LISTED,
    }
    if load.preview["unknown"]:
        context["known_names"] = [
            name for model in (Plant, Unit) for name in model.objects.values_list("name", flat=True)
        ]
    return render(request, "settlement/load.html", context)


@page(post=OPERATORS)
def decide_names(request: Request, pk: int) -> HttpResponse:
    load = get_object_or_404(Load.visible_to(request.user), pk=pk)
    answers: dict[str, str | None] = {}
    for key, means in request.POST.items():
        if key.startswith("means:") and (means := str(means).strip()):
            answers[key.removeprefix("means:")] = means
    rest = [found["name"] for found in load.preview["unknown"]] if "dismiss_rest" in request.POST else []
    answers = dict.fromkeys([*rest, *request.POST.getlist("dismiss")]) | answers
    loads.decide_names(load, answers, by=request.user, now=timezone.now())
    return redirect(load)


@page(post=OPERATORS)
def apply(request: Request, pk: int) -> HttpResponse:
    load = loads.apply(get_object_or_404(Load.visible_to(request.user), pk=pk), by=request.user, now=timezone.now())
    messages.success(request, _("The data is loaded."))
    return redirect("settlement:month", preview.main_month(load.preview))


@page(post=OPERATORS)
def discard(request: Request, pk: int) -> HttpResponse:
    loads.discard(get_object_or_404(Load.visible_to(request.user), pk=pk), by=request.user, now=timezone.now())
    messages.success(request, _("The load was discarded. Nothing changed."))
    return redirect("settlement:loads")


@page(OVERSEERS)
def original_file(request: Request, pk: int, file: int) -> HttpResponse:
    load = get_object_or_404(Load.visible_to(request.user), pk=pk)
    return download_stored(get_object_or_404(load.files.all(), pk=file))


@page(OVERSEERS)
def template_file(request: Request) -> HttpResponse:
    yesterday = market_day(timezone.now()) - ONE_DAY
    return download(exports.template_csv(yesterday, registry_on(yesterday)), "operation.csv")


@page(OVERSEERS)
def sample_file(request: Request) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    history, days = RegistryHistory(), days_of_month(sample_month(market_day(timezone.now())))
    return download(exports.operation_csv({day: sample_day(day, history.on(day)) for day in days}), "operation.csv")


@page(OVERSEERS)
def name_list(request: Request) -> HttpResponse:
    rows = NameDecision.visible_to(request.user).select_related("decided_by")
    return render(request, "settlement/names.html", listing(request, rows, NameFilter))


@page(post=OPERATORS)
def forget_name(request: Request, pk: int) -> HttpResponse:
    decision = get_object_or_404(NameDecision.visible_to(request.user), pk=pk)
    loads.forget_name(decision, by=request.user, now=timezone.now())
    messages.success(request, _("The name will be asked about again. Data already loaded stays as it is."))
    return redirect("settlement:names")
