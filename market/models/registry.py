"""Who is in the market, and the dated values that describe them."""

from datetime import date
from typing import Any

from django.db import models
from django.db.models import F, Q

from market.core.registry import name_key
from market.models.base import AppendOnly, ExactField


class Keyed(models.Model):
    """Names are unique whatever their case, accents and spaces, since that is how files find them."""

    name = models.CharField(max_length=80)
    key = models.CharField(max_length=240, unique=True, editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **options: Any) -> None:
        self.key = name_key(self.name)
        super().save(*args, **options)


class Agent(models.Model):
    code = models.CharField(max_length=80, unique=True)
    name = models.CharField(max_length=200)
    nit = models.CharField(max_length=20, blank=True)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code if self.name == self.code else f"{self.code} · {self.name}"


class OperatorCompany(models.Model):
    """The company that runs the portal and issues its documents. There is one row at most."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    name = models.CharField(max_length=200, default="Operador del mercado")
    nit = models.CharField(max_length=20, blank=True)

    class Meta:
        constraints = [models.CheckConstraint(condition=Q(id=1), name="one_operator_company")]

    @classmethod
    def current(cls) -> "OperatorCompany":
        return cls.objects.first() or cls()


class Plant(Keyed):
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="plants")
    technology = models.CharField(max_length=40)
    # The days on which it is centrally dispatched; empty means no limit.
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["key"]
        constraints = [models.CheckConstraint(condition=Q(first_day__lte=F("last_day")), name="plant_days_in_order")]

    def dispatched_on(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)


class FormerAgent(models.Model):
    """Who represented a plant until `last_day`, so that its past days stay with that agent."""

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="former_agents")
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    last_day = models.DateField()

    class Meta:
        ordering = ["last_day"]
        constraints = [models.UniqueConstraint(fields=["plant", "last_day"], name="one_former_agent_a_day")]


class Alias(Keyed):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="aliases")

    class Meta:
        ordering = ["key"]


class Unit(Keyed):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="units")

    class Meta:
        ordering = ["key"]


class UnitStatus(models.Model):
    """A unit's values from `since` until its next status. Before its first status the unit does not exist."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="statuses")
    since = models.DateField()
    eligible = models.BooleanField()
    capacity_mw = ExactField()
    agc_minimum_mw = ExactField()
    ramp_up_mw_per_minute = ExactField(null=True, blank=True)
    ramp_down_mw_per_minute = ExactField(null=True, blank=True)

    class Meta:
        ordering = ["since"]
        constraints = [models.UniqueConstraint(fields=["unit", "since"], name="one_unit_status_a_day")]


class ParameterValue(AppendOnly):
    """A value that the operator entered for one of market.core.parameters."""

    key = models.CharField(max_length=60)
    since = models.DateField()
    value = models.CharField(max_length=60)
    source = models.CharField(max_length=200)
    entered_by = models.ForeignKey("market.User", models.PROTECT, related_name="+")
    entered_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]
