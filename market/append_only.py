"""Triggers by which the database itself refuses to change or remove the rows of an `AppendOnly` model.

They are lifted while migrations run and set again afterwards, because SQLite drops a table's triggers whenever a
migration rebuilds it.
"""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections, transaction

from market.models import AppendOnly

_POSTGRESQL_FUNCTION = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only', ERRCODE = 'restrict_violation'; END $$
"""


def protected_tables(using: str = "default") -> list[str]:
    existing = connections[using].introspection.table_names()
    tables = (model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly))
    return [table for table in tables if table in existing]


def enforce(using: str = "default", **_: Any) -> None:
    _execute(using, _creations(using))


def lift(using: str = "default", plan: list[Any] | None = None, **_: Any) -> None:
    if plan != []:
        _execute(using, _removals(using))


def _creations(using: str) -> Iterator[str]:
    on_postgresql = connections[using].vendor == "postgresql"
    if on_postgresql:
        yield _POSTGRESQL_FUNCTION
    for table in protected_tables(using):
        if on_postgresql:
            yield (
                f'CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "{table}" '
                "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
            )
            continue
        for change in ("update", "delete"):
            yield (
                f'CREATE TRIGGER IF NOT EXISTS "{table}_no_{change}" BEFORE {change} ON "{table}" '
                f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            )


def _removals(using: str) -> Iterator[str]:
    for table in protected_tables(using):
        if connections[using].vendor == "postgresql":
            yield f'DROP TRIGGER IF EXISTS append_only ON "{table}"'
        else:
            yield from (f'DROP TRIGGER IF EXISTS "{table}_no_{change}"' for change in ("update", "delete"))


def _execute(using: str, statements: Iterator[str]) -> None:
    with transaction.atomic(using), connections[using].cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
