"""An hour's zones: the interconnected system, and each isolated area with a reserve of its own."""

from dataclasses import dataclass

from market.core.text import Refusal, msg
from offers.allocation.core.bids import band_of, bids_of, headroom, holgura_of, offering_units, smallest_holgura
from offers.allocation.core.inputs import AreaHour, Hour, PlantHour, Rules
from offers.allocation.core.merit import merit_order
from offers.allocation.core.problem import Cap, Problem
from offers.allocation.core.results import UnitOffer


@dataclass(frozen=True)
class Zone:
    """`barred` are the plants inside an isolated area that were not named to regulate it."""

    name: str
    reserve_mw: int
    plants: tuple[PlantHour, ...]
    limited: tuple[AreaHour, ...]
    barred: tuple[str, ...] = ()


def zones_of(hour: Hour) -> list[Zone]:
    """An isolated area has its own reserve and eligible plants (Acuerdo 1704, 5), and exchanges nothing."""
    limited = tuple(area for area in hour.areas if area.limit_mw is not None and area.isolated_reserve_mw is None)
    zones: list[Zone] = []
    cut_off: dict[str, str] = {}
    for area in hour.areas:
        if area.isolated_reserve_mw is None:
            continue
        for name in area.plants:
            if cut_off.setdefault(name, area.name) != area.name:
                raise Refusal(
                    msg("{plant} is in two isolated areas: {areas}.", plant=name, areas=[cut_off[name], area.name])
                )
        inside = tuple(plant for plant in hour.plants if plant.name in area.plants)
        barred = tuple(name for name in area.plants if name not in area.regulators)
        # A wider area's limit is on exchanges that the isolated one no longer takes part in.
        within = tuple(other for other in limited if set(other.plants) <= set(area.plants))
        zones.append(Zone(area.name, area.isolated_reserve_mw, inside, within, barred))
    connected = tuple(plant for plant in hour.plants if plant.name not in cut_off)
    return [Zone("", hour.reserve_mw, connected, limited), *zones]


def pinned_units(plant: PlantHour, *, emergency: bool) -> tuple[UnitOffer, ...]:
    """Under local control (Acuerdo 1704, 14) every unit in service may regulate, with all its headroom."""
    if not emergency:
        return offering_units(plant)
    return tuple(UnitOffer(unit.name, headroom(unit), unit.minimum_mw) for unit in plant.units if headroom(unit))


def most_pinned(plant: PlantHour, *, emergency: bool) -> int:
    """A pin stays within the plant's offer (Acuerdo 1704, 12); only local control may go past it."""
    return holgura_of(sum(unit.mw for unit in pinned_units(plant, emergency=True)) if emergency else band_of(plant))


def pinned_mw(zone: Zone, area: AreaHour | None = None) -> int:
    return sum(plant.pin.mw for plant in zone.plants if plant.pin and (area is None or plant.name in area.plants))


def check_pins(zone: Zone) -> None:
    for plant in zone.plants:
        if not plant.pin or not plant.pin.mw:
            continue
        most = most_pinned(plant, emergency=plant.pin.emergency)
        values = {"plant": plant.name, "mw": plant.pin.mw, "most": most}
        if plant.pin.mw > most and plant.pin.emergency:
            raise Refusal(msg("{plant} is pinned at {mw} MW, but its units have room for {most} MW.", **values))
        if plant.pin.mw > most:
            raise Refusal(
                msg("{plant} is pinned at {mw} MW, but its offer allows {most} MW (Acuerdo 1704, 12).", **values)
            )
        if plant.name in zone.barred and not plant.pin.emergency:
            raise Refusal(
                msg("{plant} is pinned, but may not regulate isolated area {area}.", plant=plant.name, area=zone.name)
            )
    if (mw := pinned_mw(zone)) > zone.reserve_mw:
        raise Refusal(
            msg("The pins add up to {mw} MW, over the reserve of {reserve} MW.", mw=mw, reserve=zone.reserve_mw)
        )
    for area in zone.limited:
        if (mw := pinned_mw(zone, area)) > (area.limit_mw or 0):
            values = {"area": area.name, "mw": mw, "limit": area.limit_mw}
            raise Refusal(msg("The pins in area {area} add up to {mw} MW, over its limit of {limit} MW.", **values))


def problem_of(zone: Zone, rules: Rules) -> Problem:
    """What is left to decide once the pins are placed, with every bid that recovery could bring."""
    limits = ((area, area.limit_mw or 0) for area in zone.limited)
    caps = tuple(Cap(area.name, area.plants, limit - pinned_mw(zone, area), limit) for area, limit in limits)
    smallest = smallest_holgura(rules, zone.reserve_mw)
    free = (plant for plant in zone.plants if not plant.pin and plant.name not in zone.barred)
    bids = merit_order((bid for plant in free for bid in bids_of(plant, smallest)), zone.reserve_mw, rules)
    brought = sum(len(pinned_units(p, emergency=p.pin.emergency)) for p in zone.plants if p.pin and p.pin.mw)
    units = max(rules.minimum_units - brought, 0) if zone.reserve_mw else 0
    return Problem(bids, zone.reserve_mw - pinned_mw(zone), units, caps)
