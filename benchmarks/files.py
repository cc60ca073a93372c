"""The reader: how fast it reads a large table, and what refusing a file past the limits costs.

Each refusal is measured in a fresh process, with its own helper process.
"""

import csv
import io
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure, detail, peak_megabytes
from market.core.text import Refusal
from market.files import HOUR_KEYS, MW, OFFER_LIMIT, OPERATION_LIMIT, Column, Kind, read_document, read_table
from market.files.limits import read_path
from market.files.matrix import hour_rows
from tests.market.files.oversized import OVERSIZED

COLUMNS = (Column("date", kind=Kind.DATE), Column("resource", kind=Kind.NAME), Column("series"))
LIMITS = {"offers": OFFER_LIMIT, "operation": OPERATION_LIMIT}


def large_table(rows: int) -> str:
    chance = random.Random(1)
    lines = [",".join(["date", "resource", "series", *HOUR_KEYS])]
    for index in range(rows):
        values = (f"{chance.randrange(900)}.{chance.randrange(1000):03}" for _ in HOUR_KEYS)
        lines.append(",".join(["2026-10-01", f"PLANT{index}", "GR", *values]))
    return "\n".join(lines)


def measure() -> Iterator[Figure]:
    yield from reading()
    yield from refusals()


def reading(rows: int = 100_000) -> Iterator[Figure]:
    plain = large_table(rows)
    for name, text, separator in (("1.5", plain, ","), ("1,5", plain.translate({44: ";", 46: ","}), ";")):
        data = text.encode()
        start = time.process_time()
        floor_rows = sum(1 for _ in csv.reader(io.StringIO(data.decode()), delimiter=separator))
        middle = time.process_time()
        read = sum(1 for _ in hour_rows(read_table(data, COLUMNS, OPERATION_LIMIT, hourly=True), lambda _: MW))
        end = time.process_time()
        assert read == floor_rows - 1
        yield Figure(
            f"Reading {rows:,} hourly rows written as `{name}`",
            f"{end - middle:.2f} s; the csv module, {middle - start:.2f} s",
        )


def refusals() -> Iterator[Figure]:
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        for name, (make, _) in OVERSIZED.items():
            path.write_bytes(make())
            for limit in LIMITS:
                done = subprocess.run([sys.executable, "-m", __name__, path, limit], check=True, stdout=subprocess.PIPE)
                refused, seconds, megabytes = json.loads(done.stdout)
                detail(
                    f"{name:22} as {limit:10} {'refused' if refused else 'read':8} {seconds:5.2f} s {megabytes:4} MB"
                )
                if refused:
                    costs.append((seconds, megabytes))
    seconds, megabytes = map(max, zip(*costs, strict=True))
    yield Figure(
        f"Refusing a file past the limits, worst of {len(costs)}",
        f"{seconds:.2f} s, {megabytes} MB",
        "within 2 s and 300 MB",
        seconds <= 2 and megabytes <= 300,
    )


def cost_of_reading(path: str, limit: str) -> tuple[bool, float, int]:
    """Whether the file was refused, the seconds that it took, and the peak megabytes."""
    start, refused = time.perf_counter(), False
    try:
        read_document(read_path(path, LIMITS[limit]), LIMITS[limit])
    except Refusal:
        refused = True
    peak = peak_megabytes(os.getpid()) + resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    return refused, time.perf_counter() - start, peak


if __name__ == "__main__":
    print(json.dumps(cost_of_reading(*sys.argv[1:])))
