"""What each plant can bring to an hour: today's offer, and offers recovered when too little was offered."""

import math
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum

from offers.allocation.core.inputs import PlantHour, Rules, UnitHour
from offers.allocation.core.results import UnitOffer
from offers.core.validate import band_mw, headroom_mw


class Tier(IntEnum):
    """The order in which offers are drawn on (Acuerdo 03, 2)."""

    OFFERED = 0
    FURTHER_PLANT = 1
    UNOFFERED_UNITS = 2


@dataclass(frozen=True)
class Bid:
    """Zero, or between `least` and `most` MW of holgura from one plant."""

    plant: str
    price: Decimal
    least: int
    most: int
    band_mw: int
    units: tuple[UnitOffer, ...]
    security_mw: Decimal = Decimal(0)
    tier: Tier = Tier.OFFERED


def smallest_holgura(rules: Rules, reserve_mw: int) -> int:
    """The least that a plant may be given: a share of the reserve if one is set (Acuerdo 03, 5), else MW."""
    smallest = math.ceil(rules.smallest_percent * reserve_mw / 100) if rules.smallest_percent else rules.smallest_mw
    return max(smallest, 1)


def holgura_of(band_mw: int) -> int:
    """Holgura is one side of the band, and never more than was offered (Acuerdo 1704, 12)."""
    return band_mw // 2


def headroom(unit: UnitHour) -> int:
    return headroom_mw(unit.available_mw, unit.minimum_mw)


def offering_units(plant: PlantHour) -> tuple[UnitOffer, ...]:
    """Units in test, withdrawn, unable or not eligible are left out (Acuerdo 03, 7 and 11; Acuerdo 1704, 4)."""
    if plant.invalid or not plant.offer_mw:
        return ()
    return tuple(
        UnitOffer(unit.name, unit.offer_mw, unit.minimum_mw)
        for unit in plant.units
        if unit.offer_mw and not unit.excluded
    )


def band_of(plant: PlantHour) -> int:
    return band_mw(plant.offer_mw, sum(unit.mw for unit in offering_units(plant)))


def recovered_units(plant: PlantHour) -> tuple[UnitOffer, ...]:
    """Each idle unit's last offer above zero (Acuerdo 1704, 10), within today's headroom (Acuerdo 03, 4)."""
    offering = {unit.name for unit in offering_units(plant)}
    return tuple(
        UnitOffer(unit.name, min(unit.earlier.mw, headroom(unit)), unit.minimum_mw, unit.earlier.day)
        for unit in plant.units
        if unit.earlier and headroom(unit) and not unit.excluded and unit.name not in offering
    )


def bids_of(plant: PlantHour, smallest: int) -> list[Bid]:
    """Today's bid if it reaches the smallest holgura, then what recovery would add."""
    if plant.price is None:
        return []
    price, security = plant.price, plant.security_mw
    units, band = offering_units(plant), band_of(plant)
    recovered = recovered_units(plant)
    whole_band = band + sum(unit.mw for unit in recovered)
    offered, whole = holgura_of(band), holgura_of(whole_band)
    if offered >= smallest:
        bids = [
            Bid(plant.name, price, smallest, offered, band, units, security),
            Bid(plant.name, price, 1, whole - offered, whole_band - band, recovered, security, Tier.UNOFFERED_UNITS),
        ]
    else:
        bids = [Bid(plant.name, price, smallest, whole, whole_band, units + recovered, security, Tier.FURTHER_PLANT)]
    return [bid for bid in bids if bid.most >= bid.least]
