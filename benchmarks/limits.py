"""What a refusal costs a running portal, through each page and API route that reads a table.

The time is the processor's, of the server and of its workbook reader. The memory is the peak of both together, above
what the server held before the first request; so what one request leaves behind counts against the next.
"""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any

import requests

from benchmarks.figures import Figure, detail
from benchmarks.installs import call_inside, embedded
from tests.access.doors import BODIES, Door, doors, zips
from tests.market.files.oversized import MB, OVERSIZED

CSRF = "a" * 32
_WITHIN_THE_LARGER_LIMIT = ("many cells", "far row")


def sessions() -> dict[str, str]:
    """Runs inside the install."""
    from django.test import Client
    from django.utils import timezone

    from tests.support.cast import make_cast

    cast, keys = make_cast(), {"day": str(timezone.localdate() + timedelta(days=3))}
    for name, user in (("owner", cast.owner), ("operator", cast.operator)):
        (client := Client()).force_login(user, "django.contrib.auth.backends.ModelBackend")
        keys[name] = client.session.session_key or ""
    return keys


def measure() -> Iterator[Figure]:
    costs = []
    with embedded() as install:
        keys = call_inside(install, "benchmarks.limits.sessions")
        pid = install.serve("serve").popen.pid
        idle = _megabytes(Path("/proc", str(pid)), "VmRSS")
        for name, door, request in _requests(keys["day"]):
            cookies = {"sessionid": keys["operator" if door.by_operator else "owner"], "csrftoken": CSRF}
            request["headers"] = request.get("headers", {}) | {"X-CSRFToken": CSRF}
            status, seconds, megabytes = _cost(pid, install.address + door.address, cookies=cookies, **request)
            detail(f"{name:22} {door.address:38} {status} {seconds:5.2f} s {megabytes:4} MB")
            assert status in (200, 400, 413, 422), install.logs()
            costs.append((seconds, megabytes - idle))
    seconds, megabytes = map(max, zip(*costs, strict=True))
    yield Figure(
        f"Refusing a request past the limits, through pages and API, worst of {len(costs)}",
        f"{seconds:.2f} s, {megabytes:.0f} MB above the idle server's {idle} MB",
        "within 2 s and 300 MB",
        seconds <= 2 and megabytes <= 300,
    )


def _requests(day: str) -> Iterator[tuple[str, Door, dict[str, Any]]]:
    def form(door: Door, files: list[bytes]) -> dict[str, Any]:
        return {"data": door.fields, "files": [(door.file_field, (door.file_name, data)) for data in files]}

    makers = {name: make for name, (make, _) in OVERSIZED.items()}
    makers |= {"51 MB": lambda: b"a\n" * (51 * MB // 2), "49 MB of rows": lambda: b"a\n" * (49 * MB // 2)}
    makers["1e999999"] = lambda: b"RIOALTO1, A" + b", 1e999999" * 24
    for name, make in makers.items():
        data = make()
        for door in doors(day):
            if not (name in _WITHIN_THE_LARGER_LIMIT and door.file_field == "files"):
                yield name, door, form(door, [data])
    for count, members in ((1, 4), (1, 5), (30, 4)):
        files = zips(count, members)
        for door in (door for door in doors(day) if door.file_field == "files"):
            yield f"{count} zips of {members} files", door, form(door, files)
    for name, (make, kind, _) in BODIES.items():
        yield name, Door("/api/v1/offer-checks/", False), {"data": make(), "headers": {"Content-Type": kind}}


def _cost(pid: int, url: str, **request: Any) -> tuple[int, float, int]:
    server = Path("/proc", str(pid))
    (server / "clear_refs").write_text("5")  # Resets its peak.
    before, together = _processor_seconds(server), 0
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(requests.post, url, timeout=300, **request)
        while wait([answer], timeout=0.02).not_done:
            together = max(together, _megabytes(server, "VmRSS") + _readers_megabytes(server))
    return answer.result().status_code, _processor_seconds(server) - before, max(together, _megabytes(server, "VmHWM"))


def _processor_seconds(process: Path) -> float:
    """Its own and its ended children's."""
    ticks = (process / "stat").read_text().rpartition(")")[2].split()[11:15]
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def _readers_megabytes(server: Path) -> int:
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            is_child = stat.read_text().rpartition(")")[2].split()[1] == server.name
            if is_child and b"workbook_process" in (stat.parent / "cmdline").read_bytes():
                return _megabytes(stat.parent, "VmHWM")
    return 0


def _megabytes(process: Path, key: str) -> int:
    lines = (process / "status").read_text().splitlines()
    return next((int(line.split()[1]) // 1024 for line in lines if line.startswith(key)), 0)
