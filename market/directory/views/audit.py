from django.http import HttpResponse
from django.shortcuts import render

from market.core.text import Refusal, msg
from market.directory.filters import AuditFilter
from market.directory.selectors import audit_entries, audit_rows
from market.exports.sheets import csv_bytes
from market.roles import OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.lists import listing

MOST_EXPORTED = 50_000


@page(OVERSEERS)
def audit_log(request: Request) -> HttpResponse:
    return render(request, "directory/audit.html", listing(request, audit_entries(request.user), AuditFilter))


@page(OVERSEERS)
def audit_export(request: Request) -> HttpResponse:
    chosen = listing(request, audit_entries(request.user), AuditFilter)["page"].paginator
    if chosen.count > MOST_EXPORTED:
        raise Refusal(msg("That is more than {limit} entries. Choose a shorter period.", limit=MOST_EXPORTED))
    return download(csv_bytes(audit_rows(chosen.object_list)), "audit-log.csv")
