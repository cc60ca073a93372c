"""How two submissions differ, whatever the order and spelling of their rows."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from market.core.registry import name_key
from offers.core.grid import GridRow


@dataclass(frozen=True)
class RowDifference:
    """A side is None where that submission has no such row."""

    name: str
    type: str
    before: tuple[str, ...] | None
    after: tuple[str, ...] | None

    @property
    def hours(self) -> list[int]:
        pairs = zip_longest(self.before or (), self.after or (), fillvalue="")
        return [hour for hour, (was, now) in enumerate(pairs, 1) if was != now]


def differences(before: Iterable[GridRow], after: Iterable[GridRow]) -> list[RowDifference]:
    old, new = _by_resource(before), _by_resource(after)
    found = (
        RowDifference(
            row.name, row.type, old[key].cells if key in old else None, new[key].cells if key in new else None
        )
        for key, row in (old | new).items()
    )
    return [difference for difference in found if difference.before != difference.after]


def _by_resource(rows: Iterable[GridRow]) -> dict[tuple[str, str, int], GridRow]:
    """A second row of one name and type is compared with the other side's second."""
    seen: Counter[tuple[str, str]] = Counter()
    keyed = {}
    for row in rows:
        key = (name_key(row.name), row.type)
        keyed[*key, seen[key]] = row
        seen.update([key])
    return keyed
