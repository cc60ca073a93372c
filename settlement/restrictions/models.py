from django.db import models
from django.urls import reverse

from market.core.text import Text
from market.models import AppendOnly, Job, StoredFile, User


class Study(AppendOnly):
    """Keeps its files and the standards that the operator had entered, so it can be repeated. Never invoiced."""

    name = models.CharField(max_length=120)
    first_day = models.DateField()
    last_day = models.DateField()
    inputs = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    standards = models.JSONField()
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("restrictions:study", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Study"]:
        """A study holds every agent's prices."""
        studies = cls.objects.all() if user.sees_everything else cls.objects.none()
        return studies.select_related("job", "result", "created_by", "inputs").defer("inputs__content")


class StudyResult(AppendOnly):
    study = models.OneToOneField(Study, models.PROTECT, related_name="result")
    summary = models.JSONField()
    stored_warnings = models.JSONField()

    @property
    def warnings(self) -> list[Text]:
        return [Text.from_json(warning) for warning in self.stored_warnings]


class StudyRows(AppendOnly):
    """One report's rows for one day. The freezes span days, and have no date."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="reports")
    report = models.CharField(max_length=30)
    date = models.DateField(null=True)
    rows = models.JSONField()

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["study", "report", "date"], name="one_study_report_a_day")]


class Handover(AppendOnly):
    """The operator gave one day's security generation to allocation."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="handovers")
    date = models.DateField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    class Meta:
        ordering = ["-id"]
