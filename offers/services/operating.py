"""Extending the gate, and taking resources out of regulation."""

from collections.abc import Iterable
from datetime import date, datetime

from django.db import transaction
from django.urls import reverse

from market import audit, notices
from market import selectors as market
from market.core.calendar import HOURS, ONE_DAY, market_day, moment_of
from market.core.text import Refusal, Text, msg
from market.models import Agent, Plant, Unit, User
from market.roles import GENERATORS
from offers import selectors
from offers.core import timing
from offers.core.values import in_hours
from offers.models import GateExtension, InabilityReport, Withdrawal
from offers.services.submitting import with_reason
from offers.signals import inputs_changed


@transaction.atomic
def extend_gate(
    day: date, until: datetime, reason: str, *, agent: Agent | None, by: User, now: datetime
) -> GateExtension:
    earliest, latest = max(now, selectors.gate(day, agent)), moment_of(day + ONE_DAY)
    if until <= earliest:
        raise Refusal(msg("The new gate must be later than {moment}.", moment=earliest), field="until")
    if until > latest:
        raise Refusal(msg("The gate cannot stay open past the end of {day}.", day=day), field="until")
    extension = GateExtension.objects.create(
        date=day, agent=agent, until=until, reason=required(reason, "reason"), granted_by=by, granted_at=now
    )
    text = with_reason(msg("Offers for {day} now close at {moment}.", day=day, moment=until), extension.reason)
    audit.record("offer.gate_extended", text, by=by, now=now, agent=agent)
    staff = User.objects.filter(role__in=GENERATORS)
    notices.notify(staff.filter(agent=agent) if agent else staff, text, now=now, url=desk_url(day))
    return extension


@transaction.atomic
def report_inability(
    plant: Plant, unit: Unit | None, day: date, cause: str, *, hours: Iterable[int] = HOURS, by: User, now: datetime
) -> InabilityReport:
    """Acuerdo 03, 11. A late report is taken all the same: the operator must know."""
    if day < market_day(now):
        raise Refusal(msg("That day is already over."), field="date")
    agent = agent_of(plant, unit, day)
    if agent != by.agent:
        raise Refusal(msg("{name} is not one of your resources on {day}.", name=(unit or plant).name, day=day))
    report = InabilityReport.objects.create(
        agent=agent,
        plant=plant,
        unit=unit,
        date=day,
        hours=sorted(set(hours)),
        cause=required(cause, "cause"),
        reported_by=by,
        reported_at=now,
        late=not timing.is_in_time(now, timing.inability_deadline(day, market.parameters())),
    )
    text = msg("{name} cannot regulate on {day}, {hours}.", name=report.resource, day=day, hours=in_hours(report.hours))
    if report.late:
        text = msg("Reported late: {what}", what=text)
    audit.record("offer.inability_reported", with_reason(text, report.cause), by=by, now=now, agent=agent)
    notices.notify_operators(text, now=now, url=reverse("offers:inability-reports"))
    inputs_changed.send(InabilityReport, days=[day], now=now)
    return report


@transaction.atomic
def cancel_report(report: InabilityReport, *, by: User, now: datetime) -> None:
    if report.date < market_day(now):
        raise Refusal(msg("That day is already over."))
    if not InabilityReport.objects.filter(pk=report.pk, cancelled_at=None).update(cancelled_at=now):
        raise Refusal(msg("This report was already taken back."))
    report.cancelled_at = now
    text = msg("The report that {name} cannot regulate on {day} was taken back.", name=report.resource, day=report.date)
    audit.record("offer.inability_cancelled", text, by=by, now=now, agent=report.agent)
    notices.notify_operators(text, now=now, url=reverse("offers:inability-reports"))
    inputs_changed.send(InabilityReport, days=[report.date], now=now)


@transaction.atomic
def withdraw(
    plant: Plant,
    unit: Unit | None,
    cause: str,
    *,
    starts_at: datetime | None = None,
    ends_at: datetime | None = None,
    by: User,
    now: datetime,
) -> Withdrawal:
    """CREG 198/1997, art. 1. It changes no published allocation by itself."""
    starts_at = starts_at or now
    if starts_at < moment_of(market_day(now)):
        raise Refusal(msg("A withdrawal cannot start on a day that is over."), field="starts_at")
    if ends_at and ends_at <= starts_at:
        raise Refusal(msg("The end must come after the start."), field="ends_at")
    withdrawal = Withdrawal.objects.create(
        agent=agent_of(plant, unit, market_day(starts_at)),
        plant=plant,
        unit=unit,
        cause=required(cause, "cause"),
        starts_at=starts_at,
        ends_at=ends_at,
        withdrawn_by=by,
        withdrawn_at=now,
    )
    end = msg("until {moment}", moment=ends_at) if ends_at else msg("until it is reinstated")
    text = msg(
        "{name} is withdrawn from regulation from {start} {end}.", name=withdrawal.resource, start=starts_at, end=end
    )
    _announce(withdrawal, "offer.resource_withdrawn", with_reason(text, withdrawal.cause), starts_at, by, now)
    return withdrawal


@transaction.atomic
def reinstate(withdrawal: Withdrawal, *, by: User, now: datetime) -> None:
    withdrawal.refresh_from_db(from_queryset=Withdrawal.objects.select_for_update())
    if withdrawal.reinstated_at or (withdrawal.ends_at and withdrawal.ends_at <= now):
        raise Refusal(msg("This withdrawal has already ended."))
    withdrawal.ends_at, withdrawal.reinstated_at = max(now, withdrawal.starts_at), now
    withdrawal.save()
    text = msg("{name} may regulate again.", name=withdrawal.resource)
    _announce(withdrawal, "offer.resource_reinstated", text, withdrawal.ends_at, by, now)


def agent_of(plant: Plant, unit: Unit | None, day: date) -> Agent:
    found = market.registry_on(day).find_plant(plant.name)
    if found is None or (unit and unit.name not in (own.name for own in found.units)):
        raise Refusal(msg("{name} is not in the registry on {day}.", name=(unit or plant).name, day=day))
    return Agent.objects.get(code=found.agent)


def required(text: str, field: str) -> str:
    if not text.strip():
        raise Refusal(msg("This cannot be left empty."), field=field)
    return text.strip()


def desk_url(day: date) -> str:
    return f"{reverse('offers:desk')}?date={day}"


def _announce(withdrawal: Withdrawal, action: str, text: Text, since: datetime, by: User, now: datetime) -> None:
    audit.record(action, text, by=by, now=now, agent=withdrawal.agent)
    notices.notify_agent(withdrawal.agent, text, now=now, url=reverse("offers:withdrawals"), roles=GENERATORS)
    last = None if withdrawal.reinstated_at or not withdrawal.ends_at else market_day(withdrawal.ends_at)
    inputs_changed.send(Withdrawal, days=list(selectors.days_with_offers(market_day(since), last)), now=now)
