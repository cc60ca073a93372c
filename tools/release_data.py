"""Keep this release's data in tests/releases/, for later releases to open.

python -m tools.release_data [--out FOLDER]

It writes `VERSION.zip.xz`, a backup of a fictional market, and `VERSION.json`, what the portal answered about it.
Run it just before a release. The files of a version that has been released never change.
"""

import argparse
import hashlib
import html
import io
import json
import lzma
import os
import re
import tempfile
import tomllib
import zipfile
from collections import deque
from datetime import datetime
from pathlib import Path
from typing import Any

import django
import time_machine
from django.core.management import call_command
from django.test import Client
from django.urls import Resolver404, resolve

ROOT = Path(__file__).resolve().parent.parent
# Early in the month after a short one, so that the demo has few days.
NOW = datetime.fromisoformat("2026-03-03T12:00:00-05:00")
READERS = ("operador", "alfa")
# Only what is on record, which no later wording or date may change.
FACTS = {
    "invoices": ("number", "kind", "agent", "net_cop", "due_date"),
    "offer-submissions": ("id", "date", "received_at", "sha256"),
    "contracts": ("id", "code"),
    "claims": ("number", "agent", "state"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--out", type=Path, default=ROOT / "tests/releases", metavar="FOLDER")
    out = parser.parse_args().out
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    with tempfile.TemporaryDirectory() as folder, time_machine.travel(NOW.timestamp(), tick=False):
        _start_empty_portal(folder)
        from portal import backup
        from tools.release_market import fill

        fill(NOW)
        rows = backup.write(Path(folder) / "backup.zip")
        (out / f"{version}.zip.xz").write_bytes(_packed_as_one(Path(folder) / "backup.zip"))
        (out / f"{version}.json").write_text(json.dumps(_answers(rows), indent=1) + "\n", encoding="utf-8")
    print(f"Wrote {version}.zip.xz and {version}.json in {out}.")


def _start_empty_portal(folder: str) -> None:
    for name in [name for name in os.environ if name.startswith("AGC_") or name.endswith("_URL")]:
        del os.environ[name]
    os.environ |= {"AGC_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "portal.settings"}
    django.setup()
    call_command("migrate", verbosity=0)


def _packed_as_one(path: Path) -> bytes:
    """The tables repeat each other, so compressing them together halves the size."""
    plain = io.BytesIO()
    with zipfile.ZipFile(path) as written, zipfile.ZipFile(plain, "w") as copy:
        for name in written.namelist():
            copy.writestr(name, written.read(name))
    return lzma.compress(plain.getvalue(), preset=lzma.PRESET_EXTREME | 6)


def _answers(rows: int) -> dict[str, Any]:
    from market.models import User
    from tools.release_market import kept_files

    clients = {name: Client(headers={"Host": "localhost"}) for name in READERS}
    for name, client in clients.items():
        client.force_login(User.objects.get(username=name), "django.contrib.auth.backends.ModelBackend")
    operator = clients[READERS[0]]

    def body(url: str, language: str = "es") -> bytes:
        response = operator.get(url, headers={"Accept-Language": language})
        assert response.status_code == 200, url
        return response.getvalue()

    def facts(name: str) -> list[str]:
        found = json.loads(body(f"/api/v1/{name}/?page_size=500"))["results"]
        return [json.dumps({field: row[field] for field in FACTS[name]}) for row in found]

    return {
        "now": NOW.isoformat(),
        "rows": rows,
        "facts": {f"/api/v1/{name}/?page_size=500": facts(name) for name in FACTS},
        "files": {f"{lang} {url}": hashlib.sha256(body(url, lang)).hexdigest() for lang, url in kept_files()},
        "pages": _pages(clients),
    }


def _pages(clients: dict[str, Client]) -> dict[str, list[str]]:
    """One address for each route that a reader can reach by links, under the first reader who does."""
    pages: dict[str, list[str]] = {}
    listed: set[str] = set()
    for name, client in clients.items():
        visited: set[str] = set()
        pages[name], waiting = [], deque(["/"])
        while waiting:
            url = waiting.popleft()
            try:
                route = resolve(url.partition("?")[0]).route
            except Resolver404:
                continue
            if route in visited or route.startswith("api/") or (response := client.get(url)).status_code != 200:
                continue
            visited.add(route)
            if not response["Content-Type"].startswith("text/html"):
                continue
            if route not in listed or url == "/":
                listed.add(route)
                pages[name].append(url)
            links = re.findall(r'<a [^>]*href="(/[^"#]*)', response.text)
            waiting.extend(html.unescape(link) for link in links)
    return pages


if __name__ == "__main__":
    main()
