from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from market.core.text import msg
from market.directory.filters import AgentFilter
from market.directory.forms import AgentForm, CompanyForm
from market.directory.selectors import visible_agents
from market.directory.services import agents
from market.directory.views.editing import form_page, posted, saves, today
from market.models import OperatorCompany
from market.roles import OPERATORS, OVERSEERS
from market.selectors import registry_on
from market.web.access import Request, page
from market.web.lists import listing


@page(OVERSEERS)
def agent_list(request: Request) -> HttpResponse:
    context = listing(request, visible_agents(request.user), AgentFilter)
    registry = registry_on(today())
    rows = [
        (agent, sum(plant.agent == agent.code for plant in registry.plants), registry.has_eligible_unit(agent.code))
        for agent in context["page"]
    ]
    return render(request, "directory/agents.html", context | {"rows": rows, "company": OperatorCompany.current()})


@page(OPERATORS, post=OPERATORS)
def new_agent(request: Request) -> HttpResponse:
    form = AgentForm(posted(request))
    if saves(request, form, agents.add_agent):
        return redirect("directory:agents")
    return form_page(request, form, msg("New agent"), reverse("directory:agents"))


@page(OPERATORS, post=OPERATORS)
def edit_agent(request: Request, code: str) -> HttpResponse:
    agent = get_object_or_404(visible_agents(request.user), code=code)
    form = AgentForm(posted(request), initial=vars(agent).copy())
    if saves(request, form, agents.change_agent, agent):
        return redirect("directory:agents")
    intro = msg("New invoices carry this name and NIT. Those already issued do not change.")
    return form_page(request, form, msg("Edit {name}", name=code), reverse("directory:agents"), intro)


@page(OPERATORS, post=OPERATORS)
def edit_operator_company(request: Request) -> HttpResponse:
    form = CompanyForm(posted(request), initial=vars(OperatorCompany.current()))
    if saves(request, form, agents.change_operator_company):
        return redirect("directory:agents")
    intro = msg("New invoices carry this name and NIT. Those already issued do not change.")
    return form_page(request, form, msg("The operator's company"), reverse("directory:agents"), intro)
