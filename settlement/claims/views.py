from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.roles import EVERYONE, GENERATORS, OPERATORS
from market.web.access import Request, page
from market.web.downloads import download_stored
from market.web.forms import refusals_into
from market.web.lists import listing
from settlement.claims import selectors, services
from settlement.claims.core.rules import State, is_late
from settlement.claims.forms import AnswerForm, ClaimFilter, ClaimForm, MessageForm, OwnClaimFilter, SubjectForm
from settlement.claims.models import Attachment, Claim


def _posted(request: Request) -> tuple[Any, ...]:
    return (request.POST, request.FILES) if request.method == "POST" else ()


@page(EVERYONE)
def claim_list(request: Request) -> HttpResponse:
    filters = ClaimFilter if request.user.sees_everything else OwnClaimFilter
    return render(request, "claims/list.html", listing(request, Claim.visible_to(request.user), filters))


@page(GENERATORS, post=GENERATORS)
def new_claim(request: Request) -> HttpResponse:
    address = SubjectForm(request.GET)
    if not address.is_valid():
        raise Http404
    number, day, version = (address.cleaned_data[name] for name in ("document", "date", "version"))
    if not number and not day:
        return redirect("claims:list")
    subject, now = selectors.find_subject(request.user, number, day, version), timezone.now()
    form = ClaimForm(
        *_posted(request),
        initial={"date": day, "hour": request.GET.get("hour"), "plant": request.GET.get("plant")},
        plants=selectors.own_plants(request.user, subject.month).values_list("name", flat=True),
        is_objection=bool(subject.document),
    )
    if form.is_valid():
        given = form.cleaned_data
        with refusals_into(form):
            claim = services.raise_claim(
                given["text"],
                by=request.user,
                now=now,
                document=subject.document.number if subject.document else "",
                day=given.get("date", day),
                version=subject.version,
                hour=given["hour"],
                plant=given["plant"],
                files=given["attachments"],
            )
            messages.success(request, _("Your claim is with the operator. You will get a notice of the answer."))
            return redirect(claim)
    context = {"form": form, "subject": subject, "day": day, "late": is_late(now, subject.deadline)}
    return render(request, "claims/new.html", context)


@page(EVERYONE, post=GENERATORS | OPERATORS)
def claim_detail(request: Request, number: str) -> HttpResponse:
    claim = get_object_or_404(Claim.visible_to(request.user), number=number)
    form = MessageForm(*_posted(request))
    if request.user.is_operator:
        form = AnswerForm(
            *_posted(request), is_open=claim.state == State.OPEN, versions=selectors.later_versions(claim)
        )
    if form.is_valid():
        with refusals_into(form):
            _reply(request, claim, form.cleaned_data)
            messages.success(request, _("It is sent, and the other side has a notice."))
            return redirect(claim)
    may_write = (claim.pending or form.is_bound) and request.user.role in GENERATORS | OPERATORS
    context = {"claim": claim, "entries": selectors.thread(claim), "form": form if may_write else None}
    return render(request, "claims/claim.html", context)


def _reply(request: Request, claim: Claim, given: dict[str, Any]) -> None:
    decision = given.get("decision", AnswerForm.MESSAGE)
    common = {"by": request.user, "now": timezone.now(), "files": given["attachments"]}
    if decision == AnswerForm.MESSAGE:
        services.add_message(claim, given["text"], **common)
    else:
        version = "" if decision in (AnswerForm.UPHOLD, AnswerForm.REJECT) else decision
        services.answer(claim, given["text"], upheld=decision != AnswerForm.REJECT, version=version, **common)


@page(post=GENERATORS)
def withdraw(request: Request, number: str) -> HttpResponse:
    claim = get_object_or_404(Claim.visible_to(request.user), number=number)
    services.withdraw(claim, by=request.user, now=timezone.now())
    return redirect(claim)


@page(EVERYONE)
def attachment(request: Request, number: str, pk: int) -> HttpResponse:
    return download_stored(
        get_object_or_404(Attachment.visible_to(request.user), entry__claim__number=number, pk=pk).file
    )
