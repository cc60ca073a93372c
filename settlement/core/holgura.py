"""Which holgura counts for a day, the one loaded or the one that the allocation published."""

from collections.abc import Mapping
from enum import StrEnum

from settlement.core.inputs import Readings


class Source(StrEnum):
    LOADED = "loaded"
    ALLOCATION = "allocation"
    NONE = "none"


def source_of(loaded: Readings, allocated: Mapping[tuple[str, str], object]) -> Source:
    if _has(loaded, "HO"):
        return Source.LOADED
    if allocated:
        return Source.ALLOCATION
    return Source.LOADED if _has(loaded, "DHO") else Source.NONE


def with_holgura(loaded: Readings, allocated: Readings) -> Readings:
    """Loaded HO replaces the allocation for the whole day: two assignments mixed would count the reserve twice.

    Loaded ΔHO alone replaces only the allocation's ΔHO.
    """
    if _has(loaded, "HO"):
        return loaded
    kept = ("HO",) if _has(loaded, "DHO") else ("HO", "DHO")
    return {key: rows for key, rows in allocated.items() if key[1] in kept} | loaded


def _has(readings: Readings, code: str) -> bool:
    return any(key[1] == code for key in readings)
