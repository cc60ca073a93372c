"""Article 7: the price of generating above or below the ideal dispatch."""

from dataclasses import dataclass
from decimal import Decimal

from market.core.calendar import HOURS
from market.core.exact import round_half_away
from settlement.restrictions.core.inputs import SYSTEM, Day, Hourly


def least_daily_price(spot: Hourly, offer: Hourly) -> Decimal:
    """PR': the least, over the day's 24 hours, of max(spot, offer)."""
    return min(map(max, spot, offer))


def reconciliation_price(energy_mwh: Decimal, least_price: Decimal, spot: Decimal, offer: Decimal) -> Decimal:
    """Upward, PR' with that hour's spot price as a floor (CREG 064/2000 has none). Downward, that hour's offer."""
    return max(least_price, spot) if energy_mwh > 0 else offer


@dataclass(frozen=True)
class Reconciliation:
    """Positive when the plant receives."""

    hour: int
    plant: str
    energy_mwh: Decimal
    price: Decimal

    @property
    def centavos(self) -> int:
        """REC = PR x (Gr - Gi), rounded once."""
        return round_half_away(self.energy_mwh * self.price, 2)


def reconcile(day: Day, plant: str) -> list[Reconciliation]:
    """The hours in which a plant's real generation differs from its ideal one."""
    real, ideal = day.required("GR", plant), day.required("GI", plant)
    spot, offer = day.required("PBNA", SYSTEM), day.required("PO", plant)
    least = least_daily_price(spot, offer)
    return [
        Reconciliation(hour, plant, gr - gi, reconciliation_price(gr - gi, least, hour_spot, hour_offer))
        for hour, gr, gi, hour_spot, hour_offer in zip(HOURS, real, ideal, spot, offer, strict=True)
        if gr != gi
    ]
