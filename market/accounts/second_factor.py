"""Two-step sign-in: an authenticator app (TOTP), and recovery codes for the day the phone is lost."""

import re
from base64 import b32encode
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django_otp import verify_token
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from market import audit
from market.accounts.sessions import end_sessions
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import User
from market.notices import notify

RECOVERY_CODES = 10

_APP_CODE = re.compile(r"[0-9]{6}")


def is_required(user: User) -> bool:
    return settings.REQUIRE_OPERATOR_TOTP and user.is_operator


def app_of(user: User) -> TOTPDevice | None:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def recovery_codes_left(user: User) -> int:
    return StaticToken.objects.filter(device__user=user).count()


def typed_key(device: TOTPDevice) -> str:
    """For those who cannot scan the picture."""
    return " ".join(re.findall("....", b32encode(device.bin_key).decode()))


@transaction.atomic
def begin_setup(user: User, known_id: int | None = None) -> TOTPDevice:
    """A key is shown to one session only: another session gets a new key, and the earlier one is dropped."""
    unconfirmed = TOTPDevice.objects.filter(user=user, confirmed=False)
    if device := unconfirmed.filter(pk=known_id).first():
        return device
    unconfirmed.delete()
    return TOTPDevice.objects.create(user=user, name="app", confirmed=False)


def finish_setup(device: TOTPDevice, code: str, *, now: datetime, keep_session: str | None = None) -> list[str]:
    """Puts the new app in the place of any earlier one, and returns new recovery codes."""
    user = device.user
    # Outside the transaction, so that a wrong code still counts towards the delay between attempts.
    if not verify_token(user, device.persistent_id, _bare(code)):
        raise Refusal(msg("That code is not right. Check the phone's clock and type the next one."), field="code")
    with transaction.atomic():
        lock(f"user-{user.pk}")
        TOTPDevice.objects.filter(user=user).exclude(pk=device.pk).delete()
        TOTPDevice.objects.filter(pk=device.pk).update(confirmed=True)
        end_sessions(user, keep=keep_session)
        audit.record("user.totp_enabled", msg("Turned on two-step sign-in"), by=user, now=now, agent=user.agent)
        notify([user], msg("Two-step sign-in was set up for your account."), now=now)
        return _replace_recovery_codes(user)


def verify(user: User, code: str, *, now: datetime) -> Device | None:
    """The device that accepts the code. No code is accepted twice."""
    code = _bare(code)
    from_app = _APP_CODE.fullmatch(code)
    device = app_of(user) if from_app else StaticDevice.objects.filter(user=user).first()
    with transaction.atomic():
        if not device or not verify_token(user, device.persistent_id, code):
            return None
        if not from_app:
            left = recovery_codes_left(user)
            text = msg("Used a recovery code; {left} left", left=left)
            audit.record("user.recovery_code_used", text, by=user, now=now, agent=user.agent)
            notify([user], msg("A recovery code was used for your account. You have {left} left.", left=left), now=now)
    return device


@transaction.atomic
def renew_recovery_codes(user: User, *, now: datetime) -> list[str]:
    lock(f"user-{user.pk}")
    if not app_of(user):
        raise Refusal(msg("Two-step sign-in is not on."))
    audit.record("user.recovery_codes_renewed", msg("Made new recovery codes"), by=user, now=now, agent=user.agent)
    return _replace_recovery_codes(user)


@transaction.atomic
def turn_off(user: User, *, now: datetime) -> None:
    if is_required(user):
        raise Refusal(msg("Operators must keep two-step sign-in on."))
    remove(user, by=user, now=now)


@transaction.atomic
def remove(user: User, *, by: User | None, now: datetime) -> None:
    if not app_of(user):
        raise Refusal(msg("Two-step sign-in is not on."))
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    if by != user:
        end_sessions(user)
    text = msg("Turned off two-step sign-in for {user}", user=user.username)
    audit.record("user.totp_removed", text, by=by, now=now, agent=user.agent)
    notify([user], msg("Two-step sign-in was turned off for your account."), now=now)


def _replace_recovery_codes(user: User) -> list[str]:
    device, _ = StaticDevice.objects.get_or_create(user=user, defaults={"name": "recovery"})
    device.token_set.all().delete()
    codes = [StaticToken.random_token() + StaticToken.random_token()[:4] for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    return ["-".join(re.findall("....", code)) for code in codes]


def _bare(code: str) -> str:
    return re.sub(r"[\s-]", "", code).lower()
