"""The demo's companies, plants and accounts. All are fictional."""

import random
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from django.conf import settings
from django.contrib.auth.hashers import make_password

from market import jobs
from market.core.calendar import FIRST_DAY, market_day, moment_of, previous_month
from market.models import Agent, OperatorCompany, Plant, Role, Unit, UnitStatus, User

AGENTS = {
    "ALFA": "Generadora Ficticia Alfa S.A.",
    "BETA": "Hidroeléctrica Imaginaria Beta S.A.",
    "GAMA": "Energía de Ejemplo Gama S.A.S.",
    "DELTA": "Aguas Inventadas Delta S.A.",
    "SIGMA": "Térmicas de Prueba Sigma S.A.",
    "OMEGA": "Potencia Supuesta Omega S.A.S.",
}

# Agent, plant, technology, units, MW a unit, AGC minimum, eligible. OMEGA has no eligible unit, so it only gives.
PLANTS = (
    ("ALFA", "RIOFABULA", "hydro", 3, 150, 50, True),
    ("ALFA", "LAQUIMERA", "hydro", 2, 110, 30, True),
    ("ALFA", "TERMOCUENTO", "thermal", 1, 160, 70, False),
    ("BETA", "SALTOLEYENDA", "hydro", 4, 200, 80, True),
    ("BETA", "ELESPEJISMO", "hydro", 2, 90, 25, True),
    ("BETA", "TERMOMITO", "thermal", 2, 120, 60, False),
    ("GAMA", "VALLEUTOPIA", "hydro", 3, 135, 45, True),
    ("GAMA", "LAILUSION", "hydro", 2, 70, 20, True),
    ("GAMA", "SOLDEPAPEL", "solar", 1, 90, 0, False),
    ("DELTA", "PEÑASUEÑO", "hydro", 2, 180, 70, True),
    ("DELTA", "AGUAFINGIDA", "hydro", 2, 60, 20, False),
    ("SIGMA", "TERMOENSAYO", "thermal", 2, 170, 90, True),
    ("SIGMA", "TERMOBOCETO", "thermal", 1, 220, 110, False),
    ("OMEGA", "TERMOSUPUESTO", "thermal", 2, 150, 70, False),
    ("OMEGA", "VIENTONOVELA", "wind", 1, 100, 0, False),
)

OPERATOR = "operador"


@dataclass(frozen=True)
class DemoMarket:
    """What each area's `load` receives."""

    now: datetime
    agents: dict[str, Agent]
    staff: dict[str, User]
    finance: dict[str, User]
    operator: User

    @property
    def today(self) -> date:
        return market_day(self.now)

    @property
    def last_month(self) -> date:
        return previous_month(self.today)

    def day(self, offset: int) -> date:
        return self.today + timedelta(days=offset)

    def at(self, day: date, hour: int, minute: int = 0) -> datetime:
        """That moment in Bogotá, or now if it is still to come."""
        return min(moment_of(day, time(hour, minute)), self.now)

    def random(self, purpose: str) -> random.Random:
        return random.Random(f"agc-demo {purpose}")

    def work(self, now: datetime) -> None:
        jobs.run_pending(now)


def create_market(now: datetime) -> DemoMarket:
    OperatorCompany(name="Operador Ficticio del Mercado S.A.", nit="000000000-0").save()
    agents = {
        code: Agent.objects.create(code=code, name=name, nit=f"00000000{number}-0")
        for number, (code, name) in enumerate(AGENTS.items(), 1)
    }
    for code, name, technology, units, capacity, minimum, eligible in PLANTS:
        plant = Plant.objects.create(name=name, agent=agents[code], technology=technology)
        ramp = Decimal(capacity // 10) if eligible else None
        for number in range(1, units + 1):
            UnitStatus.objects.create(
                unit=Unit.objects.create(name=f"{name}{number}", plant=plant),
                since=FIRST_DAY,
                eligible=eligible,
                capacity_mw=capacity,
                agc_minimum_mw=minimum,
                ramp_up_mw_per_minute=ramp,
                ramp_down_mw_per_minute=ramp,
            )
    # Hashing is slow on purpose, and the password is public anyway.
    password = make_password(settings.DEMO_PASSWORD)

    def account(username: str, name: str, role: Role, agent: Agent | None = None) -> User:
        return User.objects.create(username=username, name=name, role=role, agent=agent, password=password)

    staff = {code: account(code.lower(), f"Despacho {code}", Role.GENERATOR, agents[code]) for code in agents}
    finance = {
        code: account(f"{code.lower()}-finanzas", f"Finanzas {code}", Role.FINANCE, agents[code]) for code in agents
    }
    account("auditor", "Auditoría de ejemplo", Role.AUDITOR)
    return DemoMarket(now, agents, staff, finance, account(OPERATOR, "Operación del mercado", Role.OPERATOR))
