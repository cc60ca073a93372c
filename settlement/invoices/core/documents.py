"""CREG 064/2000, art. 5: each agent is invoiced the net of the service that it gave and the share that it bears."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from market.core.exact import pesos
from market.core.text import Refusal, msg


class Kind(StrEnum):
    INVOICE = "invoice"
    CREDIT_STATEMENT = "credit_statement"
    DEBIT_NOTE = "debit_note"
    CREDIT_NOTE = "credit_note"


KIND_LABELS = {
    Kind.INVOICE: msg("Invoice"),
    Kind.CREDIT_STATEMENT: msg("Statement of credit"),
    Kind.DEBIT_NOTE: msg("Debit note"),
    Kind.CREDIT_NOTE: msg("Credit note"),
}


class Amounts(NamedTuple):
    """Centavos. Net and reconciliation are positive when the agent receives; charge and deviation when it pays."""

    agc: int = 0
    charge: int = 0
    net: int = 0
    reconciliation: int = 0
    deviation: int = 0

    def less(self, other: "Amounts") -> "Amounts":
        return Amounts(*(own - others for own, others in zip(self, other, strict=True)))


NOTHING = Amounts()
Days = Mapping[date, Amounts]


def total(parts: Iterable[Amounts]) -> Amounts:
    return Amounts(*map(sum, zip(*parts, strict=True)))


@dataclass(frozen=True)
class Draft:
    """A document before it has a number."""

    agent: str
    kind: Kind
    lines: Days


def original_kind(net: int) -> Kind:
    """An agent that owes nothing gets a statement too, so that any later note has an original to name."""
    return Kind.INVOICE if net < 0 else Kind.CREDIT_STATEMENT


def note_kind(difference: int) -> Kind | None:
    """Only the net is invoiced, so a change to reconciliation or deviation alone makes no note."""
    if not difference:
        return None
    return Kind.DEBIT_NOTE if original_kind(difference) is Kind.INVOICE else Kind.CREDIT_NOTE


def differences(settled: Days, billed: Iterable[Days]) -> Days:
    """The days on which a version differs from what the earlier documents add up to."""
    left = dict(settled)
    for lines in billed:
        for day, amounts in lines.items():
            left[day] = left.get(day, NOTHING).less(amounts)
    return {day: amounts for day, amounts in sorted(left.items()) if any(amounts)}


def draft_for(agent: str, settled: Days, billed: list[Days]) -> Draft | None:
    if not billed:
        return Draft(agent, original_kind(total(settled.values()).net), dict(sorted(settled.items())))
    lines = differences(settled, billed)
    kind = note_kind(total(lines.values()).net)
    return Draft(agent, kind, lines) if kind else None


def drafts(settled: Mapping[str, Days], billed: Mapping[str, list[Days]]) -> list[Draft]:
    """By agent code. `billed` has the lines of each document that an agent already holds for the month."""
    agents = sorted({*settled, *billed})
    found = [draft for agent in agents if (draft := draft_for(agent, settled.get(agent, {}), billed.get(agent, [])))]
    if excess := sum(amounts.net for draft in found for amounts in draft.lines.values()):
        raise Refusal(
            msg("Nothing was issued: the documents add up to {excess} COP instead of zero.", excess=pesos(excess))
        )
    return found
