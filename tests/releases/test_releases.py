"""Data that a release stored opens whole in this one. The clock is set to when each backup was made."""

import hashlib
import json
import sqlite3
import zipfile
from contextlib import closing
from datetime import datetime

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction
from django.test import Client

from market.core.text import Refusal
from market.models import AppendOnly, Counter, Job, User
from offers.allocation.models import Run as Allocation
from offers.allocation.services.runs import repeats_exactly
from portal import backup
from settlement.models import DayRun
from settlement.services.results import repeats
from tests.releases import kept
from tests.support.servers import Install


@pytest.mark.parametrize("version", kept.VERSIONS)
def test_the_data_of_a_release_opens_whole(version, transactional_db, client_of, clock, settings, tmp_path):
    then = kept.answers(version)
    clock.move_to(datetime.fromisoformat(then["now"]).timestamp())
    assert kept.restore(version, tmp_path) == then["rows"]
    operator = client_of(User.objects.get(username="operador"))

    for download, sha256 in then["files"].items():
        language, url = download.split()
        content = operator.get(url, headers={"Accept-Language": language}).getvalue()
        assert hashlib.sha256(content).hexdigest() == sha256, download

    for url, facts in then["facts"].items():
        for fact, row in zip(map(json.loads, facts), operator.get(url).json()["results"], strict=True):
            assert fact.items() <= row.items(), url

    settled = DayRun.objects.filter(job__state=Job.State.DONE)
    assert {repeats(day_run) for day_run in settled.select_related("snapshot")} == {True}
    assert {repeats_exactly(run) for run in Allocation.objects.all()} == {True}

    for username, urls in then["pages"].items():
        reader = client_of(User.objects.get(username=username))
        assert [url for url in urls if reader.get(url, follow=True).status_code != 200] == []

    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    signed_in = Client().post("/accounts/login/", {"username": "alfa", "password": "demo-agc-portal"})
    assert signed_in.headers["Location"] == "/"


def test_no_append_only_table_can_be_changed_or_emptied(transactional_db, tmp_path):
    kept.restore(kept.VERSIONS[-1], tmp_path)
    models = [model for model in apps.get_models() if issubclass(model, AppendOnly)]
    promised = {
        "market.StoredFile",
        "market.AuditEntry",
        "offers.Submission",
        "settlement.AgentDay",
        "invoices.Document",
    }
    assert promised <= {model._meta.label for model in models}
    for model in models:
        table, key, rows = model._meta.db_table, model._meta.pk.column, model._base_manager.count()
        assert rows, f"give {table} a row in tools/release_market.py"
        statements = [f'UPDATE "{table}" SET "{key}" = "{key}"', f'DELETE FROM "{table}"']
        if connection.vendor == "postgresql":
            statements.append(f'TRUNCATE "{table}" CASCADE')
        for statement in statements:
            with pytest.raises(DatabaseError, match=f"{table} is append-only"), transaction.atomic():
                connection.cursor().execute(statement)
        assert model._base_manager.count() == rows


def test_a_backup_holds_every_app_and_every_row_that_was_restored(transactional_db, tmp_path):
    kept.restore(kept.VERSIONS[-1], tmp_path)
    backup.write(tmp_path / "again.zip")
    with (
        zipfile.ZipFile(tmp_path / f"{kept.VERSIONS[-1]}.zip") as before,
        zipfile.ZipFile(tmp_path / "again.zip") as now,
    ):
        # A later migration may reshape a table; the first test covers what that must keep.
        old, new = (json.loads(archive.read("manifest.json"))["tables"] for archive in (before, now))
        alike = [name for name, table in old.items() if table["columns"] == new.get(name, {}).get("columns")]
        assert "market_storedfile" in alike
        assert [name for name in alike if _records(before, name) != _records(now, name)] == []
    assert (tmp_path / "again.zip").stat().st_mode & 0o077 == 0
    ours = [
        app for app in apps.get_app_configs() if app.name.startswith(("market", "offers", "contracts", "settlement"))
    ]
    for app in ours:
        assert {model._base_manager.exists() for model in app.get_models()} != {False}, app.name


def _records(archive, name):
    """Parsed and in one order, since PostgreSQL orders JSON keys and text in its own way."""
    lines = archive.read(f"{name}.jsonl").splitlines()
    return sorted(json.dumps(json.loads(line), sort_keys=True) for line in lines)


def _cut_short(path):
    path.write_bytes(path.read_bytes()[:-500])


def _flip_a_digit(path):
    path.write_bytes(path.read_bytes().replace(b"000000001-0", b"000000002-0", 1))


def _rewritten(change):
    def rewrite(path):
        with zipfile.ZipFile(path) as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        manifest = json.loads(members["manifest.json"])
        change(manifest)
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
                archive.writestr(name, content)

    return rewrite


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (_cut_short, "not a whole backup"),
        (_flip_a_digit, "not a whole backup"),
        (_rewritten(lambda manifest: manifest["tables"]["market_user"].update(rows=99)), "not a whole backup"),
        (_rewritten(lambda manifest: manifest["migrations"].append(["market", "9999_later"])), "a later release"),
    ],
)
def test_a_backup_that_cannot_be_restored_whole_restores_nothing(spoil, cause, transactional_db, tmp_path):
    spoil(path := kept.unpacked(kept.VERSIONS[-1], tmp_path))
    with pytest.raises(Refusal, match=cause):
        backup.restore(path)
    assert not User.objects.exists()


@pytest.mark.slow
@pytest.mark.real_clock
def test_a_backup_from_before_a_migration_is_restored_and_then_migrated(tmp_path):
    def before_claims(manifest):
        manifest["migrations"] = [key for key in manifest["migrations"] if key[0] != "claims"]
        manifest["tables"] = {name: table for name, table in manifest["tables"].items() if "claims_" not in name}

    _rewritten(before_claims)(path := kept.unpacked(kept.VERSIONS[0], tmp_path))
    install = Install(tmp_path)
    install.run("restore", path)
    install.run("migrate", "--check")
    with closing(sqlite3.connect(tmp_path / "data/portal.sqlite3")) as database:
        assert database.execute("SELECT count(*) FROM claims_claim").fetchall() == [(0,)]
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            database.execute("DELETE FROM invoices_document")


def test_a_backup_is_never_restored_over_data(db, tmp_path):
    Counter.take("invoices")
    with pytest.raises(Refusal, match="already has data"):
        kept.restore(kept.VERSIONS[-1], tmp_path)
    assert not User.objects.exists()
