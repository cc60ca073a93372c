"""What a day's run gave. Money is integer centavos; `hours` maps a name to its 24 values, with MW as text."""

from typing import Self

from django.db import models
from django.db.models import F, Q

from market.models import Agent, AppendOnly, Job, Plant, User
from settlement.models.runs import DayRun


class _AgentsResult(AppendOnly):
    run = models.ForeignKey(DayRun, models.PROTECT, related_name="%(class)ss")
    date = models.DateField()
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    agc = models.BigIntegerField()
    reconciliation = models.BigIntegerField()
    deviation = models.BigIntegerField()

    class Meta:
        abstract = True

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet[Self]:
        rows = cls._default_manager.all()
        return rows if user.sees_everything else rows.filter(agent=user.agent_id, run__publication__isnull=False)


class AgentDay(_AgentsResult):
    """`hours` has hop_mw, hot_mw, hoe_mw, rc_mw, agc, charge, net, reconciliation and deviation."""

    charge = models.BigIntegerField()
    net = models.BigIntegerField()
    hours = models.JSONField()

    class Meta:
        indexes = [models.Index(fields=["date", "agent"])]
        constraints = [
            models.UniqueConstraint(fields=["run", "agent"], name="one_result_per_agent"),
            models.CheckConstraint(condition=Q(net=F("agc") - F("charge")), name="net_is_agc_less_charge"),
        ]


class PlantDay(_AgentsResult):
    """A plant with holgura. `hours` has case, holgura_mw, agc, reconciliation and deviation; None without holgura."""

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    hours_i = models.PositiveSmallIntegerField()
    hours_iia = models.PositiveSmallIntegerField()
    hours_iib = models.PositiveSmallIntegerField()
    # In its case I hours: the AGC that the band's lower edge would have earned, and the deviation charged.
    forgone_agc = models.BigIntegerField()
    case_i_deviation = models.BigIntegerField()
    hours = models.JSONField()

    class Meta:
        indexes = [models.Index(fields=["date", "agent"])]
        constraints = [models.UniqueConstraint(fields=["run", "plant"], name="one_result_per_plant")]


class ContractDay(AppendOnly):
    """Codes, as they were settled. `hours` has used_mw and value."""

    run = models.ForeignKey(DayRun, models.PROTECT, related_name="contractdays")
    date = models.DateField()
    contract = models.CharField(max_length=80)
    giver = models.CharField(max_length=80)
    taker = models.CharField(max_length=80)
    hours = models.JSONField()

    class Meta:
        indexes = [models.Index(fields=["contract", "date"])]
        constraints = [models.UniqueConstraint(fields=["run", "contract"], name="one_result_per_contract")]


class Comparison(models.Model):
    """A month's published days under every rule set. A study: nothing is ever invoiced from it."""

    month = models.DateField(db_index=True)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    day_runs = models.ManyToManyField(DayRun, related_name="+")
    # By rule set: {"agents": {code: {amount: centavos}}}, or {"stopped": why}.
    result = models.JSONField(default=dict)

    class Meta:
        ordering = ["-id"]
