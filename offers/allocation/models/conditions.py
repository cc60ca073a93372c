"""What the operator sets for a day. These rows may change; each run keeps its own copy."""

from typing import Any

from django.db import models
from django.db.models import F, Q

from market.core.calendar import hour_ranges
from market.models import Plant, SeriesField, Unit, User
from market.models.registry import Keyed


class ForOverseers(models.Model):
    class Meta:
        abstract = True

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet[Any]:
        rows = cls._default_manager
        return rows.all() if user.sees_everything else rows.none()


class Reserve(models.Model):
    """The holgura that the interconnected system requires in each hour (CREG 064/2000, art. 4)."""

    date = models.DateField(unique=True)
    mw = SeriesField()

    class Meta:
        ordering = ["-date"]

    @property
    def hourly_mw(self) -> tuple[int, ...]:
        return tuple(map(int, self.mw))

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Reserve"]:
        return cls.objects.all()


class Area(Keyed, ForOverseers):
    """`limit_mw` holds on every day that has no `AreaDay`."""

    plants = models.ManyToManyField(Plant, related_name="+")
    limit_mw = models.PositiveIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["key"]


class AreaDay(ForOverseers):
    """An hour with no value has no limit, or is not isolated."""

    area = models.ForeignKey(Area, models.CASCADE, related_name="days")
    date = models.DateField()
    limit_mw = SeriesField()
    isolated_reserve_mw = SeriesField()
    regulators = models.ManyToManyField(Plant, related_name="+")

    class Meta:
        ordering = ["-date", "area_id"]
        constraints = [models.UniqueConstraint(fields=["date", "area"], name="one_area_setting_a_day")]


class SecurityGeneration(ForOverseers):
    date = models.DateField()
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    mw = SeriesField()
    source = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["-date", "plant_id"]
        constraints = [models.UniqueConstraint(fields=["date", "plant"], name="one_security_generation_a_day")]


class PlantHours(ForOverseers):
    date = models.DateField(db_index=True)
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+")
    first_hour = models.PositiveSmallIntegerField()
    last_hour = models.PositiveSmallIntegerField()
    reason = models.TextField()

    class Meta:
        abstract = True
        ordering = ["-date", "id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(first_hour__gte=1, first_hour__lte=F("last_hour"), last_hour__lte=24),
                name="%(class)s_hours_in_order",
            )
        ]

    @property
    def hours(self) -> range:
        return range(self.first_hour, self.last_hour + 1)

    @property
    def span(self) -> str:
        return hour_ranges(self.hours)


class ResourceTest(PlantHours):
    """A test that the operator knows of, beside those in the agents' `PRU` rows. No unit means the whole plant."""

    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")

    @property
    def resource(self) -> str:
        return (self.unit or self.plant).name


class Pin(PlantHours):
    mw = models.PositiveIntegerField()
    emergency = models.BooleanField(default=False)
