from django.db import models
from django.db.models import Q
from django.urls import reverse

from market.core.text import Text, msg
from market.models import Agent, AppendOnly, Plant, StoredFile, User
from settlement.claims.core.rules import KIND_LABELS, PENDING, STATE_LABELS, Kind, State, is_late
from settlement.invoices.models import Document

_TONES = {State.OPEN: "warn", State.ACCEPTED: "info", State.RESOLVED: "good", State.REJECTED: "bad"}


class Claim(models.Model):
    """Only `state` and `resolved_version` ever change. What was said is in its entries, which never do."""

    number = models.CharField(max_length=30, unique=True)
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    # An objection has a document; an observation has none.
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="claims")
    month = models.DateField()
    version = models.CharField(max_length=8)
    date = models.DateField(null=True)
    hour = models.PositiveSmallIntegerField(null=True)
    plant = models.ForeignKey(Plant, models.PROTECT, null=True, related_name="+")
    raised_at = models.DateTimeField()
    deadline = models.DateField()
    state = models.CharField(max_length=12, choices=[(state.value, state.value) for state in State], db_index=True)
    resolved_version = models.CharField(max_length=8, blank=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["agent", "date"])]
        constraints = [
            models.CheckConstraint(
                condition=Q(date__isnull=False) | Q(document__isnull=False, hour__isnull=True),
                name="claim_has_a_day_or_a_document",
            ),
            models.CheckConstraint(condition=Q(hour__gte=1, hour__lte=24), name="claim_hour_is_of_the_day"),
            models.CheckConstraint(
                condition=(Q(state="resolved") & ~Q(resolved_version=""))
                | (~Q(state="resolved") & Q(resolved_version="")),
                name="resolved_claim_names_its_version",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("claims:claim", args=[self.number])

    @property
    def kind(self) -> Kind:
        return Kind.OBJECTION if self.document_id else Kind.OBSERVATION

    @property
    def label(self) -> Text:
        return KIND_LABELS[self.kind]

    @property
    def state_label(self) -> Text:
        return STATE_LABELS[State(self.state)]

    @property
    def tone(self) -> str:
        return _TONES.get(State(self.state), "plain")

    @property
    def pending(self) -> bool:
        return self.state in PENDING

    @property
    def late(self) -> bool:
        return is_late(self.raised_at, self.deadline)

    @property
    def place(self) -> Text:
        hour = self.hour and msg("hour {hour}", hour=self.hour)
        parts = (self.document and self.document.number, self.version, self.date, hour, self.plant and self.plant.name)
        return Text("{parts}", {"parts": [part for part in parts if part]})

    @property
    def resolving_document(self) -> Document | None:
        """The agent's document of the resolving version; there is none if its net did not change."""
        own = Document.objects.filter(agent=self.agent_id, month=self.month)
        return own.filter(version__version=self.resolved_version).first() if self.resolved_version else None

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Claim"]:
        rows = cls.objects.select_related("agent", "document", "plant")
        return rows if user.sees_everything else rows.filter(agent=user.agent_id)


class Entry(AppendOnly):
    """Something said or done about a claim. The first entry is the claim as raised."""

    claim = models.ForeignKey(Claim, models.PROTECT, related_name="entries")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    by_operator = models.BooleanField()
    at = models.DateTimeField()
    # The state that it led to; empty for a message.
    state = models.CharField(max_length=12, blank=True)
    text = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    @property
    def outcome(self) -> Text | None:
        return STATE_LABELS[State(self.state)] if self.state else None


class Attachment(AppendOnly):
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="attachments")
    file = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Attachment"]:
        return cls.objects.filter(entry__claim__in=Claim.visible_to(user))
