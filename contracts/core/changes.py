"""The three things that parties can ask for: what each does to a contract, and whose signatures it needs."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import ClassVar

from contracts.core.periods import ContractPeriod, Periods, Position, ceded, parties, since, until
from market.core.calendar import ONE_DAY


class Kind(StrEnum):
    REGISTRATION = "registration"
    CESSION = "cession"
    TERMINATION = "termination"


@dataclass(frozen=True)
class Registration:
    """Art. 3. The effective date is the contract's first day."""

    kind: ClassVar[Kind] = Kind.REGISTRATION
    giver: str
    taker: str
    effective: date
    end: date
    price: Decimal
    caps_mw: tuple[Decimal, ...]


@dataclass(frozen=True)
class Cession:
    """Annex 2.3. The effective date is the newcomer's first day."""

    kind: ClassVar[Kind] = Kind.CESSION
    position: Position
    newcomer: str
    effective: date


@dataclass(frozen=True)
class Termination:
    """Annex 2.4. The effective date is the contract's last day. A claimant is a compliant party acting alone."""

    kind: ClassVar[Kind] = Kind.TERMINATION
    effective: date
    claimant: str | None = None
    cause: str = ""


Change = Registration | Cession | Termination


def applied(change: Change, periods: Periods, contract: str) -> list[ContractPeriod]:
    """The contract once the change is approved. A registration starts from no periods."""
    match change:
        case Registration(giver, taker, start, end, price, caps_mw):
            return [ContractPeriod(contract, giver, taker, start, end, price, caps_mw)]
        case Cession(position, newcomer, first_day):
            return ceded(periods, position, newcomer, first_day)
        case Termination(last_day):
            return until(periods, last_day)


def days_touched(change: Change, periods: Periods) -> tuple[date, date]:
    """The first and last day whose settlement the change alters."""
    match change:
        case Registration():
            return change.effective, change.end
        case Cession():
            return change.effective, periods[-1].end
        case Termination():
            return change.effective + ONE_DAY, periods[-1].end


def involved(change: Change, periods: Periods) -> frozenset[str]:
    """Everyone who holds a position on the effective date or later, or would."""
    match change:
        case Registration():
            return frozenset((change.giver, change.taker))
        case Cession():
            return parties(since(periods, change.effective)) | {change.newcomer}
        case Termination():
            return parties(since(periods, change.effective))


def required_signers(change: Change, periods: Periods) -> frozenset[str]:
    """Annex 2.3 and 2.4: everyone involved, unless the compliant party terminates alone."""
    if isinstance(change, Termination) and change.claimant:
        return frozenset((change.claimant,))
    return involved(change, periods)
