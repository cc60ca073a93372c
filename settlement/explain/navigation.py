from datetime import datetime
from typing import Any

from django.db.models import Max

from market.core.calendar import month_of
from market.core.text import msg
from market.models import User
from market.roles import AGENTS, EVERYONE
from market.web.navigation import add_link, panel
from settlement.explain.selectors import CASE_I, published, sums
from settlement.models import AgentDay, PlantDay

add_link("invoices", msg("Results explained"), "explain:start", EVERYONE, order=20)


@panel("explain/panels/month.html", AGENTS, order=45)
def month_so_far(user: User, now: datetime) -> dict[str, Any] | None:
    latest = AgentDay.visible_to(user).aggregate(day=Max("date"))["day"]
    if not latest:
        return None
    month = month_of(latest)
    days = list(published(AgentDay.visible_to(user), month).defer("hours"))
    plants = list(published(PlantDay.visible_to(user), month).defer("hours"))
    return {"month": month, "last": days[-1], "total": sums(days) | sums(plants, CASE_I)}
