"""What django-axes counts by, and how a lock-out is seen and lifted.

Failures count for a username at one address. Counting by username alone would let a rival shut a dispatcher out just
before the gate.
"""

import unicodedata
from collections.abc import Mapping
from datetime import datetime
from ipaddress import ip_address
from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth import authenticate
from django.db.models import QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from market.core.text import Refusal, msg
from market.web.middleware import plain_refusal


def normal_username(username: str) -> str:
    return unicodedata.normalize("NFKC", username).strip().lower()


def attempted_username(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    return normal_username((credentials or {}).get("username") or "")[:150]


def client_address(request: HttpRequest) -> str | None:
    """Behind the TLS proxy, the address that the proxy itself appended; earlier ones are the client's own claims."""
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "") if settings.SECURE_PROXY_SSL_HEADER else ""
    for candidate in (forwarded.rpartition(",")[2], request.META.get("REMOTE_ADDR", "")):
        try:
            return str(ip_address(candidate.strip().partition("%")[0]))
        except ValueError:
            continue
    return None


def locked_usernames(now: datetime) -> QuerySet[AccessAttempt, Any]:
    recent = AccessAttempt.objects.filter(attempt_time__gte=now - settings.AXES_COOLOFF_TIME)
    counted = recent.order_by().values("username", "ip_address").annotate(failures=Sum("failures_since_start"))
    return counted.filter(failures__gte=settings.AXES_FAILURE_LIMIT).values("username")


def forget_failures(username: str) -> None:
    AccessAttempt.objects.filter(username=username).delete()


def check_own_password(request: HttpRequest, password: str) -> None:
    """Counts towards the lock-out like a sign-in, so that an open session is no place to guess passwords."""
    if not authenticate(request, username=request.user.get_username(), password=password):
        raise Refusal(msg("That is not your password."), field="password")


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    minutes = int(settings.AXES_COOLOFF_TIME.total_seconds()) // 60
    cause = msg(
        "Too many failed attempts. Wait {minutes} minutes, reset your password, or ask the operator to unlock you.",
        minutes=minutes,
    )
    if request.path.startswith("/api/"):
        response = plain_refusal(request, cause, 429)
    else:
        response = render(request, "accounts/locked.html", {"cause": cause}, status=429)
    response["Retry-After"] = minutes * 60
    return response
