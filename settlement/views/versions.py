"""Published versions, their differences, and the rule sets side by side. An agent sees its own figures."""

from datetime import date
from typing import Any
from urllib.parse import urlencode

from django.db.models import Count, Max
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django_htmx.http import HttpResponseClientRefresh

from market.core.calendar import market_day, month_end
from market.core.text import msg
from market.models import Agent
from market.roles import EVERYONE, OPERATORS
from market.web.access import Request, page
from market.web.forms import refusals_into
from settlement.differences import IN_FORCE, differences, published_versions
from settlement.forms import DifferencesForm
from settlement.models import AgentDay, Publication
from settlement.overview import last_published_month
from settlement.selectors import totals
from settlement.services import comparisons
from settlement.studies import Study, latest_study
from settlement.views.months import month_links

COMPARED = {
    "net": msg("Net"),
    "agc": msg("AGC earned"),
    "charge": msg("Charge"),
    "reconciliation": msg("Reconciliation"),
    "deviation": msg("Deviation"),
}


@page(EVERYONE)
def latest_versions(request: Request) -> HttpResponse:
    return redirect("settlement:versions", last_published_month(market_day(timezone.now())))


@page(EVERYONE)
def version_list(request: Request, month: date) -> HttpResponse:
    user, names, span = request.user, published_versions(month), (month, month_end(month))
    published = Publication.objects.filter(date__range=span).order_by("rank").values_list("rank")
    sums = totals(AgentDay.visible_to(user).filter(date__range=span, run__publication__isnull=False), "run__version")
    rows = zip(names, published.annotate(Count("pk"), Max("published_at")), strict=True)
    context: dict[str, Any] = {"versions": [(name, days, at, sums.get(name)) for name, (_, days, at) in rows]}
    if len(names) > 1 or (names and "after" in request.GET):
        chosen = {"before": names[-2:][0], "after": names[-1]} | request.GET.dict()
        agents = list(Agent.objects.values_list("code", flat=True)) if user.sees_everything else []
        context["filters"] = form = DifferencesForm(chosen, [*names, IN_FORCE], agents)
        if form.is_valid():
            with refusals_into(form):
                asked = context["asked"] = form.cleaned_data
                context["found"] = differences(
                    user, month, asked["before"], asked["after"], agent=asked.get("agent", ""), day=asked["date"]
                )
                context["explained"] = _explained(user.agent.code if user.agent else asked["agent"], asked, names)
    return render(request, "settlement/versions.html", context | month_links(month, "settlement:versions"))


def _explained(agent: str, asked: dict[str, Any], published: list[str]) -> dict[str, str] | None:
    """An hour has formulas to link to only for one agent, in a published version."""
    if not agent or not {asked["before"], asked["after"]} <= set(published):
        return None
    return {"agent": agent, "query": urlencode({"version": asked["after"], "since": asked["before"]})}


@page(EVERYONE)
def latest_comparison(request: Request) -> HttpResponse:
    return redirect("settlement:comparison", last_published_month(market_day(timezone.now())))


@page(EVERYONE, post=OPERATORS)
def comparison(request: Request, month: date) -> HttpResponse:
    if request.method == "POST":
        comparisons.start(month, now=timezone.now())
        return redirect("settlement:comparison", month)
    study = latest_study(request.user, month)
    if request.headers.get("HX-Request"):
        return HttpResponse(status=204) if study and not study.comparison.job.finished else HttpResponseClientRefresh()
    amount = request.GET["amount"] if request.GET.get("amount") in COMPARED else "net"
    context = {"study": study, "published": published_versions(month), "amount": amount, "amounts": COMPARED}
    tables = _tables(study, amount) if study and study.outcomes else {}
    return render(request, "settlement/comparison.html", context | tables | month_links(month, "settlement:comparison"))


def _tables(study: Study, amount: str) -> dict[str, Any]:
    """Each row has its figure under the default rule set, then each other figure and its difference from that."""
    shown = [outcome for outcome in study.outcomes if not outcome.stopped]
    sums = list(filter(None, (outcome.total for outcome in shown)))

    def row(label: Any, values: list[int]) -> tuple[Any, int, list[tuple[int, int]]]:
        return label, values[0], [(value, value - values[0]) for value in values[1:]]

    return {
        "shown": shown,
        "total_rows": [row(label, [total[name] for total in sums]) for name, label in COMPARED.items()],
        "agent_rows": [row(code, [outcome.agents[code][amount] for outcome in shown]) for code in shown[0].agents],
    }
