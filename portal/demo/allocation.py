"""Five allocated days behind, with a shortage, an isolation, a pin and a failure; and tomorrow, for the visitor."""

from datetime import date, timedelta

from market.core.calendar import HOURS
from market.models import Plant, Unit
from offers.allocation import services
from offers.allocation.models import Event, Run
from offers.allocation.selectors import last_gate
from offers.services.submitting import Incoming, submit
from portal.demo.market import DemoMarket

DAYS_BACK = 4
PEAK = (19, 20)
RESERVE = [390 if 19 <= hour <= 21 else 310 if 7 <= hour <= 18 else 270 for hour in HOURS]


def load(market: DemoMarket) -> None:
    plants = {plant.name: plant for plant in Plant.objects.all()}
    _conditions(market, plants)
    _offer_nothing_at_the_peak(market, market.day(-3))
    for ahead in range(-DAYS_BACK, 1):
        _allocate_and_publish(market, market.day(ahead))
    _failure(market, market.day(-1))
    if market.now >= last_gate(tomorrow := market.day(1)):
        _allocate(market, tomorrow)


def _conditions(market: DemoMarket, plants: dict[str, Plant]) -> None:
    by, now = market.operator, market.at(market.day(-DAYS_BACK - 2), 9)
    services.set_reserve(market.day(-DAYS_BACK), RESERVE, through=market.day(7), by=by, now=now)
    services.save_area("Cordillera Fingida", [plants["SALTOLEYENDA"], plants["ELESPEJISMO"]], 180, by=by, now=now)
    coast = services.save_area("Costa Imaginaria", [plants["TERMOENSAYO"], plants["LAILUSION"]], None, by=by, now=now)
    services.set_reserve(market.day(-3), [820 if h in PEAK else RESERVE[h - 1] for h in HOURS], by=by, now=now)
    isolated = [60 if 8 <= hour <= 13 else None for hour in HOURS]
    services.set_area_day(market.day(-2), coast, [None] * len(HOURS), isolated, by=by, now=now)
    unit = Unit.objects.get(name="VALLEUTOPIA1")
    services.add_test(market.today, unit, 9, 12, "Prueba del regulador de velocidad", by=by, now=now)
    now = market.at(market.day(-1), 7, 30)
    services.add_pin(market.today, plants["LAQUIMERA"], 19, 21, 30, "Soporte de tensión en la punta", by=by, now=now)


def _offer_nothing_at_the_peak(market: DemoMarket, day: date) -> None:
    """So that the day of the shortage recovers this plant's offer of the day before."""
    band = [0 if hour in PEAK else 46 for hour in HOURS]
    rows = (", ".join([name, kind, *map(str, band)]) for name, kind in (("PEÑASUEÑO1", "A"), ("PEÑASUEÑO", "AP")))
    incoming = Incoming.of("\n".join(rows).encode(), f"oferta-delta-{day}.txt")
    submit(incoming, day, by=market.staff["DELTA"], now=market.at(day - timedelta(days=1), 7, 40))


def _allocate(market: DemoMarket, day: date) -> Run:
    now = market.at(day - timedelta(days=1), 8, 1)
    run = services.start_run(day, by=market.operator, now=now, seed=market.random(f"draw {day}").randrange(10**9))
    market.work(now)
    return Run.objects.get(pk=run.pk)


def _allocate_and_publish(market: DemoMarket, day: date) -> None:
    run = _allocate(market, day)
    note = "No hay más oferta para la punta; se opera con el faltante" if run.result.unmet_hours else ""
    services.publish(run, note=note, by=market.operator, now=market.at(day - timedelta(days=1), 10))


def _failure(market: DemoMarket, day: date) -> None:
    """A unit of the plant with the most holgura trips, so that there is always something to assign again."""
    holgura = Run.objects.get(date=day).publication.holgura["ho"]
    plant = max(holgura, key=lambda name: holgura[name][14])
    now = market.at(day, 14, 25)
    _, run = services.record_event(
        day,
        Event.Kind.FAILURE,
        14 * 60 + 20,
        end_minute=19 * 60 + 45,
        subject=f"{plant}1",
        reason="Disparo por protección del transformador",
        by=market.operator,
        now=now,
    )
    market.work(now)
    services.publish(Run.objects.get(pk=run.pk), by=market.operator, now=now)
