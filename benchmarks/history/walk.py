"""The steps of the pages benchmark that run inside an install."""

import statistics
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

import time_machine
from django.apps import apps
from django.db import connection
from django.test import Client
from django_otp import DEVICE_ID_SESSION_KEY
from django_otp.plugins.otp_totp.models import TOTPDevice

from benchmarks import restrictions
from benchmarks.history.copies import Original
from benchmarks.history.month import MONTH, NOW, Life
from benchmarks.history.routes import addresses
from benchmarks.national_market import NationalMarket
from market import jobs
from market.core.calendar import days_of_month
from market.models import Role, User
from settlement.restrictions.services import start_study

MONTHS = 24


def month_and_years() -> dict[str, Any]:
    """Each address's cost with one month of data, and again with two years."""
    original = build_month()
    before = walk(rounds=0)
    original.copy_back(MONTHS - 1)
    if connection.vendor == "postgresql":
        # Autovacuum would have done it over the years. Nothing does it for SQLite.
        connection.cursor().execute("VACUUM ANALYZE")
    rows = sum(table._base_manager.count() for table in apps.get_models())
    return {"before": before, "after": walk(rounds=5), "rows": rows}


def build_month() -> Original:
    life, original = Life(NationalMarket(), days_of_month(MONTH)), Original(MONTH)
    life.open_market(since=MONTH.replace(year=MONTH.year - 2, month=MONTH.month + 1))
    with original.recorded():
        life.live_month()
    life.live_until_now()
    start_study("National", restrictions.national_month(), by=life.operator, now=NOW)
    jobs.run_pending(NOW)
    return original


def walk(rounds: int) -> dict[str, dict[str, Any]]:
    import_module("portal.wsgi")  # Starts up as the web server does.
    staff, visits = User.objects.filter(role=Role.GENERATOR).earliest("pk"), {}
    with time_machine.travel(NOW.timestamp()):
        for user in (staff, User.objects.get(role=Role.OPERATOR)):
            client = signed_in(user)
            for address in addresses(user, staff).values():
                visits[f"{address} as {user.role}"] = _visit(client, address, rounds)
    return visits


def signed_in(user: User) -> Client:
    client = Client(headers={"host": "127.0.0.1"})
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    session = client.session
    session[DEVICE_ID_SESSION_KEY] = TOTPDevice.objects.get_or_create(user=user, name="phone")[0].persistent_id
    session.save()
    return client


def statements_of(client: Client, address: str) -> tuple[Any, list[str]]:
    """The response, and the SQL behind it without its values."""
    statements = []

    def note(execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        statements.append(sql)
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        response = client.get(address, follow=True)
        response.getvalue()
    if response.status_code != 200:
        raise LookupError(f"{address} answers {response.status_code}; see benchmarks/history/routes.py")
    return response, statements


def _visit(client: Client, address: str, rounds: int) -> dict[str, Any]:
    """The first request counts the queries and compiles the templates. The others are timed."""
    (response, statements), seconds = statements_of(client, address), []
    is_download = "Content-Disposition" in response
    for _ in range(min(rounds, 1) if is_download else rounds):
        began = time.perf_counter()
        client.get(address, follow=True).getvalue()
        seconds.append(time.perf_counter() - began)
    return {
        "ms": 1000 * statistics.median(seconds or [0]),
        "queries": len(statements),
        "download": is_download,
    }
