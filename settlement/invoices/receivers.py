from datetime import datetime
from typing import Any

from django.dispatch import receiver

from market.models import User
from settlement.invoices import services
from settlement.models import MonthVersion
from settlement.signals import month_published


@receiver(month_published)
def issue_documents(version: MonthVersion, user: User, now: datetime, **_: Any) -> None:
    if version.invoiced:
        services.issue(version, by=user, now=now)
