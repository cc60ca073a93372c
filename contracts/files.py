"""`contracts.csv`, a row for each period of each contract."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from contracts.core.periods import ContractPeriod
from market.core.exact import plain
from market.core.registry import Registry, name_key, nearest_name
from market.core.text import Refusal, msg
from market.files import (
    HOUR_KEYS,
    MW,
    PRICE,
    Column,
    Kind,
    Quantity,
    Record,
    excerpt,
    read_table,
)

COLUMNS = (
    Column("contract", ("contrato", "CTH", "código", "código contrato", "contract code"), Kind.NAME),
    Column("giver", ("entrega", "entregador", "quien entrega", "agente que entrega", "cedente", "dador", "otorgante")),
    Column(
        "taker",
        ("asume", "quien asume", "agente que asume", "tomador", "recibe", "receptor", "cesionario", "toma"),
    ),
    Column(
        "start",
        ("inicio", "fecha inicio", "fecha inicial", "desde", "primer día", "start date", "first day"),
        Kind.DATE,
    ),
    Column(
        "end",
        ("fin", "final", "fecha fin", "fecha final", "hasta", "último día", "end date", "last day")
        + ("terminación", "fecha terminación", "finalización", "fecha finalización"),
        Kind.DATE,
    ),
    Column("price", ("precio", "tarifa"), Kind.NUMBER),
)
HEADER = (*(column.key for column in COLUMNS), *HOUR_KEYS)


@dataclass(frozen=True)
class PeriodRow:
    period: ContractPeriod
    record: Record


def read_contracts(data: bytes | str, registry: Registry) -> list[ContractPeriod]:
    """Eligibility is not asked for: a taker that loses it stays responsible (art. 3)."""
    return [row.period for rows in read_by_contract(data, registry.agents) for row in rows]


def read_by_contract(data: bytes | str, agents: Iterable[str]) -> list[list[PeriodRow]]:
    """Each contract's rows in order of date. A code keeps its first spelling; two identical rows count as one."""
    known = {name_key(agent): agent for agent in agents}
    codes: dict[str, str] = {}
    contracts: dict[str, dict[ContractPeriod, Record]] = {}
    for record in read_table(data, COLUMNS, hourly=True).records():
        code = codes.setdefault(name_key(record.text("contract")), record.text("contract"))
        contracts.setdefault(code, {}).setdefault(_period(record, code, known), record)
    return [_in_order(contracts[code]) for code in sorted(contracts)]


def write_contracts(periods: Iterable[ContractPeriod]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(HEADER)
    for row in sorted(periods, key=lambda period: (period.contract, period.start)):
        figures = map(plain, (row.price, *row.caps_mw))
        writer.writerow((row.contract, row.giver, row.taker, row.start, row.end, *figures))
    return out.getvalue().encode()


def _period(record: Record, code: str, agents: dict[str, str]) -> ContractPeriod:
    giver, taker = _agent(record, "giver", agents), _agent(record, "taker", agents)
    if giver == taker:
        raise record.error("taker", msg("{agent} is both the giver and the taker.", agent=giver))
    start, end = record.date("start"), record.date("end")
    if end < start:
        raise record.error("end", msg("the last day, {end}, is before the first day, {start}.", end=end, start=start))
    price = _amount(record, "price", PRICE)
    return ContractPeriod(code, giver, taker, start, end, price, tuple(_amount(record, key, MW) for key in HOUR_KEYS))


def _agent(record: Record, key: str, agents: dict[str, str]) -> str:
    written = record.text(key)
    if agent := agents.get(name_key(written)):
        return agent
    if nearest := nearest_name(written, agents.values()):
        cause = msg(
            "“{name}” is not an agent in the registry. The nearest is {nearest}.",
            name=excerpt(written),
            nearest=nearest,
        )
        raise record.error(key, cause)
    raise record.error(key, msg("“{name}” is not an agent in the registry.", name=excerpt(written)))


def _amount(record: Record, key: str, quantity: Quantity) -> Decimal:
    value = record.number(key, quantity)
    if value < 0:
        raise record.error(key, msg("“{value}” is negative.", value=record.get(key)))
    return value


def _in_order(records: dict[ContractPeriod, Record]) -> list[PeriodRow]:
    rows = [PeriodRow(period, records[period]) for period in sorted(records, key=lambda period: period.start)]
    for earlier, later in pairwise(rows):
        if later.period.start <= earlier.period.end:
            raise _overlap(earlier, later)
    return rows


def _overlap(earlier: PeriodRow, later: PeriodRow) -> Refusal:
    cause = msg(
        "the contract {contract} already has a row for {day} ({place}).",
        contract=excerpt(later.period.contract),
        day=later.period.start,
        place=earlier.record.place(),
    )
    return later.record.error("start", cause)
