from datetime import datetime
from typing import Any

from market.core.calendar import ONE_DAY, market_day
from market.core.text import msg
from market.models import User
from market.roles import AGENTS, EVERYONE, GENERATORS, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel
from offers import selectors
from offers.models import ParameterChange
from offers.overview import DayOverview

add_link("offers", msg("Offer desk"), "offers:desk", AGENTS, order=10)
add_link("offers", msg("The day's board"), "offers:board", OVERSEERS, order=10)
add_link("offers", msg("Receipts"), "offers:receipts", EVERYONE, order=20)
add_link("offers", msg("Inability reports"), "offers:inability-reports", EVERYONE, order=30)
add_link("offers", msg("Withdrawals"), "offers:withdrawals", EVERYONE, order=40)
add_link("offers", msg("Parameter changes"), "offers:parameter-changes", EVERYONE, order=50)


@panel("offers/panels/desk.html", GENERATORS, order=10)
def my_offers(user: User, now: datetime) -> dict[str, Any] | None:
    """Tomorrow, and once its gate has closed the next open day too."""
    days = dict.fromkeys([market_day(now) + ONE_DAY, selectors.next_open_day(user.agent, now)])
    overviews = [DayOverview(day, user, now) for day in days]
    return {"overviews": overviews, "open": overviews[-1]} if any(one.plants for one in overviews) else None


@panel("offers/panels/board.html", OVERSEERS, order=10)
def tomorrows_offers(user: User, now: datetime) -> dict[str, Any] | None:
    overview = DayOverview(market_day(now) + ONE_DAY, user, now)
    return {"overview": overview} if overview.plants else None


@panel("offers/panels/changes.html", OPERATORS, order=35)
def changes_to_answer(user: User, now: datetime) -> dict[str, Any] | None:
    waiting = ParameterChange.visible_to(user).filter(state=ParameterChange.State.PENDING)
    changes = list(waiting.select_related("unit").order_by("due_date", "id")[:5])
    return {"changes": changes, "today": market_day(now)} if changes else None
