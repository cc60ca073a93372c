import os
import warnings
from typing import Any

from celery.exceptions import SecurityWarning
from django.core.management.base import BaseCommand

from portal.celery import app
from portal.processes import end_with_parent


class Command(BaseCommand):
    help = "Run one Celery worker. It does one job at a time; start more of them to do more."
    requires_system_checks: list[str] = []

    def handle(self, *args: Any, **options: Any) -> None:
        end_with_parent()
        os.environ["CELERY_SKIP_CHECKS"] = "1"
        # The warning against root is about pickled messages; ours are JSON.
        warnings.simplefilter("ignore", SecurityWarning)
        # Workers share nothing but the database, so they need not talk to each other.
        alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        app.start(["--quiet", "worker", "--pool=solo", "--concurrency=1", *alone])
