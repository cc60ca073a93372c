import gc
import logging
import re
import secrets
import time
from collections.abc import Callable

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from market import tracing
from market.core.text import Text, msg
from market.files import OFFER_LIMIT
from market.wording import words

log = logging.getLogger("portal.request")

_LARGE_BODY = 2 * 2**20
# SQLite fails on an integer of more than 64 bits.
_BEYOND_ANY_ID = re.compile(r"/[0-9]{19,}/")

Responder = Callable[[HttpRequest], HttpResponse]


def trace_request(respond: Responder) -> Responder:
    def traced(request: HttpRequest) -> HttpResponse:
        identifier, began = secrets.token_hex(6), time.monotonic()
        with tracing.traced(identifier):
            response = respond(request)
            # The route, not the path: a path may carry a secret link or a user's text.
            route = request.resolver_match.route if request.resolver_match else "?"
            log.info("%s /%s %s %.0f ms", request.method, route, response.status_code, (time.monotonic() - began) * 1e3)
        response["X-Request-ID"] = identifier
        return response

    return traced


def refuse_malformed(respond: Responder) -> Responder:
    """Stops what no view should have to think about, before a body is read."""

    def checked(request: HttpRequest) -> HttpResponse:
        if "\x00" in request.path or any("\x00" in value for _, values in request.GET.lists() for value in values):
            return plain_refusal(request, msg("The address holds a character that is not allowed."), 400)
        if _BEYOND_ANY_ID.search(request.path):
            raise Http404
        declared = request.headers.get("Content-Length", "")
        length = int(declared) if declared.isdecimal() else 0
        # Undoing percent escapes takes some 30 times their size in memory.
        is_escaped = request.content_type == "application/x-www-form-urlencoded"
        if length > (OFFER_LIMIT.size if is_escaped else settings.MAX_REQUEST_BYTES):
            return plain_refusal(request, too_large(), 413)
        if length > _LARGE_BODY:
            # Forms are reference cycles, so earlier uploads linger: the collector counts objects, not bytes.
            gc.collect()
        return respond(request)

    return checked


def too_large() -> Text:
    return msg("What you sent is too large. The limit is 5 MB for an offer and 50 MB for operation data.")


def plain_refusal(request: HttpRequest, cause: Text, status: int) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": words(cause), "errors": {}}, status=status)
    return render(request, "errors/refused.html", {"cause": words(cause)}, status=status)
