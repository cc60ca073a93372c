"""Values that look a thousand times off: kWh taken for MWh, or COP/kWh for COP/MWh. They warn and never stop."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from market.core.calendar import HOURS, hour_ranges
from market.core.registry import Registry
from market.core.text import Text, msg
from settlement.core.inputs import Readings
from settlement.core.series import PRICES, ZERO_WHEN_ABSENT, Series

# COP/MWh. Real prices run from some 30,000 to 3,000,000, so a slip of three zeros lands outside.
LOWEST_PRICE, HIGHEST_PRICE = 10_000, 20_000_000
# A plant may run a little over its capacity, but never by this factor.
CAPACITY_FACTOR = 10
# Any plant may idle for an hour; one that never passes this share of its capacity was probably given in GWh.
IDLE_FACTOR = 500


class Doubt(NamedTuple):
    resource: str
    series: str
    hours: tuple[int, ...]
    example: Decimal
    too_large: bool

    @property
    def text(self) -> Text:
        place = {"resource": self.resource, "series": self.series, "hours": hour_ranges(self.hours)}
        return msg("{resource}, {series}, hour {hours}: {doubt}", doubt=self._doubt, **place)

    @property
    def _doubt(self) -> Text:
        if self.series in PRICES:
            if self.too_large:
                return msg("{value} COP/MWh looks a thousand times too large.", value=self.example)
            return msg("{value} COP/MWh looks a thousand times too small. Is it in COP/kWh?", value=self.example)
        if self.too_large:
            return msg("{value} is far above the plant's capacity. Is it in kW or kWh?", value=self.example)
        return msg("{value} looks a thousand times too small for this plant. Is it in GW or GWh?", value=self.example)


def doubts(readings: Readings, registry: Registry) -> list[Doubt]:
    capacities = {plant.name: sum(unit.capacity_mw for unit in plant.units) for plant in registry.plants}
    return [
        doubt
        for (resource, code), rows in sorted(readings.items())
        for unit, series in rows.items()
        for doubt in _row_doubts(unit or resource, code, series, capacities.get(resource, 0))
    ]


def blanks(readings: Readings) -> list[Text]:
    """An absent HO, ΔHO or ΔGp means zero; but an empty cell among others may be a row cut short."""
    return [
        msg(
            "{resource}, {series}, hour {hours}: empty, so taken as zero.",
            resource=unit or name,
            series=code,
            hours=gaps,
        )
        for (name, code), rows in readings.items()
        if code in ZERO_WHEN_ABSENT
        for unit, series in rows.items()
        if (gaps := hour_ranges(series.missing_hours))
    ]


def _row_doubts(name: str, code: str, series: Series, capacity: Decimal | int) -> Iterator[Doubt]:
    sizes = {hour: abs(value) for hour, value in zip(HOURS, series.values, strict=True) if value}
    if code in PRICES:
        large = [hour for hour, size in sizes.items() if size > HIGHEST_PRICE]
        small = [hour for hour, size in sizes.items() if size < LOWEST_PRICE]
    else:
        large = [hour for hour, size in sizes.items() if capacity and size > CAPACITY_FACTOR * capacity]
        idle = code in ("GP", "GR") and len(sizes) == len(HOURS) and max(sizes.values()) * IDLE_FACTOR < capacity
        small = list(sizes) if idle else []
    for hours, too_large in ((large, True), (small, False)):
        if hours:
            yield Doubt(name, code, tuple(hours), sizes[hours[0]], too_large)
