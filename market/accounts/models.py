from datetime import datetime

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from knox.models import AuthToken

from market.models import User


class PasswordLink(models.Model):
    """Leave to choose a password, once. The link is the nonce signed with the secret key, so this row is not enough."""

    class Purpose(models.TextChoices):
        INVITATION = "invitation", _("Invitation")
        RESET = "reset", _("Password reset")

    user = models.ForeignKey(User, models.CASCADE, related_name="password_links")
    purpose = models.CharField(max_length=10, choices=Purpose.choices)
    nonce = models.CharField(max_length=40, unique=True)
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-id"]


class ApiToken(models.Model):
    """A token's name and history, which outlive its secret: knox keeps that as a hash, and deletes it on expiry."""

    class State(models.TextChoices):
        ACTIVE = "active", _("Active")
        EXPIRED = "expired", _("Expired")
        REVOKED = "revoked", _("Revoked")

    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    secret = models.OneToOneField(AuthToken, models.SET_NULL, null=True, related_name="record")
    name = models.CharField(max_length=80)
    prefix = models.CharField(max_length=12)
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField()
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(condition=Q(revoked_at=None) | Q(secret=None), name="revoked_token_has_no_secret")
        ]

    def state_at(self, now: datetime) -> "ApiToken.State":
        if self.revoked_at:
            return self.State.REVOKED
        return self.State.ACTIVE if now <= self.expires_at else self.State.EXPIRED

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["ApiToken"]:
        return cls.objects.filter(user=user)

    @classmethod
    def active(cls, user: User, now: datetime) -> models.QuerySet["ApiToken"]:
        return cls.objects.filter(user=user, revoked_at=None, expires_at__gte=now)
