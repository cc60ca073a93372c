import errno
import signal
import socket
from argparse import ArgumentParser
from typing import Any

import waitress
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.utils import timezone

from market import jobs
from market.core.text import Refusal
from market.models import User
from portal import demo
from portal.processes import Child


class Command(BaseCommand):
    help = "Migrate, then run the web server, a Celery worker and the scheduler until Ctrl-C."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="load the fictional demo market, once")
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: loopback)")
        parser.add_argument("--port", type=int, default=settings.PORT, help="default: PORT, or 8000")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        children: list[Child] = []
        try:
            _listener(host, port).close()
            self._prepare_data(with_demo=options["demo"])
            children += [Child("worker"), Child("scheduler")]
            self._serve(_listener(host, port))
        except KeyboardInterrupt:
            pass
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            for child in children:
                child.ask_to_stop()
            for child in children:
                child.wait()

    def _prepare_data(self, *, with_demo: bool) -> None:
        try:
            call_command("migrate", verbosity=0, interactive=False)
            if connection.vendor == "sqlite":
                # No other worker shares an embedded database, so work that was running died with the last server.
                jobs.take_back(started_before=timezone.now(), now=timezone.now())
            if with_demo and not demo.is_loaded():
                self._say("Loading the demo market...")
                demo.load(timezone.now())
        except OperationalError as error:
            raise CommandError(f"The database does not answer: {error}", returncode=2) from error
        except Refusal as refusal:
            raise CommandError(refusal.text, returncode=2) from refusal

    def _serve(self, listener: socket.socket) -> None:
        from portal.wsgi import application

        # Twice our own limit, so that an oversized upload gets our message and not the server's.
        limit = 2 * settings.MAX_REQUEST_BYTES
        server = waitress.create_server(
            application, sockets=[listener], threads=8, max_request_body_size=limit, clear_untrusted_proxy_headers=False
        )
        self._say(f"\nAGC portal: {settings.PUBLIC_URL}/    (Ctrl-C stops it)\n")
        if settings.DEMO:
            self._say(f"Demo logins, all with the password {settings.DEMO_PASSWORD}")
            for username, purpose in demo.logins():
                self._say(f"  {username:<16}{purpose}")
        elif not User.objects.exists():
            self._say("Nobody can sign in yet. In another terminal, run: agc-portal create_operator")
        server.run()

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _listener(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        taken = getattr(error, "errno", None) == errno.EADDRINUSE
        cause = "another program uses it. Choose another with PORT" if taken else error
        raise CommandError(f"Cannot listen on {host}:{port}: {cause}.", returncode=2) from error
