"""Notices show in the portal, and go by e-mail where SMTP is set."""

from collections.abc import Iterable
from datetime import datetime

from django.conf import settings
from django.db import transaction

from market import jobs
from market.core.text import Text, msg
from market.models import Agent, Notice, User
from market.roles import AGENTS, OPERATORS, Roles


def notify_agent(
    agent: Agent, text: Text, *, now: datetime, url: str = "", key: str = "", roles: Roles = AGENTS
) -> None:
    notify(User.objects.filter(agent=agent, role__in=roles), text, now=now, url=url, key=key)


def notify_operators(text: Text, *, now: datetime, url: str = "", key: str = "") -> None:
    notify(User.objects.filter(role__in=OPERATORS), text, now=now, url=url, key=key)


@transaction.atomic
def notify(users: Iterable[User], text: Text, *, now: datetime, url: str = "", key: str = "") -> None:
    """A notice with a `key` reaches each user once, however often it is sent."""
    for user in users:
        if not user.is_active:
            continue
        values = {"at": now, "text": text, "url": url}
        if key:
            notice, is_new = Notice.objects.get_or_create(user=user, key=key, defaults=values)
        else:
            notice, is_new = Notice.objects.create(user=user, **values), True
        if is_new and user.email and settings.MAIL_ENABLED:
            title = msg("E-mail a notice to {user}", user=user.username)
            jobs.enqueue("mail_notice", {"notice": notice.pk}, title=title, now=now)


def mark_read(user: User, *, now: datetime, notice_id: int | None = None) -> None:
    unread = Notice.visible_to(user).filter(read_at=None)
    (unread if notice_id is None else unread.filter(pk=notice_id)).update(read_at=now)
