from datetime import date, datetime
from typing import Any

from django.dispatch import receiver

from market.signals import market_changed
from offers.services.standing import validate_again_from


@receiver(market_changed)
def validate_offers_again(since: date, now: datetime, **_: Any) -> None:
    validate_again_from(since, now=now)
