from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session

from market.models import User


def end_sessions(user: User, *, keep: str | None = None) -> None:
    """Deleted, not just refused, so that enabling the user again revives none. Sessions are few: they last 12 hours."""
    own = [
        session.pk
        for session in Session.objects.exclude(pk=keep).iterator()
        if session.get_decoded().get(SESSION_KEY) == str(user.pk)
    ]
    Session.objects.filter(pk__in=own).delete()
