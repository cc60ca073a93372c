from datetime import datetime
from typing import Any

from django.dispatch import receiver

from market.core.calendar import days_of_month
from market.models import User
from settlement.claims import services
from settlement.models import DayRun, MonthVersion
from settlement.signals import day_published, month_published


@receiver(day_published)
def resolve_by_day(run: DayRun, user: User, now: datetime, **_: Any) -> None:
    services.resolve_by(run.version, [run.date], by=user, now=now)


@receiver(month_published)
def resolve_by_month(version: MonthVersion, user: User, now: datetime, **_: Any) -> None:
    services.resolve_by(version.version, days_of_month(version.month), by=user, now=now)
