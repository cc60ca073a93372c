from pathlib import Path

from portal import backup
from portal.management.archive_command import ArchiveCommand


class Command(ArchiveCommand):
    help = "Write all data, uploads included, to one archive. Safe while the portal runs."

    def run(self, file: Path) -> str:
        return f"Wrote {backup.write(file)} rows to {file}."
