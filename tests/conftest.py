import gc
from pathlib import Path

import pytest
import time_machine
from django.core.cache import caches
from django.db import connection
from django.test import Client
from django.utils import timezone, translation
from hypothesis import HealthCheck, settings

from market import jobs
from tests.support.cast import NOW, make_cast

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    # Spares each garbage collection a scan of all the code and tests that are loaded by now.
    gc.freeze()


@pytest.fixture(autouse=True)
def clock(request):
    """Stands still at NOW. Move it with `clock.move_to(moment)` or `clock.shift(timedelta)`."""
    if request.node.get_closest_marker("real_clock"):
        yield None
        return
    with time_machine.travel(NOW.timestamp(), tick=False) as traveller:
        yield traveller


@pytest.fixture(autouse=True)
def _fresh_language_and_limits(settings, request):
    caches["shared"].key_prefix = f"{settings.DATA_DIR.name}:{abs(hash(request.node.nodeid))}"
    caches["default"].clear()
    with translation.override("en"):
        yield


@pytest.fixture
def cast(db):
    return make_cast()


@pytest.fixture
def client_of(db):
    """`client_of(user)` is signed in, for pages and the API alike."""

    def sign_in(user):
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in


@pytest.fixture
def run_jobs(db):
    """Does the queued work here, with the worker's own code."""
    return lambda: jobs.run_pending(timezone.now())


@pytest.fixture
def postgresql_only():
    if connection.vendor != "postgresql":
        pytest.skip("needs PostgreSQL: set DATABASE_URL")


@pytest.fixture(scope="session")
def xm():
    folder = Path(__file__).resolve().parents[2] / "shared" / "xm"
    if not folder.is_dir():
        pytest.skip("XM's real files are not beside this checkout, in ../shared/xm")
    return folder
