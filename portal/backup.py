"""All of a portal's data as one archive that either database can read.

The archive is a zip: `manifest.json` names the applied migrations and each table's columns and row count, and
`<table>.jsonl` holds its rows. A later release restores it under those same migrations and then migrates forward.
"""

import base64
import json
import os
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils.duration import duration_iso_string

from market.core.text import Refusal, msg

FORMAT = 1
# Django fills the first two by itself, and a restored portal asks everybody to sign in again.
_LEFT_OUT = {"contenttypes", "auth", "sessions"}

Migration = tuple[str, str]
Model = type[models.Model]


def write(path: Path) -> int:
    """Safe while the portal runs: every table is read at one moment. Gives the number of rows."""
    draft = path.with_name(f"{path.name}.partial")
    draft.touch(mode=0o600)
    try:
        with _snapshot(), zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
            loader = MigrationLoader(connection)
            migrations = sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)
            if not migrations:
                raise Refusal(msg("This database holds no portal. Check AGC_DATA_DIR or DATABASE_URL."))
            tables = {model._meta.db_table: _write_table(archive, model) for model in _models(loader, migrations)}
            manifest = {"format": FORMAT, "migrations": migrations, "tables": tables}
            archive.writestr("manifest.json", json.dumps(manifest, indent=1))
        with draft.open("rb") as written:
            os.fsync(written.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return sum(table["rows"] for table in tables.values())


def restore(path: Path) -> int:
    """All or nothing, into an install that has no data. Gives the number of rows."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.testzip():
                raise _damaged()
            manifest = json.loads(archive.read("manifest.json"))
            tables = manifest["tables"]
            restored = _prepare(manifest)
            with transaction.atomic(), connection.cursor() as cursor:
                for model in restored:
                    _read_table(archive, model, tables[model._meta.db_table])
                for statement in connection.ops.sequence_reset_sql(no_style(), restored):
                    cursor.execute(statement)
    except (zipfile.BadZipFile, zlib.error, KeyError, json.JSONDecodeError) as error:
        raise _damaged() from error
    call_command("migrate", verbosity=0)
    return sum(table["rows"] for table in tables.values())


@contextmanager
def _snapshot() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    # `atomic` would begin an immediate transaction, and keep every upload waiting.
    connection.cursor().execute("BEGIN DEFERRED")
    try:
        yield
    finally:
        connection.cursor().execute("ROLLBACK")


def _models(loader: MigrationLoader, migrations: Iterable[Migration]) -> list[Model]:
    apps = loader.project_state(list(migrations)).apps
    every = apps.get_models(include_auto_created=True)
    return [model for model in every if model._meta.app_label not in _LEFT_OUT and not model._meta.proxy]


def _prepare(manifest: dict[str, Any]) -> list[Model]:
    """Bring an empty database to the archive's own migrations."""
    loader = MigrationLoader(connection)
    migrations = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > FORMAT or any(key not in loader.graph.nodes for key in migrations):
        raise Refusal(msg("This backup is from a later release. Upgrade first, then restore it."))
    applied = [key for key in loader.applied_migrations if key in loader.graph.nodes]
    if applied and any(model._base_manager.exists() for model in _models(loader, applied)):
        raise Refusal(msg("This install already has data. Restore into an empty folder or database."))
    if set(migrations) == set(loader.graph.nodes):
        call_command("migrate", verbosity=0)
    else:
        for app, latest in dict(sorted(migrations)).items():
            call_command("migrate", app, latest, verbosity=0)
    return _models(loader, migrations)


def _write_table(archive: zipfile.ZipFile, model: Model) -> dict[str, Any]:
    fields, count = model._meta.concrete_fields, 0
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields))
    # One stored file may be 50 MB.
    chunk = 1 if any(isinstance(field, models.BinaryField) for field in fields) else 200
    with archive.open(f"{model._meta.db_table}.jsonl", "w", force_zip64=True) as member:
        for row in rows.iterator(chunk):
            member.write(json.dumps(list(map(_portable, fields, row))).encode() + b"\n")
            count += 1
    return {"columns": [field.attname for field in fields], "rows": count}


def _portable(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is None or isinstance(field, models.JSONField):
        return value
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    prepared = field.get_prep_value(value)
    return prepared if isinstance(prepared, int | float) else str(prepared)


def _read_table(archive: zipfile.ZipFile, model: Model, table: dict[str, Any]) -> None:
    """Plain INSERTs, since the ORM would stamp today's time on some columns."""
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields, quote = [by_name[name] for name in table["columns"]], connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    with archive.open(f"{model._meta.db_table}.jsonl") as member, connection.cursor() as cursor:
        for line in member:
            pairs = zip(fields, json.loads(line), strict=True)
            cursor.execute(insert, [field.get_db_prep_save(field.to_python(v), connection) for field, v in pairs])
    if model._base_manager.count() != table["rows"]:
        raise _damaged()


def _damaged() -> Refusal:
    return Refusal(msg("The file is not a whole backup of this portal. Nothing was restored."))
