"""Every log line carries the id of its request or job, and no password."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

trace_id: ContextVar[str] = ContextVar("trace_id", default="-")

_URL_PASSWORD = re.compile(r"(://[^/\s:@]*:)[^@\s]+@")
# Invitation and reset links carry their secret in the path.
_LINK_SECRET = re.compile(r"(/accounts/\S*?)[\w:-]{24,}")


@contextmanager
def traced(identifier: str) -> Iterator[None]:
    token = trace_id.set(identifier)
    try:
        yield
    finally:
        trace_id.reset(token)


class LogFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s [%(trace_id)s] %(name)s: %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        record.trace_id = trace_id.get()
        return _LINK_SECRET.sub(r"\1***", _URL_PASSWORD.sub(r"\1***@", super().format(record)))
