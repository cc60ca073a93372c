"""The operator's queue and its two decisions."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from contracts.core import states
from contracts.core.review import Ground
from contracts.desk import Desk
from contracts.forms import RejectionForm
from contracts.models import Inconsistency, Request
from contracts.services import decisions
from contracts.views.requests import visible_request
from market.core.calendar import market_day
from market.core.text import msg
from market.roles import OPERATORS, OVERSEERS
from market.web import access
from market.web.access import page
from market.web.forms import refusals_into
from market.web.lists import listing
from market.wording import words


@page(OVERSEERS)
def queue(request: access.Request) -> HttpResponse:
    desk = Desk(market_day(timezone.now()))
    context = listing(request, Request.visible_to(request.user).queue().in_full())
    context |= {
        "cards": [desk.review(item) for item in context["page"]],
        "flags": desk.eligible.all_flags(desk.today),
        "unanswered": Inconsistency.visible_to(request.user).filter(answer=None).count(),
    }
    return render(request, "contracts/queue.html", context)


@page(post=OPERATORS)
def approve(request: access.Request, pk: int) -> HttpResponse:
    read = request.POST.get("sha256", "")
    item = decisions.approve(visible_request(request, pk), read, by=request.user, now=timezone.now())
    assert item.contract
    done = msg(
        "You approved {reference}, on contract {contract}.", reference=item.reference, contract=item.contract.code
    )
    messages.success(request, words(done))
    if days := item.decision.settled_days:
        messages.warning(request, words(decisions.settled_days_flag(item.contract, days)))
    return redirect("contracts:queue")


@page(OPERATORS, post=OPERATORS)
def reject(request: access.Request, pk: int) -> HttpResponse:
    item, now = visible_request(request, pk), timezone.now()
    states.after(states.State(item.state), states.Action.REJECT)
    grounds = Desk(market_day(now)).review(item).grounds
    sent = request.POST if request.method == "POST" else None
    form = RejectionForm(sent, grounds=grounds, initial={"sha256": item.revision.sha256})
    if form.is_valid():
        with refusals_into(form):
            values = form.cleaned_data
            decisions.reject(
                item, values["sha256"], Ground(values["ground"]), values["reason"], by=request.user, now=now
            )
            messages.success(request, words(msg("You rejected {reference}.", reference=item.reference)))
            return redirect("contracts:queue")
    context = {
        "form": form,
        "title": msg("Reject {reference}", reference=item.reference),
        "intro": msg(
            "Only the grounds that the rules allow for this request are listed. Its merits are not among them."
        ),
        "submit": msg("Reject"),
        "back": reverse("contracts:queue"),
    }
    return render(request, "components/form_page.html", context)
