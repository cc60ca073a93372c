"""A request's terms in words: the same on its page, in the operator's queue and on its certificate."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from contracts import labels
from contracts.core.changes import Cession, Registration, Termination
from contracts.core.periods import ContractPeriod, Position, holdings
from contracts.core.signatures import Proposal
from contracts.models import Request
from market.core.exact import plain
from market.core.text import Text, msg


def figures(proposal: Proposal) -> Registration | ContractPeriod:
    """Where its price and caps are."""
    return proposal.change if isinstance(proposal.change, Registration) else proposal.basis[0]


def varies(caps_mw: Sequence[Decimal]) -> bool:
    return len(set(caps_mw)) > 1


def caps_in_words(caps_mw: Sequence[Decimal]) -> Text:
    if not varies(caps_mw):
        return msg("{cap} MW in every hour", cap=_tidy(caps_mw[0]))
    return msg("From {least} to {most} MW, by hour", least=_tidy(min(caps_mw)), most=_tidy(max(caps_mw)))


def facts(request: Request) -> list[tuple[Text, Any]]:
    proposal, names = request.proposal, {agent.code: str(agent) for agent in request.involved.all()}

    def named(code: str) -> str:
        return names.get(code, code)

    def held(position: Position) -> tuple[Text, Any]:
        first, *later = holdings(proposal.basis, position)
        others = [msg("{agent} from {day}", agent=named(run.agent), day=run.start) for run in later]
        return labels.POSITIONS[position], msg("{agents}", agents=[named(first.agent), *others])

    rows: list[tuple[Text, Any]]
    match proposal.change:
        case Registration(giver, taker, start, end):
            rows = [
                (msg("Giver"), named(giver)),
                (msg("Taker"), msg("{agent} (registrant of record)", agent=named(taker))),
                (msg("First day"), start),
                (msg("Last day"), end),
            ]
        case Cession(position, newcomer, first_day):
            rows = [
                (msg("Position ceded"), labels.POSITIONS[position]),
                (msg("Ceded by"), named(proposal.basis[0].holder(position))),
                (msg("Newcomer"), named(newcomer)),
                held(position.other),
                (msg("Newcomer's first day"), first_day),
                (msg("Contract's last day"), proposal.basis[-1].end),
            ]
        case Termination(last_day, claimant, cause):
            alone = msg("{agent} alone, as the compliant party", agent=named(claimant or ""))
            rows = [
                *map(held, Position),
                (msg("New last day"), last_day),
                (msg("Last day until now"), proposal.basis[-1].end),
                (msg("Reported by"), alone if claimant else msg("Both parties")),
                *([(msg("Cause"), cause)] if cause else []),
            ]
    terms = figures(proposal)
    price = msg("{price} COP/MWh", price=_tidy(terms.price))
    return [*rows, (msg("Price"), price), (msg("Cap"), caps_in_words(terms.caps_mw))]


def _tidy(value: Decimal) -> Decimal:
    return Decimal(plain(value))
