"""A month in the life of a market, and the days after it, made through the services that users call."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from benchmarks.national_market import NationalMarket
from contracts.core.changes import Registration
from contracts.models import Contract, Request
from contracts.services import decisions, inconsistencies, proposals
from contracts.services.imports import import_contracts
from market import jobs
from market.accounts.tokens import create_token
from market.core.calendar import HOURS, ONE_DAY, days_between, moment_of, month_end
from market.directory.services.imports import preview_import
from market.exports.pdf import Pdf
from market.models import Plant, Role, Unit
from market.web.forms import Upload
from offers.allocation import services as allocation
from offers.allocation.models import Area, Event
from offers.allocation.models import Run as AllocationRun
from offers.models import Channel, ParameterChange
from offers.services import drafting, operating, parameter_changes
from offers.services.submitting import Incoming, submit
from settlement.claims import services as claims
from settlement.invoices.models import Document
from settlement.models import Run
from settlement.restrictions.example import example_files
from settlement.restrictions.services import start_study
from settlement.services import comparisons, loads, publishing, runs
from tests.support.cast import make_market, make_user

MONTH = date(2026, 10, 1)
LAST_DAY = month_end(MONTH)
TODAY = date(2026, 11, 2)
NOW = moment_of(TODAY, time(11))


def at(day: date, hour: int, minute: int = 0) -> datetime:
    return moment_of(day, time(hour, minute))


@dataclass
class Life:
    """`days` are the month's days that have offers, an allocation and daily versions. All are settled and invoiced."""

    market: NationalMarket
    days: Sequence[date]

    def open_market(self, since: date) -> None:
        """What stays through the years: the registry, its people and the standing contracts."""
        agents, now = make_market(self.market.registry_csv()), at(since, 0)
        self.operator = make_user("operator", Role.OPERATOR)
        self.staff = {code: make_user(code.lower(), Role.GENERATOR, agent) for code, agent in agents.items()}
        self.first = next(iter(self.staff.values()))
        standing = replace(self.market, first=since, last=date(2026, 12, 31)).contracts_csv()
        import_contracts(standing, "contracts.csv", by=self.operator, now=now)
        plants = list(Plant.objects.filter(name__in=self.market.plants[:2]))
        allocation.save_area("Area", plants, 500, by=self.operator, now=now)

    def live_month(self) -> None:
        self._register_contract()
        for day in self.days:
            self._offer(day)
            self._beside_the_offers(day)
            self._allocate(day)
        self._fail(self.days[-1])
        for day in self.days:
            self._load(day, day, at(day + ONE_DAY, 5))
            self._publish(runs.settle_days([day], by=self.operator, now=at(day + ONE_DAY, 6)))
        closing = LAST_DAY + ONE_DAY
        self._load(MONTH, LAST_DAY, at(closing, 7))
        self._publish(runs.settle_days(self.days, by=self.operator, now=at(closing, 8)))
        self._publish(runs.settle_month(MONTH, "TXF", by=self.operator, now=at(closing, 9)))
        self._complain(at(closing, 10))
        self._odds_and_ends(at(closing, 11))

    def live_until_now(self) -> None:
        """Offers are in for tomorrow, which is allocated, and a request waits for the operator."""
        for day in days_between(LAST_DAY + ONE_DAY, TODAY + ONE_DAY):
            self._offer(day)
            self._allocate(day)
        self._sign(date(2026, 12, 1), NOW)
        day = TODAY + 2 * ONE_DAY
        drafting.draft_from_day(TODAY, day, by=self.first, now=NOW)
        whole_market = b"\n".join(self.market.offer_text(code, day) for code in self.staff)
        drafting.draft_from_file(Incoming.of(whole_market, "all.txt"), day, Channel.UPLOAD, by=self.operator, now=NOW)

    def _offer(self, day: date) -> None:
        for code, user in self.staff.items():
            incoming = Incoming.of(self.market.offer_text(code, day), f"{code}-{day}.txt")
            submit(incoming, day, by=user, now=at(day - ONE_DAY, 7))
        reserve = [round(self.market.scale * (390 if 19 <= hour <= 21 else 300)) + 46 for hour in HOURS]
        allocation.set_reserve(day, reserve, by=self.operator, now=at(day - ONE_DAY, 7))

    def _beside_the_offers(self, day: date) -> None:
        unit, now = Unit.objects.get(name=f"{self.market.plants[0]}U2"), at(day - ONE_DAY, 7, 30)
        operating.report_inability(unit.plant, unit, day, "Telecontrol", hours=[3], by=self.first, now=now)
        operating.withdraw(
            unit.plant, unit, "No response", starts_at=at(day, 4), ends_at=at(day, 5), by=self.operator, now=now
        )
        operating.extend_gate(
            day, at(day - ONE_DAY, 8, 30), "Outage", agent=self.first.agent, by=self.operator, now=now
        )
        allocation.add_test(day, unit, 9, 10, "Governor test", by=self.operator, now=now)
        allocation.add_pin(day, unit.plant, 19, 19, 46, "Voltage support", by=self.operator, now=now)
        allocation.set_security_generation(day, {unit.plant.name: [100] * len(HOURS)}, by=self.operator, now=now)
        limits = [400] * len(HOURS)
        allocation.set_area_day(day, Area.objects.get(), limits, [None] * len(HOURS), by=self.operator, now=now)

    def _allocate(self, day: date) -> None:
        now = at(day - ONE_DAY, 9)
        self._publish_allocation(allocation.start_run(day, by=self.operator, now=now, seed=day.toordinal()), now)

    def _fail(self, day: date) -> None:
        unit, now = f"{self.market.plants[0]}U1", at(day, 18, 20)
        _, run = allocation.record_event(
            day, Event.Kind.FAILURE, 18 * 60 + 15, subject=unit, reason="Trip", by=self.operator, now=now
        )
        self._publish_allocation(run, now)

    def _publish_allocation(self, run: AllocationRun, now: datetime) -> None:
        jobs.run_pending(now)
        allocation.publish(AllocationRun.objects.get(pk=run.pk), note="Reviewed", by=self.operator, now=now)

    def _load(self, first: date, last: date, now: datetime) -> None:
        upload = ("operation.csv", replace(self.market, first=first, last=last).operation_csv())
        loads.apply(loads.receive([upload], by=self.operator, now=now), by=self.operator, now=now)

    def _publish(self, run: Run) -> None:
        jobs.run_pending(run.started_at)
        publishing.publish(run, by=self.operator, now=run.started_at)
        jobs.run_pending(run.started_at)

    def _sign(self, start: date, now: datetime) -> Request:
        taker, giver = self.market.agents[:2]
        terms = Registration(giver, taker, start, month_end(start), Decimal(9500), (Decimal(5),) * len(HOURS))
        request = proposals.propose(terms, [_document()], by=self.staff[taker], now=now)
        return proposals.sign(request, request.revision.sha256, by=self.staff[giver], now=now)

    def _register_contract(self) -> None:
        now = at(MONTH - timedelta(days=25), 9)
        request = self._sign(MONTH, now)
        decisions.approve(request, request.revision.sha256, by=self.operator, now=now)

    def _complain(self, now: datetime) -> None:
        for code in self.market.agents[:3]:
            number = Document.objects.get(agent__code=code).number
            claim = claims.raise_claim(
                "Check the meter", by=self.staff[code], now=now, document=number, files=[_document()]
            )
            claims.answer(claim, "The meter is right", upheld=False, by=self.operator, now=now)
        contract = Contract.objects.get(imported_from=None)
        inconsistencies.report(contract, LAST_DAY, [19], "The MW used differ", by=self.first, now=now)

    def _odds_and_ends(self, now: datetime) -> None:
        unit = Unit.objects.get(name=f"{self.market.plants[0]}U1")
        ramp = ParameterChange.Parameter.RAMP_UP
        change = parameter_changes.request_change(
            unit, ramp, Decimal(18), "Test report", document=_document(), by=self.first, now=now
        )
        parameter_changes.apply_change(change, TODAY + 5 * ONE_DAY, by=self.operator, now=now)
        preview_import(self.market.registry_csv(), "registry.csv", by=self.operator, now=now)
        comparisons.start(MONTH, now=now)
        start_study("Example", example_files(LAST_DAY), by=self.operator, now=now)
        jobs.run_pending(now)
        for user in (self.first, self.operator):
            create_token(user, "script", now=now)


def _document() -> Upload:
    return Upload("contract.pdf", Pdf("Contract", "A made-up contract.").render())
