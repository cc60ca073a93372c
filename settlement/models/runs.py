"""Runs and their publication. None of these rows ever changes: progress lives in each day's job."""

from datetime import datetime

from django.db import models
from django.urls import reverse

from market.models import AppendOnly, Job, User
from settlement.core import versions
from settlement.core.inputs import DayInputs
from settlement.core.rule_sets import RULE_SETS
from settlement.core.steps import DaySteps


class Snapshot(AppendOnly):
    """A day's inputs, parameter and rule set, named by their hash. Versions with equal inputs share one."""

    fingerprint = models.CharField(max_length=64, primary_key=True)
    rule_set = models.CharField(max_length=40)
    content = models.JSONField()

    def inputs(self) -> DayInputs:
        return DayInputs.from_json(self.content)


class Run(AppendOnly):
    """One request to settle: some days of a month, each as its next daily version, or the month as one version."""

    month = models.DateField(db_index=True)
    # Empty for a daily run.
    version = models.CharField(max_length=8, blank=True)
    # Empty when the schedule started it.
    started_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    started_at = models.DateTimeField()

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("settlement:run", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Run"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()


class DayRun(AppendOnly):
    """One day of a run. It is a draft until it has a `publication`."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="days")
    date = models.DateField(db_index=True)
    version = models.CharField(max_length=8)
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["date", "id"]
        constraints = [models.UniqueConstraint(fields=["run", "date"], name="a_run_has_each_day_once")]

    def get_absolute_url(self) -> str:
        return reverse("settlement:day-run", args=[self.pk])

    @property
    def fingerprint(self) -> str:
        return self.snapshot_id

    @property
    def published_at(self) -> datetime | None:
        return self.publication.published_at if hasattr(self, "publication") else None

    def steps(self) -> DaySteps:
        """Every agent's figures: show only what the reader may see."""
        return DaySteps(self.snapshot.inputs(), RULE_SETS[self.snapshot.rule_set])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["DayRun"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(publication__isnull=False)


class Publication(AppendOnly):
    """A day's published version. The one of highest rank is in force."""

    day_run = models.OneToOneField(DayRun, models.PROTECT, related_name="publication")
    date = models.DateField()
    rank = models.PositiveIntegerField()
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    published_at = models.DateTimeField()

    class Meta:
        ordering = ["date", "rank"]
        constraints = [models.UniqueConstraint(fields=["date", "rank"], name="a_day_has_each_version_once")]

    @property
    def version(self) -> str:
        return versions.named(self.rank)

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Publication"]:
        return cls.objects.all()


class MonthVersion(AppendOnly):
    """A published version of a whole month: TXR, TXF, TX3..."""

    run = models.OneToOneField(Run, models.PROTECT, related_name="month_version")
    month = models.DateField()
    version = models.CharField(max_length=8)
    rank = models.PositiveIntegerField()
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    published_at = models.DateTimeField()

    class Meta:
        ordering = ["month", "rank"]
        constraints = [models.UniqueConstraint(fields=["month", "rank"], name="a_month_has_each_version_once")]

    @property
    def invoiced(self) -> bool:
        return versions.is_invoiced(self.version)

    @property
    def runs(self) -> models.QuerySet[DayRun]:
        return DayRun.objects.filter(run=self.run_id)

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["MonthVersion"]:
        return cls.objects.all()
