"""The base of the commands that work on files alone."""

import sys
from argparse import ArgumentParser
from typing import Any, NoReturn

from django.core.management.base import BaseCommand

from market.core.text import Refusal


class OfflineCommand(BaseCommand):
    """Exit status: 0 fine, 1 findings or a shortfall, 2 input that cannot be used. Its module imports no model."""

    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }

    def add_arguments(self, parser: ArgumentParser) -> None:
        raise NotImplementedError

    def run(self, **options: Any) -> int:
        """Do the work, and return the exit status. Raise `Refusal` for input that cannot be used."""
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            status = self.run(**options)
        except Refusal as refusal:
            self._stop(str(refusal.text))
        except OSError as error:
            self._stop(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        if status:
            sys.exit(status)

    def _stop(self, message: str) -> NoReturn:
        self.stderr.write(message)
        sys.exit(2)
