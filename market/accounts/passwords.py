"""Passwords, and the links that let a user choose one. Nobody ever sets or sees another's password."""

import secrets
from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core import signing
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.urls import reverse

from market import audit, jobs
from market.accounts.lockout import forget_failures, normal_username
from market.accounts.models import PasswordLink
from market.accounts.sessions import end_sessions
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import User
from market.notices import notify

Purpose = PasswordLink.Purpose

INVITATION_LIFE = timedelta(days=7)
PASSED_ON_RESET_LIFE = timedelta(hours=24)
MAILED_RESET_LIFE = timedelta(hours=2)
BETWEEN_REQUESTS = timedelta(minutes=5)


def link_url(link: PasswordLink) -> str:
    return settings.PUBLIC_URL + reverse("accounts:choose-password", args=[_signer().sign(link.nonce)])


def find_link(key: str, now: datetime) -> PasswordLink | None:
    try:
        nonce = _signer().unsign(key)
    except signing.BadSignature:
        return None
    return PasswordLink.objects.filter(nonce=nonce, expires_at__gte=now, user__is_active=True).first()


def is_mailed(user: User) -> bool:
    return settings.MAIL_ENABLED and bool(user.email)


@transaction.atomic
def issue_link(user: User, *, by: User | None, now: datetime) -> PasswordLink:
    """An invitation, or a reset for someone who has a password, to pass on. It cancels every earlier link."""
    if not user.is_active:
        raise Refusal(msg("{user} is disabled. Enable the user first.", user=user.username))
    user.password_links.all().delete()
    if user.has_usable_password():
        link = _make_link(user, Purpose.RESET, PASSED_ON_RESET_LIFE, now)
        text = msg("Made a password reset link for {user}", user=user.username)
        notify([user], msg("The operator made a link to reset your password."), now=now)
    else:
        link = _make_link(user, Purpose.INVITATION, INVITATION_LIFE, now)
        text = msg("Made an invitation link for {user}", user=user.username)
    audit.record("user.link_issued", text, by=by, now=now, agent=user.agent)
    return link


@transaction.atomic
def request_reset(username_or_email: str, *, now: datetime) -> None:
    """Tells the caller nothing, so that nobody can find out who has an account."""
    wanted = normal_username(username_or_email)
    for user in User.objects.filter(Q(username=wanted) | Q(email__iexact=wanted), is_active=True):
        lock(f"user-{user.pk}")
        if is_mailed(user) and not user.password_links.filter(created_at__gt=now - BETWEEN_REQUESTS).exists():
            _make_link(user, Purpose.RESET, MAILED_RESET_LIFE, now)
            text = msg("A password reset was asked for {user}", user=user.username)
            audit.record("user.reset_requested", text, by=None, now=now, agent=user.agent)


@transaction.atomic
def use_link(link: PasswordLink, password: str, *, now: datetime) -> None:
    user = link.user
    if not PasswordLink.objects.filter(pk=link.pk).delete()[0]:
        raise Refusal(msg("This link has already been used."))
    set_password(user, password)
    forget_failures(user.username)
    if link.purpose == Purpose.INVITATION:
        audit.record("user.joined", msg("Accepted the invitation"), by=user, now=now, agent=user.agent)
    else:
        audit.record("user.password_reset", msg("Chose a new password by link"), by=user, now=now, agent=user.agent)
        notify([user], msg("Your password was changed. If it was not you, tell the operator at once."), now=now)


@transaction.atomic
def change_password(user: User, password: str, *, now: datetime, keep_session: str | None = None) -> None:
    set_password(user, password, keep_session=keep_session)
    audit.record("user.password_changed", msg("Changed their password"), by=user, now=now, agent=user.agent)
    notify([user], msg("Your password was changed. If it was not you, tell the operator at once."), now=now)


def set_password(user: User, password: str, *, keep_session: str | None = None) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refusal(msg("{reasons}", reasons=" ".join(error.messages)), field="new_password") from error
    user.set_password(password)
    user.save(update_fields=["password"])
    user.password_links.all().delete()
    end_sessions(user, keep=keep_session)


def _make_link(user: User, purpose: str, life: timedelta, now: datetime) -> PasswordLink:
    nonce = secrets.token_urlsafe(18)
    link = PasswordLink.objects.create(user=user, purpose=purpose, nonce=nonce, created_at=now, expires_at=now + life)
    if is_mailed(user):
        title = msg("E-mail a password link to {user}", user=user.username)
        jobs.enqueue("mail_password_link", {"link": link.pk}, title=title, now=now)
    return link


def _signer() -> signing.Signer:
    return signing.Signer(salt="accounts.password-link")
