"""What the parties sign, and who may sign it."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from contracts.core.changes import Cession, Change, Kind, Registration, Termination, required_signers
from contracts.core.periods import ContractPeriod, Periods, Position, since
from market.core.exact import plain
from market.core.text import Refusal, msg


@dataclass(frozen=True)
class Proposal:
    """One revision of a request. `basis` is the contract from the effective date on, as the signers saw it."""

    request: str
    revision: int
    change: Change
    basis: tuple[ContractPeriod, ...]
    documents: tuple[str, ...]  # The SHA-256 of each.

    @property
    def signers(self) -> frozenset[str]:
        return required_signers(self.change, self.basis)

    @property
    def text(self) -> str:
        """The very characters that are hashed. The revision is among them, so a void signature never revives."""
        signed = {
            "request": self.request,
            "revision": self.revision,
            "terms": _change_to_json(self.change),
            "contract_periods": [_period_to_json(period) for period in self.basis],
            "documents_sha256": list(self.documents),
        }
        return json.dumps(signed, sort_keys=True, ensure_ascii=False, separators=(",", ":"))

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    @classmethod
    def from_text(cls, text: str) -> "Proposal":
        signed = json.loads(text)
        basis = tuple(_period_from_json(period) for period in signed["contract_periods"])
        change = _change_from_json(signed["terms"])
        return cls(signed["request"], signed["revision"], change, basis, tuple(signed["documents_sha256"]))


@dataclass(frozen=True)
class Signed:
    user: int
    agent: str
    at: datetime
    sha256: str


def basis_of(change: Change, periods: Periods) -> tuple[ContractPeriod, ...]:
    return tuple(since(periods, change.effective))


def standing(proposal: Proposal, signatures: Iterable[Signed]) -> list[Signed]:
    """Changing the terms or a document changes the hash, which voids every earlier signature."""
    current = proposal.sha256
    return [signature for signature in signatures if signature.sha256 == current]


def missing_signers(proposal: Proposal, signatures: Iterable[Signed]) -> frozenset[str]:
    return proposal.signers - {signature.agent for signature in standing(proposal, signatures)}


def require_may_sign(proposal: Proposal, signatures: Sequence[Signed], new: Signed) -> None:
    if new.agent not in proposal.signers:
        raise Refusal(msg("This request does not need the signature of {agent}.", agent=new.agent))
    if new.sha256 != proposal.sha256:
        raise Refusal(msg("The terms or the documents changed after you opened them. Read them again before signing."))
    if any(earlier.user == new.user and earlier.agent != new.agent for earlier in signatures):
        raise Refusal(msg("You signed this request for another party, and no user signs for two."))
    if new.agent not in missing_signers(proposal, signatures):
        raise Refusal(msg("{agent} has already signed this request.", agent=new.agent))


def _change_to_json(change: Change) -> dict[str, Any]:
    common = {"kind": change.kind, "effective_date": change.effective.isoformat()}
    match change:
        case Registration():
            sides = {"giver": change.giver, "taker": change.taker, "end": change.end.isoformat()}
            return common | sides | _figures_to_json(change)
        case Cession():
            return common | {"position": change.position, "newcomer": change.newcomer}
        case Termination():
            return common | {"claimant": change.claimant, "cause": change.cause}


def _change_from_json(terms: Mapping[str, Any]) -> Change:
    effective = date.fromisoformat(terms["effective_date"])
    match Kind(terms["kind"]):
        case Kind.REGISTRATION:
            end = date.fromisoformat(terms["end"])
            return Registration(terms["giver"], terms["taker"], effective, end, *_figures_from_json(terms))
        case Kind.CESSION:
            return Cession(Position(terms["position"]), terms["newcomer"], effective)
        case Kind.TERMINATION:
            return Termination(effective, terms["claimant"], terms["cause"])


def _period_to_json(period: ContractPeriod) -> dict[str, Any]:
    days = {"start": period.start.isoformat(), "end": period.end.isoformat()}
    return {"contract": period.contract, "giver": period.giver, "taker": period.taker} | days | _figures_to_json(period)


def _period_from_json(stored: Mapping[str, Any]) -> ContractPeriod:
    start, end = date.fromisoformat(stored["start"]), date.fromisoformat(stored["end"])
    return ContractPeriod(stored["contract"], stored["giver"], stored["taker"], start, end, *_figures_from_json(stored))


def _figures_to_json(terms: Registration | ContractPeriod) -> dict[str, Any]:
    return {"price_cop_mwh": plain(terms.price), "caps_mw": [plain(cap) for cap in terms.caps_mw]}


def _figures_from_json(stored: Mapping[str, Any]) -> tuple[Decimal, tuple[Decimal, ...]]:
    return Decimal(stored["price_cop_mwh"]), tuple(Decimal(cap) for cap in stored["caps_mw"])
