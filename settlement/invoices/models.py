from datetime import date
from functools import cached_property

from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from market.core.text import Text
from market.models import Agent, AppendOnly, StoredFile, User
from settlement.invoices.core.documents import KIND_LABELS, Amounts, Days, Kind
from settlement.models import MonthVersion


class Document(AppendOnly):
    """An invoice, a statement of credit or a note. A note's amounts and lines are differences. Money is centavos."""

    sequence = models.PositiveBigIntegerField(unique=True)
    number = models.CharField(max_length=30, unique=True)
    kind = models.CharField(max_length=20, choices=[(kind.value, kind.value) for kind in Kind])
    version = models.ForeignKey(MonthVersion, models.PROTECT, related_name="documents")
    month = models.DateField(db_index=True)
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    original = models.ForeignKey("self", models.PROTECT, null=True, related_name="notes")
    # The version of the agent's document before this note.
    previous_version = models.CharField(max_length=8, blank=True)

    # Both parties as they were on the day of issue.
    agent_name = models.CharField(max_length=200)
    agent_nit = models.CharField(max_length=20, blank=True)
    issuer_name = models.CharField(max_length=200)
    issuer_nit = models.CharField(max_length=20, blank=True)

    issued_at = models.DateTimeField()
    due_date = models.DateField()
    objection_deadline = models.DateField()

    agc = models.BigIntegerField()
    charge = models.BigIntegerField()
    net = models.BigIntegerField()
    reconciliation = models.BigIntegerField()
    deviation = models.BigIntegerField()
    # [date, agc, charge, net, reconciliation, deviation] for each day.
    stored_lines = models.JSONField()

    pdf_es = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")
    pdf_en = models.OneToOneField(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-sequence"]
        constraints = [
            models.UniqueConstraint(fields=["version", "agent"], name="one_document_per_version"),
            models.UniqueConstraint(fields=["month", "agent"], condition=Q(original=None), name="one_original_a_month"),
            models.CheckConstraint(condition=Q(net=F("agc") - F("charge")), name="document_net_is_agc_less_charge"),
            models.CheckConstraint(
                condition=Q(kind="invoice", net__lt=0, original__isnull=True)
                | Q(kind="credit_statement", net__gte=0, original__isnull=True)
                | Q(kind="debit_note", net__lt=0, original__isnull=False)
                | Q(kind="credit_note", net__gt=0, original__isnull=False),
                name="document_kind_fits_its_net",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("invoices:document", args=[self.number])

    @property
    def label(self) -> Text:
        return KIND_LABELS[Kind(self.kind)]

    @property
    def agent_pays(self) -> bool:
        return self.net < 0

    @property
    def amount(self) -> int:
        return abs(self.net)

    @cached_property
    def lines(self) -> Days:
        return {date.fromisoformat(day): Amounts(*amounts) for day, *amounts in self.stored_lines}

    def pdf(self, language: str) -> StoredFile:
        return StoredFile.objects.get(pk=self.pdf_en_id if language.startswith("en") else self.pdf_es_id)

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Document"]:
        rows = cls.objects.select_related("agent", "version", "original")
        return rows if user.sees_everything else rows.filter(agent=user.agent_id)
