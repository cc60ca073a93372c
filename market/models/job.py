from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from market.models.base import TextValueField
from market.models.user import User


class Job(models.Model):
    """A piece of background work. This row, not the queue, says whether it is done."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    kind = models.CharField(max_length=60)
    arguments = models.JSONField(default=dict)
    title = TextValueField()
    url = models.CharField(max_length=300, blank=True)
    state = models.CharField(max_length=8, choices=State.choices, default=State.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    error = TextValueField(null=True)
    # The work's own data stopped it, so trying again unchanged would not help.
    refused = models.BooleanField(default=False)
    created_at = models.DateTimeField()
    sent_at = models.DateTimeField()
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    @property
    def finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Job"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()

    @classmethod
    def stuck(cls, now: datetime) -> models.QuerySet["Job"]:
        long_ago = now - timedelta(seconds=settings.JOB_LEASE_SECONDS)
        return cls.objects.filter(state__in=[cls.State.QUEUED, cls.State.RUNNING], created_at__lt=long_ago)
