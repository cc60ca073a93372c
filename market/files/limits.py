"""How much a file may hold. Each limit is checked before the memory or the time is spent."""

from dataclasses import dataclass
from pathlib import Path

from market.core.text import Refusal, msg

MEGABYTE = 1024 * 1024
UNPACKED_TIMES = 20
LONGEST_LINE = 100_000
WIDEST_ROW = 1_000


@dataclass(frozen=True)
class Limit:
    megabytes: int
    rows: int

    @property
    def size(self) -> int:
        return self.megabytes * MEGABYTE

    @property
    def unpacked_size(self) -> int:
        return self.size * UNPACKED_TIMES

    @property
    def cells(self) -> int:
        """About what a text file of the greatest size holds."""
        return self.size // 5

    def check_size(self, size: int) -> None:
        if size > self.size:
            raise Refusal(msg("The file is larger than the limit of {limit} MB.", limit=self.megabytes))

    def check_unpacked_size(self, size: int) -> None:
        if size > self.unpacked_size:
            limit = self.megabytes * UNPACKED_TIMES
            raise Refusal(msg("Unpacked, the file is larger than the limit of {limit} MB.", limit=limit))

    def check_rows(self, count: int) -> None:
        if count > self.rows:
            raise Refusal(msg("The file has more rows than the limit of {limit}.", limit=self.rows))


# The row limits are about what files of that size hold, with 24 values in each row.
OFFER_LIMIT = Limit(megabytes=5, rows=90_000)
TABLE_LIMIT = Limit(megabytes=5, rows=50_000)
OPERATION_LIMIT = Limit(megabytes=50, rows=700_000)


def read_path(path: Path | str, limit: Limit) -> bytes:
    """A file named on the command line, never read further than its limit."""
    try:
        with open(path, "rb") as file:
            data = file.read(limit.size + 1)
    except OSError as error:
        raise Refusal(msg("Cannot open {path}: {cause}.", path=str(path), cause=error.strerror or "")) from error
    limit.check_size(len(data))
    return data
