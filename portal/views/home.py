from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from market.core.calendar import market_day
from market.roles import EVERYONE
from market.web.access import Request, page
from market.web.navigation import panels_for


@page(EVERYONE)
def home(request: Request) -> HttpResponse:
    now = timezone.now()
    context = {"panels": list(panels_for(request, request.user, now)), "today": market_day(now)}
    return render(request, "portal/home.html", context)
