"""What every service does: take the lock, move the state, write the history and tell those involved."""

from collections.abc import Iterable
from datetime import datetime

from contracts.core import states
from contracts.core.changes import Registration, Termination
from contracts.core.periods import ContractPeriod, Periods, Position, parties
from contracts.core.signatures import Proposal
from contracts.models import Contract, Event, Period, Request
from market import audit, notices
from market.core.registry import name_key
from market.core.text import Refusal, Text, msg
from market.locks import lock
from market.models import Agent, StoredFile, User


def lock_contracts() -> None:
    """One lock for them all: changes are few, and each is judged against other requests and contracts."""
    lock("contracts")


def locked(request: Request) -> Request:
    """The request as it stands once nobody else can change it."""
    lock_contracts()
    return fresh(request)


def fresh(request: Request) -> Request:
    return Request.objects.in_full().get(pk=request.pk)


def periods_of(contract: Contract | None) -> list[ContractPeriod]:
    """Read again, since the caller's copy may predate the lock."""
    return Contract.objects.with_periods().get(pk=contract.pk).as_periods() if contract else []


def move(request: Request, action: states.Action) -> None:
    request.state = states.after(states.State(request.state), action)
    request.save()
    if not request.is_open:
        request.awaited.clear()


def record(action: str, text: Text, *, by: User | None, now: datetime, **belongs_to: object) -> None:
    Event.objects.create(at=now, user=by, action=action, text=text, **belongs_to)
    audit.record(action, text, by=by, now=now, agent=by.agent if by else None)


def tell(agents: Iterable[Agent], text: Text, url: str, now: datetime) -> None:
    for agent in agents:
        notices.notify_agent(agent, text, now=now, url=url)


def acting_agent(user: User) -> Agent:
    """The operator signs for no party, and finance staff only read."""
    if not user.is_generator or user.agent is None:
        raise Refusal(msg("Only an agent's generator staff can act for it on a contract."))
    return user.agent


def require_operator(user: User) -> None:
    if not user.is_operator:
        raise Refusal(msg("Only the operator can do this."))


def full_name(user: User) -> str:
    return f"{user.name} ({user.username})" if user.name else user.username


def describe(proposal: Proposal) -> Text:
    """A request in a few words, without its price: notices also go by e-mail."""
    change = proposal.change
    if isinstance(change, Registration):
        return msg(
            "{reference}, the registration of a CTH from {giver} to {taker} starting on {day}",
            reference=proposal.request,
            giver=change.giver,
            taker=change.taker,
            day=change.effective,
        )
    first = proposal.basis[0]
    named = {"reference": proposal.request, "contract": first.contract, "day": change.effective}
    if isinstance(change, Termination):
        return msg("{reference}, the early termination of {contract} with {day} as its last day", **named)
    named |= {"cedent": first.holder(change.position), "newcomer": change.newcomer}
    if change.position is Position.GIVER:
        return msg("{reference}, the cession of {contract} from {cedent} to {newcomer} as giver from {day}", **named)
    return msg("{reference}, the cession of {contract} from {cedent} to {newcomer} as taker from {day}", **named)


def create_contract(periods: Periods, *, now: datetime, imported_from: StoredFile | None = None) -> Contract:
    first, end = periods[0], periods[-1].end
    contract = Contract.objects.create(
        code=first.contract,
        key=name_key(first.contract),
        price=first.price,
        caps_mw=first.caps_mw,
        start=first.start,
        end=end,
        agreed_end=end,
        imported_from=imported_from,
        registered_at=now,
    )
    store_periods(contract, periods)
    return contract


def store_periods(contract: Contract, periods: Periods) -> None:
    agents = Agent.objects.in_bulk(parties(periods), field_name="code")
    Period.objects.filter(contract=contract).delete()
    Period.objects.bulk_create(
        Period(contract=contract, giver=agents[row.giver], taker=agents[row.taker], start=row.start, end=row.end)
        for row in periods
    )
    contract.parties.add(*agents.values())
    contract.end = periods[-1].end
    contract.save(update_fields=["end"])
