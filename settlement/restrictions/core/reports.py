"""A study's results as rows of exact text: the same rows serve the files, the pages and the API."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from market.core.calendar import HOURS
from market.core.exact import Exact, pesos, plain, rounded
from settlement.restrictions.core.assignment import NEGATIVE, Share
from settlement.restrictions.core.inputs import ZERO, Network
from settlement.restrictions.core.offers import Freeze
from settlement.restrictions.core.reliability import Risk, Table
from settlement.restrictions.core.security import STAGES, ZoneHour
from settlement.restrictions.core.study import DayResult

Row = list[str]

HOUR_COLUMNS = tuple(f"h{hour:02}" for hour in HOURS)
COLUMNS: dict[str, tuple[str, ...]] = {
    "security_generation": ("date", "plant", "cause", "zone", *HOUR_COLUMNS),
    "zone_hours": (
        *("date", "hour", "zone", *(f"{stage}_mw" for stage in STAGES), "total_mw", "n_1_left_mw", "unserved_mw"),
        *("verpc_i_before", "verpc_i_after", "verpc_ii_before", "verpc_ii_after", "short"),
    ),
    "tables": ("date", "hour", "zone", "table", "rank", "event", "rationing_mw", "probability", "r_x_p_mw", "left_mw"),
    "reconciliation": ("date", "hour", "plant", "agent", "energy_mwh", "price", "reconciliation_cop"),
    "assignments": ("date", "hour", "plant", "cause", "zone", "article", "payer", "amount_cop"),
    "payer_hours": ("date", "hour", "payer", "cost_cop", "credit_cop", "net_cop"),
    "high_offers": ("date", "hour", "plant", "offer", "rationing_cost", "forced"),
    "freezes": ("plant", "first_trigger", "last_trigger", "frozen_through", "dispatches_left", "changed_on"),
}
_SIX_FIGURES = Context(prec=6, rounding=ROUND_HALF_UP)


def day_reports(network: Network, result: DayResult) -> dict[str, list[Row]]:
    """Every report but the freezes, which span days."""
    agents = {plant.name: plant.agent for plant in network.registry.plants}
    zone_hours = sorted(result.zone_hours, key=lambda item: (item.hour, item.zone))
    reports: dict[str, Iterable[Row]] = {
        "security_generation": _security_generation(zone_hours),
        "zone_hours": map(_zone_hour, zone_hours),
        "tables": (row for item in zone_hours for row in _tables(item)),
        "reconciliation": (
            [
                str(item.hour),
                item.plant,
                agents[item.plant],
                _mw(item.energy_mwh),
                plain(item.price),
                cop(item.centavos),
            ]
            for item in result.reconciliations
        ),
        "assignments": (
            [str(share.hour), share.plant, share.cause, share.zone, share.article, share.payer, cop(share.centavos)]
            for share in result.shares
        ),
        "payer_hours": _payer_hours(result.shares),
        "high_offers": (
            [str(item.hour), item.plant, plain(item.offer), plain(item.rationing_cost), _yes(item.forced)]
            for item in result.high_offers
        ),
    }
    day = result.date.isoformat()
    return {name: [[day, *row] for row in rows] for name, rows in reports.items()}


def freeze_row(freeze: Freeze) -> Row:
    days = (freeze.first_trigger, freeze.last_trigger, freeze.frozen_through)
    return [freeze.plant, *map(str, days), str(freeze.dispatches_left), "|".join(map(str, freeze.changed_on))]


def cop(centavos: int) -> str:
    return str(pesos(centavos))


def _security_generation(zone_hours: Iterable[ZoneHour]) -> list[Row]:
    rows: dict[tuple[str, int, str], list[Decimal]] = defaultdict(lambda: [ZERO] * len(HOURS))
    for item in zone_hours:
        for forced in item.forced:
            rows[forced.plant, STAGES.index(forced.cause), item.zone][item.hour - 1] += forced.mw
    return [[plant, STAGES[stage], zone, *map(_mw, mw)] for (plant, stage, zone), mw in sorted(rows.items())]


def _zone_hour(item: ZoneHour) -> Row:
    stages = [item.mw(stage) for stage in STAGES]
    amounts = map(_mw, [*stages, sum(stages), item.n_1_left_mw, item.unserved_mw])
    return [str(item.hour), item.zone, *amounts, *_verpc(item.table_i), *_verpc(item.table_ii), _yes(item.short)]


def _verpc(table: Table | None) -> Row:
    return [_figures(table.verpc_before), _figures(table.verpc_after)] if table else ["", ""]


def _tables(item: ZoneHour) -> Iterator[Row]:
    tables: dict[str, tuple[tuple[Risk, ...], tuple[Risk, ...]]] = {"N-1": (item.n_1, item.n_1_after)}
    tables |= {
        name: (table.risks, table.after) for name, table in (("I", item.table_i), ("II", item.table_ii)) if table
    }
    for name, (before, after) in tables.items():
        for rank, (risk, left) in enumerate(zip(before, after, strict=True), 1):
            figures = [_mw(risk.rationing_mw), _figures(risk.probability), _figures(risk.expected_mw)]
            yield [str(item.hour), item.zone, name, str(rank), risk.event.name, *figures, _mw(left.rationing_mw)]


def _payer_hours(shares: Iterable[Share]) -> list[Row]:
    totals: dict[tuple[int, str], list[int]] = defaultdict(lambda: [0, 0])
    for share in shares:
        totals[share.hour, share.payer][share.cause == NEGATIVE] += share.centavos
    return [
        [str(hour), payer, cop(cost), cop(-credit), cop(cost + credit)]
        for (hour, payer), (cost, credit) in sorted(totals.items())
    ]


def _mw(value: Exact) -> str:
    return str(rounded(value, 3))


def _figures(value: Decimal | Fraction) -> str:
    """Probabilities span many orders of size, so they keep six significant figures."""
    return plain(_SIX_FIGURES.divide(*value.as_integer_ratio()))


def _yes(value: bool) -> str:
    return "yes" if value else "no"
