from django.http import HttpResponse
from django.shortcuts import render

from market.directory.filters import AuditFilter
from market.directory.selectors import audit_csv, audit_entries
from market.roles import OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.lists import listing


@page(OVERSEERS)
def audit_log(request: Request) -> HttpResponse:
    return render(request, "directory/audit.html", listing(request, audit_entries(request.user), AuditFilter))


@page(OVERSEERS)
def audit_export(request: Request) -> HttpResponse:
    chosen = listing(request, audit_entries(request.user), AuditFilter)["page"].paginator
    return download(audit_csv(chosen.object_list), "audit-log.csv")
