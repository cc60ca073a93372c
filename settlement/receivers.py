"""What settlement hears from the other apps, and what it answers them."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.dispatch import receiver

from contracts import usage
from contracts.signals import days_changed
from market.core.calendar import LAST_DAY
from market.core.text import msg
from market.signals import market_changed
from offers.allocation.hooks import provide_loaded_holgura
from offers.allocation.signals import holgura_changed
from settlement.models import ContractDay, MarketDay, Publication
from settlement.selectors import in_force
from settlement.services import status


@receiver(days_changed)
def contract_changed(first: date, last: date, contract: str, now: datetime, **_: Any) -> None:
    status.refresh_known(first, last, now=now, cause=msg("Contract {contract} changed.", contract=contract))


@receiver(holgura_changed)
def allocation_changed(days: list[date], now: datetime, **_: Any) -> None:
    status.refresh(days, now=now, cause=msg("The allocation changed."))


@receiver(market_changed)
def registry_changed(since: date | None, now: datetime, **_: Any) -> None:
    status.refresh_known(since or date.min, LAST_DAY, now=now, cause=msg("The registry or a parameter changed."))


class ContractUsage:
    def usage(self, contract: str, first: date, last: date) -> list[usage.DayUsage]:
        rows = in_force(ContractDay.objects.filter(contract=contract, date__range=(first, last))).order_by("date")
        columns = ("hours", "date", "run__version", "run__publication__published_at", "giver", "taker")
        return [
            usage.DayUsage(day, version, at, giver, taker, tuple(map(Decimal, hours["used_mw"])), tuple(hours["value"]))
            for hours, day, version, at, giver, taker in rows.values_list(*columns)
        ]

    def settled_days(self, first: date, last: date) -> list[date]:
        published = Publication.objects.filter(date__range=(first, last))
        return list(published.order_by("date").values_list("date", flat=True).distinct())


def loaded_holgura(day: date) -> set[str]:
    present = MarketDay.objects.filter(date=day).values_list("present", flat=True).first()
    return {"HO", "DHO"}.intersection(present or ())


usage.register(ContractUsage())
provide_loaded_holgura(loaded_holgura)
