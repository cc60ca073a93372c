"""Article 2 and annex 1-2: how much generation is forced in an hour, and from which plants."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from math import ceil

from market.core.text import Refusal, msg
from settlement.restrictions.core.inputs import GIVEN_SERIES, SYSTEM, ZERO, Cause, Day, Event, Network, Zone
from settlement.restrictions.core.reconciliation import least_daily_price
from settlement.restrictions.core.reliability import (
    Risk,
    Table,
    event_probability,
    expected_rationing,
    meets_verpc,
    ranked,
)

Criterion = Callable[[Sequence[Risk]], bool]

# Article 2, b to f. Each stage adds to all those before it.
STAGES = (
    Cause.GS0,
    Cause.GS0_REQUESTED,
    Cause.N_1,
    Cause.GSI,
    Cause.GSA,
    Cause.INTERCONNECTION,
    Cause.STABILITY,
    Cause.EXPORT,
)


@dataclass(frozen=True)
class Forced:
    plant: str
    cause: Cause
    mw: Decimal


@dataclass
class ZoneHour:
    """One zone in one hour. Table II exists only while one of the zone's assets is on planned outage."""

    zone: str
    hour: int
    forced: list[Forced] = field(default_factory=list)
    n_1: tuple[Risk, ...] = ()
    n_1_after: tuple[Risk, ...] = ()
    table_i: Table | None = None
    table_ii: Table | None = None
    unserved_mw: Decimal = ZERO

    def mw(self, cause: Cause) -> Decimal:
        return sum((forced.mw for forced in self.forced if forced.cause == cause), ZERO)

    @property
    def n_1_left_mw(self) -> Decimal:
        return max((risk.rationing_mw for risk in self.n_1_after), default=ZERO)

    @property
    def short(self) -> bool:
        """Article 2, paragraph 3: generation ran out before a criterion was met."""
        tables_met = all(table.met for table in (self.table_i, self.table_ii) if table)
        return bool(self.unserved_mw or self.n_1_left_mw) or not tables_met


def merit_order(network: Network, day: Day) -> list[str]:
    """Article 7, paragraph 3: among plants that could serve, the lowest PR' goes first. Then the name."""

    def least_price(plant: str) -> Decimal:
        return least_daily_price(day.required("PBNA", SYSTEM), day.required("PO", plant))

    return sorted(network.serving_plants, key=lambda plant: (least_price(plant), plant))


def relieved(risks: Sequence[Risk], plant: str, mw: Decimal | int) -> list[Risk]:
    """The same events after `mw` more from one plant. An event cannot ration less than nothing."""
    return [
        Risk(risk.event, max(ZERO, risk.rationing_mw - mw * risk.event.relief.get(plant, ZERO)), risk.probability)
        for risk in risks
    ]


def rations_nothing(risks: Sequence[Risk]) -> bool:
    """Annex 2 a: the deterministic criterion answers to the most critical N-1 event."""
    return not any(risk.rationing_mw for risk in risks)


def within_verpc(demand_mw: Decimal, risks: Sequence[Risk]) -> bool:
    return meets_verpc(expected_rationing(risks), demand_mw)


def whole_mw_needed(risks: Sequence[Risk], plant: str, criterion: Criterion, most: int) -> int:
    """The fewest whole MW, up to `most`, that meet the criterion; if none do, all that still relieve something."""
    useful = max(
        (
            ceil(risk.rationing_mw / risk.event.relief[plant])
            for risk in risks
            if risk.probability and risk.event.relief.get(plant)
        ),
        default=0,
    )
    return bisect_left(range(min(useful, most)), True, key=lambda mw: criterion(relieved(risks, plant, mw)))


class _Dispatch:
    """The generation forced so far in one hour."""

    def __init__(self, network: Network, day: Day, hour: int, order: Sequence[str]) -> None:
        self.network, self.day, self.hour, self.order = network, day, hour, order
        self.forced_mw: dict[str, Decimal] = defaultdict(Decimal)
        self.on_outage = {asset for asset in day.resources("OUTAGE") if day.or_zero("OUTAGE", asset)[hour - 1]}

    def run(self, stage: Cause, zone: Zone, result: ZoneHour) -> None:
        events = self.network.events_of[zone.name]
        if stage in GIVEN_SERIES:
            self._serve_given(stage, zone, result)
        elif stage == Cause.N_1:
            # Table I gives the N-1 row a probability of 1.
            result.n_1 = ranked(Risk(event, self._rationing(event), Decimal(1)) for event in events if event.n_1)
            result.n_1_after = self._add_until(rations_nothing, result.n_1, stage, result)
        elif stage == Cause.GSI:
            result.table_i = self._table([event for event in events if not event.n_1], (), stage, result)
        elif any(asset.name in self.on_outage for event in events for asset in event.assets):
            result.table_ii = self._table(events, self.on_outage, stage, result)

    def _serve_given(self, stage: Cause, zone: Zone, result: ZoneHour) -> None:
        wanted = self.day.or_zero(GIVEN_SERIES[stage], zone.name)[self.hour - 1]
        for plant in self.order:
            if wanted and plant in zone.plants:
                wanted -= self._force(plant, wanted, stage, result)
        result.unserved_mw += wanted

    def _table(self, events: list[Event], on_outage: Collection[str], stage: Cause, result: ZoneHour) -> Table | None:
        if not events:
            return None
        demand = self._demand(result.zone)
        risks = ranked(Risk(event, self._rationing(event), event_probability(event, on_outage)) for event in events)
        return Table(risks, self._add_until(partial(within_verpc, demand), risks, stage, result), demand)

    def _add_until(
        self, criterion: Criterion, risks: Sequence[Risk], stage: Cause, result: ZoneHour
    ) -> tuple[Risk, ...]:
        able = {plant for risk in risks for plant in risk.event.relief}
        for plant in self.order:
            if plant in able and not criterion(risks):
                wanted = whole_mw_needed(risks, plant, criterion, ceil(self._spare_mw(plant)))
                risks = relieved(risks, plant, self._force(plant, Decimal(wanted), stage, result))
        return tuple(risks)

    def _force(self, plant: str, wanted_mw: Decimal, stage: Cause, result: ZoneHour) -> Decimal:
        mw = min(wanted_mw, self._spare_mw(plant))
        if mw:
            self.forced_mw[plant] += mw
            result.forced.append(Forced(plant, stage, mw))
        return mw

    def _spare_mw(self, plant: str) -> Decimal:
        return self.network.availability(self.day, plant)[self.hour - 1] - self.forced_mw[plant]

    def _rationing(self, event: Event) -> Decimal:
        """What an event would ration, given everything already forced in any zone."""
        spared = sum(rate * self.forced_mw[plant] for plant, rate in event.relief.items())
        return max(ZERO, self.day.required("R", event.name)[self.hour - 1] - spared)

    def _demand(self, zone: str) -> Decimal:
        demand = self.day.required("DEM", zone)[self.hour - 1]
        if not demand:
            raise Refusal(
                msg(
                    "{day}, hour {hour}: the demand of {zone} is zero, so its VERPC cannot be computed.",
                    day=self.day.date,
                    hour=self.hour,
                    zone=zone,
                )
            )
        return demand


def secure_hour(network: Network, day: Day, hour: int, order: Sequence[str]) -> Mapping[str, ZoneHour]:
    """Stage by stage, and within a stage zone by zone."""
    dispatch = _Dispatch(network, day, hour, order)
    results = {zone.name: ZoneHour(zone.name, hour) for zone in network.ordered_zones}
    for stage in STAGES:
        for zone in network.ordered_zones:
            dispatch.run(stage, zone, results[zone.name])
    return results
