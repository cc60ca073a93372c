"""A week of offers, and one of everything that stands beside them."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

from market import selectors
from market.core.calendar import HOURS
from market.core.registry import Plant
from market.models import Plant as StoredPlant
from market.models import Unit
from offers.core.validate import headroom_mw
from offers.models import ParameterChange
from offers.selectors import next_open_day
from offers.services import operating, parameter_changes
from offers.services.submitting import Incoming, submit
from portal.demo.market import DemoMarket

DAYS_BACK = 6
# As in the real market, several plants tie at the floor price.
FLOOR_PRICE = 98_500
PRICES = {"LAQUIMERA": 142_000, "ELESPEJISMO": 176_500, "LAILUSION": 121_300, "TERMOENSAYO": 412_000}


def load(market: DemoMarket) -> None:
    """The first login's plants have no offer yet for the next open day: that one is the visitor's to send."""
    rng, registry = market.random("offers"), selectors.registry_on(market.today)
    open_day = next_open_day(None, market.now)
    first_login = next(iter(market.staff))
    for ahead in range(-DAYS_BACK, (open_day - market.today).days + 1):
        day = market.day(ahead)
        for code in market.staff:
            plants = [plant for plant in registry.plants if plant.agent == code and plant.eligible]
            if not plants or (day, code) == (open_day, first_login):
                continue
            lines = [line for plant in plants for line in _offer(plant, rng)]
            if (ahead, code) == (0, first_login):
                _send(market, code, day, lines[:-1], minute=2)
            _send(market, code, day, lines, minute=rng.randrange(5, 55))
    _send(market, "GAMA", open_day, [_row("LAILUSION1", "D", [45 if 9 <= hour <= 12 else 70 for hour in HOURS])], 58)
    _beside_the_offers(market, open_day)


def _offer(plant: Plant, rng: Random) -> list[str]:
    lines, total = [f"{plant.name}, P, {PRICES.get(plant.name, FLOOR_PRICE)}"], [0] * len(HOURS)
    for unit in plant.units:
        start = rng.randrange(7, 13)
        in_works = range(start, start + 4) if unit is plant.units[-1] and rng.random() < 0.2 else ()
        available = [0 if hour in in_works else int(unit.capacity_mw) for hour in HOURS]
        offered = [headroom_mw(Decimal(mw), unit.agc_minimum_mw) for mw in available]
        total = [so_far + mw for so_far, mw in zip(total, offered, strict=True)]
        lines += [_row(unit.name, "D", available), _row(unit.name, "A", offered)]
    return [*lines, _row(plant.name, "AP", total)]


def _row(name: str, kind: str, values: list[int]) -> str:
    return ", ".join([name, kind, *map(str, values)])


def _send(market: DemoMarket, code: str, day: date, lines: list[str], minute: int) -> None:
    eve = min(day - timedelta(days=1), market.today)
    incoming = Incoming.of("\n".join(lines).encode(), f"oferta-{code.lower()}-{day}.txt")
    submit(incoming, day, by=market.staff[code], now=market.at(eve, 6, minute))


def _beside_the_offers(market: DemoMarket, open_day: date) -> None:
    unit = Unit.objects.get(name="SALTOLEYENDA4")
    cause = "Falla en el enlace de telecontrol"
    operating.report_inability(
        unit.plant, unit, open_day, cause, hours=range(14, 18), by=market.staff["BETA"], now=market.now
    )
    plant, day = StoredPlant.objects.get(name="ELESPEJISMO"), market.day(-9)
    withdrawal = operating.withdraw(
        plant, None, "No sigue la consigna del AGC", by=market.operator, now=market.at(day, 10)
    )
    operating.reinstate(withdrawal, by=market.operator, now=market.at(day, 16))

    def ask(code: str, name: str, value: int, ahead: int) -> ParameterChange:
        return parameter_changes.request_change(
            Unit.objects.get(name=name),
            ParameterChange.Parameter.RAMP_UP,
            Decimal(value),
            "Resultado de la prueba de elegibilidad",
            by=market.staff[code],
            now=market.at(market.day(ahead), 11),
        )

    applied = ask("ALFA", "RIOFABULA1", 18, -12)
    parameter_changes.apply_change(applied, market.day(-9), by=market.operator, now=market.at(market.day(-11), 9))
    ask("GAMA", "VALLEUTOPIA2", 16, -1)
