"""The backups that `python -m tools.release_data` made, oldest first."""

import json
import lzma
from pathlib import Path

from portal import backup

FOLDER = Path(__file__).parent
VERSIONS = sorted((path.stem for path in FOLDER.glob("*.json")), key=lambda name: [*map(int, name.split("."))])


def answers(version):
    return json.loads((FOLDER / f"{version}.json").read_text(encoding="utf-8"))


def unpacked(version, folder):
    path = folder / f"{version}.zip"
    path.write_bytes(lzma.decompress((FOLDER / f"{version}.zip.xz").read_bytes()))
    return path


def restore(version, folder):
    return backup.restore(unpacked(version, folder))
