"""Background work that completes once, whatever happens to the queue or the worker.

A job is a row. It is sent to Celery after commit, claimed by a conditional UPDATE, and marked done in the transaction
that writes its results. A sweep sends again whatever was lost, so a task delivered twice, or never, changes nothing.
"""

import logging
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import InterfaceError, InternalError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from market import audit, tracing
from market.core.text import Refusal, Text, msg
from market.models import Job, User

log = logging.getLogger(__name__)

Save = Callable[[], object]
Handler = Callable[[Job, datetime], Save | None]
Duty = Callable[[datetime], object]

MAX_ATTEMPTS = 5
QUEUE_REST_SECONDS = 5

_handlers: dict[str, Handler] = {}
_duties: list[Duty] = []
_queue_rests_until = 0.0


class TryAgain(Refusal):
    """The work met a passing fault, and is tried again after 1, 4, 9 and 16 minutes."""


def handler(kind: str) -> Callable[[Handler], Handler]:
    """Register the work of a kind of job. It reads and computes, and returns a function that does the writing."""

    def register(work: Handler) -> Handler:
        _handlers[kind] = work
        return work

    return register


def every_minute(duty: Duty) -> Duty:
    """Register scheduled work. It may be called late, or twice at once, so it must look at what is due and not done."""
    _duties.append(duty)
    return duty


def enqueue(kind: str, arguments: dict[str, Any], *, title: Text, now: datetime, url: str = "") -> Job:
    job = Job.objects.create(kind=kind, arguments=arguments, title=title, url=url, created_at=now, sent_at=now)
    transaction.on_commit(partial(_send, job.pk))
    return job


def run(job_id: int, now: datetime) -> None:
    claim = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
    if not claim.update(state=Job.State.RUNNING, started_at=now, attempts=F("attempts") + 1):
        return
    with tracing.traced(f"job-{job_id}"):
        job = Job.objects.get(pk=job_id)
        began = timezone.now()
        try:
            save = _handlers[job.kind](job, now)
            with transaction.atomic():
                _free_locks_if_silent()
                finished = now + (timezone.now() - began)
                if _unfinished(job).update(state=Job.State.DONE, finished_at=finished, error=None) and save:
                    save()
            log.info("%s done", job.kind)
        except TryAgain as fault:
            _give_back(job, fault.text, now, pause=timedelta(minutes=job.attempts**2))
        except Refusal as refusal:
            _fail(job, refusal.text, now, refused=True)
        except (OperationalError, InterfaceError, InternalError):  # The last is how an idle transaction is ended.
            log.warning("%s lost the database", job.kind, exc_info=True)
            connection.close()
            _give_back(job, msg("The database connection was lost."), now)
        except Exception:
            log.exception("%s failed", job.kind)
            _fail(job, msg("An unexpected error stopped this work. The log has it under job-{id}.", id=job_id), now)


def run_pending(now: datetime) -> None:
    """Do the queued work in this process, and the work that it queues in turn."""
    last_id = 0
    while job := Job.objects.filter(state=Job.State.QUEUED, pk__gt=last_id).order_by("pk").first():
        run(last_id := job.pk, now)


def sweep(now: datetime) -> None:
    """Take work back from workers that died, and send again what the queue may have lost."""
    take_back(started_before=now - timedelta(seconds=settings.JOB_LEASE_SECONDS), now=now)
    overdue = now - timedelta(seconds=settings.SWEEP_SECONDS)
    with transaction.atomic():
        waiting = Job.objects.filter(state=Job.State.QUEUED, sent_at__lte=overdue).order_by("pk")
        for job in waiting.select_for_update(skip_locked=True):
            Job.objects.filter(pk=job.pk).update(sent_at=now)
            transaction.on_commit(partial(_send, job.pk))


@transaction.atomic
def take_back(*, started_before: datetime, now: datetime) -> None:
    late = Job.objects.filter(state=Job.State.RUNNING, started_at__lte=started_before)
    # A locked job is having its results written.
    for job in late.select_for_update(skip_locked=True):
        _give_back(job, msg("The worker stopped before it finished."), now)


def tick(now: datetime) -> None:
    for duty in _duties:
        with tracing.traced(f"schedule-{duty.__name__}"):
            try:
                duty(now)
            except Exception:
                log.exception("scheduled work failed")


@transaction.atomic
def retry(job: Job, *, by: User, now: datetime) -> None:
    waiting = Job.objects.filter(pk=job.pk).exclude(state=Job.State.DONE)
    if not waiting.update(state=Job.State.QUEUED, attempts=0, error=None, refused=False, sent_at=now, finished_at=None):
        raise Refusal(msg("This work is already done."))
    audit.record("job.retried", msg("Tried again: {title}", title=job.title), by=by, now=now)
    transaction.on_commit(partial(_send, job.pk))


def _unfinished(job: Job) -> QuerySet[Job]:
    """A slow worker may outlive its lease. Whichever attempt ends first counts, and the others write nothing."""
    return Job.objects.filter(pk=job.pk, state__in=[Job.State.QUEUED, Job.State.RUNNING])


def _free_locks_if_silent() -> None:
    """A worker whose host freezes or vanishes closes no connection, and would hold its job's row for hours."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            lease = f"{settings.JOB_LEASE_SECONDS}s"
            cursor.execute("SELECT set_config('idle_in_transaction_session_timeout', %s, true)", [lease])


def _give_back(job: Job, cause: Text, now: datetime, *, pause: timedelta | None = None) -> None:
    if job.attempts >= MAX_ATTEMPTS:
        _fail(job, cause, now)
    else:
        # The sweep counts its wait from `sent_at`.
        _unfinished(job).update(state=Job.State.QUEUED, error=cause, sent_at=now + pause if pause else F("sent_at"))


def _fail(job: Job, cause: Text, now: datetime, *, refused: bool = False) -> None:
    _unfinished(job).update(state=Job.State.FAILED, error=cause, refused=refused, finished_at=now)


def _send(job_id: int) -> None:
    global _queue_rests_until
    if time.monotonic() < _queue_rests_until:
        return
    try:
        current_app.send_task("market.tasks.run_job", [job_id])
    except Exception as error:
        # Resting spares a month's 31 jobs a timeout each.
        _queue_rests_until = time.monotonic() + QUEUE_REST_SECONDS
        log.warning("the queue did not take job-%s (%s); the sweep will send it", job_id, type(error).__name__)
