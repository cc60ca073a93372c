from datetime import datetime

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import models
from django.db.models import Case, Count, Exists, OuterRef, QuerySet, Value, When
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from market.accounts.lockout import locked_usernames
from market.models import Role, User


class UserState(models.TextChoices):
    ACTIVE = "active", _("Active")
    INVITED = "invited", _("Invited")
    LOCKED = "locked", _("Locked out")
    DISABLED = "disabled", _("Disabled")


def users_visible_to(viewer: User, now: datetime) -> QuerySet[User]:
    """Each with its `state`, and with `totp`, true where two-step sign-in is on."""
    users = User.objects.all() if viewer.sees_everything else User.objects.none()
    return users.select_related("agent").annotate(
        state=Case(
            When(is_active=False, then=Value(UserState.DISABLED)),
            When(password__startswith=UNUSABLE_PASSWORD_PREFIX, then=Value(UserState.INVITED)),
            When(username__in=locked_usernames(now), then=Value(UserState.LOCKED)),
            default=Value(UserState.ACTIVE),
        ),
        totp=Exists(TOTPDevice.objects.filter(user=OuterRef("pk"), confirmed=True)),
    )


def demo_users() -> list[User]:
    """The demo's accounts share one password hash. Any that someone added, or gave a password, has its own."""
    shared = User.objects.order_by().values("password").annotate(users=Count("pk")).filter(users__gt=1)
    users = User.objects.filter(password__in=shared.values("password"), is_active=True).select_related("agent")
    order = [Role.OPERATOR, Role.GENERATOR, Role.FINANCE, Role.AUDITOR]
    return sorted(users, key=lambda user: (order.index(Role(user.role)), user.pk))
