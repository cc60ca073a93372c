"""A study's folder of files, in and out."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import reduce
from pathlib import PurePosixPath

from market.core.calendar import HOURS, hour_ranges
from market.core.parameters import UNAVAILABILITY_STANDARDS, Parameters
from market.core.registry import Registry
from market.core.text import Refusal, Text, msg
from market.files import word_key
from market.files.registry import read_registry
from settlement.core.inputs import WHOLE, Readings
from settlement.core.series import Series
from settlement.files.names import resolve, unknown_name
from settlement.files.operation import read_operation
from settlement.files.places import in_file
from settlement.restrictions.core.inputs import ZERO, Day, Hourly, Network
from settlement.restrictions.core.reliability import EXACT
from settlement.restrictions.core.reports import COLUMNS, Row
from settlement.restrictions.files.cells import DatedRows, T, vocabulary
from settlement.restrictions.files.daily import read_causes, read_conditions, read_demand
from settlement.restrictions.files.network import NetworkReader

INPUTS = {
    "registry": "registro",
    "operation": "operación",
    "zones": "zonas",
    "assets": "activos",
    "events": "eventos",
    "relief": "alivio",
    "projects": "proyectos",
    "conditions": "condiciones",
    "causes": "causas",
    "demand": "demanda",
}
_KINDS = vocabulary(INPUTS)
_OPERATION_SERIES = ("GR", "GI", "PO", "PBNA")


@dataclass(frozen=True)
class StudyInputs:
    network: Network
    days: list[Day]
    warnings: list[Text]


def kind_of(name: str) -> str | None:
    """A file is known by its name, in English or Spanish, whatever its extension."""
    return _KINDS.get(word_key(PurePosixPath(name).stem))


def by_kind(files: Iterable[tuple[str, bytes]]) -> dict[str, tuple[str, bytes]]:
    """Refuses a file that it does not know: a misnamed causes.csv would leave every cost unallocated."""
    found: dict[str, tuple[str, bytes]] = {}
    for name, data in files:
        if not (kind := kind_of(name)):
            known = [f"{kind}.csv" for kind in INPUTS]
            raise Refusal(msg("{name} is not one of a study's files: {known}.", name=name, known=known))
        if kind in found:
            raise Refusal(msg("{first} and {second} are the same kind of file.", first=found[kind][0], second=name))
        found[kind] = (name, data)
    return found


def read_study(files: Iterable[tuple[str, bytes]], parameters: Parameters) -> StudyInputs:
    given = by_kind(files)
    with in_file(required(given, "registry")[0]):
        registry = read_registry(given["registry"][1])
    with in_file(required(given, "operation")[0]):
        operation = _read_operation(given["operation"][1], registry)

    known = NetworkReader(registry)
    for kind, read in known.readers().items():
        if kind in given:
            with in_file(given[kind][0]):
                read(given[kind][1])

    def daily(kind: str, read: Callable[[bytes, NetworkReader], DatedRows[T]]) -> DatedRows[T]:
        if kind not in given:
            return DatedRows()
        with in_file(given[kind][0]):
            rows = read(given[kind][1], known)
        if outside := sorted(rows.days - operation.keys()):
            text = msg("{file}: passed over, as not in operation.csv: {days}.", file=given[kind][0], days=outside)
            warnings.append(text)
        return rows

    warnings: list[Text] = []
    conditions = daily("conditions", read_conditions)
    causes, demand = daily("causes", read_causes), daily("demand", read_demand)
    days = [
        Day(
            day,
            series | dict(conditions.on(day)),
            {kind: parameters.on(standard, day) for kind, standard in UNAVAILABILITY_STANDARDS.items()},
            tuple(causes.on(day)),
            tuple(demand.on(day)),
        )
        for day, series in operation.items()
    ]
    return StudyInputs(known.network(), days, warnings)


def required(given: Mapping[str, tuple[str, bytes]], kind: str) -> tuple[str, bytes]:
    if kind not in given:
        raise Refusal(msg("A study needs the file {name}.", name=kind + ".csv"))
    return given[kind]


def _read_operation(data: bytes, registry: Registry) -> dict[date, dict[tuple[str, str], Hourly]]:
    """Settlement's own file, as it is: the series that a study has no use for are passed over."""
    resolved = resolve(read_operation(data), lambda day: registry, {})
    if resolved.unknown:
        raise unknown_name(resolved.unknown[0], registry)
    return {day: _plant_series(day, readings, registry) for day, readings in resolved.days.items()}


def _plant_series(day: date, readings: Readings, registry: Registry) -> dict[tuple[str, str], Hourly]:
    series = {}
    for (resource, code), rows in readings.items():
        if code not in _OPERATION_SERIES:
            continue
        plant = registry.find_plant(resource)
        for unit in [unit.name for unit in plant.units] if plant and WHOLE not in rows else [WHOLE]:
            if missing := rows[unit].missing_hours if unit in rows else HOURS:
                place = {"day": day, "series": code, "resource": unit or resource, "hours": hour_ranges(missing)}
                raise Refusal(msg("{day}: series {series} of {resource} is missing in hour {hours}.", **place))
        values = _total(list(rows.values()))
        if negative := [hour for hour, value in zip(HOURS, values, strict=True) if value < 0]:
            place = {"day": day, "series": code, "resource": resource, "hours": hour_ranges(negative)}
            raise Refusal(msg("{day}: series {series} of {resource} is negative in hour {hours}.", **place))
        series[code, resource] = values
    return series


def _total(parts: list[Series]) -> Hourly:
    hours = zip(*(part.values for part in parts), strict=True)
    return tuple(reduce(EXACT.add, filter(None, values), ZERO) for values in hours)


def csv_file(rows: Iterable[Iterable[object]]) -> bytes:
    """No cell needs escaping for spreadsheets: every name was checked, when read, to start with a letter or digit."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def report_file(report: str, rows: Iterable[Row]) -> bytes:
    return csv_file([COLUMNS[report], *rows])


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    """The same files always give the same bytes."""
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(files):
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return target.getvalue()
