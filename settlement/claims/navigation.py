from datetime import datetime
from typing import Any

from market.core.text import msg
from market.models import User
from market.roles import EVERYONE
from market.web.navigation import add_link, panel
from settlement.claims import selectors

add_link("invoices", msg("Claims"), "claims:list", EVERYONE, order=30)


@panel("claims/panels/pending.html", EVERYONE, order=55)
def pending_claims(user: User, now: datetime) -> dict[str, Any] | None:
    return selectors.pending_claims(user) or None
