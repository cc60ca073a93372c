"""A fifth of a national market in a running portal, and its users' side of the API."""

import json
from datetime import UTC, date, datetime, timedelta

import requests

from benchmarks.national_market import NationalMarket
from tests.support.servers import wait_for

MONTH = "2024-02"
MARKET = NationalMarket(date(2024, 2, 1), date(2024, 2, 29), scale=0.2)
DAYS = 29


def seed():
    """Runs inside the install. Prints a token for each user."""
    from django.utils import timezone
    from django_otp.plugins.otp_totp.models import TOTPDevice

    from contracts.services.imports import import_contracts
    from market import jobs
    from market.accounts.tokens import create_token
    from settlement.services import loads
    from tests.support.cast import make_market, make_user

    now, agents = timezone.now(), make_market(MARKET.registry_csv())
    operators = [make_user(name, "operator") for name in ("operator", "relief")]
    staff = [make_user(code.lower(), "generator", agent) for code, agent in agents.items()]
    for operator in operators:
        TOTPDevice.objects.create(user=operator, name="phone", confirmed=True)
    act = {"by": operators[0], "now": now}
    import_contracts(MARKET.contracts_csv(), "contracts.csv", **act)
    loads.apply(loads.receive([("operation.csv", MARKET.operation_csv())], **act), **act)
    jobs.run_pending(now)
    print(json.dumps({user.username: create_token(user, "tests", 2, now=now)[1] for user in (*operators, *staff)}))


def prepare(install):
    install.run("migrate")
    return json.loads(install.run("shell", "-v0", "-c", "from tests.support.national import seed; seed()").stdout)


class Users:
    def __init__(self, install, tokens):
        self.install, self.tokens = install, tokens
        self.offer_day = datetime.now(UTC).date() + timedelta(days=3)

    def call(self, method, route, user="operator", headers=None, **options):
        headers = {"Authorization": f"Token {self.tokens[user]}", "Accept-Language": "en", **(headers or {})}
        return requests.request(
            method, f"{self.install.address}/api/v1/{route}", headers=headers, timeout=120, **options
        )

    def get(self, route, user="operator"):
        response = self.call("GET", route, user)
        response.raise_for_status()
        return response

    def offer(self, number):
        """Each number gives a different valid file, from one of the agents that have an eligible plant."""
        index, band = number % MARKET.eligible_count, 50 + number % 400
        plant = MARKET.plants[index]
        rows = [(f"{plant}U{unit}", kind, mw) for unit in (1, 2) for kind, mw in (("D", 500), ("A", band))]
        lines = [f"{name},{kind}" + f",{mw}" * 24 for name, kind, mw in [*rows, (plant, "AP", 2 * band)]]
        return MARKET.agents[index].lower(), "\n".join([*lines, f"{plant},P,{90_000 + number}"]).encode()

    def upload(self, number):
        user, data = self.offer(number)
        form = {"files": {"file": ("offer.txt", data)}, "data": {"date": str(self.offer_day)}}
        return self.call("POST", "offer-submissions/", user, {"Idempotency-Key": f"offer-{number}"}, **form)

    def start_month(self):
        response = self.call("POST", "settlement-runs/", json={"month": MONTH, "version": "TXF"})
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def wait_until_settled(self, run, longest_pause=0.05):
        def finished():
            found = self.get(f"settlement-runs/{run}/").json()
            return found if found["finished_day_count"] == found["day_count"] else None

        found = wait_for(finished, "the month to settle", longest_pause=longest_pause)
        assert found["state"] == "settled", found

    def publish(self, run, user="operator"):
        return self.call("POST", f"settlement-runs/{run}/publish/", user, json={})

    def results(self, run):
        return [self.get(f"settlement-runs/{run}/{name}-hours/").text.splitlines() for name in ("agent", "plant")]
