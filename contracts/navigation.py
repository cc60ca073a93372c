from datetime import datetime
from typing import Any

from contracts.core.periods import Phase
from contracts.desk import Desk
from contracts.models import Contract, Inconsistency, Request
from market.core.calendar import market_day
from market.core.text import msg
from market.models import User
from market.roles import AGENTS, EVERYONE, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel

SHOWN = 5

add_link("contracts", msg("Approval queue"), "contracts:queue", OVERSEERS, order=10)
add_link("contracts", msg("Contracts"), "contracts:list", EVERYONE, order=20)
add_link("contracts", msg("Requests"), "contracts:requests", EVERYONE, order=30)
add_link("contracts", msg("Inconsistencies"), "contracts:inconsistencies", EVERYONE, order=40)


@panel("contracts/panels/party.html", AGENTS, order=30)
def own_contracts(user: User, now: datetime) -> dict[str, Any]:
    desk, pending = Desk(market_day(now)), Request.visible_to(user).open()
    awaited = pending.filter(awaited=user.agent_id).select_related("proposer")
    to_sign = sorted(((desk.last_day_to_sign(request), request) for request in awaited), key=lambda pair: pair[0])
    held = Contract.visible_to(user).in_phase(Phase.IN_FORCE, desk.today)
    return {
        "to_sign": to_sign,
        "today": desk.today,
        "with_others": pending.count() - len(to_sign),
        "in_force": held.count(),
    }


@panel("contracts/panels/operator.html", OPERATORS, order=30)
def waiting_for_the_operator(user: User, now: datetime) -> dict[str, Any] | None:
    desk = Desk(market_day(now))
    waiting = Request.visible_to(user).queue()
    found = {
        "waiting": waiting.count(),
        "flagged": len(desk.eligible.all_flags(desk.today)),
        "unanswered": Inconsistency.visible_to(user).filter(answer=None).count(),
    }
    return found | {"first": waiting[:SHOWN], "today": desk.today} if any(found.values()) else None
