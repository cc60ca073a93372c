"""Settlement's two speed targets. Run with `python -m benchmarks.settlement [files|queue]`."""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.national_market import NationalMarket

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"
ROUNDS = 3
MOST_TIMES_THE_FLOOR, MOST_MEGABYTES = 5, 500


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


if __name__ == "__main__":
    files()
