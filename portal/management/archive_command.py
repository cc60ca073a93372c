from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from market.core.text import Refusal


class ArchiveCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="the backup archive (.zip)")

    def run(self, file: Path) -> str:
        raise NotImplementedError

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            return self.run(file)
        except Refusal as refusal:
            raise CommandError(refusal.text, returncode=2) from refusal
        except OSError as error:
            raise CommandError(f"{file}: {error.strerror}", returncode=2) from error
        except OperationalError as error:
            raise CommandError(f"The database does not answer: {error}", returncode=2) from error
