from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from market.core.text import msg
from market.tracing import trace_id
from market.web.middleware import plain_refusal, too_large
from market.wording import words


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return plain_refusal(request, too_large(), 413)
    return plain_refusal(request, msg("The request could not be read."), 400)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return plain_refusal(request, msg("Your role does not allow this."), 403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return plain_refusal(request, msg("There is nothing at this address that you may see."), 404)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return plain_refusal(request, msg("This form has expired. Go back, reload the page and send it again."), 403)


def server_error(request: HttpRequest) -> HttpResponse:
    """Drawn without the request's user, since the database may be what failed."""
    cause = words(
        msg("Something went wrong on our side. Try again, or give the operator the code {id}.", id=trace_id.get())
    )
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": cause, "errors": {}}, status=500)
    return HttpResponse(render_to_string("errors/refused.html", {"cause": cause}), status=500)
