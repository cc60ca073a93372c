from collections.abc import Iterator
from contextlib import contextmanager

from market.core.text import Refusal, msg


@contextmanager
def in_file(name: str) -> Iterator[None]:
    """Name the file in any refusal: a line number alone says little when there are several."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(msg("{file}: {cause}", file=name, cause=refusal.text)) from refusal
