"""The page on which an offer is checked, mended and sent."""

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils import timezone

from market.core.text import Refusal, msg
from market.roles import GENERATORS, OPERATORS
from market.web.access import Request, page
from market.web.forms import refusals_into
from market.wording import words
from offers import selectors, stored
from offers.models import Draft, Submission
from offers.overview import DayOverview
from offers.pages.desk import show_receipt
from offers.pages.forms import DraftForm, StartDraftForm
from offers.pages.posted import read_posted
from offers.pages.workspace import Workspace
from offers.services import drafting

SENDERS = GENERATORS | OPERATORS


@page(post=SENDERS)
def start(request: Request) -> HttpResponse:
    form, user, now = StartDraftForm(request.POST), request.user, timezone.now()
    if not form.is_valid():
        raise Refusal(msg("Choose a valid day."))
    given = form.cleaned_data
    if given["receipt"] is not None:
        receipt = get_object_or_404(Submission.visible_to(user), pk=given["receipt"])
        return redirect(drafting.draft_from_receipt(receipt, by=user, now=now))
    day = given["date"] or selectors.next_open_day(user.agent, now)
    return redirect(drafting.draft_from_day(given["source"] or day, day, by=user, now=now))


@page(SENDERS, post=SENDERS)
def workspace(request: Request, pk: int) -> HttpResponse:
    now, draft = timezone.now(), get_object_or_404(Draft.visible_to(request.user), pk=pk)
    form = DraftForm(request.POST or None, initial={"date": draft.date})
    if request.method == "POST":
        grid, _ = read_posted(request.POST.get("grid", ""), stored.load_grid(draft.base))
        if form.is_valid():
            draft.date = form.cleaned_data["date"]
        drafting.save_draft(draft, grid, now=now)
        if form.is_valid():
            if request.POST.get("action") != "submit":
                return redirect(draft)
            with refusals_into(form):
                given = form.cleaned_data
                return show_receipt(
                    request, *drafting.submit_draft(draft, reason=given["reason"], key=given["key"], now=now)
                )
    space = Workspace(draft)
    overview = DayOverview(draft.date, request.user, now)
    context = {"draft": draft, "space": space, "form": form, "marks": space.drawn_marks(), "overview": overview}
    return render(request, "offers/workspace.html", context)


@page(post=SENDERS)
def check(request: Request, pk: int) -> HttpResponse:
    """Save the grid and say what is found in it. With an `action`, mend it first and draw it anew."""
    draft = get_object_or_404(Draft.visible_to(request.user).defer("original"), pk=pk)
    space, action = Workspace(draft), request.POST.get("action")
    try:
        space.grid, shown = read_posted(request.POST.get("grid", ""), space.base)
    except Refusal as refusal:
        return JsonResponse({"detail": words(refusal.text)}, status=400)
    if action:
        space.act(action)
    drafting.save_draft(draft, space.grid, now=timezone.now())

    def part(name: str, **context: object) -> str:
        return render_to_string(f"offers/workspace/{name}.html", {"space": space, **context})

    panels = {"summary": part("summary"), "changes": part("changes")}
    if action:
        return JsonResponse({"sheets": part("sheets"), "panels": panels, "marks": space.drawn_marks()})
    for section in space.sections:
        panels |= {f"{name}-{section.key}": part(name, section=section) for name in ("status", "band")}
    panels |= {f"notes-{section.key}": part("notes", section=section) for section in (*space.sections, space.strays)}
    return JsonResponse({"panels": panels, "marks": space.marks(shown)})
