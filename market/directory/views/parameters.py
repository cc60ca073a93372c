from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from market.core.calendar import ONE_DAY
from market.core.parameters import CATALOGUE
from market.directory.forms import ParameterForm
from market.directory.selectors import parameter_states
from market.directory.services.parameters import set_parameter
from market.directory.views.editing import posted, saves, today
from market.roles import EVERYONE, OPERATORS
from market.web.access import Request, page


@page(EVERYONE)
def parameter_list(request: Request) -> HttpResponse:
    return render(request, "directory/parameters.html", {"states": parameter_states(today()).values()})


@page(EVERYONE, post=OPERATORS)
def parameter_detail(request: Request, key: str) -> HttpResponse:
    if key not in CATALOGUE:
        raise Http404
    form = ParameterForm(posted(request), parameter=CATALOGUE[key], initial={"since": today() + ONE_DAY})
    if saves(request, form, set_parameter, CATALOGUE[key]):
        return redirect("directory:parameter", key)
    return render(request, "directory/parameter.html", {"state": parameter_states(today())[key], "form": form})
