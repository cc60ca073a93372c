"""Real servers that a test or a benchmark starts, on free loopback ports, and ends by their own process ids."""

import os
import random
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psycopg
import redis
import requests

ROOT = Path(__file__).resolve().parents[2]
SECRET_KEY = "only-for-tests-Zq3v8Xk1-0123456789-abcdefghijklmnopqrstuvwxyz"


def free_port():
    """Below the ports that the system gives to clients, so that none takes it while its server is stopped."""
    while True:
        port = random.SystemRandom().randrange(12_000, 32_000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def wait_for(condition, what, seconds=180, longest_pause=0.05):
    """The limit only ends a test that has already failed."""
    deadline = time.monotonic() + seconds
    pause = 0.02
    while time.monotonic() < deadline:
        try:
            if found := condition():
                return found
        except (OSError, psycopg.OperationalError, redis.RedisError):
            pass
        time.sleep(pause := min(pause * 1.2, longest_pause))
    raise AssertionError(f"gave up waiting for {what}")


def has_ended(pid):
    return _status(pid)[:1] in ([], ["Z"])


def _status(pid):
    """State, parent and the rest."""
    try:
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].decode().split()
    except OSError:
        return []


class Process:
    def __init__(self, command, log, stop_signal=signal.SIGTERM, **options):
        self.log, self._stop_signal = log, stop_signal
        with open(log, "ab") as output:
            self.popen = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True, **options
            )

    def kill(self):
        self.popen.kill()
        self.popen.wait()

    def ask_to_stop(self):
        self.popen.send_signal(self._stop_signal)

    def stop(self):
        self.ask_to_stop()
        return self.wait()

    def children(self):
        """By each process's parent, since not every kernel lists a process's children."""
        pids = (int(path.name) for path in Path("/proc").iterdir() if path.name.isdecimal())
        return [pid for pid in pids if _status(pid)[1:2] == [str(self.popen.pid)] and not has_ended(pid)]

    def wait(self):
        try:
            return self.popen.wait(30)
        except subprocess.TimeoutExpired:
            os.killpg(self.popen.pid, signal.SIGKILL)
            return self.popen.wait()


class Redis:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = Process(command, self.folder / "redis.log", cwd=self.folder)
        wait_for(self.client.ping, "Redis")

    def stop(self):
        self.process.kill()


class Postgres:
    def __init__(self, *settings):
        self.programs, self.settings = postgres_programs(), [f"--{setting}" for setting in settings]
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="agc-postgres-")), free_port()
        # PostgreSQL refuses to run as root.
        self._account = {"user": "postgres", "group": "postgres"} if os.geteuid() == 0 else {}
        if self._account:
            shutil.chown(self.folder, **self._account)
        command = [self.programs / "initdb", "-D", "data", "-U", "agc", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run([*command, "--no-locale"], cwd=self.folder, check=True, capture_output=True, **self._account)
        self.start()

    def url(self, database):
        return f"postgres://agc:not-for-logs@127.0.0.1:{self.port}/{database}"

    def sql(self, statement, database="postgres"):
        with psycopg.connect(self.url(database), autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def start(self):
        command = [self.programs / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        log = self.folder / "postgres.log"
        # SIGQUIT is an immediate stop: the next start recovers as from a crash.
        self.process = Process(command + self.settings, log, signal.SIGQUIT, cwd=self.folder, **self._account)
        wait_for(lambda: self.sql("SELECT 1"), "PostgreSQL")

    def stop(self):
        self.process.stop()

    def remove(self):
        self.stop()
        shutil.rmtree(self.folder)


def postgres_programs():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


class Install:
    """One portal: its environment, and the processes started in it."""

    def __init__(self, folder, program=(sys.executable, ROOT / "manage.py"), **variables):
        self.folder, self.program, self.port, self.processes = folder, list(program), free_port(), []
        folder.mkdir(parents=True, exist_ok=True)
        self.address = f"http://127.0.0.1:{self.port}"
        ours = ("AGC_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "SECRET_KEY", "EMAIL_URL", "PYTHONPATH")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        # Or each of many processes would compile the whole source again.
        inherited.pop("PYTHONDONTWRITEBYTECODE", None)
        own = {"AGC_DATA_DIR": str(folder / "data"), "PORT": str(self.port), "TZ": "UTC"}
        self.environment = inherited | own | variables

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.ask_to_stop()
        for process in self.processes:
            process.wait()

    def run(self, *arguments, check=True, **options):
        command = [*self.program, *map(str, arguments)]
        done = subprocess.run(command, env=self.environment, cwd=self.folder, capture_output=True, text=True, **options)
        assert not check or done.returncode == 0, done.stdout + done.stderr
        return done

    def start(self, *arguments):
        log = self.folder / f"{arguments[0]}-{len(self.processes)}.log"
        self.processes.append(Process([*self.program, *arguments], log, env=self.environment, cwd=self.folder))
        return self.processes[-1]

    def serve(self, *arguments):
        process = self.start(*arguments)

        def healthy():
            assert process.popen.poll() is None, process.log.read_text()
            return requests.get(f"{self.address}/healthz", timeout=30).ok

        wait_for(healthy, "the web server")
        return process

    def logs(self):
        return "".join(process.log.read_text() for process in self.processes)
