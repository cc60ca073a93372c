"""What the operator does with a request: approve it, or reject it on a ground that the rules allow."""

from collections.abc import Sequence
from datetime import date, datetime

from django.db import transaction

from contracts import labels, usage
from contracts.core import states
from contracts.core.changes import applied, days_touched, involved
from contracts.core.periods import Periods
from contracts.core.review import Check, Ground, overtaken, require_approvable
from contracts.core.states import Action, State
from contracts.desk import Desk, Reviewed
from contracts.models import Contract, Decision, Request
from contracts.services import records
from contracts.services.records import describe, record, tell
from contracts.signals import days_changed
from market import notices
from market.core.calendar import market_day
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.models import Agent, Counter, User


@transaction.atomic
def approve(request: Request, sha256: str, *, by: User, now: datetime) -> Request:
    """`sha256` is that of the terms which the operator read. The checks run again, under the lock."""
    reviewed = _reviewed(request, Action.APPROVE, sha256, by, now)
    require_approvable(reviewed.checks)
    request = reviewed.request
    change, contract = request.proposal.change, request.contract
    before = contract.as_periods() if contract else []
    first, last = days_touched(change, before)
    if contract:
        records.store_periods(contract, applied(change, before, contract.code))
    else:
        contract = request.contract = records.create_contract(applied(change, before, _new_code()), now=now)
    records.move(request, Action.APPROVE)
    days_changed.send(Contract, first=first, last=last, contract=contract.code, now=now)
    settled = usage.settled_days(first, last)
    _store_decision(request, reviewed.checks, by, now, settled=settled)
    text = msg("The operator approved {request}.", request=describe(request.proposal))
    if not before:
        text = msg("{event} The contract's code is {contract}.", event=text, contract=contract.code)
    record("contract.approved", text, by=by, now=now, request=request)
    tell(request.involved.all(), text, request.get_absolute_url(), now)
    _follow_up_other_requests(contract, before, now)
    if settled:
        flag = settled_days_flag(contract, settled)
        record("contract.settled_days_flagged", flag, by=by, now=now, request=request)
        notices.notify_operators(flag, now=now, url=request.get_absolute_url())
    return records.fresh(request)


@transaction.atomic
def reject(request: Request, sha256: str, ground: Ground, reason: str, *, by: User, now: datetime) -> Request:
    reviewed = _reviewed(request, Action.REJECT, sha256, by, now)
    if ground not in reviewed.grounds:
        text = msg(
            "The rules do not allow rejecting this request on that ground: {ground}.", ground=labels.GROUNDS[ground]
        )
        raise Refusal(text, field="ground")
    if not reason.strip():
        raise Refusal(msg("Tell the parties what to correct."), field="reason")
    request = reviewed.request
    records.move(request, Action.REJECT)
    _store_decision(request, reviewed.checks, by, now, ground=ground, reason=reason.strip())
    text = msg(
        "The operator rejected {request}. {ground}: {reason}",
        request=describe(request.proposal),
        ground=labels.GROUNDS[ground],
        reason=reason.strip(),
    )
    record("contract.rejected", text, by=by, now=now, request=request)
    tell(request.involved.all(), text, request.get_absolute_url(), now)
    return records.fresh(request)


def settled_days_flag(contract: Contract, days: Sequence[date]) -> Text:
    return msg(
        "{contract} changed on days that were already settled, from {first} to {last} ({count} in all). "
        "They need a new version.",
        contract=contract.code,
        first=days[0],
        last=days[-1],
        count=len(days),
    )


def _follow_up_other_requests(contract: Contract, before: Periods, now: datetime) -> None:
    """Tell the parties of a request that this approval overtook. A termination filed alone goes on, against the
    newcomer, who is told of it."""
    after = records.periods_of(contract)
    for other in Request.objects.filter(contract=contract).open().in_full():
        proposal, url = other.proposal, other.get_absolute_url()
        if not overtaken(proposal, after):
            joined = Agent.objects.filter(code__in=involved(proposal.change, after) - involved(proposal.change, before))
            other.involved.add(*joined)
            tell(joined, msg("{request}, is under way and now involves you.", request=describe(proposal)), url, now)
        elif not overtaken(proposal, before):
            text = msg("{reference} cannot be approved as signed: the contract has changed.", reference=other.reference)
            record("contract.overtaken", text, by=None, now=now, request=other)
            tell(other.involved.all(), text, url, now)


def _reviewed(request: Request, action: Action, sha256: str, by: User, now: datetime) -> Reviewed:
    records.require_operator(by)
    request = records.locked(request)
    states.after(State(request.state), action)
    if sha256 != request.revision.sha256:
        raise Refusal(msg("The terms or the documents changed after you opened them. Read them again before deciding."))
    if any(signature.user_id == by.pk for signature in request.signatures):
        raise Refusal(msg("You signed this request for a party, so another operator must decide it."))
    return Desk(market_day(now)).review(request)


def _store_decision(
    request: Request,
    checks: Sequence[Check],
    by: User,
    now: datetime,
    *,
    settled: Sequence[date] = (),
    ground: str = "",
    reason: str = "",
) -> None:
    Decision.objects.create(
        request_id=request.pk,
        by=by,
        decider=records.full_name(by),
        at=now,
        ground=ground,
        reason=reason,
        stored_checks=[[check.ground, check.outcome, check.detail.to_json()] for check in checks],
        stored_days=[day.isoformat() for day in settled],
    )


def _new_code() -> str:
    """An imported contract may already have the next one."""
    while True:
        code = f"CTH-{Counter.take('contracts.CTH'):05}"
        if not Contract.objects.filter(key=name_key(code)).exists():
            return code
