from typing import Any

from axes.signals import user_locked_out
from django.db import transaction
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils import timezone

from market import audit
from market.core.text import msg
from market.models import User
from market.notices import notify


@receiver(user_locked_out)
def record_lockout(request: HttpRequest, username: str, ip_address: str | None, **_: Any) -> None:
    """Once for each lock-out, and only for real users: an unknown username is often a mistyped password."""
    just_locked = getattr(request, "axes_failures_since_start", None)
    if just_locked and (user := User.objects.filter(username=username).first()):
        now, address = timezone.now(), ip_address or "?"
        with transaction.atomic():
            text = msg("{user} was locked out after failed sign-ins from {address}", user=username, address=address)
            audit.record("user.locked_out", text, by=None, now=now, agent=user.agent)
            notify([user], text, now=now, key=f"lockout-{now:%Y%m%d%H}")
