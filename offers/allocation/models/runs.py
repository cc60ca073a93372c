"""A day's versions and the events that lead to them. None of these rows ever changes."""

from functools import cached_property
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from market.core.text import Text, msg
from market.models import Agent, AppendOnly, ExactField, Job, User
from offers.allocation.core.inputs import Day
from offers.allocation.core.results import Allocation
from offers.allocation.core.stored import allocation_from_json, day_from_json
from offers.allocation.core.words import clock


class Run(AppendOnly):
    class Kind(models.TextChoices):
        TRIAL = "trial", _("Trial before the gate")
        PROGRAMME = "programme", _("Programme")
        INTRADAY = "intraday", _("Reassignment during the day")

    class State(models.TextChoices):
        RUNNING = "running", _("Running")
        FAILED = "failed", _("Failed")
        DRAFT = "draft", _("Not published")
        PUBLISHED = "published", _("Published")
        REPLACED = "replaced", _("Replaced")

    date = models.DateField()
    version = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind.choices)
    seed = models.PositiveBigIntegerField()
    inputs = models.JSONField()
    fingerprint = models.CharField(max_length=64)
    # Each plant's agent on that day, by code.
    agents = models.JSONField()
    events: "models.ManyToManyField[Event, Any]" = models.ManyToManyField("Event", related_name="runs")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    # Empty when the schedule started it.
    requested_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    requested_at = models.DateTimeField()

    # Set by `visible_to`.
    replaced: bool

    class Meta:
        ordering = ["-date", "-version"]
        constraints = [models.UniqueConstraint(fields=["date", "version"], name="one_allocation_version_a_day")]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Run"]:
        """An agent may open what was published, and `allocation_for` shows it only its own plants."""
        later = Publication.objects.filter(
            run__date=models.OuterRef("date"), run__version__gt=models.OuterRef("version")
        )
        runs = (
            cls.objects.select_related("job", "result", "publication__published_by", "requested_by")
            .defer("inputs", "result__allocation", "publication__holgura")
            .annotate(replaced=models.Exists(later))
        )
        return runs if user.sees_everything else runs.filter(publication__isnull=False)

    def get_absolute_url(self) -> str:
        return reverse("allocation:version", args=[self.date, self.version])

    @property
    def is_solved(self) -> bool:
        return hasattr(self, "result")

    @property
    def is_published(self) -> bool:
        return hasattr(self, "publication")

    @property
    def state(self) -> "Run.State":
        if self.is_published:
            return self.State.REPLACED if self.replaced else self.State.PUBLISHED
        if self.is_solved:
            return self.State.DRAFT
        return self.State.FAILED if self.job.state == Job.State.FAILED else self.State.RUNNING

    @property
    def tone(self) -> str:
        return {"running": "info", "failed": "bad", "draft": "warn", "published": "good"}.get(self.state, "plain")

    @cached_property
    def day(self) -> Day:
        return day_from_json(self.inputs)

    def plants_of(self, user: User) -> set[str]:
        own = user.agent.code if user.agent else None
        return {plant for plant, agent in self.agents.items() if user.sees_everything or agent == own}

    def allocation_for(self, user: User) -> Allocation:
        """The one way to a result for pages, exports and the API."""
        allocation = allocation_from_json(self.result.allocation)
        return allocation if user.sees_everything else allocation.only(self.plants_of(user))


class Result(AppendOnly):
    run = models.OneToOneField(Run, models.PROTECT, primary_key=True, related_name="result")
    allocation = models.JSONField()
    # The hours in which the reserve, or another limit, is not met at some moment.
    unmet_hours = models.JSONField()


class Publication(AppendOnly):
    """The day's latest one gives settlement its HO and ΔHO."""

    run = models.OneToOneField(Run, models.PROTECT, primary_key=True, related_name="publication")
    holgura = models.JSONField()
    note = models.TextField(blank=True)
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    published_at = models.DateTimeField()


class Event(AppendOnly):
    class Kind(models.TextChoices):
        FAILURE = "failure", _("Unit failed")
        RETURN = "return", _("Unit came back")
        AVAILABILITY = "availability", _("Unit's availability changed")
        RESERVE = "reserve", _("Required reserve changed")
        LIMIT = "limit", _("Area limit changed")
        ISOLATION = "isolation", _("Area isolated or reconnected")
        PIN = "pin", _("Assignment pinned or released")
        LOCAL_CONTROL = "local_control", _("Local control in a declared emergency")

    date = models.DateField(db_index=True)
    kind = models.CharField(max_length=14, choices=Kind.choices)
    subject = models.CharField(max_length=80, blank=True)
    # Whose unit or plant the subject is.
    agent = models.ForeignKey(Agent, models.PROTECT, null=True, related_name="+")
    start_minute = models.PositiveSmallIntegerField()
    end_minute = models.PositiveSmallIntegerField()
    mw = ExactField(null=True)
    reason = models.TextField()
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField()

    class Meta:
        ordering = ["-date", "start_minute", "id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(start_minute__lt=F("end_minute"), end_minute__lte=24 * 60), name="event_within_its_day"
            )
        ]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Event"]:
        events = cls.objects.select_related("annulment")
        return events if user.sees_everything else events.filter(agent=user.agent)

    @property
    def title(self) -> Text:
        with override(None):
            kind = Text(self.get_kind_display())
        return msg("{kind}: {subject}", kind=kind, subject=self.subject) if self.subject else kind

    @property
    def starts(self) -> str:
        return clock(self.start_minute)

    @property
    def ends(self) -> str:
        return clock(self.end_minute)

    @property
    def is_annulled(self) -> bool:
        return hasattr(self, "annulment")


class Annulment(AppendOnly):
    """An event that was recorded by mistake stays on record, and no longer counts."""

    event = models.OneToOneField(Event, models.PROTECT, primary_key=True, related_name="annulment")
    reason = models.TextField()
    annulled_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    annulled_at = models.DateTimeField()
