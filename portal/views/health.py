from celery import current_app
from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from market.models import Job


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    answers = {"database": _database_answers(), "queue": _queue_answers()}
    states = {part: "ok" if answered else "down" for part, answered in answers.items()}
    return JsonResponse(states, status=200 if all(answers.values()) else 503)


def _database_answers() -> bool:
    try:
        Job.objects.exists()
    except (DatabaseError, InterfaceError):
        return False
    return True


def _queue_answers() -> bool:
    try:
        with current_app.connection_for_write() as connection:
            connection.default_channel.queue_declare("celery")
    except Exception:  # Each transport has errors of its own.
        return False
    return True
