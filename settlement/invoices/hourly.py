"""The hours behind a document, as CSV. Its `net_cop` column adds up to the document's net."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from market.core.calendar import HOURS
from market.core.exact import pesos
from market.exports.sheets import csv_bytes
from settlement.explain.selectors import published
from settlement.explain.statements import hours_csv
from settlement.invoices.core.documents import NOTHING, Amounts
from settlement.invoices.models import Document
from settlement.models import AgentDay


def hourly_csv(document: Document) -> bytes:
    if document.original_id:
        return csv_bytes(_changed_hours(document))
    return hours_csv(days_behind(document, document.version.version))


def days_behind(document: Document, version: str) -> list[AgentDay]:
    return list(published(AgentDay.objects.filter(agent=document.agent), document.month, version))


def _changed_hours(note: Document) -> Iterator[list[Any]]:
    versions = (note.previous_version, note.version.version)
    before, after = (_by_hour(days_behind(note, version)) for version in versions)
    differences = [f"{name}_cop" for name in Amounts._fields]
    yield ["date", "hour", "agent", "version", *differences, "previous_version", "previous_net_cop", "new_net_cop"]
    for place in sorted({*before, *after}):
        old, new = before.get(place, NOTHING), after.get(place, NOTHING)
        if old != new:
            change = map(pesos, new.less(old))
            yield [*place, note.agent.code, versions[1], *change, versions[0], pesos(old.net), pesos(new.net)]


def _by_hour(days: list[AgentDay]) -> dict[tuple[date, int], Amounts]:
    return {
        (day.date, hour): Amounts(*(day.hours[name][hour - 1] for name in Amounts._fields))
        for day in days
        for hour in HOURS
    }
