"""The checks that stand between credentials and a request: API tokens, and the operators' second factor."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.contrib import auth
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from knox import auth as knox
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied

from market.accounts import second_factor
from market.accounts.models import ApiToken
from market.core.text import msg
from market.web.middleware import plain_refusal
from market.wording import words

_SET_UP_FIRST = msg("Operators must set up two-step sign-in first, under My account.")
_OPEN_BEFORE_SETUP = {"accounts:totp-setup", "accounts:logout", "language"}
# So that a busy script does not make a write of every read.
_USE_NOTED_EVERY = timedelta(minutes=5)


class TokenAuthentication(knox.TokenAuthentication):
    def authenticate_credentials(self, token: bytes) -> tuple[Any, Any]:
        # knox decodes the token and looks it up unchecked.
        if not token.isalnum():
            raise AuthenticationFailed(_("The token is not valid, has expired or was revoked."))
        try:
            user, secret = super().authenticate_credentials(token)
        except AuthenticationFailed:
            raise AuthenticationFailed(_("The token is not valid, has expired or was revoked.")) from None
        if second_factor.is_required(user) and not second_factor.app_of(user):
            raise PermissionDenied(words(_SET_UP_FIRST))
        now = timezone.now()
        stale = ApiToken.objects.filter(
            Q(last_used_at=None) | Q(last_used_at__lt=now - _USE_NOTED_EVERY), secret=secret
        )
        if stale.exists():
            stale.update(last_used_at=now)
        return user, secret


class RequireSecondFactor:
    """Until an operator has a second factor, a session opens only the page that sets it up, and no API."""

    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self.respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.respond(request)

    def process_view(self, request: Any, *view: Any) -> HttpResponse | None:
        if request.resolver_match.view_name == "healthz":
            return None
        user = request.user
        if not user.is_authenticated or not second_factor.is_required(user) or user.is_verified():
            return None
        if second_factor.app_of(user):
            # The session never passed the second step, and must not be allowed to replace the app.
            auth.logout(request)
            return None
        if request.resolver_match.view_name in _OPEN_BEFORE_SETUP:
            return None
        if request.path.startswith("/api/"):
            return plain_refusal(request, _SET_UP_FIRST, 403)
        return redirect("accounts:totp-setup")
