"""Columns that keep values exactly on every database, and the base of rows that never change."""

import json
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db import models

from market.core.exact import plain
from market.core.text import Text

if TYPE_CHECKING:
    _TextColumn = models.Field[Any, Any]
else:
    _TextColumn = models.Field


class AppendOnly(models.Model):
    """The database refuses UPDATE and DELETE on the table of any subclass: see market/append_only.py."""

    class Meta:
        abstract = True


class _StoredAsText(_TextColumn):
    def read(self, stored: str) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> str:
        raise NotImplementedError

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: Any) -> Any:
        return self.to_python(value)

    def to_python(self, value: Any) -> Any:
        return self.read(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else self.write(self.to_python(value))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.get_prep_value(self.value_from_object(obj))


class ExactField(_StoredAsText):
    """A Decimal. SQLite would keep a DecimalField as a float. It cannot be summed or ordered in SQL."""

    def read(self, stored: str) -> Decimal:
        return Decimal(stored)

    def write(self, value: Decimal | int) -> str:
        return plain(value)


class SeriesField(_StoredAsText):
    """A day's hourly Decimals as a tuple, with None where an hour is missing."""

    def read(self, stored: str) -> tuple[Decimal | None, ...]:
        return tuple(Decimal(value) if value else None for value in stored.split(","))

    def write(self, value: tuple[Decimal | int | None, ...]) -> str:
        return ",".join("" if hour is None else plain(hour) for hour in value)


class TextValueField(_StoredAsText):
    """A `Text`, to be put into the reader's language when shown."""

    def read(self, stored: str) -> Text:
        return Text.from_json(json.loads(stored))

    def write(self, value: Text) -> str:
        return json.dumps(value.to_json())
