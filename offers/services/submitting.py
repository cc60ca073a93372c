"""Taking an offer. It needs only the database: no queue stands between a sender and the receipt."""

import hashlib
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, cast

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.functional import SimpleLazyObject

from market import audit, notices
from market import selectors as market
from market.core.calendar import market_day
from market.core.registry import Registry
from market.core.text import Refusal, Text, msg
from market.files import OFFER_LIMIT
from market.locks import lock
from market.models import Agent, Plant, StoredFile, Unit, User
from market.roles import GENERATORS
from offers import selectors, stored
from offers.core import timing
from offers.core.check import check_sheet
from offers.core.grid import Grid, grid_of, grid_row, in_block_order, under_its_name
from offers.core.results import Cause, CheckedOffer, Status
from offers.core.rows import Sheet
from offers.core.validate import OfferRules
from offers.files import read_sheet
from offers.models import Channel, Declaration, PlantOffer, Submission, Verdict
from offers.services.standing import lock_agents, settle
from offers.signals import inputs_changed

FURTHEST_DAY = timedelta(days=366)
# XM's file for the whole country has about 1,200.
MOST_ROWS = 10_000


@dataclass(frozen=True)
class Incoming:
    """`data` is None for a file past the size limit, which is hashed but never held."""

    name: str
    data: bytes | None
    size: int
    sha256: str

    @classmethod
    def of(cls, data: bytes, name: str) -> "Incoming":
        name = "".join(letter for letter in name if letter.isprintable())[-200:] or "file"
        return cls(name, data if len(data) <= OFFER_LIMIT.size else None, len(data), hashlib.sha256(data).hexdigest())

    @classmethod
    def pasted(cls, text: str) -> "Incoming":
        return cls.of(text.encode(errors="replace"), "offer.txt")

    @classmethod
    def uploaded(cls, file: UploadedFile) -> "Incoming":
        size = file.size or 0
        if size <= OFFER_LIMIT.size:
            return cls.of(file.read(), file.name or "")
        digest = hashlib.sha256()
        for chunk in file.chunks():
            digest.update(chunk)
        return cls(cls.of(b"", file.name or "").name, None, size, digest.hexdigest())

    def read(self, day: date) -> Sheet:
        OFFER_LIMIT.check_size(self.size)
        # Only titles and odd rows need the registry here, so most files spare its queries.
        registry = cast(Registry, SimpleLazyObject(lambda: market.registry_on(day)))
        sheet = read_sheet(self.data or b"", registry)
        if len(sheet.rows) > MOST_ROWS:
            raise Refusal(msg("The file has more rows than the limit of {limit}.", limit=MOST_ROWS))
        return sheet


def day_stated_in(incoming: Incoming, now: datetime) -> date:
    day = incoming.read(market_day(now)).day
    if day is None:
        raise Refusal(msg("The file does not say which day it is for."), field="date")
    return day


def offering_agent(by: User, agent: Agent | None) -> Agent | None:
    """Generator staff offer for their own agent. The operator names one, or none for the whole market."""
    if by.is_operator:
        return agent
    if not by.is_generator or agent not in (None, by.agent):
        raise Refusal(msg("You can offer only for your own agent."), field="agent")
    return by.agent


class DayCheck:
    """Judges an agent's sheets by the registry, parameters and availability that a day has now."""

    def __init__(self, day: date, agent: Agent | None, received_at: datetime | None = None) -> None:
        self.day, self.sender = day, agent.code if agent else None
        self.registry = market.registry_on(day)
        self.rules = OfferRules.on(day, market.parameters())
        self.availability = selectors.availability(day, agent)
        # A colleague's file may have come in a moment later and been taken first.
        self._later = selectors.availability(day, agent, after=received_at) if received_at else None

    def __call__(self, sheet: Sheet) -> CheckedOffer:
        return check_sheet(
            sheet,
            self.registry,
            self.day,
            self.rules,
            sender=self.sender,
            earlier_availability=self.availability,
            later_availability=self._later,
        )


def submit(
    incoming: Incoming,
    day: date,
    *,
    by: User,
    now: datetime,
    channel: Channel = Channel.UPLOAD,
    agent: Agent | None = None,
    reason: str = "",
    key: str = "",
) -> tuple[Submission, bool]:
    """The receipt, and whether it is new. `now` is the time of receipt. A late or unreadable file gets one too."""
    agent = offering_agent(by, agent)
    if by.is_operator and not reason.strip():
        raise Refusal(msg("Give the reason for sending an offer on an agent's behalf."), field="reason")
    if day > market_day(now) + FURTHEST_DAY:
        raise Refusal(msg("Offers are taken up to a year ahead."), field="date")
    receipt = Submission(
        date=day,
        agent=agent,
        sender=by,
        channel=channel,
        received_at=now,
        reason=reason.strip() if by.is_operator else "",
        idempotency_key=key,
        file_name=incoming.name,
        size=incoming.size,
        sha256=incoming.sha256,
    )
    # Reading may be slow, so it comes before any lock.
    try:
        sheet = incoming.read(day)
    except Refusal as refusal:
        sheet, receipt.problem = None, refusal.text
    with transaction.atomic():
        if key and (first := _first_with_key(receipt)):
            return first, False
        lock_agents([agent] if agent else None)
        _record(receipt, incoming, sheet)
        audit.record("offer.submitted", _audit_text(receipt), by=by, now=now, agent=agent)
    return receipt, True


def _first_with_key(receipt: Submission) -> Submission | None:
    lock(f"offer-key:{receipt.sender_id}:{receipt.idempotency_key}")
    first = Submission.objects.filter(sender=receipt.sender, idempotency_key=receipt.idempotency_key).first()
    if first and (first.sha256, first.date, first.agent_id) != (receipt.sha256, receipt.date, receipt.agent_id):
        raise Refusal(
            msg("This idempotency key was already used for another offer, on receipt {number}.", number=first.pk)
        )
    return first


def _record(receipt: Submission, incoming: Incoming, sheet: Sheet | None) -> None:
    day, now = receipt.date, receipt.received_at
    receipt.gate_at = selectors.gate(day, receipt.agent)
    if incoming.data is not None:
        receipt.file = StoredFile.objects.keep(incoming.data, incoming.name, now=now)
    late = not receipt.sender.is_operator and not timing.is_in_time(now, receipt.gate_at)
    if sheet is None:
        receipt.outcome = Submission.Outcome.LATE if late else Submission.Outcome.UNREADABLE
        receipt.save()
        return
    check = DayCheck(day, receipt.agent, now)
    checked = check(sheet)
    receipt.passed_over = checked.passed_over
    if late or any(finding.cause is Cause.WRONG_DATE for finding in checked.findings):
        receipt.outcome = Submission.Outcome.LATE if late else Submission.Outcome.REJECTED
        receipt.rows = stored.dump_grid(grid_of(checked, sheet.dates))
        receipt.findings = stored.dump_findings(checked.findings)
        receipt.save()
        return
    others = (row for plant, rows in checked.rows.items() if plant not in checked.plants for row in rows)
    receipt.outcome = _outcome(checked)
    receipt.rows = stored.dump_grid(Grid(tuple(map(grid_row, others))))
    receipt.findings = stored.dump_findings(f for f in checked.findings if f.plant not in checked.plants)
    if not checked.rows:
        receipt.problem = msg("Every row of the file was passed over: none is about AGC.")
    receipt.save()
    _take(receipt, checked, check.registry)


def _outcome(checked: CheckedOffer) -> Submission.Outcome:
    statuses = [verdict.status for verdict in checked.plants.values()]
    counts = any(status is not Status.INVALID for status in statuses) if statuses else bool(checked.declarations)
    if not counts:
        return Submission.Outcome.REJECTED
    return Submission.Outcome.PARTLY_ACCEPTED if checked.has_errors else Submission.Outcome.ACCEPTED


def _take(receipt: Submission, checked: CheckedOffer, registry: Registry) -> None:
    """Store the plants' offers and declarations, and work out what is now in force."""
    day, now = receipt.date, receipt.received_at
    plants = {plant.name: plant for plant in Plant.objects.filter(name__in=[name for name in checked.rows if name])}
    agents = {agent.code: agent for agent in ([receipt.agent] if receipt.agent else Agent.objects.all())}
    owners = {plant.name: agents[plant.agent] for plant in registry.plants if plant.name in plants}

    def common(plant: str) -> dict[str, Any]:
        return {"submission": receipt, "date": day, "received_at": now, "plant": plants[plant], "agent": owners[plant]}

    offers = PlantOffer.objects.bulk_create(
        PlantOffer(**common(name), rows=_plant_rows(checked, name, registry)) for name in checked.plants
    )
    Verdict.objects.bulk_create(
        Verdict(offer=offer, at=now, **stored.dump_verdict(checked.plants[offer.plant.name])) for offer in offers
    )
    units = {unit.name: unit for unit in Unit.objects.filter(plant__in=plants.values())}
    names = {plant.pk: name for name, plant in plants.items()}
    Declaration.objects.bulk_create(
        Declaration(**common(name), kind=kind, hourly=hourly)
        if of_plant
        else Declaration(**common(names[units[name].plant_id]), unit=units[name], kind=kind, hourly=hourly)
        for (kind, of_plant), by_name in checked.declarations.by_kind().items()
        for name, hourly in by_name.items()
    )
    settle(day, list(plants.values()), registry, now=now, just_judged=offers)
    if offers or checked.declarations:
        inputs_changed.send(Submission, days=[day], now=now)
    if receipt.sender.is_operator:
        text = msg("The operator sent an offer for {day} on your behalf: receipt {number}.", day=day, number=receipt.pk)
        for agent in [receipt.agent] if receipt.agent else dict.fromkeys(offer.agent for offer in offers):
            notices.notify_agent(agent, text, now=now, url=receipt.get_absolute_url(), roles=GENERATORS)


def _plant_rows(checked: CheckedOffer, plant: str, registry: Registry) -> dict[str, Any]:
    """Under the registry's own names, so that dropping an alias later cannot void the offer."""
    rows = (under_its_name(grid_row(row), registry) for row in checked.rows[plant])
    return stored.dump_grid(Grid(tuple(in_block_order(rows))))


def _audit_text(receipt: Submission) -> Text:
    text = msg(
        "Offer for {day}, receipt {number}, SHA-256 {hash}.", day=receipt.date, number=receipt.pk, hash=receipt.sha256
    )
    return with_reason(text, receipt.reason) if receipt.reason else text


def with_reason(text: Text, reason: str) -> Text:
    return msg("{what} Reason: {reason}", what=text, reason=reason)
