"""The worker and the scheduler as children of the web server."""

import logging
import os
import subprocess
import sys
import threading
from pathlib import Path

log = logging.getLogger(__name__)

# Children run this very copy of the code, installed or not.
SOURCE_ROOT = Path(__file__).resolve().parent.parent
_CHILD_MARK = "AGC_CHILD_OF_SERVE"
_STOP_SECONDS = 5
_RESTART_SECONDS = 2


class Child:
    """One command, started again if it dies."""

    def __init__(self, command: str) -> None:
        self._command = command
        self._stopping = threading.Event()
        self._process = self._start()
        threading.Thread(target=self._watch, daemon=True).start()

    def ask_to_stop(self) -> None:
        self._stopping.set()
        self._process.terminate()

    def wait(self) -> None:
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _start(self) -> subprocess.Popen[bytes]:
        search_path = filter(None, [str(SOURCE_ROOT), os.environ.get("PYTHONPATH")])
        environment = os.environ | {_CHILD_MARK: "1", "PYTHONPATH": os.pathsep.join(search_path)}
        # Its own session: Ctrl-C reaches the parent alone, which then stops its children in order.
        command = [sys.executable, "-P", "-m", "portal", self._command]
        return subprocess.Popen(command, stdin=subprocess.PIPE, env=environment, start_new_session=True)

    def _watch(self) -> None:
        while True:
            status = self._process.wait()
            if self._stopping.wait(_RESTART_SECONDS):
                return
            log.error("the %s ended with status %s; starting it again", self._command, status)
            self._process = self._start()


def end_with_parent() -> None:
    """A child's standard input closes when `serve` dies, however it dies."""

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(0)

    if os.environ.get(_CHILD_MARK):
        threading.Thread(target=watch, daemon=True).start()
