"""Are a row's values well written? (Acuerdo 1704, 8, 11.1 and 11.2)"""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from market.core.calendar import HOURS, hour_ranges
from market.core.text import Text, msg
from offers.core.results import Cause, Finding
from offers.core.rows import DECLARATIONS, Kind, Row, Value

# No plant on Earth comes near it, so a larger figure is a slip of the hand.
LARGEST_MW = 1_000_000
# In COP/MWh. The allocation is exact up to here.
LARGEST_PRICE = 1_000_000_000


def in_hours(hours: Iterable[int]) -> Text:
    listed = list(hours)
    if len(listed) == 1:
        return msg("hour {hour}", hour=listed[0])
    return msg("hours {hours}", hours=hour_ranges(listed))


def value_faults(row: Row, name: str, plant: str) -> list[Finding]:
    return [*_syntax_faults(row, name, plant), *_incomplete_faults(row, name, plant)]


def sound_values(row: Row) -> dict[int, Decimal]:
    """The well-written values by hour. In a row of the wrong length no value's hour is certain."""
    if len(row.values) != len(HOURS):
        return {}
    kind = row.kind
    return {
        hour: value.number
        for hour, value in zip(HOURS, row.values, strict=True)
        if value.number is not None and not _flaw(value, kind)
    }


def _flaw(value: Value, kind: Kind | None) -> Text | None:
    """Acuerdo 1704, 8: an offer is in whole MW. Availability, prices and tests may have decimals."""
    if value.number is None:
        return (value.problem or msg("“{text}” is not a number.", text=value.text)) if value.text else None
    if value.number < 0:
        return msg("{text} is negative.", text=value.text)
    if value.number > (LARGEST_PRICE if kind is Kind.PRICE else LARGEST_MW):
        return msg("{text} is too large.", text=value.text)
    if kind not in DECLARATIONS and value.number != int(value.number):
        return msg("{text} is not a whole number of MW.", text=value.text)
    return None


def _nearest_passing(value: Value) -> int:
    """Never more than was written; and zero is always valid."""
    if value.number is None or value.number > LARGEST_MW:
        return 0
    return max(0, int(value.number))


def _syntax_faults(row: Row, name: str, plant: str) -> Iterator[Finding]:
    """Acuerdo 1704, 11.1. Hours with the same flaw share one finding."""
    kind = row.kind
    flawed: dict[str, tuple[Text, dict[int, int]]] = {}
    for hour, value in zip(HOURS, row.values, strict=False):
        if flaw := _flaw(value, kind):
            flawed.setdefault(value.text, (flaw, {}))[1][hour] = _nearest_passing(value)
    for flaw, passing in flawed.values():
        if _is_one_price(row):
            yield Finding(Cause.SYNTAX, row.line, name, msg("{name}: {flaw}", name=name, flaw=flaw), plant, (1,))
        else:
            message = msg("{name}, {hours}: {flaw}", name=name, hours=in_hours(passing), flaw=flaw)
            yield Finding(Cause.SYNTAX, row.line, name, message, plant, tuple(passing), _for_offers(row, passing))


def _incomplete_faults(row: Row, name: str, plant: str) -> Iterator[Finding]:
    """Acuerdo 1704, 11.2: 24 values, zeros included."""
    if _is_one_price(row):
        return
    if empty := [hour for hour, value in zip(HOURS, row.values, strict=False) if not value.text]:
        message = msg(
            "{name} has no value in {hours}. Write 0 where there is nothing.", name=name, hours=in_hours(empty)
        )
        passing = _for_offers(row, dict.fromkeys(empty, 0))
        yield Finding(Cause.INCOMPLETE, row.line, name, message, plant, tuple(empty), passing)
    if len(row.values) != len(HOURS):
        missing = HOURS[len(row.values) :]
        message = msg(
            "The row of {name} needs 24 values, one for each hour, and has {count}.", name=name, count=len(row.values)
        )
        passing = _for_offers(row, dict.fromkeys(missing, 0))
        yield Finding(Cause.INCOMPLETE, row.line, name, message, plant, tuple(missing), passing)


def _is_one_price(row: Row) -> bool:
    return row.kind is Kind.PRICE and len(row.values) == 1


def _for_offers(row: Row, passing: dict[int, int]) -> dict[int, int]:
    """An offer is a choice, so a value can be proposed. Availability and price are facts that only the agent knows."""
    return {} if row.kind in DECLARATIONS else passing
