"""Progress, review and publication of runs."""

from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.db.models import Sum
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from market.core.text import Refusal, msg
from market.models import Job
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.lists import listing
from settlement import exports
from settlement.core import versions
from settlement.differences import Line
from settlement.forms import RunFilter, SettleForm
from settlement.models import AgentDay, DayRun, MarketDay, PlantDay, Run
from settlement.review import Review, State, review, reviews
from settlement.selectors import AMOUNTS, totals
from settlement.services import publishing, results


@page(OVERSEERS)
def run_list(request: Request) -> HttpResponse:
    rows = Run.visible_to(request.user).select_related("started_by").order_by("-started_at", "-id")
    context = listing(request, rows, RunFilter)
    return render(request, "settlement/runs.html", context | {"reviews": reviews(list(context["page"]))})


@page(OVERSEERS)
def run_detail(request: Request, pk: int) -> HttpResponse:
    found = review(get_object_or_404(Run.visible_to(request.user), pk=pk))
    context = {"review": found, "run": found.run}
    if request.headers.get("HX-Request"):
        running = found.state is State.RUNNING
        return render(request, "settlement/parts/progress.html", context) if running else HttpResponseClientRefresh()
    return render(request, "settlement/run.html", context | _figures(found))


def _figures(found: Review) -> dict[str, Any]:
    own = AgentDay.objects.filter(run__run=found.run)
    agents, by_day = totals(own), totals(own, "date")
    earlier = [day.in_force for day in found.having(State.SETTLED) if day.in_force]
    # Against what is published, only while every day of the run would replace a version.
    before = totals(AgentDay.objects.filter(run__in=earlier)) if len(earlier) == len(found.days) else None
    nothing = dict.fromkeys(AMOUNTS, 0)
    summaries = MarketDay.objects.filter(date__in=[day.day_run.date for day in found.days])
    return {
        "days": [(day, by_day.get(day.day_run.date)) for day in found.days],
        "agents": [Line(code, (before or {}).get(code, nothing), sums) for code, sums in agents.items()],
        "replaces": before is not None,
        "can_compare": bool(earlier),
        "total": {name: sum(sums[name] for sums in agents.values()) for name in AMOUNTS},
        "cases": PlantDay.objects.filter(run__run=found.run).aggregate(
            i=Sum("hours_i"), iia=Sum("hours_iia"), iib=Sum("hours_iib")
        ),
        "publishable": len(found.having(State.SETTLED)),
        "invoiced": bool(found.run.version) and versions.is_invoiced(found.run.version),
        "doubtful": summaries.filter(doubts__gt=0).values_list("date", flat=True),
        "without_holgura": summaries.filter(ready=True, holgura_source="none").values_list("date", flat=True),
    }


@page(post=OPERATORS)
def publish(request: Request, pk: int) -> HttpResponse:
    run, form = get_object_or_404(Run.visible_to(request.user), pk=pk), SettleForm(request.POST)
    if not form.is_valid():
        raise Refusal(msg("Days can be chosen only among those of a daily run."))
    day = form.cleaned_data["date"]
    publishing.publish(run, [day] if day else None, by=request.user, now=timezone.now())
    messages.success(request, _("Published. The agents have been told."))
    return redirect(run)


@page(OVERSEERS)
def agent_hours_file(request: Request, pk: int) -> HttpResponse:
    return download(exports.agent_hours_csv(get_object_or_404(Run.visible_to(request.user), pk=pk)), "agent_hours.csv")


@page(OVERSEERS)
def plant_hours_file(request: Request, pk: int) -> HttpResponse:
    return download(exports.plant_hours_csv(get_object_or_404(Run.visible_to(request.user), pk=pk)), "plant_hours.csv")


@page(OVERSEERS)
def day_run_detail(request: Request, pk: int) -> HttpResponse:
    day_run = get_object_or_404(DayRun.visible_to(request.user).select_related("run", "job", "snapshot"), pk=pk)
    own = next(day for day in review(day_run.run).days if day.day_run == day_run)
    done = day_run.job.state == Job.State.DONE
    plants = day_run.plantdays.select_related("plant", "agent").order_by("plant__name")
    context = {
        "day_run": day_run,
        "review": own,
        "done": done,
        "repeats": done and results.repeats(day_run),
        "deviation_percent": day_run.snapshot.inputs().admissible_deviation_percent,
        "agents": day_run.agentdays.select_related("agent").defer("hours").order_by("agent__code"),
        "plants": [(p, _cases(p)) for p in plants],
    }
    return render(request, "settlement/day_run.html", context)


def _cases(plant: PlantDay) -> list[tuple[str | None, Decimal | None]]:
    return [(case, mw and Decimal(mw)) for case, mw in zip(plant.hours["case"], plant.hours["holgura_mw"], strict=True)]
