"""What time and the registry do to contracts. Each looks at what is due and not done, so it can run at any time."""

from datetime import datetime

from django.db import transaction

from contracts.core.changes import Kind
from contracts.core.notice import ARTICLES, NoticeRule
from contracts.core.states import Action, State
from contracts.eligibility import Eligibility
from contracts.models import Request
from contracts.services import records
from market import notices
from market.core.calendar import market_day
from market.core.text import msg
from market.roles import GENERATORS
from market.selectors import parameters


def watch_signatures(now: datetime) -> None:
    """Remind the missing signers on their last day, and let the request lapse after it."""
    today, values = market_day(now), parameters()
    for request in Request.objects.filter(state=State.AWAITING_SIGNATURES):
        rule = NoticeRule(Kind(request.kind), values)
        if rule.has_lapsed(request.effective, today):
            _lapse(request, rule, now)
        elif rule.last_day_to_sign(request.effective) == today:
            text = msg("Today is the last day to sign {request}.", request=records.describe(request.proposal))
            key = f"contract-last-day:{request.pk}:{today}"
            for agent in request.awaited.all():
                notices.notify_agent(agent, text, now=now, url=request.get_absolute_url(), key=key, roles=GENERATORS)


@transaction.atomic
def _lapse(request: Request, rule: NoticeRule, now: datetime) -> None:
    request = records.locked(request)
    if request.state != State.AWAITING_SIGNATURES or not rule.has_lapsed(request.effective, market_day(now)):
        return
    text = msg(
        "{request}, lapsed: {agents} did not sign by {day}, so the notice of {article} can no longer be met.",
        request=records.describe(request.proposal),
        agents=[agent.code for agent in request.awaited.all()],
        day=rule.last_day_to_sign(request.effective),
        article=ARTICLES[rule.kind],
    )
    records.move(request, Action.LAPSE)
    records.record("contract.lapsed", text, by=None, now=now, request=request)
    records.tell(request.involved.all(), text, request.get_absolute_url(), now)


def watch_takers(now: datetime) -> None:
    """Tell the operator once of each taker that is left without an eligible unit."""
    for flag in Eligibility().all_flags(market_day(now)):
        key = f"contract-ineligible:{flag.contract.pk}:{flag.taker}:{flag.since}"
        notices.notify_operators(flag.text, now=now, url=flag.contract.get_absolute_url(), key=key)
