"""What stands beside the offers: the gate's extensions, resources out of regulation, and changes of parameter."""

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from market.models import Agent, AppendOnly, ExactField, Plant, StoredFile, Unit, User


class GateExtension(AppendOnly):
    date = models.DateField(db_index=True)
    # Empty for every agent.
    agent = models.ForeignKey(Agent, models.PROTECT, null=True, related_name="+")
    until = models.DateTimeField()
    reason = models.TextField()
    granted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    granted_at = models.DateTimeField()

    class Meta:
        ordering = ["-id"]
        constraints = [models.CheckConstraint(condition=~Q(reason=""), name="extension_has_a_reason")]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["GateExtension"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(Q(agent=None) | Q(agent=user.agent_id))


class OutOfRegulation(models.Model):
    """Without a unit it is the whole plant."""

    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, related_name="+")
    cause = models.TextField()

    class Meta:
        abstract = True

    @property
    def resource(self) -> str:
        return (self.unit or self.plant).name


class InabilityReport(OutOfRegulation):
    """Acuerdo 03, 11."""

    date = models.DateField(db_index=True)
    hours = models.JSONField()
    reported_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reported_at = models.DateTimeField()
    late = models.BooleanField()
    cancelled_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-date", "-id"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["InabilityReport"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(agent=user.agent_id)


class Withdrawal(OutOfRegulation):
    """CREG 198/1997, art. 1. Reinstating the resource sets its end."""

    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(null=True)
    withdrawn_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    withdrawn_at = models.DateTimeField()
    reinstated_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [models.CheckConstraint(condition=Q(ends_at__gte=F("starts_at")), name="withdrawal_in_order")]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Withdrawal"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(agent=user.agent_id)


class ParameterChange(models.Model):
    """Acuerdo 1704, 2."""

    class Parameter(models.TextChoices):
        RAMP_UP = "ramp_up_mw_per_minute", _("AGC ramp rate, up (MW/min)")
        RAMP_DOWN = "ramp_down_mw_per_minute", _("AGC ramp rate, down (MW/min)")
        AGC_MINIMUM = "agc_minimum_mw", _("Minimum for AGC (MW)")

    class State(models.TextChoices):
        PENDING = "pending", _("Awaiting the operator")
        APPLIED = "applied", _("Applied")
        REJECTED = "rejected", _("Rejected")
        CANCELLED = "cancelled", _("Taken back")

    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    parameter = models.CharField(max_length=30, choices=Parameter.choices)
    present_value = ExactField(null=True)
    new_value = ExactField()
    evidence = models.TextField()
    document = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField()
    due_date = models.DateField()
    state = models.CharField(max_length=10, choices=State.choices, default=State.PENDING)
    applies_from = models.DateField(null=True)
    answer = models.TextField(blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["unit", "parameter"], condition=Q(state="pending"), name="one_pending_change_a_parameter"
            ),
            models.CheckConstraint(
                condition=Q(state="applied", applies_from__isnull=False) | (~Q(state="applied") & Q(applies_from=None)),
                name="only_applied_changes_have_a_date",
            ),
        ]

    def get_absolute_url(self) -> str:
        return reverse("offers:parameter-change", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["ParameterChange"]:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(agent=user.agent_id)

    @classmethod
    def published(cls) -> models.QuerySet["ParameterChange"]:
        """Every agent may read these, but not their evidence."""
        applied = cls.objects.filter(state=cls.State.APPLIED).order_by("-applies_from", "-id")
        return applied.select_related("agent", "unit__plant").defer("evidence", "answer")
