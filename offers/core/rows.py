"""An offer as it was written, before anything is judged (Acuerdo 1704, 8)."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache

from market.core.registry import name_key
from market.core.text import Text


class Kind(StrEnum):
    UNIT_OFFER = "A"
    PLANT_OFFER = "AP"
    AVAILABILITY = "D"
    PRICE = "P"
    TEST = "PRU"


DECLARATIONS = (Kind.AVAILABILITY, Kind.PRICE, Kind.TEST)
XM_TYPES = {"AGCU": Kind.UNIT_OFFER, "AGCP": Kind.PLANT_OFFER}
_KINDS = {kind.value: kind for kind in Kind} | XM_TYPES
_OTHER_MARKETS = re.compile(r"MO|C|CONF|INVD|PINT|PAP.*|DISCONF.*|P\d+")


def kind_of(written_type: str) -> Kind | None:
    return _KINDS.get(name_key(written_type))


@lru_cache(maxsize=256)
def is_for_another_market(written_type: str) -> bool:
    """Types that XM's file carries beside the AGC offers: start-stop prices, configurations and so on."""
    return _OTHER_MARKETS.fullmatch(name_key(written_type)) is not None


@dataclass(frozen=True)
class Value:
    """One cell. Without a number it is empty, or else `problem` may say why it could not be read."""

    text: str
    number: Decimal | None = None
    problem: Text | None = None


@dataclass(frozen=True)
class Row:
    """Trailing empty cells are already dropped."""

    line: int
    name: str
    type: str
    values: tuple[Value, ...]

    @property
    def kind(self) -> Kind | None:
        return kind_of(self.type)

    @property
    def content(self) -> tuple[Decimal | str, ...]:
        """What two rows must share to be the same row: 80 equals 80.0."""
        return tuple(value.text if value.number is None else value.number for value in self.values)


@dataclass(frozen=True)
class StatedDate:
    line: int
    day: date


@dataclass(frozen=True)
class Sheet:
    rows: tuple[Row, ...]
    dates: tuple[StatedDate, ...] = ()

    @property
    def day(self) -> date | None:
        return self.dates[0].day if self.dates else None

    @property
    def xm_layout(self) -> bool:
        """XM publishes the plant's row above its units' rows, with types of its own."""
        return any(name_key(row.type) in XM_TYPES for row in self.rows)
