"""An agent asks for a unit's parameter to change, and the operator answers (Acuerdo 1704, 2)."""

from datetime import date, datetime
from decimal import Decimal

from django.db import transaction

from market import audit, notices
from market import selectors as market
from market.core.calendar import market_day
from market.core.text import Refusal, Text, msg
from market.files import Limit
from market.locks import lock
from market.models import StoredFile, Unit, User
from market.roles import GENERATORS
from market.units import change_unit
from market.web.forms import Upload
from offers.core import timing
from offers.models import ParameterChange
from offers.services.operating import agent_of, required
from offers.services.submitting import with_reason

DOCUMENT_LIMIT = Limit(megabytes=10, rows=0)
State, Parameter = ParameterChange.State, ParameterChange.Parameter
_NAMES = {
    Parameter.RAMP_UP: msg("AGC ramp rate, up (MW/min)"),
    Parameter.RAMP_DOWN: msg("AGC ramp rate, down (MW/min)"),
    Parameter.AGC_MINIMUM: msg("Minimum for AGC (MW)"),
}


@transaction.atomic
def request_change(
    unit: Unit,
    parameter: str,
    new_value: Decimal,
    evidence: str,
    *,
    document: Upload | None = None,
    by: User,
    now: datetime,
) -> ParameterChange:
    today = market_day(now)
    agent, status = agent_of(unit.plant, unit, today), market.status_on(unit, today)
    if agent != by.agent or status is None:
        raise Refusal(msg("{name} is not one of your resources on {day}.", name=unit.name, day=today), field="unit")
    present = getattr(status, parameter)
    _check_value(parameter, present, new_value, status.capacity_mw)
    if document and not document.data:
        raise Refusal(msg("The file is empty."), field="document")
    lock(f"parameter-change:{unit.pk}")
    if ParameterChange.objects.filter(unit=unit, parameter=parameter, state=State.PENDING).exists():
        raise Refusal(msg("A request for this parameter is already waiting. Take it back to send another."))
    change = ParameterChange.objects.create(
        agent=agent,
        unit=unit,
        parameter=parameter,
        present_value=present,
        new_value=new_value,
        evidence=required(evidence, "evidence"),
        document=StoredFile.objects.keep(document.data, document.name, now=now) if document else None,
        requested_by=by,
        requested_at=now,
        due_date=timing.change_due(now, market.parameters()),
    )
    text = msg(
        "Change requested: {change}. The answer is due by {day}.", change=_described(change), day=change.due_date
    )
    audit.record("offer.change_requested", text, by=by, now=now, agent=agent)
    notices.notify_operators(text, now=now, url=change.get_absolute_url())
    return change


@transaction.atomic
def apply_change(change: ParameterChange, applies_from: date, *, by: User, now: datetime) -> None:
    if applies_from <= market_day(now):
        raise Refusal(msg("A change applies from tomorrow at the earliest."), field="applies_from")
    _decide(change, State.APPLIED, by, now, applies_from=applies_from)
    change_unit(change.unit, applies_from, now=now, **{change.parameter: change.new_value})
    text = msg("Change applied from {day}: {change}.", change=_described(change), day=applies_from)
    _answer(change, "offer.change_applied", text, by, now)


@transaction.atomic
def reject_change(change: ParameterChange, reason: str, *, by: User, now: datetime) -> None:
    _decide(change, State.REJECTED, by, now, answer=required(reason, "reason"))
    text = with_reason(msg("Change rejected: {change}.", change=_described(change)), change.answer)
    _answer(change, "offer.change_rejected", text, by, now)


@transaction.atomic
def cancel_change(change: ParameterChange, *, by: User, now: datetime) -> None:
    _decide(change, State.CANCELLED, by, now)
    text = msg("Request taken back: {change}.", change=_described(change))
    audit.record("offer.change_cancelled", text, by=by, now=now, agent=change.agent)


def _check_value(parameter: str, present: Decimal | None, new: Decimal, capacity: Decimal) -> None:
    if new == present:
        raise Refusal(msg("That is the present value."), field="new_value")
    if parameter == Parameter.AGC_MINIMUM and not 0 <= new <= capacity:
        raise Refusal(
            msg("The minimum must lie between 0 and the capacity of {mw} MW.", mw=capacity), field="new_value"
        )
    if parameter != Parameter.AGC_MINIMUM and new <= 0:
        raise Refusal(msg("A ramp rate must be above 0."), field="new_value")


def _decide(change: ParameterChange, state: str, by: User, now: datetime, **more: object) -> None:
    pending = ParameterChange.objects.filter(pk=change.pk, state=State.PENDING)
    if not pending.update(state=state, decided_by=by, decided_at=now, **more):
        raise Refusal(msg("This request is no longer waiting."))
    change.refresh_from_db()


def _answer(change: ParameterChange, action: str, text: Text, by: User, now: datetime) -> None:
    audit.record(action, text, by=by, now=now, agent=change.agent)
    notices.notify_agent(change.agent, text, now=now, url=change.get_absolute_url(), roles=GENERATORS)


def _described(change: ParameterChange) -> Text:
    return msg(
        "{unit}, {parameter}, {before} → {after}",
        unit=change.unit.name,
        parameter=_NAMES[Parameter(change.parameter)],
        before="—" if change.present_value is None else change.present_value,
        after=change.new_value,
    )
