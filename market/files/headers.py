"""Finding a table's columns from its header, in Spanish or English and in any order."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache

from market.core.calendar import HOURS
from market.core.registry import name_key
from market.core.text import msg
from market.files.rows import CellError, Row, excerpt

HOUR_KEYS = tuple(f"h{hour:02}" for hour in HOURS)
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_FILLERS = {"DE", "DEL", "LA", "EL", "PARA", "OF", "THE", "FOR", "EN", "IN"}
_UNIT = re.compile(r"(?<=.)(?:COPMWH|COP|MWH|MW)$")
_HOUR = re.compile(r"(?:H|HR|HE|HORA|HOUR|P|PER|PERIODO|PERIOD)?(\d\d?)H?")
_CLOCK = re.compile(r"(\d\d?):00(?::00)?(?: ?(?:-|a|to) ?\d\d?:\d\d)?")
_HOUR_WORDS = {"HORA", "HOUR", "PERIODO", "PERIOD", "H"}
_LONGEST_NAME = 5
_WIDEST_HEADER = 120


class Kind(Enum):
    """Helps to tell data from titles, and to regroup a row that spaces have split."""

    NAME = "may hold spaces"
    WORD = "one word"
    NUMBER = "a number"
    DATE = "a date"


@dataclass(frozen=True)
class Column:
    """`key` is the English header; `synonyms` are others, in any case, accents and spacing."""

    key: str
    synonyms: tuple[str, ...] = ()
    kind: Kind = Kind.WORD
    required: bool = True

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(_header_key(name) for name in (self.key, *self.synonyms))

    def matches(self, title: str) -> bool:
        return _header_key(title) in self.spellings


HOUR_COLUMNS = tuple(Column(key, kind=Kind.NUMBER) for key in HOUR_KEYS)


@dataclass(frozen=True)
class Header:
    """Where each column stands. `row` is None in a file without a header."""

    positions: dict[str, int]
    width: int
    row: Row | None = None


def word_key(text: str) -> str:
    """A keyword without case, accents, spaces or punctuation: `Sí.` is `SI`."""
    return "".join(filter(str.isalnum, name_key(text[:200])))


def is_hour_header(row: Row) -> bool:
    """Whether a row numbers the 24 hours: `h01`, `Hora 1`, `1` or `00:00` onwards, or all of them backwards."""
    if not 24 <= len(row.cells) <= _WIDEST_HEADER:
        return False
    hours = [hour for hour in map(_hour_of, _join_words(row, ()).cells) if hour is not None]
    return any(order in (list(HOURS), list(range(24))) for order in (hours, hours[::-1]))


def match_header(row: Row, columns: Sequence[Column], *, hourly: bool) -> Header | None:
    """None unless the row names at least half of the required columns. It may still lack some."""
    row = _join_words(row, columns)
    keys = [_header_key(cell) for cell in row.cells]
    found = {column.key: [i for i, key in enumerate(keys) if key in column.spellings] for column in columns}
    named = sum(bool(found[column.key]) for column in columns if column.required)
    if named < 2 or named * 2 < sum(column.required for column in columns):
        return None
    positions = {key: _only_one(row, key, places) for key, places in found.items() if places}
    return Header(positions | (hour_positions(row) if hourly else {}), len(row.cells), row)


def _only_one(row: Row, key: str, places: list[int]) -> int:
    """Of two columns that could be the one, the one with its proper name."""
    proper = [index for index in places if _header_key(row.cells[index]) == _header_key(key)] or places
    if len(proper) > 1:
        raise CellError(row.place(proper[1]), msg("the column {column} appears twice.", column=key))
    return proper[0]


def hour_positions(row: Row) -> dict[str, int]:
    hours = [(index, hour) for index, cell in enumerate(row.cells) if (hour := _hour_of(cell)) is not None]
    from_zero = sorted(hour for _, hour in hours) == list(range(24))
    positions: dict[str, int] = {}
    for index, hour in hours:
        key = f"h{hour + from_zero:02}"
        if key not in HOUR_KEYS:
            cause = msg("“{value}” is not an hour from 1 to 24.", value=excerpt(row.cells[index]))
            raise CellError(row.place(index), cause)
        if positions.setdefault(key, index) != index:
            raise CellError(row.place(index), msg("the column {column} appears twice.", column=key))
    return positions


@lru_cache(maxsize=1024)
def _hour_of(cell: str) -> int | None:
    if re.fullmatch(r"\d+[.,]\d+", cell):
        cell = re.sub(r"[.,]0+$", "", cell) if re.search(r"[.,]0+$", cell) else ""
    match = _CLOCK.fullmatch(cell) or _HOUR.fullmatch(_header_key(cell))
    return int(match[1]) if match else None


@lru_cache(maxsize=1024)
def _header_key(cell: str) -> str:
    words = map(word_key, re.split(r"[\s_]+", _BRACKETS.sub("", cell[:200])))
    return _UNIT.sub("", "".join(word for word in words if word not in _FILLERS))


def _join_words(row: Row, columns: Sequence[Column]) -> Row:
    """Put `Hora 1` and `Fecha de inicio` together again, in a header that spaces have split."""
    if not row.spaced:
        return row
    known = {spelling for column in columns for spelling in column.spellings}
    words, cells = row.cells[:_WIDEST_HEADER], []
    while words:
        names = [" ".join(words[:size]) for size in range(min(_LONGEST_NAME, len(words)), 1, -1)]
        hour = word_key(words[0]) in _HOUR_WORDS and len(words) > 1 and words[1].isdigit()
        name = " ".join(words[:2]) if hour else next((n for n in names if _header_key(n) in known), words[0])
        cells.append(name)
        words = words[name.count(" ") - words[0].count(" ") + 1 :]
    return replace(row, cells=cells)
