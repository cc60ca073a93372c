"""Contracts as they stand. Only an approval or an import writes these rows."""

from datetime import date

from django.db import models
from django.db.models import F, Prefetch, Q
from django.urls import reverse

from contracts.core.periods import ContractPeriod, Phase, phase
from market.models import Agent, ExactField, SeriesField, StoredFile, User


class ContractQuerySet(models.QuerySet["Contract"]):
    def with_periods(self) -> "ContractQuerySet":
        return self.prefetch_related(Prefetch("periods", Period.objects.select_related("giver", "taker")))

    def in_phase(self, wanted: Phase, today: date) -> "ContractQuerySet":
        conditions = {
            Phase.FUTURE: Q(start__gt=today),
            Phase.IN_FORCE: Q(start__lte=today, end__gte=today),
            Phase.ENDED: Q(end__lt=today),
        }
        return self.filter(conditions[wanted])


class Contract(models.Model):
    code = models.CharField(max_length=60)
    # The code without case, accents or spaces, since that is how a file finds it.
    key = models.CharField(max_length=240, unique=True)
    price = ExactField()
    caps_mw = SeriesField()
    start = models.DateField()
    end = models.DateField()
    # `end` moves with an early termination; this does not.
    agreed_end = models.DateField()
    # Every agent that was ever approved for a position, even one that passed it on before its first day.
    parties = models.ManyToManyField(Agent, related_name="+")
    imported_from = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    registered_at = models.DateTimeField()

    objects = ContractQuerySet.as_manager()

    class Meta:
        ordering = ["-end", "-id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(start__lte=F("end"), end__lte=F("agreed_end")), name="contract_days_in_order"
            )
        ]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("contracts:contract", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> ContractQuerySet:
        return cls.objects.all() if user.sees_everything else cls.objects.filter(parties=user.agent_id)

    @property
    def imported(self) -> bool:
        return self.imported_from_id is not None

    @property
    def terminated_early(self) -> bool:
        return self.end < self.agreed_end

    def phase_on(self, today: date) -> Phase:
        return phase(self.start, self.end, today)

    def as_periods(self) -> list[ContractPeriod]:
        return [period.as_core() for period in self.periods.all()]


class Period(models.Model):
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="periods")
    giver = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    taker = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    start = models.DateField()
    end = models.DateField()

    class Meta:
        ordering = ["start"]
        constraints = [
            models.CheckConstraint(condition=Q(start__lte=F("end")), name="period_days_in_order"),
            models.CheckConstraint(condition=~Q(giver=F("taker")), name="giver_is_not_taker"),
            models.UniqueConstraint(fields=["contract", "start"], name="one_period_starts_a_day"),
        ]

    def as_core(self) -> ContractPeriod:
        terms = self.contract
        return ContractPeriod(
            terms.code, self.giver.code, self.taker.code, self.start, self.end, terms.price, terms.caps_mw
        )
