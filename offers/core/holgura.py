"""How much holgura a plant's offer puts at the operator's disposal."""

from collections.abc import Collection, Mapping

from market.core.calendar import HOURS
from offers.core.results import PlantVerdict, WholeHours
from offers.core.validate import band_mw


def offered_holgura(verdict: PlantVerdict, out: Mapping[str | None, Collection[int]]) -> WholeHours:
    """Half the band, rounded down, without what is out of regulation: `out` has hours by unit; None is the plant."""

    def in_hour(hour: int) -> int:
        units = sum(mw[hour - 1] for unit, mw in verdict.unit_mw.items() if hour not in out.get(unit, ()))
        return 0 if hour in out.get(None, ()) else band_mw(verdict.offered_mw[hour - 1], units) // 2

    return tuple(map(in_hour, HOURS))
