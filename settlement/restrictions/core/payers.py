"""Articles 3, 4 and 6 and annex 3: who pays for each cause."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from market.core.exact import Exact
from market.core.text import Refusal, msg
from settlement.restrictions.core.inputs import Asset, Cause, CausedEnergy, Day, Network, Project, Role, ZoneKind
from settlement.restrictions.core.reliability import Risk, Table
from settlement.restrictions.core.security import ZoneHour

Weights = Mapping[str, Exact]

ARTICLES = {
    Cause.GS0: "3a",
    Cause.GS0_REQUESTED: "3a",
    Cause.N_1: "3b",
    Cause.GSI: "3b",
    Cause.GSA: "3c",
    Cause.INTERCONNECTION: "3d",
    Cause.STABILITY: "3e",
    Cause.EXPORT: "3f",
    Cause.CAOP: "3g",
    Cause.DEVIATION: "3h",
    Cause.REDISPATCH: "4",
    Cause.REGIONAL_REDISPATCH: "4",
}
# The causes whose payers depend on where they arose.
ZONAL_CAUSES = (Cause.GS0, Cause.N_1, Cause.GSI, Cause.GSA, Cause.EXPORT)
# The causes for which a row may name its payers.
NAMED_CAUSES = (Cause.GS0, Cause.GS0_REQUESTED, Cause.INTERCONNECTION, Cause.EXPORT)


def is_late(project: Project, day: date) -> bool:
    """Article 6: after its original date, through its executor's fault, and not yet in service."""
    waiting = project.in_service is None or day < project.in_service
    return project.executor_at_fault and day > project.due and waiting


def fails_standard(asset: Asset, standards: Mapping[str, Decimal]) -> bool:
    """Annex 3: unavailability strictly over the standard."""
    return asset.unavailable_hours > standards[asset.kind]


def owners_by_risk(risks: Iterable[Risk], standards: Mapping[str, Decimal]) -> Weights:
    """Annex 3: each event's R x P, shared alike among its assets that fail their standard."""
    weights: dict[str, Fraction] = defaultdict(Fraction)
    for risk in risks:
        failing = [asset for asset in risk.event.assets if fails_standard(asset, standards)]
        for asset in failing:
            weights[asset.owner] += Fraction(risk.expected_mw) / len(failing)
    return weights


def covered(table: Table | None, plant: str) -> list[Risk]:
    """The events that a plant's generation answers to."""
    return [risk for risk in (table.risks if table else ()) if risk.expected_mw and risk.event.relief.get(plant)]


def alike(names: Iterable[str]) -> Weights:
    return dict.fromkeys(names, 1)


@dataclass(frozen=True)
class Payers:
    """The rules of assignment in one hour. Empty weights mean that nobody can be charged."""

    network: Network
    day: Day
    hour: int
    zones: Mapping[str, ZoneHour]

    def of(self, energy: CausedEnergy) -> tuple[str, Weights]:
        """The article that decides, and each payer's weight."""
        if energy.project and is_late(energy.project, self.day.date):
            return "6", alike(energy.project.owners)
        return ARTICLES[energy.cause], self._by_cause(energy)

    def _by_cause(self, energy: CausedEnergy) -> Weights:
        match energy.cause:
            case Cause.GS0:
                return self._among(Role.NETWORK_OPERATOR, energy)
            case Cause.EXPORT:
                return self._among(Role.EXPORTER, energy)
            case Cause.GS0_REQUESTED | Cause.INTERCONNECTION:
                return alike(energy.payers)
            case Cause.N_1:
                return self._retailers(energy.zone)
            case Cause.GSI:
                risks = covered(self.zones[energy.zone].table_i, energy.plant)
                return owners_by_risk(risks, self.day.standards) or self._retailers(energy.zone)
            case Cause.GSA:
                risks = covered(self.zones[energy.zone].table_ii, energy.plant)
                certain = [risk for risk in risks if risk.probability == 1]
                return owners_by_risk(certain, self.day.standards) or self._retailers(energy.zone)
            case Cause.REGIONAL_REDISPATCH:
                return {}  # Article 4 excepts forced outages of regional networks and names nobody in their place.
        return self._demand(Role.RETAILER)

    def _retailers(self, zone: str) -> Weights:
        """Article 3 b and annex 3: a sub-area's own retailers; for an area, all those of the system."""
        local = self.network.zones[zone].kind == ZoneKind.SUBAREA
        return self._demand(Role.RETAILER, zone if local else None)

    def _among(self, role: Role, energy: CausedEnergy) -> Weights:
        """Article 3 a and f: one operator or exporter pays it all; several share by (charge x) demand."""
        weights = self._demand(role, energy.zone)
        names = energy.payers or tuple(weights)
        if len(names) == 1:
            return alike(names)
        if missing := [name for name in names if name not in weights]:
            raise Refusal(
                msg(
                    "{day}: the demand of {payers} in {zone} is missing, and is needed to share the cost of {plant}.",
                    day=self.day.date,
                    payers=missing,
                    zone=energy.zone,
                    plant=energy.plant,
                )
            )
        return {name: weights[name] for name in names}

    def _demand(self, role: Role, zone: str | None = None) -> Weights:
        weights: dict[str, Decimal] = defaultdict(Decimal)
        for demand in self.day.demands:
            if demand.role == role and (zone is None or self.network.lies_in(demand.zone, zone)):
                weights[demand.payer] += demand.charge * demand.mwh[self.hour - 1]
        return weights
