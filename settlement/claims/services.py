"""An agent raises a claim, the operator answers it, and a later version resolves it."""

from collections.abc import Collection, Sequence
from datetime import date, datetime

from django.db import transaction
from django.db.models import Q

from market import audit, notices
from market.core.calendar import HOURS, days_of_month
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.files import Limit
from market.locks import lock
from market.models import Counter, Plant, StoredFile, User
from market.web.forms import Upload
from settlement.claims.core.rules import PENDING, State, changes_the_place, check_move
from settlement.claims.models import Attachment, Claim, Entry
from settlement.claims.selectors import find_subject, later_versions, own_plants
from settlement.core import versions
from settlement.models import AgentDay, Publication

ATTACHMENT_LIMIT = Limit(megabytes=10, rows=0)
MOST_ATTACHMENTS = 5
LONGEST_TEXT = 4000
_LOCK = "claims"

Uploads = Sequence[Upload]


@transaction.atomic
def raise_claim(
    text: str,
    *,
    by: User,
    now: datetime,
    document: str = "",
    day: date | None = None,
    version: str = "",
    hour: int | None = None,
    plant: str = "",
    files: Uploads = (),
) -> Claim:
    """An objection if it concerns a document, else an observation. The same claim sent twice is raised once."""
    if not by.is_generator:
        raise Refusal(msg("Only an agent's generator staff can do this to a claim."))
    _check_message(text, files)
    subject = find_subject(by, document, day, version)
    if hour is not None and (not day or hour not in HOURS):
        raise Refusal(msg("An hour is from 1 to 24, and needs its day."), field="hour")
    place = {
        "agent": by.agent,
        "document": subject.document,
        "month": subject.month,
        "version": subject.version,
        "date": day,
        "hour": hour,
        "plant": _own_plant(by, subject.month, plant),
    }
    lock(_LOCK)
    if twin := Claim.objects.filter(**place, state__in=PENDING, entries__state=State.OPEN, entries__text=text).first():
        return add_message(twin, text, by=by, now=now, files=files) if _has_new(twin, files) else twin
    number = f"REC-{Counter.take('claims'):06}"
    claim = Claim.objects.create(**place, number=number, raised_at=now, deadline=subject.deadline, state=State.OPEN)
    said = msg("{agent} raised claim {number}: {place}.", **_named(claim), place=claim.place)
    if claim.late:
        said = msg("{agent} raised claim {number}, late: {place}.", **_named(claim), place=claim.place)
    _record(claim, "raised", said, Entry(by=by, at=now, state=State.OPEN, text=text), files)
    return claim


@transaction.atomic
def add_message(claim: Claim, text: str, *, by: User, now: datetime, files: Uploads = ()) -> Claim:
    """More evidence from the agent, or a question from the operator."""
    if not by.is_operator:
        _check_claimant(claim, by)
    _check_message(text, files)
    claim = _move(claim, None)
    said = msg("Claim {number} of {agent} has a new message.", **_named(claim))
    _record(claim, "message", said, Entry(by=by, at=now, text=text), files)
    return claim


@transaction.atomic
def answer(
    claim: Claim, text: str, *, upheld: bool, by: User, now: datetime, version: str = "", files: Uploads = ()
) -> Claim:
    """With `version`, one that is already published resolves it. Otherwise an upheld claim waits for the next."""
    if not by.is_operator:
        raise Refusal(msg("Only the operator answers a claim."))
    _check_message(text, files)
    if version and not (upheld and version in later_versions(claim)):
        cause = msg("Only an upheld claim is resolved, by a version published after {version}.", version=claim.version)
        raise Refusal(cause, field="version")
    state = State.RESOLVED if version else State.ACCEPTED if upheld else State.REJECTED
    claim = _move(claim, state, version)
    said = msg("The operator answered claim {number} of {agent}: {state}.", **_named(claim), state=claim.state_label)
    _record(claim, "answered", said, Entry(by=by, at=now, state=state, text=text), files)
    return claim


@transaction.atomic
def withdraw(claim: Claim, *, by: User, now: datetime) -> Claim:
    _check_claimant(claim, by)
    claim = _move(claim, State.WITHDRAWN)
    said = msg("{agent} withdrew claim {number}.", **_named(claim))
    _record(claim, "withdrawn", said, Entry(by=by, at=now, state=State.WITHDRAWN))
    return claim


@transaction.atomic
def resolve_by(version: str, days: Collection[date], *, by: User, now: datetime) -> None:
    """A version that has just been published resolves each upheld claim whose figures it changes."""
    lock(_LOCK)
    whole_month = Q(date=None, month__in=days if versions.is_invoiced(version) else [])
    for claim in Claim.objects.filter(Q(date__in=days) | whole_month, state=State.ACCEPTED).reverse():
        claimed = [claim.date] if claim.date else days_of_month(claim.month)
        if any(_has_changed(claim, day) for day in claimed):
            claim = _move(claim, State.RESOLVED, version)
            said = msg("Claim {number} of {agent} is resolved by {version}.", **_named(claim), version=version)
            _record(claim, "resolved", said, Entry(by=by, at=now, state=State.RESOLVED))


def _has_changed(claim: Claim, day: date) -> bool:
    """Between the day's two latest versions."""
    before, after = list(Publication.objects.filter(date=day).values_list("day_run", flat=True))[-2:]
    hours = dict(AgentDay.objects.filter(agent=claim.agent_id, run__in=(before, after)).values_list("run", "hours"))
    return changes_the_place(hours.get(before), hours.get(after), claim.hour)


def _own_plant(user: User, month: date, name: str) -> Plant | None:
    plant = own_plants(user, month).filter(key=name_key(name)).first() if name else None
    if name and not plant:
        raise Refusal(msg("You have no plant of that name."), field="plant")
    return plant


def _check_claimant(claim: Claim, user: User) -> None:
    if not user.is_generator or user.agent_id != claim.agent_id:
        raise Refusal(msg("Only an agent's generator staff can do this to a claim."))


def _check_message(text: str, files: Uploads) -> None:
    if not text.strip() or len(text) > LONGEST_TEXT:
        raise Refusal(msg("Write your reasons, in at most {limit} characters.", limit=LONGEST_TEXT), field="text")
    if len(files) > MOST_ATTACHMENTS:
        raise Refusal(msg("Attach at most {limit} files at a time.", limit=MOST_ATTACHMENTS), field="attachments")
    for file in files:
        ATTACHMENT_LIMIT.check_size(len(file.data))
        if not file.data:
            raise Refusal(msg("The attachment {name} is empty.", name=file.name), field="attachments")


def _has_new(claim: Claim, files: Uploads) -> bool:
    kept = {attachment.file.read() for attachment in Attachment.objects.filter(entry__claim=claim)}
    return any(file.data not in kept for file in files)


def _move(claim: Claim, to: State | None, version: str = "") -> Claim:
    lock(_LOCK)
    claim = Claim.objects.get(pk=claim.pk)
    check_move(State(claim.state), to)
    if to:
        claim.state, claim.resolved_version = to.value, version
        claim.save(update_fields=["state", "resolved_version"])
    return claim


def _named(claim: Claim) -> dict[str, str]:
    return {"number": claim.number, "agent": claim.agent.code}


def _record(claim: Claim, action: str, said: Text, entry: Entry, files: Uploads = ()) -> None:
    """Keep the entry, and tell the other side."""
    entry.claim, entry.by_operator = claim, entry.by.is_operator
    entry.save()
    for file in files:
        Attachment.objects.create(entry=entry, file=StoredFile.objects.keep(file.data, file.name, now=entry.at))
    audit.record(f"claim.{action}", said, by=entry.by, now=entry.at, agent=claim.agent)
    if entry.by_operator:
        notices.notify_agent(claim.agent, said, now=entry.at, url=claim.get_absolute_url())
    else:
        notices.notify_operators(said, now=entry.at, url=claim.get_absolute_url())
