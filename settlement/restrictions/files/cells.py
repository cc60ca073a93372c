"""The kinds of cell that a study's files share."""

import re
from collections.abc import Hashable, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Generic, TypeVar

from market.core.registry import Registry, name_key, nearest_name
from market.core.text import Refusal, msg
from market.files import HOUR_KEYS, Column, Kind, Quantity, Record, excerpt, word_key
from market.files.registry import check_name
from settlement.restrictions.core.assignment import UNALLOCATED
from settlement.restrictions.core.inputs import Hourly

T = TypeVar("T")

EVERY_DAY = "*"
DATE = Column("date", ("fecha", "día", "day"), Kind.DATE)
# Twice Colombia's peak demand.
SYSTEM_MW = Quantity(ceiling=25_000)
YES_NO = {"YES": True, "SI": True, "TRUE": True, "VERDADERO": True, "1": True}
YES_NO |= {"NO": False, "FALSE": False, "FALSO": False, "0": False}


class Names:
    """The names of one kind of thing, found whatever their case, accents and spaces."""

    def __init__(self, source: str, spellings: Iterable[tuple[str, str]] = ()) -> None:
        self.source = source
        self._by_key = {name_key(spelling): name for spelling, name in spellings}

    @classmethod
    def of_plants(cls, registry: Registry) -> "Names":
        aliases = [(alias, plant.name) for plant in registry.plants for alias in plant.aliases]
        return cls("registry.csv", aliases + [(plant.name, plant.name) for plant in registry.plants])

    def define(self, record: Record, key: str) -> str:
        if name_key(record.text(key)) in self._by_key:
            raise record.error(key, msg("“{name}” is defined twice.", name=excerpt(record.get(key))))
        return self.adopt(record, key)

    def adopt(self, record: Record, key: str, written: str | None = None) -> str:
        """A name that needs no definition, such as a payer's. It keeps its first spelling."""
        try:
            name = check_name(written or record.text(key))
        except Refusal as refusal:
            raise record.error(key, getattr(refusal, "cause", refusal.text)) from None
        if name_key(name) == UNALLOCATED:
            raise record.error(key, msg("“{name}” has another meaning in a study's results.", name=name))
        return self._by_key.setdefault(name_key(name), name)

    def find(self, record: Record, key: str, written: str | None = None) -> str:
        written = written or record.text(key)
        if name := self._by_key.get(name_key(written)):
            return name
        cause = msg("“{name}” is not in {file}.", name=excerpt(written), file=self.source)
        if nearest := nearest_name(written, self._by_key.values()):
            cause = msg("{cause} Is it {nearest}?", cause=cause, nearest=nearest)
        raise record.error(key, cause)

    def find_optional(self, record: Record, key: str) -> str:
        return self.find(record, key) if record.get(key) else ""

    def find_all(self, record: Record, key: str) -> tuple[str, ...]:
        return tuple(sorted({self.find(record, key, written) for written in _listed(record, key)}))

    def adopt_all(self, record: Record, key: str) -> tuple[str, ...]:
        return tuple(sorted({self.adopt(record, key, written) for written in _listed(record, key)}))


def _listed(record: Record, key: str) -> list[str]:
    return [part.strip() for part in re.split(r"[|;,]", record.get(key)) if part.strip()]


def vocabulary(words: Mapping[T, str]) -> dict[str, T]:
    """Each value under its own name and its synonyms, which are joined by commas."""
    return {
        word_key(word): value for value, others in words.items() for word in (str(value), *others.split(",")) if word
    }


def choice(record: Record, key: str, known: Mapping[str, T]) -> T:
    cell = record.text(key)
    if word_key(cell) not in known:
        choices = ["yes", "no"] if known is YES_NO else [str(value) for value in dict.fromkeys(known.values())]
        raise record.error(key, msg("“{value}” is not one of {choices}.", value=excerpt(cell), choices=choices))
    return known[word_key(cell)]


def amount(record: Record, key: str, quantity: Quantity) -> Decimal:
    value = record.number(key, quantity)
    if value < 0:
        raise record.error(key, msg("“{value}” is negative.", value=record.get(key)))
    return value


def hourly(record: Record, quantity: Quantity) -> Hourly:
    return tuple(amount(record, key, quantity) for key in HOUR_KEYS)


class DatedRows(Generic[T]):
    """Rows by day. A row dated `*` stands for every day that has no row of its own with the same key."""

    def __init__(self) -> None:
        self._rows: dict[date | None, dict[Hashable, tuple[T, Record]]] = {}

    def add(self, record: Record, key: Hashable, value: T) -> None:
        day = None if record.get("date") == EVERY_DAY else record.date("date")
        earlier, where = self._rows.setdefault(day, {}).setdefault(key, (value, record))
        if earlier != value:
            raise record.error(None, msg("the same row is given differently before ({place}).", place=where.place()))

    def on(self, day: date) -> list[T]:
        return [value for value, _ in (self._rows.get(None, {}) | self._rows.get(day, {})).values()]

    @property
    def days(self) -> set[date]:
        return {day for day in self._rows if day}
