"""What agents send, what it was judged to be, and what is in force. JSON columns are written by offers/stored.py."""

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from market.models import Agent, AppendOnly, Plant, SeriesField, StoredFile, TextValueField, Unit, User
from offers.core.results import Status
from offers.core.rows import DECLARATIONS


class Channel(models.TextChoices):
    UPLOAD = "upload", _("File")
    PASTE = "paste", _("Pasted cells")
    GRID = "grid", _("Grid")
    API = "api", _("API")


class Submission(AppendOnly):
    """A receipt; its id is the receipt's number. `rows` and `findings` hold what belongs to no plant's offer."""

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted", _("Accepted")
        PARTLY_ACCEPTED = "partly_accepted", _("Accepted in part")
        REJECTED = "rejected", _("Rejected")
        LATE = "late", _("Late")
        UNREADABLE = "unreadable", _("Unreadable")

    date = models.DateField()
    # Empty where the operator loaded a file for the whole market.
    agent = models.ForeignKey(Agent, models.PROTECT, null=True, related_name="+")
    sender = models.ForeignKey(User, models.PROTECT, related_name="+")
    channel = models.CharField(max_length=8, choices=Channel.choices)
    received_at = models.DateTimeField()
    gate_at = models.DateTimeField()
    reason = models.TextField(blank=True)
    idempotency_key = models.CharField(max_length=200, blank=True)
    # Empty for a file past the size limit, of which only the name, size and hash are kept.
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    file_name = models.CharField(max_length=200)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    outcome = models.CharField(max_length=16, choices=Outcome.choices)
    problem = TextValueField(null=True)
    rows = models.JSONField(default=dict)
    findings = models.JSONField(default=list)
    passed_over = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-received_at", "-id"]
        indexes = [models.Index(fields=["date"]), models.Index(fields=["received_at"])]
        constraints = [
            models.UniqueConstraint(
                fields=["sender", "idempotency_key"], condition=~Q(idempotency_key=""), name="one_submission_a_key"
            ),
            models.CheckConstraint(condition=Q(agent__isnull=False) | ~Q(reason=""), name="market_file_has_a_reason"),
        ]

    def get_absolute_url(self) -> str:
        return reverse("offers:receipt", args=[self.pk])

    @property
    def refused(self) -> bool:
        return self.outcome not in (self.Outcome.ACCEPTED, self.Outcome.PARTLY_ACCEPTED)

    def is_open_to(self, user: User) -> bool:
        """Of a file for the whole market, an agent sees its own plants' offers and nothing else."""
        return user.sees_everything or self.agent_id == user.agent_id

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Submission"]:
        if user.sees_everything:
            return cls.objects.all()
        has_own_plant = Exists(PlantOffer.visible_to(user).filter(submission=OuterRef("pk")))
        return cls.objects.filter(Q(agent=user.agent_id) | Q(has_own_plant, agent=None))


class PlantOffer(AppendOnly):
    """One plant's rows in a submission."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="offers")
    date = models.DateField()
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    received_at = models.DateTimeField()
    rows = models.JSONField()

    class Meta:
        ordering = ["received_at", "id"]
        indexes = [models.Index(fields=["date", "plant"])]
        constraints = [models.UniqueConstraint(fields=["submission", "plant"], name="one_offer_a_plant")]

    @property
    def verdict(self) -> "Verdict":
        """The latest. Makes no query where `verdicts` were prefetched."""
        return list(self.verdicts.all())[-1]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["PlantOffer"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(agent=user.agent_id)


class Verdict(AppendOnly):
    """An offer gets one on receipt, and another whenever validating it again gives something else."""

    offer = models.ForeignKey(PlantOffer, models.PROTECT, related_name="verdicts")
    at = models.DateTimeField()
    status = models.CharField(max_length=12, choices=[(status.value, status.value) for status in Status])
    offered_mw = models.JSONField()
    unit_mw = models.JSONField()
    plant_mw = models.JSONField()
    written_mw = models.JSONField()
    findings = models.JSONField()

    class Meta:
        ordering = ["id"]


class OfferInForce(models.Model):
    date = models.DateField()
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    offer = models.OneToOneField(PlantOffer, models.PROTECT, related_name="in_force")
    verdict = models.OneToOneField(Verdict, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-date", "plant"]
        constraints = [models.UniqueConstraint(fields=["date", "plant"], name="one_offer_in_force")]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["OfferInForce"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(offer__agent=user.agent_id)


class Declaration(AppendOnly):
    """A `D`, `P` or `PRU` row that counted. For each day and resource, the last one received stands."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="declarations")
    date = models.DateField()
    kind = models.CharField(max_length=3, choices=[(kind.value, kind.value) for kind in DECLARATIONS])
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, related_name="+")
    received_at = models.DateTimeField()
    hourly = SeriesField()

    class Meta:
        ordering = ["received_at", "id"]
        indexes = [models.Index(fields=["date", "agent"]), models.Index(fields=["plant", "kind", "date"])]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Declaration"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(agent=user.agent_id)


class Draft(models.Model):
    """An offer being checked and mended. `base` is how it began; while `grid` equals it, `original` is what is sent."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    agent = models.ForeignKey(Agent, models.PROTECT, null=True, related_name="+")
    date = models.DateField()
    channel = models.CharField(max_length=8, choices=Channel.choices)
    source = TextValueField()
    file_name = models.CharField(max_length=200, blank=True)
    original = models.BinaryField(null=True)
    passed_over = models.PositiveIntegerField(default=0)
    base = models.JSONField()
    grid = models.JSONField()
    saved_at = models.DateTimeField()
    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("offers:draft", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Draft"]:
        own = cls.objects.filter(user=user)
        return own if user.is_operator else own.filter(agent=user.agent_id)
