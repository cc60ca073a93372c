from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market import jobs
from market.models import Job
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, page
from market.web.lists import listing
from portal.filters import JobFilter


@page(OVERSEERS)
def job_list(request: Request) -> HttpResponse:
    context = listing(request, Job.visible_to(request.user), JobFilter)
    stuck = set(Job.stuck(timezone.now()).values_list("pk", flat=True))
    return render(request, "portal/work.html", context | {"stuck": stuck})


@page(post=OPERATORS)
def retry(request: Request, pk: int) -> HttpResponse:
    jobs.retry(get_object_or_404(Job.visible_to(request.user), pk=pk), by=request.user, now=timezone.now())
    messages.success(request, _("The work is queued again."))
    return redirect("work")
