"""Claims in every state. One objection to last month's TXF is upheld, and TX3 issues its notes."""

from datetime import date, datetime, timedelta

from market.core.calendar import market_day, month_end
from market.web.forms import Upload
from portal.demo.market import DemoMarket
from portal.demo.settlement import MISREAD_DAY, MISREAD_HOUR, load_days, publish
from settlement.claims import services
from settlement.claims.models import Claim
from settlement.core.article4 import Case
from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import Series
from settlement.exports import operation_csv
from settlement.gathering import loaded_readings
from settlement.invoices.models import Document
from settlement.models import MonthVersion, PlantDay, Publication
from settlement.services import runs


def load(market: DemoMarket) -> None:
    desk = _Desk(market)
    _observation_resolved_by_txf(desk)
    _objection_resolved_by_tx3(desk)

    rejected = desk.objection("OMEGA", "No tenemos unidades de AGC y aun así la factura nos cobra el servicio.", 3)
    answer = "Todo generador despachado responde por su parte de la holgura (CREG 064/2000, art. 1 y 5)."
    desk.answer(rejected, answer, 3, upheld=False)
    withdrawn = desk.objection("SIGMA", "No encontramos en el documento el valor de nuestro contrato de traspaso.", 3)
    services.withdraw(withdrawn, by=market.staff["SIGMA"], now=desk.after_txf(3, 16))
    upheld = desk.objection("GAMA", "El programa del último día del mes no recoge el redespacho de la tarde.", 3)
    desk.answer(upheld, "Procede. Lo corregiremos en el próximo ajuste.", 3, upheld=True)
    desk.objection("ALFA", "Pedimos revisar las horas en que se usó el contrato cedido a mediados del mes.", 4)

    if latest := Publication.objects.filter(date__gt=month_end(market.last_month)).order_by("date").last():
        text = "El precio de bolsa de la hora 20 no coincide con el que tenemos registrado."
        services.raise_claim(text, day=latest.date, hour=20, by=market.staff["BETA"], now=market.now)


class _Desk:
    def __init__(self, market: DemoMarket) -> None:
        self.market, self.txf = market, MonthVersion.objects.get(month=market.last_month)

    def after_txf(self, days: int, hour: int) -> datetime:
        return self.market.at(market_day(self.txf.published_at) + timedelta(days=days), hour)

    def objection(self, agent: str, text: str, days: int) -> Claim:
        number = Document.objects.get(version=self.txf, agent__code=agent).number
        return services.raise_claim(text, document=number, by=self.market.staff[agent], now=self.after_txf(days, 9))

    def answer(self, claim: Claim, text: str, days: int, *, upheld: bool) -> None:
        services.answer(claim, text, upheld=upheld, by=self.market.operator, now=self.after_txf(days, 15))


def _observation_resolved_by_txf(desk: _Desk) -> None:
    market, day = desk.market, desk.market.last_month.replace(day=MISREAD_DAY)
    corrected = {own.plant_id: own.hours for own in PlantDay.objects.filter(date=day, run__version="TXF")}
    first = PlantDay.objects.filter(date=day, run__version="TX1")
    misread = next(own for own in first if own.hours != corrected[own.plant_id])
    claim = services.raise_claim(
        "La generación real aparece en cero en dos horas de la punta, y la planta estaba en línea.",
        day=day,
        version="TX1",
        hour=MISREAD_HOUR,
        plant=misread.plant.name,
        by=market.staff[misread.agent.code],
        now=min(misread.run.publication.published_at + timedelta(minutes=30), market.now),
    )
    answer = "Falló la lectura del contador. La TXF ya usa la del contador de respaldo."
    services.answer(claim, answer, upheld=True, version="TXF", by=market.operator, now=desk.after_txf(0, 12))


def _objection_resolved_by_tx3(desk: _Desk) -> None:
    """An hour below the band was really on programme. It is ALFA's, as theirs is the first login, if they have one."""
    market = desk.market
    below = PlantDay.objects.filter(run__in=desk.txf.runs, hours_i__gt=0).select_related("agent", "plant")
    own = min(below, key=lambda own: (own.agent.code, own.date, own.plant.name))
    index, plant = own.hours["case"].index(Case.I), own.plant.name
    readings = loaded_readings([own.date])[own.date]
    metered = readings[plant, "GR"][WHOLE].values
    metered[index] = readings[plant, "GP"][WHOLE].values[index]
    correction: dict[date, Readings] = {own.date: {(plant, "GR"): {WHOLE: Series.of(metered)}}}
    claim = services.raise_claim(
        f"La hora figura bajo la banda, pero el contador de respaldo registra {metered[index]} MWh. Va su lectura.",
        day=own.date,
        hour=index + 1,
        plant=plant,
        files=[Upload("contador-de-respaldo.csv", operation_csv(correction))],
        by=market.staff[own.agent.code],
        now=desk.after_txf(1, 9),
    )
    desk.answer(claim, "Procede: el contador principal estaba en mantenimiento.", 1, upheld=True)
    load_days(market, correction, desk.after_txf(2, 9))
    run = runs.settle_month(market.last_month, by=market.operator, now=desk.after_txf(2, 10))
    publish(market, run, desk.after_txf(2, 11))
