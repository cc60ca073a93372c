"""A month through the queue: from the request that the button makes to the last day's stored results."""

import statistics
import time
from collections.abc import Iterator

from benchmarks.figures import Figure, growth, peak_megabytes
from benchmarks.installs import call_inside, deployed, embedded, start_deployment
from benchmarks.national_market import NationalMarket
from tests.support.national import Users

ROUNDS = 3
POLL_SECONDS = 0.2
PATIENCE_SECONDS = 600


def measure() -> Iterator[Figure]:
    with embedded() as install:
        users = Users(install, call_inside(install, "benchmarks.seeding.loaded_month", 1))
        install.serve("serve")
        yield _figure("embedded", _usual_seconds(users))
    (small, small_megabytes), (large, large_megabytes) = _deployed_cost(1), _deployed_cost(10)
    yield _figure("deployed", small)
    yield growth("A month through the queue, deployed, time", small, large, "s")
    yield growth("A month through the queue, deployed, largest process", small_megabytes, large_megabytes, "MB")


def _figure(install: str, seconds: float) -> Figure:
    return Figure(f"A national month through the queue, {install}", f"{seconds:.2f} s", "under 5 s", seconds < 5)


def _deployed_cost(scale: int) -> tuple[float, int]:
    """Seconds, and the peak megabytes of the largest web server or worker process."""
    with deployed() as install:
        users = Users(install, call_inside(install, "benchmarks.seeding.loaded_month", scale))
        start_deployment(install)
        seconds = _usual_seconds(users)
        pids = [pid for process in install.processes for pid in (process.popen.pid, *process.children())]
        return seconds, max(map(peak_megabytes, pids))


def _usual_seconds(users: Users) -> float:
    # The first run waits for the workers to start, and is not counted.
    return statistics.median([_settle(users) for _ in range(ROUNDS + 1)][1:])


def _settle(users: Users) -> float:
    began = time.perf_counter()
    answer = users.call("POST", "settlement-runs/", json={"month": f"{NationalMarket.first:%Y-%m}", "version": "TXF"})
    answer.raise_for_status()
    run = answer.json()
    while run["state"] == "running" and time.perf_counter() - began < PATIENCE_SECONDS:
        time.sleep(POLL_SECONDS)
        run = users.get(f"settlement-runs/{run['id']}/").json()
    if run["state"] != "settled":
        raise SystemExit(f"The run is {run['state']}")
    return time.perf_counter() - began
