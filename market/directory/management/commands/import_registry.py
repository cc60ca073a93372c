from argparse import ArgumentParser
from datetime import date
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from market.core.text import Refusal
from market.directory.core.dating import from_day
from market.directory.services.imports import apply_import, preview_import
from market.files import TABLE_LIMIT, parse_date
from market.files.limits import read_path
from market.models import Plant


class Command(BaseCommand):
    help = "Load registry.csv. The first registry holds for all days; a later one holds from tomorrow."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="registry.csv, as text or a workbook")
        parser.add_argument("--since", metavar="DATE", help="the first day on which the changes hold")
        parser.add_argument("--correction", action="store_true", help="allow past days; with no --since, all of them")
        parser.add_argument("--reason", default="", help="for the audit log")
        parser.add_argument("--dry-run", action="store_true", help="show the changes and make none")

    def handle(self, *args: Any, file: Path, since: str | None, dry_run: bool, **options: Any) -> None:
        now, dating = timezone.now(), {name: options[name] for name in ("correction", "reason")}
        try:
            if Plant._meta.db_table not in connection.introspection.table_names():
                call_command("migrate", verbosity=0)
            with transaction.atomic():
                data = read_path(file, TABLE_LIMIT)
                upload = preview_import(data, file.name, since=_day(since), by=None, now=now, **dating)
                if dry_run:
                    transaction.set_rollback(True)
                else:
                    apply_import(upload, by=None, now=now)
        except Refusal as refusal:
            raise CommandError(refusal.text, returncode=2) from refusal
        except OperationalError as error:
            raise CommandError(f"The database does not answer: {error}", returncode=2) from error
        for line in (*upload.changes, *upload.remarks):
            self.stdout.write(str(line))
        outcome = "Nothing was saved" if dry_run else "Saved"
        self.stdout.write(f"{outcome}. Changes {from_day(upload.since)}: {len(upload.changes)}.")


def _day(text: str | None) -> date | None:
    day = parse_date(text or "")
    if text and not day:
        raise CommandError("--since needs a date such as 2026-10-31.", returncode=2)
    return day
