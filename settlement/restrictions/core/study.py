"""A whole study: each day's security generation, reconciliation and payers, and the freezes that span days."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext

from market.core.calendar import HOURS
from market.core.text import Refusal, Text, msg
from settlement.restrictions.core.assignment import Share, assign_hour
from settlement.restrictions.core.inputs import SYSTEM, ZERO, Day, Network
from settlement.restrictions.core.offers import Freeze, HighOffer, freezes, high_offers
from settlement.restrictions.core.payers import Payers
from settlement.restrictions.core.reconciliation import Reconciliation, reconcile
from settlement.restrictions.core.reliability import EXACT
from settlement.restrictions.core.security import ZoneHour, merit_order, secure_hour


@dataclass(frozen=True)
class DayResult:
    date: date
    reconciled: bool
    zone_hours: list[ZoneHour]
    reconciliations: list[Reconciliation]
    shares: list[Share]
    high_offers: list[HighOffer]
    warnings: list[Text]


def study_day(network: Network, day: Day) -> DayResult:
    """A day without real and ideal generation, such as tomorrow, gets its security generation alone."""
    with localcontext(EXACT):
        by_hour = _reconcile_all(day)
        order = merit_order(network, day)
        zone_hours: list[ZoneHour] = []
        shares: list[Share] = []
        for hour in HOURS:
            zones = secure_hour(network, day, hour, order)
            zone_hours += zones.values()
            shares += assign_hour(by_hour[hour], Payers(network, day, hour, zones))
        called = {(zone.hour, forced.plant) for zone in zone_hours for forced in zone.forced}
        reconciliations = [item for hour in HOURS for item in by_hour[hour]]
        warnings = list(_warnings(network, day, by_hour))
        reconciled = bool(day.resources("GR"))
        return DayResult(day.date, reconciled, zone_hours, reconciliations, shares, high_offers(day, called), warnings)


def study_freezes(network: Network, days: Sequence[Day]) -> list[Freeze]:
    ordered = sorted(days, key=lambda day: day.date)
    plants = sorted({plant for day in days for plant in day.resources("PO")})
    return [freeze for plant in plants for freeze in freezes(network, ordered, plant)]


def _reconcile_all(day: Day) -> dict[int, list[Reconciliation]]:
    plants = day.resources("GR", "GI")
    for energy in day.causes:
        if plants and energy.plant not in plants and any(energy.mwh):
            raise Refusal(
                msg("{day}: {plant} has MWh by cause, but no GR and GI series.", day=day.date, plant=energy.plant)
            )
    by_hour = defaultdict(list)
    for plant in plants:
        for item in reconcile(day, plant):
            by_hour[item.hour].append(item)
    return by_hour


def _warnings(network: Network, day: Day, by_hour: dict[int, list[Reconciliation]]) -> Iterator[Text]:
    """What the study had to assume. The sentences hold no date, so that equal days can be told of once."""
    generating = day.resources("GR")
    if not generating:
        yield msg("No real or ideal generation was given, so nothing was reconciled.")
    elif absent := sorted(network.capacity_mw.keys() - generating):
        yield msg("Not reconciled, for lack of GR and GI: {plants}.", plants=absent)
    if undeclared := [plant for plant in day.resources("PO") if not day.has("DISP", plant)]:
        yield msg("Taken at full capacity, for lack of DISP: {plants}.", plants=undeclared)
    if not day.has("CRO", SYSTEM):
        yield msg("No rationing cost (CRO) was given, so offers were not compared with it.")
    if generating and (excess := _overexplained(day, by_hour)):
        yield msg("The MWh by cause exceed GR - GI, so the cost was shared pro rata: {plants}.", plants=excess)


def _overexplained(day: Day, by_hour: dict[int, list[Reconciliation]]) -> list[str]:
    left: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    for item in (item for items in by_hour.values() for item in items):
        left[item.hour, item.plant] = max(ZERO, item.energy_mwh)
    for energy in day.causes:
        for hour, mwh in zip(HOURS, energy.mwh, strict=True):
            left[hour, energy.plant] -= mwh
    return sorted({plant for (_, plant), mwh in left.items() if mwh < 0})
