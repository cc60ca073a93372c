"""Copies the rows that a month made into earlier months, in SQL, on SQLite or PostgreSQL.

Keys and date columns move; what is inside a JSON column or a file does not. So the copies give lists, sums and
indexes their real size, but only the real month's objects are fit to be opened.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from graphlib import TopologicalSorter
from typing import Any

from django.apps import apps
from django.db import connection, models, transaction

from market.core.calendar import month_end, previous_month
from market.models import Counter, UnitStatus
from settlement.models import DayRun, Run

# More than the rows that a month adds to any table. Each earlier month's keys are this much lower.
STEP = 100_000
MOST_MONTHS = 60
BASE = STEP * MOST_MONTHS
APPS = ("market", "directory", "offers", "allocation", "contracts", "settlement", "invoices", "claims", "restrictions")
LAST_DAY_COLUMNS = ("end", "agreed_end", "last_day")

Table = type[models.Model]


class Original:
    def __init__(self, month: date) -> None:
        self.month = month
        self._last_keys: dict[Table, int] = {}

    @contextmanager
    def recorded(self) -> Iterator[None]:
        """Rows made meanwhile get high keys, which leaves room below for the months before them."""
        for table in _tables():
            _start_keys_at(table, BASE)
        Counter.objects.create(name="invoices", value=BASE)
        yield
        for table in _tables():
            last = table._base_manager.aggregate(last=models.Max("pk"))["last"] or 0
            if last > BASE and table is not UnitStatus:
                self._last_keys[table] = last

    @transaction.atomic
    def copy_back(self, months: int) -> None:
        starts = [self.month]
        while len(starts) <= months:
            starts.append(previous_month(starts[-1]))
        with connection.cursor() as cursor:
            for back in range(months, 0, -1):
                for table in self._last_keys:
                    cursor.execute(self._copy(table, back, starts[back]))

    def _copy(self, table: Table, back: int, month: date) -> str:
        fields = table._meta.concrete_fields
        kept = [f"{_column(table._meta.pk)} BETWEEN {BASE} AND {self._last_keys[table]}"]
        for field in fields:
            column = _column(field)
            if field.name == "date":
                kept.append(f"({column} IS NULL OR {self._earlier(field, month)} <= '{month_end(month)}')")
            if (parent := field.related_model) in self._last_keys:
                copied = f"SELECT 1 FROM {_name(parent)} parent WHERE parent.{_column(parent._meta.pk)}"
                kept.append(f"(COALESCE({column}, 0) < {BASE} OR EXISTS ({copied} = old.{column} - {back * STEP}))")
        if table is Run:
            # A shorter month drops the last days, and with them a run that had no other.
            day = self._earlier(DayRun._meta.get_field("date"), month)
            kept.append(f"old.id IN (SELECT run_id FROM {_name(DayRun)} WHERE {day} <= '{month_end(month)}')")
        values = ", ".join(self._value(field, back, month) for field in fields)
        source = f"SELECT {values} FROM {_name(table)} old WHERE {' AND '.join(kept)}"
        return f"INSERT INTO {_name(table)} ({', '.join(map(_column, fields))}) {source}"

    def _value(self, field: Any, back: int, month: date) -> str:
        column = _column(field)
        if field.primary_key or field.related_model in self._last_keys or field.name == "sequence":
            return f"CASE WHEN {column} > {BASE} THEN {column} - {back * STEP} ELSE {column} END"
        if isinstance(field, models.DateField):
            moved, last = self._earlier(field, month), f"'{month_end(month)}'"
            return (
                f"CASE WHEN {moved} > {last} THEN {last} ELSE {moved} END" if field.name in LAST_DAY_COLUMNS else moved
            )
        if isinstance(field, models.CharField) and (field.unique or field.name in ("key", "code")):
            return f"CASE WHEN {column} = '' THEN '' ELSE {column} || '-{back}' END"
        return column

    def _earlier(self, field: Any, month: date) -> str:
        days, has_time = (self.month - month).days, isinstance(field, models.DateTimeField)
        if connection.vendor == "sqlite":
            return f"{'datetime' if has_time else 'date'}({_column(field)}, '-{days} days')"
        return f"({_column(field)} - INTERVAL '{days} days')" if has_time else f"({_column(field)} - {days})"


def _tables() -> list[Table]:
    """Those with whole-number keys, each after the tables that it refers to."""
    tables = [
        table
        for table in apps.get_models(include_auto_created=True)
        if table._meta.app_label in APPS and not isinstance(table._meta.pk, models.CharField)
    ]
    parents = {table: [other for other in tables if other is not table and _refers(table, other)] for table in tables}
    return list(TopologicalSorter(parents).static_order())


def _refers(table: Table, other: Table) -> bool:
    return any(field.related_model is other for field in table._meta.concrete_fields)


def _start_keys_at(table: Table, key: int) -> None:
    if not table._meta.auto_field:
        return
    name = table._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [name, key])
        else:
            cursor.execute(f"ALTER SEQUENCE {name}_id_seq RESTART WITH {key + 1}")


def _name(table: Any) -> str:
    return connection.ops.quote_name(table._meta.db_table)


def _column(field: Any) -> str:
    return connection.ops.quote_name(field.column)
