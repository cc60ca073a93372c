import os
from typing import Any

from django.core.management.base import BaseCommand

from portal.celery import app
from portal.processes import end_with_parent


class Command(BaseCommand):
    help = "Run Celery beat, which starts reminders, allocations, settlements and the sweep. Run exactly one."
    requires_system_checks: list[str] = []

    def handle(self, *args: Any, **options: Any) -> None:
        end_with_parent()
        os.environ["CELERY_SKIP_CHECKS"] = "1"
        # No schedule file: every duty looks up what is due in the database.
        app.start(["--quiet", "beat", "--scheduler=celery.beat:Scheduler"])
