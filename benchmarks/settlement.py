"""Settlement's two speed targets. Run with `python -m benchmarks.settlement [files|queue]`."""

import csv
import io
import json
import os
import socket
import subprocess
import sys
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import django
from django.core.management import call_command
from django.utils import timezone

from benchmarks.national_market import NationalMarket

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
ROUNDS = 3
MOST_TIMES_THE_FLOOR, MOST_MEGABYTES, MOST_QUEUE_SECONDS = 5, 500, 5
PATIENCE_SECONDS = 90


def csv_floor(folder: Path, out: Path) -> float:
    """CPU seconds for the csv module to read the inputs, and to read and write the outputs, row by row."""
    began = time.process_time()
    for path in folder.glob("*.csv"):
        with path.open(newline="") as file:
            for _ in csv.reader(file):
                pass
    for path in out.glob("*.csv"):
        with path.open(newline="") as file, (out / "copy").open("w", newline="") as copy:
            csv.writer(copy).writerows(csv.reader(file))
    return time.process_time() - began


def settle_files(folder: Path, out: Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes of the whole command, start-up included."""
    command = [sys.executable, str(MANAGE), "settle_files", str(folder), "--out", str(out)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit("settle_files failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def files() -> bool:
    for scale in (1, 10):
        with TemporaryDirectory() as scratch:
            folder, out = NationalMarket(scale=scale).write(Path(scratch, "in")), Path(scratch, "out")
            rounds = [(*settle_files(folder, out), csv_floor(folder, out)) for _ in range(ROUNDS)]
        seconds, megabytes, floor = map(min, zip(*rounds, strict=True))
        print(
            f"settle_files, {80 * scale} plants x 31 days: {seconds:.2f} s, floor {floor:.2f} s, "
            f"{seconds / floor:.1f} times the floor, {megabytes:.0f} MB"
        )
    return seconds <= MOST_TIMES_THE_FLOOR * floor and megabytes < MOST_MEGABYTES


def queue() -> bool:
    """From the request that the button makes to the last day's stored results, on `serve` with its own worker."""
    with TemporaryDirectory() as scratch, socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
        probe.close()
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ.update(AGC_DATA_DIR=scratch, PORT=str(port), DJANGO_SETTINGS_MODULE="portal.settings")
        token = _install(NationalMarket().write(Path(scratch, "in")))
        server = subprocess.Popen(
            [sys.executable, MANAGE, "serve"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        try:
            # The first run waits for the server and its worker to start, and is not counted.
            rounds = [_settle_month(port, token) for _ in range(ROUNDS + 1)][1:]
        finally:
            server.terminate()
            server.wait()
    print(f"A national month through the queue: {', '.join(f'{seconds:.2f}' for seconds in rounds)} s")
    return min(rounds) < MOST_QUEUE_SECONDS


def _install(folder: Path) -> str:
    """Loads the market, and gives an operator's token."""
    django.setup()
    from contracts.services.imports import import_contracts
    from market.accounts.tokens import create_token
    from market.models import Role, User
    from settlement.services import loads

    call_command("import_registry", folder / "registry.csv", stdout=io.StringIO())
    by, now = User.objects.create(username="operator", role=Role.OPERATOR), timezone.now()
    import_contracts((folder / "contracts.csv").read_bytes(), "contracts.csv", by=by, now=now)
    loads.apply(
        loads.receive([("operation.csv", (folder / "operation.csv").read_bytes())], by=by, now=now), by=by, now=now
    )
    return create_token(by, "benchmark", now=now)[1]


def _settle_month(port: int, token: str) -> float:
    began = time.perf_counter()
    run = _call(port, token, "", {"month": f"{NationalMarket.first:%Y-%m}", "version": "TXF"})
    while run["state"] == "running" and time.perf_counter() - began < PATIENCE_SECONDS:
        time.sleep(0.2)
        run = _call(port, token, f"{run['id']}/")
    if run["state"] != "settled":
        raise SystemExit(f"The run is {run['state']}")
    return time.perf_counter() - began


def _call(port: int, token: str, path: str, body: dict[str, str] | None = None) -> Any:
    headers = {"Authorization": f"Token {token}", "Content-Type": "application/json"}
    for _ in range(PATIENCE_SECONDS):
        with closing(HTTPConnection("127.0.0.1", port)) as connection, suppress(ConnectionRefusedError):
            connection.request(
                "POST" if body else "GET",
                f"/api/v1/settlement-runs/{path}",
                json.dumps(body) if body else None,
                headers,
            )
            return json.load(connection.getresponse())
        time.sleep(1)
    raise SystemExit("The server did not start")


if __name__ == "__main__":
    met = [measure() for measure in (files, queue) if sys.argv[1:] in ([], [measure.__name__])]
    print("Targets met" if all(met) else "A target was missed")
