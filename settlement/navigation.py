from datetime import datetime
from typing import Any

from market.core.calendar import market_day
from market.core.text import msg
from market.models import Plant, User
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel
from settlement.models import Load
from settlement.overview import month_overview, months_to_attend

MONTHS_IN_PANEL = 3

add_link("settlement", msg("Calendar"), "settlement:start", OVERSEERS, order=1)
add_link("settlement", msg("Load data"), "settlement:loads", OVERSEERS, order=2)
add_link("settlement", msg("Runs"), "settlement:runs", OVERSEERS, order=3)
add_link("settlement", msg("Versions"), "settlement:latest-versions", EVERYONE, order=60)
add_link("settlement", msg("Rule sets"), "settlement:latest-comparison", EVERYONE, order=70)


@panel("settlement/panels/operator.html", OPERATORS, order=40)
def months_that_need_work(user: User, now: datetime) -> dict[str, Any] | None:
    if not Plant.objects.exists():
        return None
    months = months_to_attend(market_day(now))
    return {
        "overviews": [month_overview(month) for month in months[-MONTHS_IN_PANEL:]],
        "older": months[:-MONTHS_IN_PANEL],
        "open_load": Load.objects.filter(state=Load.State.PREVIEW).defer("preview").first(),
    }
