from datetime import datetime
from typing import Any

from market.core.calendar import ONE_DAY, market_day
from market.core.text import msg
from market.models import User
from market.roles import EVERYONE, GENERATORS, OVERSEERS
from market.selectors import registry_on
from market.web.navigation import add_link, panel
from offers.allocation.standing import standings

add_link("allocation", msg("Days"), "allocation:days", EVERYONE, order=10)
add_link("allocation", msg("Areas"), "allocation:areas", OVERSEERS, order=20)


@panel("allocation/panel.html", OVERSEERS | GENERATORS, order=25)
def tomorrow_and_today(user: User, now: datetime) -> dict[str, Any] | None:
    today = market_day(now)
    registry = registry_on(today + ONE_DAY)
    agents = [user.agent.code] if user.agent else registry.agents
    if not any(map(registry.has_eligible_unit, agents)):
        return None
    return {"near": standings([today + ONE_DAY, today], user)}
