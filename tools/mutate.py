"""Flip each comparison and sign of some modules, one at a time, and list the flips that no test notices.

python -m tools.mutate offers/core/validate.py ... -- tests/offers/test_validate.py ...

The source files are never changed: a flipped module is swapped in as it is imported, in a forked process.
"""

import ast
import importlib
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any

import pytest

FLIPS: dict[type, Any] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.USub: ast.UAdd,
}
EXTREMES = {"min": "max", "max": "min"}
PYTEST = ["-x", "-q", "-p", "no:cacheprovider", "-p", "no:xdist", "--assert=plain", "--reuse-db"]
PRELOADED = (
    "django.db.models",
    "django.test",
    "rest_framework",
    "celery",
    "hypothesis",
    "numpy",
    "playwright.sync_api",
)


def flips(tree: ast.AST) -> Iterator[tuple[ast.AST, str, Callable[[], None]]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare):
            for index, operator in enumerate(node.ops):
                if flipped := FLIPS.get(type(operator)):
                    yield node, flipped.__name__, partial(node.ops.__setitem__, index, flipped())
        elif isinstance(node, ast.BinOp | ast.AugAssign | ast.UnaryOp) and (flipped := FLIPS.get(type(node.op))):
            yield node, flipped.__name__, partial(setattr, node, "op", flipped())
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in EXTREMES:
            yield node, EXTREMES[node.func.id], partial(setattr, node.func, "id", EXTREMES[node.func.id])


def passes(tests: list[str], seconds: int, change: Callable[[], None]) -> bool:
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    signal.alarm(seconds)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    try:
        change()
        os._exit(pytest.main([*PYTEST, *tests]))
    finally:
        os._exit(1)


def swap_in(path: Path, tree: ast.Module, flip: Callable[[], None]) -> None:
    flip()
    code, original = compile(tree, path, "exec"), SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> Any:
        return code if Path(loader.path) == path else original(loader, name)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]


def main(arguments: list[str]) -> int:
    if "--" not in arguments:
        print(__doc__)
        return 2
    modules, tests = arguments[: arguments.index("--")], arguments[arguments.index("--") + 1 :]
    for name in PRELOADED:
        importlib.import_module(name)
    began = time.monotonic()
    if not passes(tests, 0, lambda: None):
        print("The tests fail with nothing flipped.")
        return 2
    seconds = int(5 * (time.monotonic() - began)) + 10
    tried = survived = 0
    for module in modules:
        path = Path(module).resolve()
        tree = ast.parse(path.read_text())
        for node, name, flip in flips(tree):
            tried += 1
            if passes(tests, seconds, partial(swap_in, path, tree, flip)):
                survived += 1
                print(f"{module}:{getattr(node, 'lineno', 0)}: {ast.unparse(node)[:100]}  ->  {name}", flush=True)
    print(f"{tried} flips, {survived} survived")
    return bool(survived)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
