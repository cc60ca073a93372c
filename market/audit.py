from datetime import datetime

from market.core.text import Text
from market.models import Agent, AuditEntry, User


def record(action: str, text: Text, *, by: User | None, now: datetime, agent: Agent | None = None) -> None:
    """Call inside the change's own transaction. `action` is a code such as `offer.submitted`."""
    AuditEntry.objects.create(at=now, user=by, agent=agent, action=action, text=text)
