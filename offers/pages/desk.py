"""An agent's desk for one day: what is in force, and every way to send an offer."""

from datetime import date

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import ONE_DAY, market_day
from market.roles import AGENTS, GENERATORS
from market.web.access import Request, page
from market.web.downloads import download
from market.web.forms import refusals_into
from offers import blanks, overview, selectors
from offers.models import Draft, OfferInForce, Submission
from offers.pages.forms import SendForm, chosen_day
from offers.services.drafting import draft_from_file, page_key
from offers.services.submitting import day_stated_in, submit


@page(AGENTS, post=GENERATORS)
def desk(request: Request) -> HttpResponse:
    now, user = timezone.now(), request.user
    asked = chosen_day(request)
    day = asked or selectors.next_open_day(user.agent, now)
    form = SendForm(request.POST or None, request.FILES or None, initial={"date": day})
    if response := send_or_check(request, form):
        return response
    tomorrow = market_day(now) + ONE_DAY
    earlier = OfferInForce.visible_to(user).filter(date__lt=day).values_list("date", flat=True)
    context = {
        "overview": overview.DayOverview(day, user, now),
        "form": form,
        "previous": day - ONE_DAY,
        "next": day + ONE_DAY,
        "is_tomorrow": day == tomorrow,
        "skipped": tomorrow if not asked and day != tomorrow else None,
        "copy_from": earlier.first(),
        "drafts": Draft.visible_to(user).filter(date=day, submission=None).only("source", "saved_at")[:3],
        "receipts": overview.receipts(user).filter(date=day)[:10],
    }
    return render(request, "offers/desk.html", context)


def send_or_check(request: Request, form: SendForm) -> HttpResponse | None:
    """Do what the button says, or leave on the form why it cannot be done."""
    now, user = timezone.now(), request.user
    if form.is_valid():
        with refusals_into(form):
            given, incoming = form.cleaned_data, form.incoming
            day, agent = given["date"] or day_stated_in(incoming, now), given.get("agent")
            if request.POST.get("action") == "check":
                return redirect(draft_from_file(incoming, day, form.channel, agent=agent, by=user, now=now))
            key, reason = page_key(given["key"], incoming, day, agent), given.get("reason", "")
            sent = submit(incoming, day, by=user, now=now, channel=form.channel, agent=agent, reason=reason, key=key)
            return show_receipt(request, *sent)
    return None


def show_receipt(request: Request, receipt: Submission, is_new: bool) -> HttpResponse:
    if not is_new:
        messages.info(request, _("This offer had already been received. It was not sent twice."))
    return redirect(receipt)


@page(AGENTS)
def template(request: Request, day: date, kind: str) -> HttpResponse:
    return download(*blanks.template_file(day, request.user, kind))


@page(AGENTS)
def sample(request: Request, day: date) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    return download(blanks.sample_file(day, request.user), f"{_('sample-offer')}.txt")
