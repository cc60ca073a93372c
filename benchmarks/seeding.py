"""Fills an install with the national market. It runs inside the install, and gives each user's API token."""

from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from benchmarks.national_market import NationalMarket
from contracts.services.imports import import_contracts
from market.accounts.tokens import create_token
from market.models import Role, User
from settlement.services import loads
from tests.support.cast import make_market, make_user


def market(scale: int = 1) -> dict[str, str]:
    agents, now = make_market(NationalMarket(scale=scale).registry_csv()), timezone.now()
    operator = make_user("operator", Role.OPERATOR)
    TOTPDevice.objects.create(user=operator, name="phone", confirmed=True)
    staff = [User.objects.create(username=a.code.lower(), role=Role.GENERATOR, agent=a) for a in agents.values()]
    return {user.username: create_token(user, "benchmark", now=now)[1] for user in (operator, *staff)}


def loaded_month(scale: int) -> dict[str, str]:
    tokens, files, now = market(scale), NationalMarket(scale=scale), timezone.now()
    by = User.objects.get(role=Role.OPERATOR)
    import_contracts(files.contracts_csv(), "contracts.csv", by=by, now=now)
    loads.apply(loads.receive([("operation.csv", files.operation_csv())], by=by, now=now), by=by, now=now)
    return tokens
