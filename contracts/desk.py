"""Requests with their checks already made, in a number of queries that does not grow with them."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from contracts import selectors, usage
from contracts.core.changes import Kind, days_touched
from contracts.core.notice import NoticeRule
from contracts.core.periods import ContractPeriod
from contracts.core.review import Case, Check, Ground, Outcome, allowed_grounds, overtaken, review
from contracts.eligibility import Eligibility
from contracts.models import Request
from market.models import User
from market.selectors import parameters


@dataclass(frozen=True)
class Reviewed:
    request: Request
    checks: list[Check]
    # Already settled, and changed by approving.
    settled_days: list[date]
    days_left: int

    @property
    def approvable(self) -> bool:
        return all(check.outcome is not Outcome.FAILED for check in self.checks)

    @property
    def obstacles(self) -> list[Check]:
        """What signing will not mend."""
        return [one for one in self.checks if one.outcome is Outcome.FAILED and one.ground is not Ground.SIGNATURES]

    @property
    def grounds(self) -> list[Ground]:
        return allowed_grounds(Kind(self.request.kind), self.checks)


def shown_to(user: User, checks: list[Check]) -> list[Check]:
    """A clash may name other agents' requests, so a party sees it only when it stops its own."""
    if user.sees_everything:
        return checks
    return [check for check in checks if check.ground is not Ground.CLASH or check.outcome is Outcome.FAILED]


class Desk:
    def __init__(self, today: date) -> None:
        self.today = today
        self.parameters = parameters()
        self.eligible = Eligibility()

    def review_for(self, request: Request, user: User) -> Reviewed | None:
        """None once it is closed."""
        if not request.is_open:
            return None
        reviewed = self.review(request)
        return replace(reviewed, checks=shown_to(user, reviewed.checks))

    def review(self, request: Request) -> Reviewed:
        proposal = request.proposal
        periods = request.contract.as_periods() if request.contract else []
        rivals = [one.proposal for one in self._open if one.contract_id == request.contract_id and one != request]
        signatures = [signature.as_core() for signature in request.signatures]
        case = Case(proposal, signatures, periods, rivals, self._registered, self.parameters, self.eligible, self.today)
        touched = []
        if not overtaken(proposal, periods):
            first, last = days_touched(proposal.change, periods)
            touched = [day for day in self._settled_days if first <= day <= last]
        return Reviewed(request, review(case), touched, (request.effective - self.today).days)

    def last_day_to_sign(self, request: Request) -> date:
        return NoticeRule(Kind(request.kind), self.parameters).last_day_to_sign(request.effective)

    @cached_property
    def _open(self) -> list[Request]:
        return list(Request.objects.open().in_full())

    @cached_property
    def _earliest(self) -> date:
        return min((request.effective for request in self._open), default=self.today)

    @cached_property
    def _registered(self) -> list[ContractPeriod]:
        return selectors.periods(self._earliest, date.max)

    @cached_property
    def _settled_days(self) -> list[date]:
        return usage.settled_days(self._earliest, date.max)
