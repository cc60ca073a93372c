"""An hour's reconciliation, split to the centavo among its causes and their payers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from settlement.core.split import split
from settlement.restrictions.core.inputs import CausedEnergy, Hourly
from settlement.restrictions.core.payers import Payers, Weights
from settlement.restrictions.core.reconciliation import Reconciliation

UNALLOCATED = "UNALLOCATED"
UNEXPLAINED = "unexplained"
NEGATIVE = "negative_reconciliation"


@dataclass(frozen=True)
class Share:
    """Positive when the payer pays. Credits of negative reconciliation belong to no one plant."""

    hour: int
    payer: str
    centavos: int
    cause: str
    article: str = ""
    plant: str = ""
    zone: str = ""


def share_out(centavos: int, weights: Weights) -> dict[str, int]:
    """By largest remainder, as in settlement. What has no payer stays unallocated."""
    bearing = {payer: weight for payer, weight in weights.items() if weight}
    parts = split(centavos, bearing) if bearing else {UNALLOCATED: centavos}
    return {payer: part for payer, part in sorted(parts.items()) if part}


def split_by_cause(reconciliation: Reconciliation, causes: Sequence[CausedEnergy]) -> list[int]:
    """By MWh: a part for each cause, and a last one for the energy that no cause explains."""
    mwh = [energy.mwh[reconciliation.hour - 1] for energy in causes]
    unexplained = max(Decimal(0), reconciliation.energy_mwh - sum(mwh))
    # Ties go to the earlier cause, so the keys must sort as their numbers do.
    weights = {f"{index:09}": value for index, value in enumerate([*mwh, unexplained])}
    parts = split(reconciliation.centavos, weights)
    return [parts[key] for key in weights]


def _positive_shares(reconciliation: Reconciliation, payers: Payers) -> Iterator[Share]:
    hour, plant = reconciliation.hour, reconciliation.plant
    causes = sorted((energy for energy in payers.day.causes if energy.plant == plant), key=_order_of_causes)
    *parts, unexplained = split_by_cause(reconciliation, causes)
    for energy, part in zip(causes, parts, strict=True):
        if part:
            article, weights = payers.of(energy)
            for payer, centavos in share_out(part, weights).items():
                yield Share(hour, payer, centavos, energy.cause, article, plant, energy.zone)
    if unexplained:
        yield Share(hour, UNALLOCATED, unexplained, UNEXPLAINED, plant=plant)


def _order_of_causes(energy: CausedEnergy) -> tuple[str, str, tuple[str, ...], str, Hourly]:
    """So that the order of a file's rows never moves a centavo."""
    return energy.cause, energy.zone, energy.payers, energy.project.name if energy.project else "", energy.mwh


def credit_negative(centavos: int, positive: Sequence[Share]) -> dict[str, int]:
    """Article 3 i: in proportion to the positive cost assigned to each agent."""
    assigned: Counter[str] = Counter()
    for share in positive:
        if share.payer != UNALLOCATED:
            assigned[share.payer] += share.centavos
    return share_out(centavos, assigned)


def assign_hour(reconciliations: Sequence[Reconciliation], payers: Payers) -> list[Share]:
    """The shares add up to the hour's reconciliation exactly."""
    upward = [item for item in reconciliations if item.energy_mwh > 0]
    downward = sum(item.centavos for item in reconciliations if item.energy_mwh < 0)
    positive = [share for item in upward for share in _positive_shares(item, payers)]
    credits = credit_negative(downward, positive)
    return positive + [Share(payers.hour, payer, part, NEGATIVE, "3i") for payer, part in credits.items()]
