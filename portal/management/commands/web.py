import os
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from portal.processes import SOURCE_ROOT


class Command(BaseCommand):
    help = "Run the web server of a deployment (gunicorn). Run `migrate` first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: loopback)")
        parser.add_argument("--port", type=int, default=settings.PORT, help="default: PORT, or 8000")
        # Each keeps four connections, and PostgreSQL allows 100 unless told otherwise.
        workers = min(max(2, os.cpu_count() or 1), 8)
        parser.add_argument("--workers", type=int, default=workers, help="default: one per core, from 2 to 8")

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        arguments = [f"--bind={host}:{port}", f"--workers={workers}", "--threads=4", "--timeout=120", "--preload"]
        # A process takes no more connections than it has threads, or one would hoard a rush while another idles.
        arguments += ["--worker-connections=4", "--keep-alive=0"]
        arguments += ["--no-control-socket", f"--pythonpath={SOURCE_ROOT}"]
        os.execv(sys.executable, [sys.executable, "-m", "gunicorn", *arguments, "portal.wsgi"])
