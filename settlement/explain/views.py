"""From an agent's months down to the formulas of one hour."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from market.core.calendar import HOURS, month_of
from market.roles import EVERYONE
from market.web.access import Request, View, page
from settlement.explain import presenting
from settlement.explain.core.pictures import money_bars
from settlement.explain.forms import AllAgentsForm, VersionForm
from settlement.explain.labels import AGENT_INPUTS
from settlement.explain.moved import moved_figures
from settlement.explain.selectors import CASE_I, AgentResults, latest_month, published, sums
from settlement.models import AgentDay
from settlement.selectors import totals

CHART_MONTHS = 24


def _chosen(request: Request) -> dict[str, Any]:
    form = VersionForm(request.GET)
    if not form.is_valid():
        raise Http404
    return form.cleaned_data


@page(EVERYONE)
def start(request: Request) -> HttpResponse:
    if request.user.agent:
        return redirect("explain:dashboard", request.user.agent.code)
    latest = latest_month()
    form = AllAgentsForm(request.GET if request.GET.get("month") else None, initial={"month": latest})
    month = form.cleaned_data["month"] if form.is_valid() else None if form.is_bound else latest
    agents = totals(published(AgentDay.visible_to(request.user), month)) if month else {}
    return render(request, "explain/agents.html", {"filters": form, "month": month, "agents": agents})


@page(EVERYONE)
def dashboard(request: Request, code: str) -> HttpResponse:
    results = AgentResults.of(request.user, code)
    months = results.months()
    context: dict[str, Any] = {"agent": results.agent, "months": months[::-1]}
    if months:
        shown, latest = months[-CHART_MONTHS:], months[-1]
        context |= {
            "latest": latest,
            "month_chart": money_bars(shown, [(own["agc"], own["charge"]) for own in shown]),
            "day_chart": presenting.days_chart(list(results.days(latest["month"]).defer("hours"))),
        }
    return render(request, "explain/dashboard.html", context)


@page(EVERYONE)
def month_page(request: Request, code: str, month: date) -> HttpResponse:
    results, version = AgentResults.of(request.user, code), _chosen(request)["version"]
    days = list(published(results.agent_days, month, version).defer("hours"))
    plant_days = list(results.plants(month, version).defer("hours"))
    context = {
        "agent": results.agent,
        "month": month,
        "version": version,
        "versions": results.month_versions(month),
        "days": days,
        "total": sums(days) | sums(plant_days, CASE_I),
        "plants": presenting.by_plant(plant_days),
        "case_i_days": [own for own in plant_days if own.hours_i],
        "day_chart": presenting.days_chart(days) if days else None,
    }
    return render(request, "explain/month.html", context)


def _day_context(request: Request, code: str, day: date) -> dict[str, Any]:
    results, chosen = AgentResults.of(request.user, code), _chosen(request)
    result = results.day(day, chosen["version"], chosen["draft"])
    versions, is_draft = results.day_versions(day), result.run.published_at is None
    query = f"draft={result.run_id}" if is_draft else f"version={result.run.version}"
    return {
        "agent": results.agent,
        "day": day,
        "month": month_of(day),
        "result": result,
        "version": result.run.version,
        "versions": versions,
        "is_draft": is_draft,
        "replaced_by": versions[-1] if not is_draft and versions[-1] != result else None,
        "earlier": presenting.compared_with(result, versions, chosen["since"]),
        "query": f"{query}&since={chosen['since']}" if chosen["since"] else query,
        "plant_days": results.plant_days.filter(run=result.run).select_related("plant").order_by("plant__name"),
    }


@page(EVERYONE)
def day_page(request: Request, code: str, day: date) -> HttpResponse:
    context = _day_context(request, code, day)
    result, steps = context["result"], context["result"].run.steps()
    hours = presenting.hour_rows(result, context["earlier"], context["plant_days"])
    context |= {
        "hours": hours,
        "moved": any(hour["change"] for hour in hours),
        "change": sum(hour["change"] for hour in hours),
        "plants": [(own, presenting.bands_chart(own, steps)) for own in context["plant_days"]],
        "changes": presenting.own_changes(code, context["earlier"], steps),
    }
    return render(request, "explain/day.html", context)


@page(EVERYONE)
def hour_page(request: Request, code: str, day: date, hour: int) -> HttpResponse:
    if hour not in HOURS:
        raise Http404
    context = _day_context(request, code, day)
    steps = context["result"].run.steps()
    own, earlier = steps.agent(code, hour), context["earlier"]
    same_inputs = not earlier or earlier.run.fingerprint == context["result"].run.fingerprint
    context |= {
        "hour": hour,
        "all_hours": HOURS,
        "period": f"{hour - 1:02}:00–{hour:02}:00",
        "row": presenting.hour_rows(context["result"], earlier, [])[hour - 1],
        "moved": [] if same_inputs else moved_figures(code, hour, earlier.run.steps(), steps),
        "own": own,
        "inputs": [(symbol, *about, own.values[symbol]) for symbol, about in AGENT_INPUTS.items()],
        "cut_share": own.charge - own.remainder,
        "contracts": [*own.given, *own.taken],
        "programmes": presenting.programmes(code, steps, hour),
        "plants": [presenting.plant_hour(plant) for plant in steps.plants(code, hour)],
    }
    return render(request, "explain/hour.html", context)


def statement(make: Callable[[AgentResults, date, str], HttpResponse]) -> View:
    @page(EVERYONE)
    def download(request: Request, code: str, month: date) -> HttpResponse:
        return make(AgentResults.of(request.user, code), month, _chosen(request)["version"])

    return download
