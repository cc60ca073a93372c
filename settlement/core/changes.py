"""What differs between two sets of inputs for one day."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from market.core.calendar import HOURS
from market.core.text import Text, msg
from settlement.core.inputs import Contract, DayInputs, Readings, SettledPlant
from settlement.core.series import SYSTEM, Series

Value = Decimal | str | None
_CONTRACT_TERMS = {"price": msg("price (COP/MWh)"), "cap": msg("cap (MW)"), "parties": msg("giver → taker")}


@dataclass(frozen=True)
class Change:
    """One value that changed, in the hours listed (none for a value of the whole day). None is absent."""

    kind: str  # series, contract, plant or parameter
    name: str
    field: str
    hours: tuple[int, ...]
    before: Value
    after: Value
    # The agents that may see it; None when it is public.
    agents: frozenset[str] | None

    @property
    def label(self) -> Text:
        if self.kind == "series":
            return msg("{series} of {name}", series=self.field, name=self.name)
        if self.kind == "contract":
            return msg("Contract {name}: {term}", name=self.name, term=_CONTRACT_TERMS[self.field])
        return (
            msg("{name} in the registry", name=self.name) if self.kind == "plant" else msg("Admissible deviation (%)")
        )


def changes_between(before: DayInputs, after: DayInputs) -> list[Change]:
    found = [*_series(before, after), *_contracts(before, after), *_plants(before, after)]
    old, new = before.admissible_deviation_percent, after.admissible_deviation_percent
    return found if old == new else [*found, Change("parameter", "%DA", "", (), old, new, None)]


def changed_hours(before: Series | None, after: Series | None) -> dict[tuple[Value, Value], list[int]]:
    """The hours that differ, grouped by their old and new value."""
    absent = [None] * len(HOURS)
    grouped: dict[tuple[Value, Value], list[int]] = {}
    if before != after:
        for hour, old, new in zip(
            HOURS, before.values if before else absent, after.values if after else absent, strict=True
        ):
            if old != new:
                grouped.setdefault((old, new), []).append(hour)
    return grouped


def changed_rows(before: Readings, after: Readings) -> Iterator[tuple[str, str, str, Series | None, Series | None]]:
    """Resource, series code, unit, old row and new row."""
    for key in sorted(before.keys() | after.keys()):
        old, new = before.get(key, {}), after.get(key, {})
        for unit in sorted(old.keys() | new.keys()):
            if old.get(unit) != new.get(unit):
                yield *key, unit, old.get(unit), new.get(unit)


def _series(before: DayInputs, after: DayInputs) -> Iterator[Change]:
    owners = {plant.name: plant.agent for plant in (*before.plants, *after.plants)}
    moved = {plant.name for plant in before.plants if plant.agent != owners[plant.name]}
    for resource, code, unit, old, new in changed_rows(before.readings, after.readings):
        # A plant that changed hands would show one agent's figures to the other.
        owner = frozenset() if resource in moved else frozenset({owners.get(resource, "")})
        for values, hours in changed_hours(old, new).items():
            yield Change("series", unit or resource, code, tuple(hours), *values, None if resource == SYSTEM else owner)


def _contracts(before: DayInputs, after: DayInputs) -> Iterator[Change]:
    earlier, later = ({contract.code: contract for contract in inputs.contracts} for inputs in (before, after))
    for code in sorted(earlier.keys() | later.keys()):
        old, new = earlier.get(code), later.get(code)
        if old and new and _parties(old) == _parties(new):
            parties = frozenset({old.giver, old.taker})
            if old.price != new.price:
                yield Change("contract", code, "price", (), old.price, new.price, parties)
            for values, hours in changed_hours(old.caps_mw, new.caps_mw).items():
                yield Change("contract", code, "cap", tuple(hours), *values, parties)
            continue
        if old:
            yield Change("contract", code, "parties", (), _parties(old), None, frozenset({old.giver, old.taker}))
        if new:
            yield Change("contract", code, "parties", (), None, _parties(new), frozenset({new.giver, new.taker}))


def _parties(contract: Contract) -> str:
    return f"{contract.giver} → {contract.taker}"


def _plants(before: DayInputs, after: DayInputs) -> Iterator[Change]:
    earlier, later = ({plant.name: plant for plant in inputs.plants} for inputs in (before, after))
    for name in sorted(earlier.keys() | later.keys()):
        old, new = _described(earlier.get(name)), _described(later.get(name))
        if old != new:
            yield Change("plant", name, "", (), old, new, None)


def _described(plant: SettledPlant | None) -> str | None:
    return plant and " · ".join([plant.agent, *["thermal"] * plant.thermal, *plant.units])
