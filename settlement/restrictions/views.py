from datetime import date

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import HOURS, ONE_DAY, market_day
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.forms import refusals_into
from market.web.lists import PAGE_SIZE, listing
from settlement.restrictions import presentation, selectors, services
from settlement.restrictions.core.reports import COLUMNS
from settlement.restrictions.example import example_files
from settlement.restrictions.files.folder import report_file, zipped
from settlement.restrictions.forms import StudyFilter, StudyForm
from settlement.restrictions.labels import INPUT_FILES
from settlement.restrictions.models import Study


@page(OVERSEERS)
def study_list(request: Request) -> HttpResponse:
    context = listing(request, Study.visible_to(request.user), StudyFilter)
    rows = [
        (study, presentation.typed(study.result.summary) if hasattr(study, "result") else None)
        for study in context["page"]
    ]
    return render(request, "restrictions/studies.html", context | {"rows": rows})


@page(OPERATORS, post=OPERATORS)
def new_study(request: Request) -> HttpResponse:
    form = StudyForm(request.POST, request.FILES) if request.method == "POST" else StudyForm()
    if form.is_valid():
        with refusals_into(form):
            files = [(upload.name, upload.data) for upload in form.cleaned_data["files"]]
            return redirect(services.start_study(form.cleaned_data["name"], files, by=request.user, now=timezone.now()))
    return render(request, "restrictions/new.html", {"form": form, "input_files": INPUT_FILES})


@page(OVERSEERS)
def study_detail(request: Request, pk: int) -> HttpResponse:
    study = _study(request, pk)
    if "HX-Request" in request.headers:
        # The progress bar asks whether the job has ended.
        return HttpResponse(status=204, headers={"HX-Refresh": "true"} if study.job.finished else {})
    context = presentation.overview(study) if hasattr(study, "result") else {}
    return render(request, "restrictions/study.html", context | {"study": study, "reports": list(COLUMNS)})


@page(OVERSEERS)
def study_day(request: Request, pk: int, day: date) -> HttpResponse:
    study = _study(request, pk)
    days = selectors.studied_days(study)
    if day not in days:
        raise Http404
    hour = {str(hour): hour for hour in HOURS}.get(request.GET.get("hour", ""))
    context = presentation.day_view(study, day, hour)
    context |= {
        "study": study,
        "day": day,
        "hours": HOURS,
        "earlier": max((other for other in days if other < day), default=None),
        "later": min((other for other in days if other > day), default=None),
        "handover": study.handovers.filter(date=day).select_related("by").first(),
        "page": Paginator(context["shares"], PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, "restrictions/day.html", context)


@page(post=OPERATORS)
def hand_over(request: Request, pk: int, day: date) -> HttpResponse:
    services.hand_over(_study(request, pk), day, by=request.user, now=timezone.now())
    messages.success(request, _("Allocation will break ties with this security generation from its next run on."))
    return redirect("restrictions:day", pk, day)


@page(OVERSEERS)
def example(request: Request) -> HttpResponse:
    return example_download()


@page(OVERSEERS)
def inputs(request: Request, pk: int) -> HttpResponse:
    return inputs_download(_study(request, pk))


@page(OVERSEERS)
def results(request: Request, pk: int) -> HttpResponse:
    return results_download(_study(request, pk))


@page(OVERSEERS)
def report(request: Request, pk: int, report: str) -> HttpResponse:
    return download(report_file(report, selectors.rows_of(_study(request, pk), report)), f"{report}.csv")


def example_download() -> HttpResponse:
    return download(zipped(example_files(market_day(timezone.now()) + ONE_DAY)), "study-example.zip")


def inputs_download(study: Study) -> HttpResponse:
    return download(study.inputs.read(), f"study-{study.pk}-inputs.zip")


def results_download(study: Study) -> HttpResponse:
    return download(selectors.results_zip(study), f"study-{study.pk}-results.zip")


def _study(request: Request, pk: int) -> Study:
    return get_object_or_404(Study.visible_to(request.user), pk=pk)
