"""The form of each kind of request: new, amended or copied."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from contracts.core import states
from contracts.core.changes import Kind
from contracts.forms import PROPOSAL_FORMS
from contracts.models import Contract, Request
from contracts.services import proposals
from contracts.services.records import acting_agent
from contracts.views.contracts import visible_contract
from contracts.views.requests import visible_request
from market.core.calendar import market_day
from market.core.text import Refusal, msg
from market.files import MW
from market.roles import GENERATORS
from market.web import access
from market.web.access import page
from market.web.forms import refusals_into
from market.web.typed import typed_hours
from market.wording import words

_INTRODUCTIONS = {
    Kind.REGISTRATION: msg("You sign by sending this. The other party then confirms, and the operator approves."),
    Kind.CESSION: msg(
        "You sign by sending this. The other party and the newcomer sign next, then the operator approves."
    ),
    Kind.TERMINATION: msg("You sign by sending this. The contract still counts on its new last day, and not after."),
}


@page(GENERATORS, post=GENERATORS)
def register(request: access.Request) -> HttpResponse:
    return _proposal_page(request, Kind.REGISTRATION, None)


@page(GENERATORS, post=GENERATORS)
def cede(request: access.Request, pk: int) -> HttpResponse:
    return _proposal_page(request, Kind.CESSION, visible_contract(request, pk))


@page(GENERATORS, post=GENERATORS)
def terminate(request: access.Request, pk: int) -> HttpResponse:
    return _proposal_page(request, Kind.TERMINATION, visible_contract(request, pk))


@page(GENERATORS, post=GENERATORS)
def copy(request: access.Request, pk: int) -> HttpResponse:
    source = visible_request(request, pk)
    kind = Kind(source.kind)
    contract = (
        visible_contract(request, source.contract_id) if source.contract_id and kind != Kind.REGISTRATION else None
    )
    return _proposal_page(request, kind, contract, source)


@page(GENERATORS, post=GENERATORS)
def amend(request: access.Request, pk: int) -> HttpResponse:
    source = visible_request(request, pk)
    proposals.require_proposer(source, request.user)
    states.after(states.State(source.state), states.Action.AMEND)
    return _proposal_page(request, Kind(source.kind), source.contract, source, amending=True)


@page(post=GENERATORS)
def caps_preview(request: access.Request) -> HttpResponse:
    """How the typed caps were read, before the user signs them."""
    typed = request.POST.get("caps_mw", "")[:2000]
    try:
        return render(request, "contracts/parts/caps.html", {"caps": typed_hours(typed, MW) if typed.strip() else ()})
    except Refusal as refusal:
        return render(request, "contracts/parts/caps.html", {"fault": refusal.text})


def _proposal_page(
    request: access.Request,
    kind: Kind,
    contract: Contract | None,
    source: Request | None = None,
    *,
    amending: bool = False,
) -> HttpResponse:
    user, now = request.user, timezone.now()
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = PROPOSAL_FORMS[kind](
        *sent, agent=acting_agent(user), today=market_day(now), contract=contract, source=source
    )
    if amending:
        for name in {"giver", "taker", "position", "newcomer"} & form.fields.keys():
            form.fields[name].disabled = True
    if form.is_valid():
        with refusals_into(form):
            if source and amending:
                made = proposals.amend(source, form.change(), form.attachments(), by=user, now=now)
            else:
                made = proposals.propose(form.change(), form.attachments(), contract=contract, by=user, now=now)
            messages.success(request, words(msg("You signed and sent {reference}.", reference=made.reference)))
            return redirect(made)
    titles = {
        Kind.REGISTRATION: msg("Register a CTH"),
        Kind.CESSION: msg("Cede a position in {contract}", contract=str(contract)),
        Kind.TERMINATION: msg("Terminate {contract} early", contract=str(contract)),
    }
    origin = source or contract
    context = {
        "form": form,
        "title": msg("Amend {reference}", reference=str(source)) if amending else titles[kind],
        "intro": _INTRODUCTIONS[kind],
        "back": origin.get_absolute_url() if origin else reverse("contracts:list"),
        "contract": contract,
        "amending": amending,
        "rejection": getattr(source, "decision", None),
    }
    return render(request, "contracts/proposal.html", context)
