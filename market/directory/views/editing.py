"""What the directory's form pages share."""

from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from market.core.calendar import market_day
from market.core.text import Text
from market.web.access import Request
from market.web.forms import refusals_into

T = TypeVar("T")


def today() -> date:
    return market_day(timezone.now())


def posted(request: Request) -> Any:
    return request.POST if request.method == "POST" else None


def saves(request: Request, form: forms.Form, service: Callable[..., T], *args: Any, **more: Any) -> T | None:
    """What the service returns for a valid form; None, with the errors on the form, for any other."""
    if form.is_valid():
        with refusals_into(form):
            result = service(*args, **form.cleaned_data, **more, by=request.user, now=timezone.now())
            messages.success(request, _("Saved."))
            return result
    return None


def form_page(request: Request, form: forms.Form, title: Text, back: str, intro: Text | None = None) -> HttpResponse:
    return render(request, "components/form_page.html", {"form": form, "title": title, "back": back, "intro": intro})
