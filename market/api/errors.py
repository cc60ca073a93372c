"""Every API error has one shape: `detail`, a sentence, and `errors`, the sentences by field."""

from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from market.core.text import Refusal
from market.web.middleware import too_large
from market.wording import words

MOST_SENTENCES = 30


def respond(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        error.let_go()
        cause = words(error.text)
        field = context["view"].field_names.get(error.field, error.field)
        return Response({"detail": cause, "errors": {field: [cause]} if field else {}}, 400)
    if isinstance(error, RequestDataTooBig):
        return Response({"detail": words(too_large()), "errors": {}}, 413)
    # Django's own 404 names the model.
    response = exception_handler(exceptions.NotFound() if isinstance(error, Http404) else error, context)
    if response is None:
        return None
    if isinstance(error, exceptions.ValidationError):
        by_field = response.data if isinstance(response.data, dict) else {"non_field_errors": response.data}
        errors = {field: _sentences(found)[:MOST_SENTENCES] for field, found in by_field.items()}
        detail = " ".join(f"{field}: {' '.join(found)}" for field, found in errors.items())
        response.data = {"detail": detail.removeprefix("non_field_errors: "), "errors": errors}
    else:
        response.data = {"detail": response.data["detail"], "errors": {}}
    return response


def _sentences(found: Any) -> list[str]:
    if isinstance(found, dict):
        return [f"[{place}] {sentence}" for place, inner in found.items() for sentence in _sentences(inner)]
    if isinstance(found, list):
        return [sentence for inner in found for sentence in _sentences(inner)]
    return [str(found)]
