from datetime import datetime
from typing import Any

from market.core.calendar import market_day
from market.core.text import msg
from market.models import User
from market.roles import AGENTS, EVERYONE, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel
from settlement.invoices.models import Document
from settlement.invoices.selectors import balance, parties_without_nit

add_link("invoices", msg("Invoices and notes"), "invoices:list", EVERYONE, order=10)


@panel("invoices/panels/latest.html", AGENTS, order=50)
def latest_documents(user: User, now: datetime) -> dict[str, Any] | None:
    documents = list(Document.visible_to(user)[:3])
    return {"documents": documents, "today": market_day(now)} if documents else None


@panel("invoices/panels/balance.html", OVERSEERS, order=60)
def latest_balance(user: User, now: datetime) -> dict[str, Any] | None:
    latest = Document.visible_to(user).first()
    return {"balance": balance(user, latest.month)} if latest else None


@panel("invoices/panels/identities.html", OPERATORS, order=61)
def missing_identities(user: User, now: datetime) -> dict[str, Any] | None:
    lacking = parties_without_nit()
    return {"lacking": lacking} if lacking else None
