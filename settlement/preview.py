"""What a load would change, worked out before it changes anything."""

import hashlib
import json
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from market.core.calendar import month_of
from market.core.registry import Registry, name_key
from market.core.text import Text, msg, values_from_json, values_to_json
from settlement.core.changes import Change, changed_hours, changed_rows
from settlement.core.day import faults_of
from settlement.core.inputs import Readings, readings_to_json
from settlement.core.loading import merged
from settlement.core.plausibility import blanks, doubts
from settlement.core.rule_sets import DEFAULT
from settlement.core.series import PRICES
from settlement.files.bundle import Bundle
from settlement.files.names import suggestion
from settlement.files.operation import Entry
from settlement.gathering import CurrentDay, days_with, loaded_readings
from settlement.selectors import latest_runs

# A preview counts everything, and lists this many.
MOST_LISTED = 200
# XM's dispatch files name several hundred small plants, and one round of answers should do for them all.
MOST_UNKNOWN = 2000
LONGEST_NAME = 200


@dataclass(frozen=True)
class Plan:
    """The days' rows after the load, and the preview to store."""

    readings: dict[date, Readings]
    preview: dict[str, Any]


def plan(bundle: Bundle, *, replace: bool) -> Plan:
    before = loaded_readings(bundle.days)
    after = {
        day: merged({} if replace else rows, bundle.days[day], bundle.complete.get(day, ()))
        for day, rows in before.items()
    }
    published = latest_runs(min(after), max(after))
    days, warnings, digest = [], [], hashlib.sha256()
    changes: list[dict[str, Any]] = []
    for current in days_with(after):
        day, registry = current.inputs.day, current.registry
        rows = list(changed_rows(before[day], after[day]))
        faults, version = faults_of(current.inputs, DEFAULT), published.get(day)
        days.append(
            {
                "date": day,
                "added": sum(old is None for *_, old, _ in rows),
                "changed": sum(old is not None and new is not None for *_, old, new in rows),
                "removed": sum(new is None for *_, new in rows),
                "faulty": sorted({fault.series for fault in faults}),
                "outdates": version.version
                if rows and version and version.fingerprint != current.fingerprint
                else None,
            }
        )
        changes += [
            {"date": day, "resource": unit or resource, "series": code, "hours": hours, "before": was, "after": will_be}
            for resource, code, unit, old, new in rows
            if old and len(changes) < MOST_LISTED
            for (was, will_be), hours in changed_hours(old, new).items()
        ]
        warnings += [{"date": day, "message": text} for text in _warnings(current, before[day], bundle.days[day])]
        digest.update(json.dumps([str(day), readings_to_json(before[day]), readings_to_json(after[day])]).encode())
    preview = {
        "files": [_file(file.name, file.kind, file.entries, file.note) for file in bundle.files],
        "days": days,
        "changes": changes[:MOST_LISTED],
        "warnings": warnings[:MOST_LISTED],
        "unknown": _names(bundle.unknown, registry),
        "dismissed": _names(bundle.dismissed, None),
    }
    stored = {part: list(map(values_to_json, items)) for part, items in preview.items()}
    return Plan(after, stored | {"warning_count": len(warnings), "digest": digest.hexdigest()})


def shown(stored: dict[str, Any]) -> dict[str, Any]:
    """A stored preview with its dates, decimals and sentences back."""
    preview = {
        part: list(map(values_from_json, items)) if isinstance(items, list) else items for part, items in stored.items()
    }
    preview["totals"] = {kind: sum(day[kind] for day in preview["days"]) for kind in ("added", "changed", "removed")}
    return preview


def as_change(found: dict[str, Any]) -> Change:
    return Change("series", found["resource"], found["series"], found["hours"], found["before"], found["after"], None)


def main_month(stored: dict[str, Any]) -> date:
    """The month in which most of the load's days lie."""
    months = [month_of(values_from_json(day)["date"]) for day in stored["days"]]
    return max(months, key=months.count)


def _warnings(current: CurrentDay, before: Readings, loaded: Readings) -> list[Text]:
    found = [doubt.text for doubt in doubts(loaded, current.registry)] + blanks(loaded)
    holgura = [{plant for plant, code in readings if code == "HO"} for readings in (loaded, before, current.allocated)]
    brought, earlier, allocated = holgura
    if brought and allocated and not earlier:
        found.append(msg("The loaded HO will count instead of the published allocation, for every plant."))
    if kept := sorted(plant for plant in earlier - brought if brought and (plant, "HO") in current.loaded):
        found.append(msg("The HO loaded earlier for {plants} stays, as this load does not name them.", plants=kept))
    return found


def _file(name: str, kind: str, entries: list[Entry], note: Text | None) -> dict[str, Any]:
    days = {entry.day for entry in entries}
    first, last = min(days, default=None), max(days, default=None)
    return {"name": name, "kind": kind, "rows": len(entries), "first_date": first, "last_date": last, "note": note}


def _names(entries: list[Entry], registry: Registry | None) -> list[dict[str, Any]]:
    """Largest energy first: those are the ones that could be central plants."""
    grouped: dict[str, list[Entry]] = {}
    for entry in entries:
        grouped.setdefault(name_key(entry.name[:LONGEST_NAME]), []).append(entry)
    energies = {key: _energy(own) for key, own in grouped.items()}
    return [
        {
            "name": (name := grouped[key][0].name[:LONGEST_NAME]),
            "series": sorted({entry.code for entry in grouped[key]}),
            "energy_mwh": energies[key],
            "suggestion": registry and suggestion(name, registry),
        }
        for key in sorted(grouped, key=lambda key: (-energies[key], key))[:MOST_UNKNOWN]
    ]


def _energy(entries: list[Entry]) -> Decimal:
    """Of its largest series, so that a programme and its redispatch are not added together."""
    sums: dict[str, Decimal] = {}
    for entry in entries:
        if entry.code not in PRICES:
            sums[entry.code] = sums.get(entry.code, Decimal(0)) + sum(filter(None, entry.series.values))
    return max(sums.values(), default=Decimal(0))
