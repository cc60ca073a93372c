"""The two ways to run the portal, each on servers and folders of its own."""

import json
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tests.support.servers import SECRET_KEY, Install, Postgres, Process, Redis, postgres_programs


@contextmanager
def embedded() -> Iterator[Install]:
    with TemporaryDirectory() as folder, Install(Path(folder)) as install:
        install.run("migrate")
        yield install


@contextmanager
def deployed() -> Iterator[Install]:
    if not (postgres_programs() and shutil.which("redis-server")):
        raise SystemExit("This benchmark needs the programs of PostgreSQL and Redis: initdb, postgres, redis-server.")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        stack.callback((postgres := Postgres()).remove)
        stack.callback((redis := Redis(folder)).stop)
        postgres.sql("CREATE DATABASE portal")
        servers = {"DATABASE_URL": postgres.url("portal"), "REDIS_URL": redis.url, "SECRET_KEY": SECRET_KEY}
        install = stack.enter_context(Install(folder, **servers))
        install.run("migrate")
        yield install


def start_deployment(install: Install) -> Process:
    """Gives the web server."""
    for command in ("worker", "worker", "scheduler"):
        install.start(command)
    return install.serve("web", "--workers", "2")


def call_inside(install: Install, function: str, *arguments: object) -> Any:
    """Calls `module.function` in a process with the install's settings. Its answer comes back as JSON."""
    module = function.rpartition(".")[0]
    code = f"import json, {module}; print(json.dumps({function}(*{arguments!r})))"
    return json.loads(install.run("shell", "-v0", "-c", code).stdout)
