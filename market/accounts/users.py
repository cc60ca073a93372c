"""Users, as the operator manages them. A user is never deleted: the audit log and every document name them."""

import re
from datetime import datetime
from typing import Any

from django.db import transaction

from market import audit
from market.accounts import passwords
from market.accounts.lockout import check_own_password, forget_failures, normal_username
from market.accounts.models import PasswordLink
from market.accounts.sessions import end_sessions
from market.accounts.tokens import revoke_all_tokens
from market.core.text import Refusal, Text, msg
from market.locks import lock
from market.models import Agent, Role, User
from market.notices import notify
from market.roles import AGENTS

_USERNAME = re.compile(r"[a-z0-9][a-z0-9._@+-]{0,149}")
_FIELDS = {
    "name": msg("name"),
    "email": msg("e-mail"),
    "language": msg("language"),
    "role": msg("role"),
    "agent": msg("agent"),
}
_ROLES: dict[object, Text] = {
    Role.GENERATOR: msg("Generator staff"),
    Role.FINANCE: msg("Agent finance"),
    Role.OPERATOR: msg("Operator"),
    Role.AUDITOR: msg("Auditor"),
}


@transaction.atomic
def create_user(
    username: str,
    role: str,
    *,
    by: User | None,
    now: datetime,
    agent: Agent | None = None,
    name: str = "",
    email: str = "",
    language: str = "es",
    password: str | None = None,
) -> User:
    lock("users")
    username = normal_username(username)
    if not _USERNAME.fullmatch(username):
        text = msg("A username has only letters without accents, digits and . _ - + @, and starts with no sign.")
        raise Refusal(text, field="username")
    if User.objects.filter(username=username).exists():
        raise Refusal(msg("The username {user} is taken.", user=username), field="username")
    user = User(username=username, role=role, agent=agent, name=name, email=email, language=language)
    _check_agent(user)
    user.set_unusable_password()
    user.save()
    if password is not None:
        passwords.set_password(user, password)
    text = msg("Added {user} as {role}", user=username, role=_ROLES[role])
    audit.record("user.created", text, by=by, now=now, agent=agent)
    return user


@transaction.atomic
def invite(username: str, role: str, *, by: User | None, now: datetime, **details: Any) -> PasswordLink:
    return passwords.issue_link(create_user(username, role, by=by, now=now, **details), by=by, now=now)


@transaction.atomic
def update_user(user: User, *, by: User, now: datetime, **values: Any) -> None:
    """A new role or agent ends the user's sessions and tokens, which were granted for the old one."""
    _lock_and_refresh(user)
    before = {field: getattr(user, field) for field in _FIELDS}
    changed = [field for field in _FIELDS if field in values and values[field] != before[field]]
    if not changed:
        return
    if "role" in changed:
        _keep_an_operator(user)
    for field in changed:
        setattr(user, field, values[field])
    _check_agent(user)
    user.save(update_fields=changed)
    if "email" in changed:
        user.password_links.all().delete()
        notify([user], msg("The e-mail address of your account was changed."), now=now)
    if {"role", "agent"} & set(changed):
        end_access(user, by=by, now=now)
    changes = [_change(field, before[field], values[field]) for field in changed]
    text = msg("Changed {user}: {changes}", user=user.username, changes=changes)
    audit.record("user.changed", text, by=by, now=now, agent=user.agent)


def update_profile(request: Any, password: str, *, now: datetime, **values: Any) -> None:
    """Whoever holds the e-mail address can reset the password, so changing it takes the password."""
    user = request.user
    if values.get("email", user.email) != user.email:
        if not password:
            raise Refusal(msg("Give your password to change the e-mail."), field="password")
        check_own_password(request, password)
    update_user(user, by=user, now=now, **values)


@transaction.atomic
def disable_user(user: User, *, by: User, now: datetime) -> None:
    _lock_and_refresh(user)
    if user.is_active:
        _keep_an_operator(user)
        user.is_active = False
        user.save(update_fields=["is_active"])
        user.password_links.all().delete()
        end_access(user, by=by, now=now)
        audit.record("user.disabled", msg("Disabled {user}", user=user.username), by=by, now=now, agent=user.agent)


@transaction.atomic
def enable_user(user: User, *, by: User | None, now: datetime) -> None:
    _lock_and_refresh(user)
    if not user.is_active:
        user.is_active = True
        user.save(update_fields=["is_active"])
        audit.record("user.enabled", msg("Enabled {user}", user=user.username), by=by, now=now, agent=user.agent)


@transaction.atomic
def unlock_user(user: User, *, by: User | None, now: datetime) -> None:
    forget_failures(user.username)
    audit.record("user.unlocked", msg("Unlocked {user}", user=user.username), by=by, now=now, agent=user.agent)


@transaction.atomic
def end_access(user: User, *, by: User, now: datetime) -> None:
    end_sessions(user)
    revoke_all_tokens(user, by=by, now=now)
    text = msg("Ended the sessions and tokens of {user}", user=user.username)
    audit.record("user.access_ended", text, by=by, now=now, agent=user.agent)


def _lock_and_refresh(user: User) -> None:
    """One lock for all users: two operators disabling each other at once must not both succeed."""
    lock("users")
    lock(f"user-{user.pk}")
    user.refresh_from_db()


def _keep_an_operator(user: User) -> None:
    """An operator who has not yet accepted the invitation does not count: the link may never be used."""
    others = User.objects.filter(role=Role.OPERATOR, is_active=True).exclude(pk=user.pk)
    if user.is_operator and user.is_active and not any(other.has_usable_password() for other in others):
        raise Refusal(msg("{user} is the last operator who can sign in. Add another one first.", user=user.username))


def _check_agent(user: User) -> None:
    if user.role in AGENTS and user.agent is None:
        raise Refusal(msg("Generator and finance staff belong to an agent. Choose one."), field="agent")
    if user.role not in AGENTS and user.agent is not None:
        raise Refusal(msg("Operators and auditors belong to no agent."), field="agent")


def _change(field: str, old: object, new: object) -> Text:
    before, after = (_ROLES[value] if field == "role" else str(value or "") for value in (old, new))
    return msg("{field} from “{old}” to “{new}”", field=_FIELDS[field], old=before, new=after)
