"""What the parties do: propose, amend, sign, decline and withdraw."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime

from django.db import transaction

from contracts import selectors
from contracts.core import changes, states, terms
from contracts.core.changes import Cession, Change, Kind, Registration
from contracts.core.notice import NoticeRule
from contracts.core.periods import ContractPeriod, parties
from contracts.core.review import overtaken
from contracts.core.signatures import Proposal, Signed, basis_of, missing_signers, require_may_sign
from contracts.core.states import Action, State
from contracts.documents import pdf_name, require_enough, require_pdf
from contracts.eligibility import Eligibility
from contracts.models import Contract, Document, Request, Revision, Signature
from contracts.services import records
from contracts.services.records import acting_agent, describe, record, tell
from market import notices
from market.core.calendar import market_day
from market.core.text import Refusal, msg
from market.models import Agent, Counter, StoredFile, User
from market.selectors import parameters
from market.web.forms import Upload

PREFIXES = {Kind.REGISTRATION: "REG", Kind.CESSION: "CES", Kind.TERMINATION: "TER"}

# A new upload, or a document of an earlier revision or request.
Attachment = Upload | StoredFile


@transaction.atomic
def propose(
    change: Change, documents: Sequence[Attachment], *, contract: Contract | None = None, by: User, now: datetime
) -> Request:
    """Proposing is signing."""
    agent = acting_agent(by)
    records.lock_contracts()
    periods = records.periods_of(contract)
    _require_proposable(change, periods, agent, market_day(now))
    prefix = PREFIXES[change.kind]
    request = Request.objects.create(
        reference=f"{prefix}-{Counter.take(f'contracts.{prefix}'):05}",
        kind=change.kind,
        state=State.AWAITING_SIGNATURES,
        contract=contract,
        proposer=agent,
        effective=change.effective,
        created_at=now,
    )
    proposal = _add_revision(request, 1, change, periods, _kept(change, documents, now))
    text = msg("{agent} proposed {request}.", agent=agent.code, request=describe(proposal))
    record("contract.proposed", text, by=by, now=now, request=request)
    return _sign_first(request, by, now)


@transaction.atomic
def amend(request: Request, change: Change, documents: Sequence[Attachment], *, by: User, now: datetime) -> Request:
    """New terms or documents void every signature, and notice runs again."""
    request = records.locked(request)
    require_proposer(request, by)
    records.move(request, Action.AMEND)
    before, periods = request.proposal, records.periods_of(request.contract)
    if _named_parties(change) != _named_parties(before.change):
        raise Refusal(msg("An amendment keeps the same parties. To change them, withdraw the request and copy it."))
    _require_proposable(change, periods, request.proposer, market_day(now))
    earlier = list(request.involved.all())
    proposal = _add_revision(request, before.revision + 1, change, periods, _kept(change, documents, now))
    if replace(proposal, revision=before.revision) == before:
        raise Refusal(msg("Nothing was changed, so the signatures stand."))
    text = msg(
        "{agent} amended {request}. The earlier signatures are void.",
        agent=request.proposer.code,
        request=describe(proposal),
    )
    record("contract.amended", text, by=by, now=now, request=request)
    remaining = changes.involved(change, periods)
    released = msg("{reference} was amended and no longer involves you.", reference=request.reference)
    tell((agent for agent in earlier if agent.code not in remaining), released, "", now)
    return _sign_first(request, by, now)


@transaction.atomic
def sign(request: Request, sha256: str, *, by: User, now: datetime) -> Request:
    """`sha256` is that of the terms which the user read."""
    request = records.locked(request)
    states.after(State(request.state), Action.SIGN)
    _sign(request, sha256, by, now)
    return records.fresh(request)


@transaction.atomic
def decline(request: Request, reason: str, *, by: User, now: datetime) -> Request:
    agent, request = acting_agent(by), records.locked(request)
    awaited = agent in request.awaited.all()
    records.move(request, Action.DECLINE)
    if not awaited:
        raise Refusal(msg("Only a party whose signature is awaited can decline a request."))
    text = msg("{agent} declined {request}.", agent=agent.code, request=describe(request.proposal))
    if reason.strip():
        text = msg("{event} Reason: {reason}", event=text, reason=reason.strip())
    record("contract.declined", text, by=by, now=now, request=request)
    tell(request.involved.exclude(pk=agent.pk), text, request.get_absolute_url(), now)
    return records.fresh(request)


@transaction.atomic
def withdraw(request: Request, *, by: User, now: datetime) -> Request:
    request = records.locked(request)
    require_proposer(request, by)
    records.move(request, Action.WITHDRAW)
    text = msg("{agent} withdrew {request}.", agent=request.proposer.code, request=describe(request.proposal))
    record("contract.withdrawn", text, by=by, now=now, request=request)
    tell(request.involved.exclude(pk=request.proposer_id), text, request.get_absolute_url(), now)
    return records.fresh(request)


def require_proposer(request: Request, user: User) -> None:
    if acting_agent(user) != request.proposer:
        raise Refusal(msg("Only {agent}, which proposed it, can change this request.", agent=request.proposer.code))


def _named_parties(change: Change) -> tuple[object, ...]:
    if isinstance(change, Registration):
        return change.kind, change.giver, change.taker
    return (change.kind, change.position, change.newcomer) if isinstance(change, Cession) else (change.kind,)


def _require_proposable(change: Change, periods: list[ContractPeriod], agent: Agent, today: date) -> None:
    terms.require_fit(change, periods)
    if agent.code not in changes.required_signers(change, periods):
        if not periods:
            raise Refusal(msg("Your agent, {agent}, must be the giver or the taker.", agent=agent.code))
        text = msg("{agent} is not a party to this contract on {day}.", agent=agent.code, day=change.effective)
        raise Refusal(text, field="effective_date")
    generators = set(selectors.generators().values_list("code", flat=True))
    if strangers := changes.involved(change, periods) - parties(periods) - generators:
        raise Refusal(msg("{agent} is not a generator in the registry.", agent=min(strangers)))
    _require_in_time_and_eligible(change, today)


def _require_in_time_and_eligible(change: Change, today: date) -> None:
    NoticeRule(change.kind, parameters()).require(change.effective, today)
    if why := terms.ineligibility(change, Eligibility()):
        raise Refusal(why, field="taker" if isinstance(change, Registration) else "newcomer")


def _kept(change: Change, documents: Sequence[Attachment], now: datetime) -> list[StoredFile]:
    require_enough(change, documents)
    files: dict[str, StoredFile] = {}
    for document in documents:
        if isinstance(document, Upload):
            require_pdf(document)
            document = StoredFile.objects.keep(document.data, pdf_name(document), now=now)
        files.setdefault(document.sha256, document)
    return list(files.values())


def _add_revision(
    request: Request, number: int, change: Change, periods: list[ContractPeriod], files: list[StoredFile]
) -> Proposal:
    hashes = tuple(file.sha256 for file in files)
    proposal = Proposal(request.reference, number, change, basis_of(change, periods), hashes)
    revision = Revision.objects.create(request=request, number=number, text=proposal.text, sha256=proposal.sha256)
    Document.objects.bulk_create(Document(revision=revision, file=file) for file in files)
    request.effective = change.effective
    request.save(update_fields=["effective"])
    request.involved.set(Agent.objects.filter(code__in=changes.involved(change, periods)))
    return proposal


def _sign_first(request: Request, by: User, now: datetime) -> Request:
    request = records.fresh(request)
    _sign(request, request.revision.sha256, by, now)
    text = msg(
        "{agent} asks you to sign {request}. The last day to sign is {day}.",
        agent=request.proposer.code,
        request=describe(request.proposal),
        day=NoticeRule(Kind(request.kind), parameters()).last_day_to_sign(request.effective),
    )
    request = records.fresh(request)
    tell(request.awaited.all(), text, request.get_absolute_url(), now)
    return request


def _sign(request: Request, sha256: str, by: User, now: datetime) -> None:
    agent, proposal = acting_agent(by), request.proposal
    earlier = [signature.as_core() for signature in request.signatures]
    new = Signed(by.pk, agent.code, now, sha256)
    require_may_sign(proposal, earlier, new)
    if why := overtaken(proposal, records.periods_of(request.contract)):
        raise Refusal(why)
    _require_in_time_and_eligible(proposal.change, market_day(now))
    Signature.objects.create(
        revision=request.revision, user=by, signer=records.full_name(by), agent=agent, signed_at=now, sha256=sha256
    )
    text = msg("{agent} signed {reference}.", agent=agent.code, reference=request.reference)
    record("contract.signed", text, by=by, now=now, request=request)
    missing = missing_signers(proposal, [*earlier, new])
    request.awaited.set(Agent.objects.filter(code__in=missing))
    records.move(request, Action.SIGN if missing else Action.COMPLETE)
    if not missing:
        text = msg("{request}, is signed and awaits the operator.", request=describe(proposal))
        tell(request.involved.exclude(pk=agent.pk), text, request.get_absolute_url(), now)
        notices.notify_operators(text, now=now, url=request.get_absolute_url())
