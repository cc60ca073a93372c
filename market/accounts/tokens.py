"""API tokens. Each acts as its user, expires, and is shown only once."""

from datetime import datetime, timedelta

from django.db import transaction
from knox.models import AuthToken

from market import audit
from market.accounts.models import ApiToken
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import User
from market.notices import notify

DEFAULT_DAYS = 90
MAX_DAYS = 365
MAX_ACTIVE = 20


@transaction.atomic
def create_token(user: User, name: str, days: int = DEFAULT_DAYS, *, now: datetime) -> tuple[ApiToken, str]:
    lock(f"user-{user.pk}")
    if not 1 <= days <= MAX_DAYS:
        raise Refusal(msg("A token lasts from 1 to {limit} days.", limit=MAX_DAYS), field="days")
    if ApiToken.active(user, now).count() >= MAX_ACTIVE:
        raise Refusal(msg("You already have {limit} active tokens. Revoke one first.", limit=MAX_ACTIVE))
    secret, plain = AuthToken.objects.create(user, expiry=None)
    secret.expiry = now + timedelta(days=days)
    secret.save(update_fields=["expiry"])
    token = ApiToken.objects.create(
        user=user, secret=secret, name=name, prefix=plain[:8], created_at=now, expires_at=secret.expiry
    )
    text = msg("Made the API token “{name}”, valid until {until}", name=name, until=token.expires_at)
    audit.record("token.created", text, by=user, now=now, agent=user.agent)
    return token, plain


@transaction.atomic
def revoke_token(token: ApiToken, *, by: User | None, now: datetime) -> None:
    """Revoking twice changes nothing."""
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=now, secret=None):
        AuthToken.objects.filter(pk=token.secret_id).delete()
        text = msg("Revoked the API token “{name}” of {user}", name=token.name, user=token.user.username)
        audit.record("token.revoked", text, by=by, now=now, agent=token.user.agent)
    token.refresh_from_db()


@transaction.atomic
def revoke_all_tokens(user: User, *, by: User | None, now: datetime) -> None:
    for token in ApiToken.active(user, now).select_related("user"):
        revoke_token(token, by=by, now=now)
    AuthToken.objects.filter(user=user).delete()


def warn_of_expiry(url: str, now: datetime) -> None:
    """A script that sends the daily offer must not stop unannounced. Short-lived tokens are meant to lapse."""
    warning = timedelta(days=7)
    ending = ApiToken.objects.filter(
        revoked_at=None, expires_at__range=(now, now + warning), last_used_at__isnull=False
    )
    for token in ending.select_related("user"):
        if token.expires_at - token.created_at > warning:
            text = msg("Your API token “{name}” expires on {until}.", name=token.name, until=token.expires_at)
            notify([token.user], text, now=now, url=url, key=f"token-expiry-{token.pk}")
