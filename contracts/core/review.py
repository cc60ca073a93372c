"""The checks that the operator sees beside a request, which run again on approval, and the grounds for rejecting."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from contracts.core import terms
from contracts.core.changes import Kind, Registration, Termination, applied
from contracts.core.notice import ARTICLES, NoticeRule
from contracts.core.periods import ContractPeriod, Periods
from contracts.core.signatures import Proposal, Signed, basis_of, missing_signers, standing
from market.core.calendar import market_day
from market.core.parameters import Parameters
from market.core.text import Refusal, Text, msg


class Ground(StrEnum):
    """What is checked, and so what a rejection can rest on. The merits of a contract or a cause are not here."""

    SIGNATURES = "signatures"
    ELIGIBILITY = "eligibility"
    NOTICE = "notice"
    CLASH = "clash"
    DOCUMENTS = "documents"
    OBJECT = "object"


class Outcome(StrEnum):
    PASSED = "passed"
    WARNING = "warning"
    FAILED = "failed"


@dataclass(frozen=True)
class Check:
    ground: Ground
    outcome: Outcome
    detail: Text


@dataclass(frozen=True)
class Case:
    """A request, and all that is needed to judge it."""

    proposal: Proposal
    signatures: Sequence[Signed]
    periods: Periods  # The contract as it stands; none for a registration.
    rivals: Sequence[Proposal]  # The other open requests on this contract, or the other open registrations.
    registered: Sequence[ContractPeriod]  # For a registration: the contracts that it might repeat.
    parameters: Parameters
    eligible: terms.Eligibility
    today: date


def review(case: Case) -> list[Check]:
    checks = (check_signatures(case), check_eligibility(case), check_notice(case), check_clashes(case))
    return [check for check in checks if check]


def require_approvable(checks: Sequence[Check]) -> None:
    for check in checks:
        if check.outcome is Outcome.FAILED:
            raise Refusal(msg("This request cannot be approved. {why}", why=check.detail))


def check_signatures(case: Case) -> Check:
    if missing := missing_signers(case.proposal, case.signatures):
        return Check(Ground.SIGNATURES, Outcome.FAILED, msg("Not yet signed by {agents}.", agents=sorted(missing)))
    return Check(Ground.SIGNATURES, Outcome.PASSED, msg("Signed by {agents}.", agents=sorted(case.proposal.signers)))


def check_eligibility(case: Case) -> Check | None:
    change = case.proposal.change
    taker = terms.incoming_taker(change)
    if taker is None:
        return None
    if why := terms.ineligibility(change, case.eligible):
        return Check(Ground.ELIGIBILITY, Outcome.FAILED, why)
    detail = msg(
        "{agent} has a unit eligible for AGC on {day} ({article}).",
        agent=taker,
        day=change.effective,
        article=terms.ARTICLE_3,
    )
    return Check(Ground.ELIGIBILITY, Outcome.PASSED, detail)


def check_notice(case: Case) -> Check:
    """Counted from the last signature, however long the operator takes; from today while one is missing."""
    change = case.proposal.change
    signed_on = case.today
    if not missing_signers(case.proposal, case.signatures):
        signed_on = market_day(max(signature.at for signature in standing(case.proposal, case.signatures)))
    rule = NoticeRule(change.kind, case.parameters)
    if not rule.is_met(change.effective, signed_on):
        return Check(Ground.NOTICE, Outcome.FAILED, rule.shortfall(change.effective, signed_on))
    detail = msg(
        "{days} calendar days from {signed_on}; {article} requires {minimum}.",
        days=(change.effective - signed_on).days,
        signed_on=signed_on,
        article=ARTICLES[change.kind],
        minimum=rule.minimum_days(signed_on),
    )
    return Check(Ground.NOTICE, Outcome.PASSED, detail)


def check_clashes(case: Case) -> Check:
    change = case.proposal.change
    if why := overtaken(case.proposal, case.periods):
        return Check(Ground.CLASH, Outcome.FAILED, why)
    if isinstance(change, Registration):
        pending = [period for rival in case.rivals for period in applied(rival.change, (), rival.request)]
        if twins := sorted({period.contract for period in (*case.registered, *pending) if _repeats(change, period)}):
            detail = msg("It may repeat {others}: same parties, price and caps on some of the same days.", others=twins)
            return Check(Ground.CLASH, Outcome.WARNING, detail)
    else:
        afterwards = applied(change, case.periods, case.periods[0].contract)
        alive = [rival for rival in case.rivals if not overtaken(rival, case.periods)]
        if spoiled := sorted(rival.request for rival in alive if overtaken(rival, afterwards)):
            detail = msg("Once this is approved, {others} cannot be approved as signed.", others=spoiled)
            return Check(Ground.CLASH, Outcome.WARNING, detail)
    return Check(Ground.CLASH, Outcome.PASSED, msg("It stands in the way of no other request."))


def overtaken(proposal: Proposal, periods: Periods) -> Text | None:
    """Why a request no longer holds, if another approval has changed the days that its parties signed for."""
    change = proposal.change
    try:
        terms.require_fit(change, periods)
    except Refusal as refusal:
        return refusal.text
    # A compliant party needs nobody's consent, so it does not matter who the other party has become.
    alone = isinstance(change, Termination) and change.claimant
    if alone or basis_of(change, periods) == proposal.basis:
        return None
    return msg(
        "Another approval has changed the contract's parties or last day since this request was made. "
        "It must be amended and signed again."
    )


def _repeats(new: Registration, period: ContractPeriod) -> bool:
    same = (new.giver, new.taker, new.price, new.caps_mw) == (period.giver, period.taker, period.price, period.caps_mw)
    return same and period.overlaps(new.effective, new.end)


def allowed_grounds(kind: Kind, checks: Sequence[Check]) -> list[Ground]:
    """What only a reader of the documents can judge is always open; the rest, only where its check found a fault.

    Art. 3 confines a contract's object to holgura. Annex 2.4 gives the operator no say on a termination's merits.
    """
    by_reading = {Ground.SIGNATURES, Ground.DOCUMENTS} | ({Ground.OBJECT} if kind is Kind.REGISTRATION else set())
    found = {check.ground for check in checks if check.outcome is not Outcome.PASSED}
    return [ground for ground in Ground if ground in by_reading | found]
