from datetime import date

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import get_language

from market.roles import EVERYONE, OVERSEERS
from market.web.access import Request, page
from market.web.downloads import download, download_stored
from market.web.lists import listing
from settlement.explain.selectors import published
from settlement.invoices.filters import DocumentFilter, OwnDocumentFilter
from settlement.invoices.hourly import hourly_csv
from settlement.invoices.models import Document
from settlement.invoices.selectors import balance
from settlement.models import AgentDay


def _document(request: Request, number: str) -> Document:
    return get_object_or_404(Document.visible_to(request.user), number=number)


@page(EVERYONE)
def document_list(request: Request) -> HttpResponse:
    filters = DocumentFilter if request.user.sees_everything else OwnDocumentFilter
    return render(request, "invoices/list.html", listing(request, Document.visible_to(request.user), filters))


@page(EVERYONE)
def document_detail(request: Request, number: str) -> HttpResponse:
    document = _document(request, number)
    family = list(Document.visible_to(request.user).filter(month=document.month, agent=document.agent).reverse())
    own_days = AgentDay.visible_to(request.user).filter(agent=document.agent)
    settled = set(published(own_days, document.month, document.version.version).values_list("date", flat=True))
    context = {
        "document": document,
        "family": family,
        "month_net": sum(own.net for own in family),
        # A note may take back a day on which the agent no longer has any result.
        "settled_days": settled,
    }
    return render(request, "invoices/document.html", context)


@page(EVERYONE)
def document_pdf(request: Request, number: str) -> HttpResponse:
    return download_stored(_document(request, number).pdf(request.GET.get("language") or get_language() or ""))


@page(EVERYONE)
def document_csv(request: Request, number: str) -> HttpResponse:
    return download(hourly_csv(_document(request, number)), f"{number}.csv")


@page(OVERSEERS)
def month_balance(request: Request, month: date) -> HttpResponse:
    if not (found := balance(request.user, month)):
        raise Http404
    return render(request, "invoices/month.html", {"balance": found, "month": month})
