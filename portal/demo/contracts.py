"""Contracts in every state. Four run through last month, one of them ceded and one terminated in it."""

from datetime import date, timedelta
from decimal import Decimal

from contracts.core.changes import Cession, Change, Registration, Termination
from contracts.core.periods import ContractPeriod, Position
from contracts.core.review import Ground
from contracts.files import write_contracts
from contracts.models import Contract, Request
from contracts.services import decisions, imports, proposals, watch
from market.core.calendar import HOURS, month_end
from market.exports.pdf import Pdf
from market.web.forms import Upload
from portal.demo.market import DemoMarket


def load(market: DemoMarket) -> None:
    desk, day = _Parties(market), market.day

    def last_month(offset: int) -> date:
        return market.last_month + timedelta(days=offset)

    older = ContractPeriod("ANT-0007", "DELTA", "GAMA", last_month(-90), month_end(day(45)), Decimal(21_000), _caps(6))
    imports.import_contracts(
        write_contracts([older]), "contracts.csv", by=market.operator, now=market.at(last_month(-40), 9)
    )

    shaped = desk.approved("OMEGA", _cth("OMEGA", "ALFA", last_month(0), day(120), 24_500, 14, 45), last_month(-25))
    ceded = desk.approved("BETA", _cth("SIGMA", "BETA", last_month(0), day(60), 22_800, 12, 18), last_month(-21))
    ended = desk.approved("BETA", _cth("OMEGA", "BETA", last_month(0), day(30), 19_900, 8), last_month(-18))
    desk.approved("OMEGA", Termination(last_month(19)), last_month(6), ended)
    desk.approved("BETA", Cession(Position.TAKER, "ALFA", last_month(15)), last_month(10), ceded)

    desk.proposed("GAMA", _cth("GAMA", "DELTA", day(1), day(90), 26_000, 5), day(-17))
    watch.watch_signatures(market.at(day(-13), 0, 1))

    faulty = desk.signed("ALFA", _cth("DELTA", "ALFA", day(18), day(110), 23_400, 9), day(-9))
    reason = "El documento dice 24.300 COP/MWh y la solicitud dice 23.400 COP/MWh."
    sha256 = faulty.revision.sha256
    decisions.reject(faulty, sha256, Ground.DOCUMENTS, reason, by=market.operator, now=market.at(day(-8), 10))

    desk.approved("GAMA", _cth("GAMA", "ALFA", day(12), day(100), 25_100, 7, 11), day(-7))
    desk.signed("DELTA", _cth("DELTA", "BETA", day(20), day(200), 22_000, 10), day(-3))
    cause = "Cláusula 9: dos facturas del contrato siguen sin pago más de treinta días después de su vencimiento."
    desk.signed("ALFA", Termination(day(25), "ALFA", cause), day(-2), ceded)
    desk.signed("OMEGA", Cession(Position.GIVER, "SIGMA", day(2)), day(-1), shaped)
    desk.proposed("SIGMA", _cth("SIGMA", "ALFA", day(26), day(146), 23_750, 10, 16), day(-1))


class _Parties:
    def __init__(self, market: DemoMarket) -> None:
        self.market = market

    def proposed(self, agent: str, change: Change, on: date, contract: Contract | None = None) -> Request:
        pdf = Pdf("Documento de ejemplo", "Las empresas, las cifras y las firmas de la demostración son ficticias.")
        pdf.facts([("Propone", agent), ("Fecha", on.isoformat())])
        document = Upload(f"ejemplo-{agent.lower()}-{on}.pdf", pdf.render())
        staff, now = self.market.staff[agent], self.market.at(on, 9, 12)
        return proposals.propose(change, [document], contract=contract, by=staff, now=now)

    def signed(self, agent: str, change: Change, on: date, contract: Contract | None = None) -> Request:
        request = self.proposed(agent, change, on, contract)
        for hour, party in enumerate(request.awaited.all(), 11):
            staff, now = self.market.staff[party.code], self.market.at(on, hour, 40)
            request = proposals.sign(request, request.revision.sha256, by=staff, now=now)
        return request

    def approved(self, agent: str, change: Change, on: date, contract: Contract | None = None) -> Contract | None:
        request, now = self.signed(agent, change, on, contract), self.market.at(on, 16, 5)
        return decisions.approve(request, request.revision.sha256, by=self.market.operator, now=now).contract


def _cth(giver: str, taker: str, start: date, end: date, price: int, cap: int, peak: int = 0) -> Registration:
    return Registration(giver, taker, start, month_end(end), Decimal(price), _caps(cap, peak))


def _caps(cap: int, peak: int = 0) -> tuple[Decimal, ...]:
    return tuple(Decimal(peak if peak and 18 <= hour <= 21 else cap) for hour in HOURS)
