"""Measure the portal's speed, and print a Markdown table. Exits with 1 if a target is missed."""

import sys
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.figures import HEADER, detail, figures_of

NAMES = ("settlement", "month", "gate", "pages", "allocation", "files", "limits", "restrictions")


def main() -> int:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)} (default: all)")
    names = parser.parse_args().names or NAMES
    if unknown := [name for name in names if name not in NAMES]:
        parser.error(f"no benchmark is named {unknown[0]}; choose from {', '.join(NAMES)}")
    figures = []
    for name in names:
        detail(f"Measuring {name}...")
        # A process each, so that none inherits another's memory.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            figures += process.submit(figures_of, name).result()
    print(HEADER, *figures, sep="\n")
    return 0 if all(figure.met for figure in figures) else 1


if __name__ == "__main__":
    sys.exit(main())
