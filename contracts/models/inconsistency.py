"""Inconsistencies that a party finds in a contract's settled hours (CREG 064/2000, annex 2.2)."""

from django.db import models
from django.urls import reverse

from contracts.models.contract import Contract
from market.core.calendar import hour_ranges, market_day
from market.models import Agent, AppendOnly, SeriesField, User


class Inconsistency(AppendOnly):
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="inconsistencies")
    date = models.DateField()
    hours = models.JSONField()
    description = models.TextField()
    # The version that was reported on, and what it said: later versions may differ.
    version = models.CharField(max_length=8)
    used_mw = SeriesField()
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    counterparty = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    reported_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    reported_at = models.DateTimeField()
    deadline = models.DateField()

    class Meta:
        ordering = ["-id"]

    def get_absolute_url(self) -> str:
        return reverse("contracts:inconsistency", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Inconsistency"]:
        reports = cls.objects.select_related("contract", "agent", "counterparty", "reported_by", "answer__by")
        if user.sees_everything:
            return reports
        return reports.filter(models.Q(agent=user.agent_id) | models.Q(counterparty=user.agent_id))

    @property
    def hour_ranges(self) -> str:
        return hour_ranges(self.hours)

    @property
    def late(self) -> bool:
        return market_day(self.reported_at) > self.deadline


class Answer(AppendOnly):
    inconsistency = models.OneToOneField(Inconsistency, models.PROTECT, related_name="answer")
    upheld = models.BooleanField()
    text = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
