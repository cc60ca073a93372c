"""What a benchmark gives: rows of the table in docs/performance.md."""

import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

HEADER = "| Work | Measured | Target | Met |\n|---|---|---|---|"


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    target: str = ""
    met: bool = True

    def __str__(self) -> str:
        verdict = ("yes" if self.met else "**no**") if self.target else ""
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def figures_of(benchmark: str) -> list[Figure]:
    return list(import_module(f"benchmarks.{benchmark}").measure())


def growth(work: str, small: float, large: float, unit: str) -> Figure:
    places = 2 if unit == "s" else 0
    measured = f"{large / small:.1f} times ({small:.{places}f} to {large:.{places}f} {unit})"
    return Figure(f"{work} at ten times the size", measured, "at most 10 times", large <= 10 * small)


def peak_megabytes(pid: int) -> int:
    """Unlike `getrusage`, this leaves out the memory of the process that started this one."""
    return int(Path(f"/proc/{pid}/status").read_text().partition("VmHWM:")[2].split()[0]) // 1024


def cpu_seconds(pids: Iterable[int]) -> float:
    """User and system time so far."""
    fields = (Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in pids)
    return sum(int(own[11]) + int(own[12]) for own in fields) / os.sysconf("SC_CLK_TCK")


def detail(line: str) -> None:
    """Kept off standard output, which holds only the table."""
    print(line, file=sys.stderr, flush=True)
