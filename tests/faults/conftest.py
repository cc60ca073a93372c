"""Each test gets gunicorn, its own Redis and its own copy of one seeded database, on a PostgreSQL started here."""

import csv
import shutil
from collections import Counter
from contextlib import contextmanager
from decimal import Decimal
from itertools import count

import psycopg
import pytest

from tests.support.national import DAYS, MARKET, Users, prepare
from tests.support.servers import SECRET_KEY, Install, Postgres, Redis, postgres_programs, wait_for

QUICK_RECOVERY = {"AGC_SWEEP_SECONDS": "1", "AGC_JOB_LEASE_SECONDS": "5", "AGC_API_REQUESTS_PER_MINUTE": "100000"}
_numbers = count()


@pytest.fixture(scope="session")
def postgres():
    if not (postgres_programs() and shutil.which("redis-server")):
        pytest.fail("the fault tests need the programs of PostgreSQL and Redis")
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(scope="session")
def tokens(postgres, tmp_path_factory):
    postgres.sql("CREATE DATABASE seeded")
    return prepare(Install(tmp_path_factory.mktemp("seed"), DATABASE_URL=postgres.url("seeded"), SECRET_KEY=SECRET_KEY))


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The month as the offline command settles it, with no database or queue to go wrong."""
    folder = MARKET.write(tmp_path_factory.mktemp("undisturbed"))
    Install(folder).run("settle_files", folder, "--out", folder / "out")
    return [(folder / f"out/{name}_hours.csv").read_text().splitlines() for name in ("agent", "plant")]


@pytest.fixture
def queue(tmp_path):
    server = Redis(tmp_path)
    yield server
    server.stop()


class Deployment(Users):
    def __init__(self, install, tokens, postgres, database, undisturbed):
        super().__init__(install, tokens)
        self.postgres, self.database, self.undisturbed = postgres, database, undisturbed

    def sql(self, statement):
        return self.postgres.sql(statement, self.database)

    def start_workers(self):
        for command in ("worker", "worker", "scheduler"):
            self.install.start(command)

    @contextmanager
    def writes_held(self, table):
        """Whoever writes to the table stops there, in the middle of a transaction."""
        with psycopg.connect(self.postgres.url(self.database)) as holder:
            holder.execute(f"LOCK TABLE {table} IN SHARE MODE")
            yield

    def wait_for_held(self, how_many=1):
        waiting = f"SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = '{self.database}'"
        return wait_for(lambda: len(pids := self.sql(waiting)) >= how_many and pids, "a write to be held")

    def assert_month_completes_once(self, run):
        self.wait_until_settled(run)
        assert self.results(run) == self.undisturbed
        days = f"SELECT id FROM settlement_dayrun WHERE run_id = {run}"
        stored = f"SELECT count(*) FROM settlement_agentday WHERE run_id IN ({days})"
        assert self.sql(stored) == [(DAYS * len(MARKET.agents),)]

    def assert_invoiced_once(self):
        owed = Counter()
        for row in csv.DictReader(self.undisturbed[0]):
            owed[row["agent"]] += Decimal(row["net_cop"])
        documents = self.get("invoices/?page_size=500").json()["results"]
        assert sorted(int(document["number"][-6:]) for document in documents) == list(range(1, len(owed) + 1))
        assert {document["agent"]: Decimal(document["net_cop"]) for document in documents} == owed

    def assert_month_is_settled_and_invoiced_once(self, run):
        self.assert_month_completes_once(run)
        assert self.publish(run).status_code == 200
        self.assert_invoiced_once()


@pytest.fixture
def deployment(postgres, tokens, queue, undisturbed, tmp_path):
    database = f"portal_{next(_numbers)}"
    postgres.sql(f"CREATE DATABASE {database} TEMPLATE seeded")
    servers = {"DATABASE_URL": postgres.url(database), "REDIS_URL": queue.url, "SECRET_KEY": SECRET_KEY}
    with Install(tmp_path, **servers, **QUICK_RECOVERY) as install:
        install.serve("web", "--workers", "2")
        yield Deployment(install, tokens, postgres, database, undisturbed)
        print(install.logs()[-6000:])
