"""What the offer pages show but allocation knows. Allocation imports offers, so it hands these in."""

from collections.abc import Callable, Sequence
from datetime import date

Reserve = Sequence[int] | None


class _RequiredReserve:
    _source: Callable[[date], Reserve] | None = None

    def provide(self, source: Callable[[date], Reserve]) -> None:
        self._source = source

    def __call__(self, day: date) -> Reserve:
        """The day's 24 MW, or None where it has not been set."""
        return self._source(day) if self._source else None


required_reserve = _RequiredReserve()
