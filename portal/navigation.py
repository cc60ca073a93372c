from datetime import datetime
from typing import Any

from market.core.text import msg
from market.models import Job, Notice, User
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel

add_link("market", msg("Background work"), "work", OVERSEERS, order=90)


@panel("portal/panels/work.html", OPERATORS, order=5)
def work_in_trouble(user: User, now: datetime) -> dict[str, Any] | None:
    failed = Job.visible_to(user).filter(state=Job.State.FAILED, refused=False).count()
    stuck = Job.stuck(now).count()
    return {"failed": failed, "stuck": stuck} if failed or stuck else None


@panel("portal/panels/notices.html", EVERYONE, order=90)
def latest_notices(user: User, now: datetime) -> dict[str, Any] | None:
    unread = list(Notice.visible_to(user).filter(read_at=None).order_by("-at", "-id")[:5])
    return {"notices": unread} if unread else None
