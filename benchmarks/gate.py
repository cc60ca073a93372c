"""The gate rush: 200 uploads in 10 s, on a deployment that has only just started."""

import math
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import requests

from benchmarks.figures import Figure, cpu_seconds
from benchmarks.installs import call_inside, deployed, start_deployment
from benchmarks.national_market import NationalMarket
from tests.support.national import Users

UPLOADS, SECONDS = 200, 10
MARKET = NationalMarket()


@dataclass(frozen=True)
class Upload:
    user: str
    data: bytes
    due: float


def measure() -> Iterator[Figure]:
    with deployed() as install:
        users = Users(install, call_inside(install, "benchmarks.seeding.market"))
        web = start_deployment(install)
        # Time for the workers to finish starting.
        time.sleep(5)
        cpu_before = cpu_seconds(web.children())
        uploads = _uploads(first_at=time.perf_counter() + 0.5)
        # A thread each: a slow answer must not hold back the uploads after it.
        with ThreadPoolExecutor(UPLOADS) as threads:
            receipts, waits = zip(*threads.map(lambda upload: _send(users, upload), uploads), strict=True)
        cpu = cpu_seconds(web.children()) - cpu_before
        lost = sum(not _is_kept(users, *sent) for sent in zip(uploads, receipts, strict=True))
    median, p95, slowest = (sorted(waits)[math.ceil(share * UPLOADS) - 1] for share in (0.5, 0.95, 1))
    yield Figure(
        f"Gate rush, {UPLOADS} uploads in {SECONDS} s",
        f"p95 {p95:.2f} s (median {median:.2f} s, slowest {slowest:.2f} s), {lost} lost",
        "p95 under 1 s, none lost",
        p95 < 1 and not lost,
    )
    yield Figure("The web server's CPU time for each of them", f"{1000 * cpu / UPLOADS:.0f} ms")


def _uploads(first_at: float) -> list[Upload]:
    """At random moments, so that they bunch as real ones do."""
    rng = random.Random(8)
    agents = rng.choices(MARKET.agents[: MARKET.eligible_count], k=UPLOADS)
    return [
        Upload(agent.lower(), MARKET.offer_text(agent, number), first_at + rng.uniform(0, SECONDS))
        for number, agent in enumerate(agents)
    ]


def _send(users: Users, upload: Upload) -> tuple[int | None, float]:
    """The receipt's number if the offer was accepted, and the seconds since the upload was due."""
    time.sleep(max(0, upload.due - time.perf_counter()))
    form = {"files": {"file": ("offer.txt", upload.data)}, "data": {"date": str(users.offer_day)}}
    try:
        answer = users.call("POST", "offer-submissions/", upload.user, {"Idempotency-Key": str(upload.due)}, **form)
        receipt = answer.json() if answer.ok else {}
    except requests.RequestException:
        receipt = {}
    return receipt["id"] if receipt.get("outcome") == "accepted" else None, time.perf_counter() - upload.due


def _is_kept(users: Users, upload: Upload, receipt: int | None) -> bool:
    return bool(receipt) and users.call("GET", f"offer-submissions/{receipt}/file/", upload.user).content == upload.data
