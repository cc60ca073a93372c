"""The demo market: seeded, relative to today, and made through the same services that users call."""

from datetime import datetime

from django.db import transaction

from market import audit
from market.core.text import Refusal, msg
from market.models import Agent, AuditEntry, User
from portal.demo import allocation, contracts, invoices, offers, restrictions, settlement
from portal.demo.market import AGENTS, OPERATOR, create_market

_LOADED = "demo.loaded"


def is_loaded() -> bool:
    return AuditEntry.objects.filter(action=_LOADED).exists()


@transaction.atomic
def load(now: datetime) -> None:
    if User.objects.exists() or Agent.objects.exists():
        raise Refusal(msg("The demo is loaded only into an empty install, and this one has data."))
    market = create_market(now)
    for area in (contracts, offers, allocation, settlement, invoices, restrictions):
        area.load(market)
    audit.record(_LOADED, msg("Loaded the demo market"), by=None, now=now)


def logins() -> list[tuple[str, str]]:
    first, *others = (code.lower() for code in AGENTS)
    return [
        (first, f"generator staff (other companies: {', '.join(others)})"),
        (f"{first}-finanzas", "agent finance (likewise for each company)"),
        (OPERATOR, "operator"),
        ("auditor", "auditor"),
    ]
