from pathlib import Path

from portal import backup
from portal.management.archive_command import ArchiveCommand


class Command(ArchiveCommand):
    help = "Read a backup into an install that has no data, on SQLite or PostgreSQL."

    def run(self, file: Path) -> str:
        return f"Restored {backup.restore(file)} rows from {file}."
