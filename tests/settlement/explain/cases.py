"""A folder of tests/cases/settlement, published through the real services."""

import csv
from datetime import date
from types import SimpleNamespace

from contracts.services.imports import import_contracts
from market.models import Role
from settlement.services import loads
from tests.settlement.builders import publish, settle_days, upload
from tests.support.cast import CASES, NOW, make_market, make_user


def publish_case(name):
    folder = CASES / "settlement" / name
    agents = make_market((folder / "registry.csv").read_bytes())
    case = SimpleNamespace(operator=make_user("operator", Role.OPERATOR))
    case.staff = {code: make_user(code.lower(), Role.GENERATOR, agent) for code, agent in agents.items()}
    for result in ("agent_hours", "plant_hours"):
        setattr(case, result, list(csv.DictReader((folder / "expected" / f"{result}.csv").read_text().splitlines())))
    import_contracts((folder / "contracts.csv").read_bytes(), "contracts.csv", by=case.operator, now=NOW)
    loads.apply(upload(case, (folder / "operation.csv").read_bytes()), by=case.operator, now=NOW)
    publish(case, settle_days(case, sorted({date.fromisoformat(row["date"]) for row in case.agent_hours})))
    return case


def of_agent(rows, code):
    return [row for row in rows if row["agent"] == code]
