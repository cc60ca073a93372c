"""The fixed cast, and markets made from a registry.csv."""

from dataclasses import dataclass
from datetime import date, datetime, time
from pathlib import Path

from django.contrib.auth.hashers import make_password

from market.core.calendar import FIRST_DAY, moment_of
from market.files.registry import read_registry
from market.models import Agent, Alias, Plant, Role, Unit, UnitStatus, User

CASES = Path(__file__).resolve().parent.parent / "cases"
PASSWORD = "a-long-test-password"
TODAY = date(2026, 10, 15)  # A Thursday.
NOW = moment_of(TODAY, time(7, 0))

REGISTRY = """\
agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw,plant_aliases
ANDG,RIOALTO,RIOALTO1,hydro,100,yes,20,RIO ALTO I
ANDG,RIOALTO,RIOALTO2,hydro,100,yes,20,RIO ALTO I
ANDG,LAPEÑA,LAPEÑA1,hydro,60,yes,10,
ANDG,LAPEÑA,LAPEÑA2,hydro,60,no,10,
BRIG,ELSALTO,ELSALTO1,hydro,200,yes,50,
BRIG,ELSALTO,ELSALTO2,hydro,200,yes,50,
CUMG,LACUMBRE,LACUMBRE1,hydro,150,yes,30,
DUNG,TERMODUNA,TERMODUNA1,thermal,300,no,100,
"""


def bogota(text: str) -> datetime:
    """`bogota("2026-10-15 07:59:59")`."""
    return datetime.fromisoformat(f"{text}-05:00")


def make_market(registry_csv: str | bytes) -> dict[str, Agent]:
    registry = read_registry(registry_csv)
    agents = {
        code: Agent.objects.create(code=code, name=f"Ficticia {code} S.A.", nit=f"{number:09}-0")
        for number, code in enumerate(registry.agents, 1)
    }
    for entry in registry.plants:
        plant = Plant.objects.create(name=entry.name, agent=agents[entry.agent], technology=entry.technology)
        for alias in entry.aliases:
            Alias.objects.create(name=alias, plant=plant)
        for unit in entry.units:
            UnitStatus.objects.create(
                unit=Unit.objects.create(name=unit.name, plant=plant),
                since=FIRST_DAY,
                eligible=unit.eligible,
                capacity_mw=unit.capacity_mw,
                agc_minimum_mw=unit.agc_minimum_mw,
            )
    return agents


def make_user(username: str, role: str, agent: Agent | None = None) -> User:
    values = {"email": f"{username}@agc.example", "language": "en", "password": make_password(PASSWORD)}
    return User.objects.create(username=username, role=role, agent=agent, **values)


@dataclass
class Cast:
    agents: dict[str, Agent]
    owner: User  # ANDG
    colleague: User  # ANDG
    finance: User  # ANDG
    outsider: User  # BRIG
    newcomer: User  # CUMG
    thermal: User  # DUNG, which has no eligible unit
    operator: User
    auditor: User


def make_cast() -> Cast:
    agents = make_market(REGISTRY)
    return Cast(
        agents,
        make_user("owner", Role.GENERATOR, agents["ANDG"]),
        make_user("colleague", Role.GENERATOR, agents["ANDG"]),
        make_user("finance", Role.FINANCE, agents["ANDG"]),
        make_user("outsider", Role.GENERATOR, agents["BRIG"]),
        make_user("newcomer", Role.GENERATOR, agents["CUMG"]),
        make_user("thermal", Role.GENERATOR, agents["DUNG"]),
        make_user("operator", Role.OPERATOR),
        make_user("auditor", Role.AUDITOR),
    )
