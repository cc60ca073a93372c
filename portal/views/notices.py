from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from market import notices
from market.models import Notice
from market.roles import EVERYONE
from market.web.access import Request, page
from market.web.lists import listing
from portal.filters import NoticeFilter


@page(EVERYONE, post=EVERYONE)
def notice_list(request: Request) -> HttpResponse:
    if request.method == "POST":
        notices.mark_read(request.user, now=timezone.now())
        return redirect("notices")
    rows = Notice.visible_to(request.user).order_by("-at", "-id")
    return render(request, "portal/notices.html", listing(request, rows, NoticeFilter))


@page(EVERYONE)
def open_notice(request: Request, pk: int) -> HttpResponse:
    notice = get_object_or_404(Notice.visible_to(request.user), pk=pk)
    notices.mark_read(request.user, now=timezone.now(), notice_id=pk)
    return redirect(notice.url or "notices")
