"""What the portal keeps on behalf of every app: files, numbers, the audit log and notices."""

import hashlib
from datetime import datetime

from django.db import models
from django.db.models import F, Q

from market.models.base import AppendOnly, TextValueField
from market.models.user import User


class StoredFileManager(models.Manager["StoredFile"]):
    def get_queryset(self) -> models.QuerySet["StoredFile"]:
        return super().get_queryset().defer("content")

    def keep(self, content: bytes, name: str, *, now: datetime) -> "StoredFile":
        printable = "".join(letter for letter in name if letter.isprintable())
        return self.create(
            name=printable[-200:] or "file",
            content=content,
            size=len(content),
            sha256=hashlib.sha256(content).hexdigest(),
            stored_at=now,
        )


class StoredFile(AppendOnly):
    """Bytes as received or issued. They live in the database, so they commit and are backed up with their record."""

    name = models.CharField(max_length=200)
    content = models.BinaryField()
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    stored_at = models.DateTimeField()

    objects = StoredFileManager()

    def read(self) -> bytes:
        return bytes(self.content)


class Counter(models.Model):
    name = models.CharField(max_length=80, primary_key=True)
    value = models.PositiveBigIntegerField(default=0)

    @classmethod
    def take(cls, name: str) -> int:
        """The next number. The row stays locked until the caller's transaction ends, so numbers have no gap or twin."""
        counter = cls.objects.filter(name=name)
        if not counter.update(value=F("value") + 1):
            Counter.objects.bulk_create([Counter(name=name)], ignore_conflicts=True)
            counter.update(value=F("value") + 1)
        return counter.get().value


class AuditEntry(AppendOnly):
    at = models.DateTimeField(db_index=True)
    # Empty for what the schedule or a command did.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    agent = models.ForeignKey("market.Agent", models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=60, db_index=True)
    text = TextValueField()

    class Meta:
        ordering = ["-id"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["AuditEntry"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()


class Notice(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="notices")
    at = models.DateTimeField()
    text = TextValueField()
    url = models.CharField(max_length=300, blank=True)
    key = models.CharField(max_length=200, blank=True)
    read_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["user", "read_at"])]
        constraints = [models.UniqueConstraint(fields=["user", "key"], condition=~Q(key=""), name="keyed_notice_once")]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Notice"]:
        return cls.objects.filter(user=user)
