"""How newly loaded rows join the ones that a day already has."""

from collections.abc import Collection

from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import Series, add_up, places_of

# rDEC's programme is kept as it came, so that ΔGp stays right whichever of dDEC and rDEC is loaded or corrected last.
REDISPATCH = "RDEC"
RIVALS = {"DGP": REDISPATCH, REDISPATCH: "DGP"}


def merged(stored: Readings, loaded: Readings, complete: Collection[str] = ()) -> Readings:
    """A row replaces its namesake. A plant's row replaces its units' rows, and the other way round.

    Of the series in `complete`, the load has every row, so stored rows that it lacks are dropped.
    """
    readings = {key: rows for key, rows in stored.items() if key[1] not in complete}
    for (resource, code), rows in loaded.items():
        earlier = readings.get((resource, code), {})
        readings[resource, code] = rows if WHOLE in rows or WHOLE in earlier else earlier | rows
        if code in RIVALS:
            readings.pop((resource, RIVALS[code]), None)
    return readings


def with_redispatch(stored: Readings) -> Readings:
    """ΔGp is the programme after redispatch less the first one. Without Gp there is none, and the day stops on that."""
    readings = {key: rows for key, rows in stored.items() if key[1] != REDISPATCH}
    for (plant, code), rows in stored.items():
        if code == REDISPATCH and (plant, "GP") in stored:
            after, before = list(rows.values()), list(stored[plant, "GP"].values())
            places = places_of(after + before)
            change = [new - old for new, old in zip(add_up(after, places), add_up(before, places), strict=True)]
            readings[plant, "DGP"] = {WHOLE: Series.from_scaled(change, places)}
    return readings


def canonical(readings: Readings) -> Readings:
    """105.0 is 105, so that only a change of value changes a day's fingerprint."""
    return {key: {unit: series.canonical() for unit, series in rows.items()} for key, rows in readings.items()}
