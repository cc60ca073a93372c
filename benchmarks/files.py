"""The reader: how fast it reads a large table, and what refusing a file past the limits costs.

Run with `python -m benchmarks.files`. Each refusal is measured in a fresh process, with its own helper process.
"""

import csv
import io
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from market.core.text import Refusal
from market.files import HOUR_KEYS, MW, OFFER_LIMIT, OPERATION_LIMIT, Column, Kind, read_document, read_table
from market.files.limits import read_path
from market.files.matrix import hour_rows

COLUMNS = (Column("date", kind=Kind.DATE), Column("resource", kind=Kind.NAME), Column("series"))
LIMITS = {"offers": OFFER_LIMIT, "operation": OPERATION_LIMIT}


def large_table(rows: int) -> str:
    chance = random.Random(1)
    lines = [",".join(["date", "resource", "series", *HOUR_KEYS])]
    for index in range(rows):
        values = (f"{chance.randrange(900)}.{chance.randrange(1000):03}" for _ in HOUR_KEYS)
        lines.append(",".join(["2026-10-01", f"PLANT{index}", "GR", *values]))
    return "\n".join(lines)


def time_reading(rows: int = 100_000) -> None:
    plain = large_table(rows)
    for name, text, separator in (("commas", plain, ","), ("Spanish", plain.translate({44: ";", 46: ","}), ";")):
        data = text.encode()
        start = time.process_time()
        floor_rows = sum(1 for _ in csv.reader(io.StringIO(data.decode()), delimiter=separator))
        middle = time.process_time()
        read = sum(1 for _ in hour_rows(read_table(data, COLUMNS, OPERATION_LIMIT, hourly=True), lambda _: MW))
        end = time.process_time()
        assert read == floor_rows - 1
        print(f"{rows} rows, {name}: {end - middle:.2f} s; the csv module, {middle - start:.2f} s")


def refuse(path: str, limit: str) -> None:
    start, outcome = time.perf_counter(), "read"
    try:
        read_document(read_path(path, LIMITS[limit]), LIMITS[limit])
    except Refusal:
        outcome = "refused"
    own = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    peak = int(own.split()[1]) + resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(f"{outcome:8} {time.perf_counter() - start:5.2f} s {peak // 1024:4} MB")


def time_refusals() -> None:
    from tests.market.files.oversized import OVERSIZED

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        for name, (make, _) in OVERSIZED.items():
            path.write_bytes(make())
            for limit in LIMITS:
                print(f"{name:22} as {limit:10}", end="", flush=True)
                subprocess.run([sys.executable, "-m", "benchmarks.files", path, limit], check=True)


if __name__ == "__main__":
    if len(sys.argv) == 3:
        refuse(*sys.argv[1:])
    else:
        time_reading()
        time_refusals()
