from celery import shared_task
from django.utils import timezone

from market import jobs


@shared_task
def run_job(job_id: int) -> None:
    jobs.run(job_id, timezone.now())


@shared_task
def sweep() -> None:
    jobs.sweep(timezone.now())


@shared_task
def tick() -> None:
    jobs.tick(timezone.now())
