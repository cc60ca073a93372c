"""A running portal, and what must hold of it after any fault."""

import csv
from collections import Counter
from contextlib import closing, contextmanager
from decimal import Decimal

import psycopg
import requests

from tests.support.national import DAYS, MARKET, Users
from tests.support.servers import wait_for

QUICK_RECOVERY = {"AGC_SWEEP_SECONDS": "1", "AGC_JOB_LEASE_SECONDS": "3600", "AGC_API_REQUESTS_PER_MINUTE": "100000"}


class Portal(Users):
    def __init__(self, install, tokens, undisturbed):
        super().__init__(install, tokens)
        self.undisturbed, self.receipts = undisturbed, {}

    def upload(self, number):
        response = super().upload(number)
        if response.ok:
            assert self.receipts.setdefault(number, response.json()["id"]) == response.json()["id"]
        return response

    def shorten_leases(self):
        """For the processes that start from now on. Elsewhere no lease ends, however slow the machine."""
        self.install.environment["AGC_JOB_LEASE_SECONDS"] = "4"

    def health(self):
        response = requests.get(f"{self.install.address}/healthz", timeout=120)
        return response.status_code, response.json()

    def wait_until_settled(self, run):
        # Asking often would take a core from the workers.
        super().wait_until_settled(run, longest_pause=0.5)

    def show_logs(self):
        """Pytest prints them if the test has failed."""
        for process in self.install.processes:
            print(f"--- {process.log.name}\n{process.log.read_text()[-3000:]}")

    def assert_uploads_are_kept(self):
        assert self.receipts
        for number, receipt in self.receipts.items():
            assert self.get(f"offer-submissions/{receipt}/file/").content == self.offer(number)[1]

    def assert_invoiced_once(self):
        owed = Counter()
        for row in csv.DictReader(self.undisturbed[0]):
            owed[row["agent"]] += Decimal(row["net_cop"])
        documents = self.get("invoices/?page_size=500").json()["results"]
        assert sorted(int(document["number"][-6:]) for document in documents) == list(range(1, len(owed) + 1))
        assert {document["agent"]: Decimal(document["net_cop"]) for document in documents} == owed

    def assert_whole(self, run):
        """Every acknowledged upload is there, results equal an undisturbed run, and numbers have no gap or twin."""
        self.assert_uploads_are_kept()
        assert self.get("offer-submissions/").json()["count"] == len(self.receipts)
        assert self.results(run) == self.undisturbed
        self.assert_invoiced_once()

    def assert_month_ends_whole(self, run):
        self.wait_until_settled(run)
        published = self.publish(run)
        assert published.status_code == 200, published.text
        self.assert_whole(run)


class Deployment(Portal):
    def __init__(self, install, tokens, undisturbed, postgres, database):
        super().__init__(install, tokens, undisturbed)
        self.postgres, self.database = postgres, database

    def sql(self, statement):
        return self.postgres.sql(statement, self.database)

    def start_workers(self, how_many=2):
        for command in ("scheduler", *["worker"] * how_many):
            self.install.start(command)

    @contextmanager
    def writes_held(self, table):
        """Whoever writes to the table stops there, in the middle of a transaction."""
        with closing(psycopg.connect(self.postgres.url(self.database))) as holder:
            holder.execute(f"LOCK TABLE {table} IN SHARE MODE")
            yield

    def wait_for_held(self, how_many=1, behind="relation"):
        """The connections that wait for a table, or for another kind of lock."""
        waiting = f"SELECT pid FROM pg_stat_activity WHERE wait_event = '{behind}' AND datname = '{self.database}'"
        found = wait_for(lambda: len(rows := self.sql(waiting)) >= how_many and rows, "a write to be held")
        return [pid for (pid,) in found]

    def drop_held_connections(self):
        for pid in self.wait_for_held():
            self.sql(f"SELECT pg_terminate_backend({pid}, 60000)")

    def most_attempts(self):
        return self.sql("SELECT max(attempts) FROM market_job")[0][0]

    def assert_whole(self, run):
        super().assert_whole(run)
        days = f"SELECT id FROM settlement_dayrun WHERE run_id = {run}"
        stored = f"SELECT count(*) FROM settlement_agentday WHERE run_id IN ({days})"
        assert self.sql(stored) == [(DAYS * len(MARKET.agents),)]
