"""Contracts that were registered before the portal, brought in from `contracts.csv`."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from itertools import pairwise

from django.db import transaction

from contracts import usage
from contracts.core import terms
from contracts.core.changes import Registration
from contracts.core.periods import ContractPeriod, merged, since, until
from contracts.eligibility import Eligibility
from contracts.files import PeriodRow, read_by_contract
from contracts.models import Contract
from contracts.services import records
from contracts.services.decisions import settled_days_flag
from contracts.signals import days_changed
from market.core.calendar import ONE_DAY, market_day
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.files.registry import check_name
from market.models import Agent, StoredFile, User

# Far more than a market has; each one is written and announced while the operator waits.
MAX_CONTRACTS = 1_000


@dataclass
class Imported:
    created: list[Contract] = field(default_factory=list)
    unchanged: list[Contract] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


@transaction.atomic
def import_contracts(data: bytes, name: str, *, by: User, now: datetime) -> Imported:
    """All or nothing. A contract that is already here is never changed, so importing a file twice is harmless."""
    records.require_operator(by)
    contracts = read_by_contract(data, Agent.objects.values_list("code", flat=True))
    if not contracts:
        raise Refusal(msg("The file has a header but no contracts."))
    if len(contracts) > MAX_CONTRACTS:
        raise Refusal(msg("Import at most {limit} contracts at a time.", limit=MAX_CONTRACTS))
    records.lock_contracts()
    existing = {contract.key: contract for contract in Contract.objects.with_periods()}
    result, new = Imported(), []
    for rows in contracts:
        if contract := existing.get(name_key(rows[0].period.contract)):
            _require_same(rows, contract)
            result.unchanged.append(contract)
        else:
            new.append(_one_contract(rows))
    if new:
        file, eligible = StoredFile.objects.keep(data, name, now=now), Eligibility()
        result.created = [_create(periods, file, by, now) for periods in new]
        result.warnings = [flag.text for one in result.created for flag in eligible.flags(one, market_day(now))]
        if days := sorted({day for one in result.created for day in _flag_settled(one, by, now)}):
            text = msg(
                "Days already settled now need a new version: {count}, from {first} to {last}.",
                count=len(days),
                first=days[0],
                last=days[-1],
            )
            result.warnings.append(text)
    return result


def _one_contract(rows: list[PeriodRow]) -> list[ContractPeriod]:
    """Cessions change only the parties: a contract has one price, one set of caps and no gap."""
    first = rows[0].period
    try:
        check_name(first.contract)
        terms.require_sound(Registration(first.giver, first.taker, first.start, first.end, first.price, first.caps_mw))
    except Refusal as refusal:
        raise rows[0].record.error(None, refusal.text) from None
    for earlier, later in pairwise(rows):
        if later.period.start != earlier.period.end + ONE_DAY:
            cause = msg(
                "the contract {contract} has no row for {day}. Give separate contracts separate codes.",
                contract=first.contract,
                day=earlier.period.end + ONE_DAY,
            )
            raise later.record.error("start", cause)
        if (later.period.price, later.period.caps_mw) != (first.price, first.caps_mw):
            cause = msg(
                "the price or caps of {contract} differ from its first row. Give separate contracts separate codes.",
                contract=first.contract,
            )
            raise later.record.error(None, cause)
    return merged([row.period for row in rows])


def _require_same(rows: list[PeriodRow], contract: Contract) -> None:
    for row in rows:
        stored = until(since(contract.as_periods(), row.period.start), row.period.end)
        if stored != [replace(row.period, contract=contract.code)]:
            cause = msg(
                "{contract} is already in the portal with other terms, parties or days. An import changes no contract.",
                contract=contract.code,
            )
            raise row.record.error("contract", cause)


def _create(periods: list[ContractPeriod], file: StoredFile, by: User, now: datetime) -> Contract:
    contract = records.create_contract(periods, now=now, imported_from=file)
    text = msg("The operator imported {contract}, which was registered outside the portal.", contract=contract.code)
    records.record("contract.imported", text, by=by, now=now, contract=contract)
    records.tell(contract.parties.all(), text, contract.get_absolute_url(), now)
    days_changed.send(Contract, first=contract.start, last=contract.end, contract=contract.code, now=now)
    return contract


def _flag_settled(contract: Contract, by: User, now: datetime) -> list[date]:
    if days := usage.settled_days(contract.start, contract.end):
        flag = settled_days_flag(contract, days)
        records.record("contract.settled_days_flagged", flag, by=by, now=now, contract=contract)
    return days
