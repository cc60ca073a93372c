"""What the operator has loaded. It may change; each run keeps its own copy."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from market.models import StoredFile, User
from settlement.core.holgura import Source


class Load(models.Model):
    """One upload. It changes nothing until its preview is applied."""

    class State(models.TextChoices):
        PREVIEW = "preview", _("Not applied yet")
        APPLIED = "applied", _("Applied")
        DISCARDED = "discarded", _("Discarded")

    files = models.ManyToManyField(StoredFile, related_name="+")
    year = models.PositiveSmallIntegerField(null=True)
    # Whether its days lose every row that it does not bring.
    replace = models.BooleanField(default=False)
    state = models.CharField(max_length=9, choices=State.choices, default=State.PREVIEW)
    first_day = models.DateField()
    last_day = models.DateField()
    preview = models.JSONField()
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("settlement:load", args=[self.pk])

    @property
    def tone(self) -> str:
        return {"preview": "warn", "applied": "good"}.get(self.state, "plain")

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Load"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()


class NameDecision(models.Model):
    """The operator's answer, given once, for a name in a file that the registry does not have."""

    key = models.CharField(max_length=600, unique=True)
    name = models.CharField(max_length=200)
    # The plant or unit that it means; empty if its rows are passed over.
    means = models.CharField(max_length=80, blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField()

    class Meta:
        ordering = ["key"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["NameDecision"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()


class MarketDay(models.Model):
    """A day's loaded rows, and a summary of all its inputs that `services.status` keeps current."""

    date = models.DateField(unique=True)
    fingerprint = models.CharField(max_length=64, blank=True)
    ready = models.BooleanField(default=False)
    # Series codes: those loaded, and those with a fault.
    present = models.JSONField(default=list)
    faulty = models.JSONField(default=list)
    doubts = models.PositiveIntegerField(default=0)
    holgura_source = models.CharField(max_length=10, choices=[(s.value, s.value) for s in Source], default="none")
    changed_at = models.DateTimeField()
    readings = models.JSONField(default=list)

    class Meta:
        ordering = ["date"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["MarketDay"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()
