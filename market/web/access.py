"""Every page names the roles that may read it and those that may post to it."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase, HttpResponseNotAllowed
from django.shortcuts import redirect, render
from django.utils.cache import patch_cache_control
from django.utils.http import url_has_allowed_host_and_scheme

from market.core.text import Refusal
from market.models import User
from market.roles import NOBODY, Roles
from market.wording import words

View = Callable[..., HttpResponseBase]


class Request(HttpRequest):
    """What a view under `page` receives: a request whose user is signed in."""

    user: User


def page(get: Roles = NOBODY, *, post: Roles = NOBODY) -> Callable[[View], View]:
    """A `Refusal` that the view lets through is shown to the user, so a plain action needs no `try`."""
    allowed = {method: roles for method, roles in (("GET", get), ("HEAD", get), ("POST", post)) if roles}

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path() if get else "/")
            if request.method not in allowed:
                return HttpResponseNotAllowed(allowed)
            if request.user.role not in allowed[request.method]:
                raise PermissionDenied
            try:
                response = view(request, *args, **kwargs)
            except Refusal as refusal:
                response = _show(request, refusal)
            patch_cache_control(response, private=True, no_cache=True)
            return response

        guarded.allowed = allowed  # type: ignore[attr-defined]
        return guarded

    return guard


def previous_page(request: HttpRequest) -> str | None:
    referrer = request.headers.get("Referer")
    return referrer if url_has_allowed_host_and_scheme(referrer, {request.get_host()}) else None


def _show(request: HttpRequest, refusal: Refusal) -> HttpResponseBase:
    if request.method == "POST" and (origin := previous_page(request)):
        messages.error(request, words(refusal.text))
        return redirect(origin)
    return render(request, "errors/refused.html", {"cause": words(refusal.text)}, status=400)
