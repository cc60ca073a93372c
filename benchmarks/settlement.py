"""`settle_files` on a national month and on ten times as much, against the cost of the csv module alone."""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, growth
from benchmarks.national_market import NationalMarket

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
ROUNDS = 3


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
    # An installed program does not compile its source at each start.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit("settle_files failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def best_round(scale: int) -> tuple[float, ...]:
    """Seconds, megabytes and the floor's seconds. The command and the floor take turns."""
    with TemporaryDirectory() as scratch:
        folder, out = NationalMarket(scale=scale).write(Path(scratch, "in")), Path(scratch, "out")
        rounds = [(*settle_files(folder, out), csv_floor(folder, out)) for _ in range(ROUNDS)]
    return tuple(map(min, zip(*rounds, strict=True)))


def measure() -> Iterator[Figure]:
    (small_seconds, small_megabytes, _), (seconds, megabytes, floor) = best_round(1), best_round(10)
    yield Figure(
        "`settle_files`, 800 plants, time",
        f"{seconds / floor:.1f} times the floor ({seconds:.2f} s against {floor:.2f} s)",
        "at most 5 times",
        seconds <= 5 * floor,
    )
    yield Figure("`settle_files`, 800 plants, memory", f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500)
    yield growth("`settle_files`, time", small_seconds, seconds, "s")
    yield growth("`settle_files`, memory", small_megabytes, megabytes, "MB")
