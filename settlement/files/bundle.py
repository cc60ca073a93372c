"""Everything in one upload: operation.csv and XM's files, loose or zipped, as rows by day."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import PurePosixPath

from market.core.calendar import FIRST_DAY, HOURS, LAST_DAY, days_of_month, hour_ranges
from market.core.registry import Registry
from market.core.text import Refusal, Text, msg
from market.files import archives, xm
from settlement.core import versions
from settlement.core.inputs import WHOLE, Readings
from settlement.core.loading import REDISPATCH, RIVALS, canonical
from settlement.core.series import SYSTEM, Series
from settlement.files.names import Decisions, resolve
from settlement.files.operation import Entry, read_operation
from settlement.files.places import in_file

DISPATCH_SERIES = {"dAGC": "HO", "dDEC": "GP", "rDEC": REDISPATCH}
OTHER_PAGES = ("registry.csv", "contracts.csv")
MOST_DAYS = 800
# Of all the zips of one upload together.
MOST_UNPACKED_MB = 200
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?=\D|$|[01]\d(?:[0-3]\d)?(?!\d))")


@dataclass
class ReadFile:
    name: str
    kind: str
    entries: list[Entry] = field(default_factory=list)
    note: Text | None = None
    # Of two versions of XM's prices for one day, the later one counts.
    rank: int = 0


@dataclass
class Bundle:
    files: list[ReadFile]
    days: dict[date, Readings] = field(default_factory=dict)
    # Series of which the upload has a day's every row.
    complete: dict[date, set[str]] = field(default_factory=dict)
    unknown: list[Entry] = field(default_factory=list)
    dismissed: list[Entry] = field(default_factory=list)


def read_bundle(
    uploads: Iterable[tuple[str, bytes]],
    registry_on: Callable[[date], Registry],
    decisions: Decisions,
    *,
    year: int | None,
    latest: date,
) -> Bundle:
    """XM's names have no year. It is `year`, else the one in the file's folder or zip, else the last up to `latest`."""
    bundle = Bundle([])
    for path, data in _unpacked(list(uploads)):
        with in_file(path):
            bundle.files.append(_read(path, data, year, latest))
    if len({entry.day for file in bundle.files for entry in file.entries}) > MOST_DAYS:
        raise Refusal(msg("One load may cover {limit} days at most. Split it.", limit=MOST_DAYS))
    origins: dict[tuple[date, str, str], ReadFile] = {}
    for file in sorted(bundle.files, key=lambda file: file.rank):
        with in_file(file.name):
            resolved = resolve(file.entries, registry_on, decisions, by_plant=file.kind in DISPATCH_SERIES)
        bundle.unknown += resolved.unknown
        bundle.dismissed += resolved.dismissed
        for day, readings in resolved.days.items():
            _join(bundle.days.setdefault(day, {}), canonical(readings), day, file, origins)
            if file.kind == "dAGC":
                bundle.complete.setdefault(day, set()).add("HO")
    if not bundle.days:
        raise Refusal(
            msg("None of these files holds operation data. Send operation.csv, or XM's dAGC, dDEC, rDEC, trsd or trsm.")
        )
    return bundle


def _unpacked(uploads: list[tuple[str, bytes]]) -> Iterator[tuple[str, bytes]]:
    archives.check_unpacked((data for _, data in uploads), MOST_UNPACKED_MB)
    for name, data in uploads:
        if archives.is_archive(data):
            with in_file(name):
                yield from ((f"{name}/{path}", content) for path, content in archives.members(data))
        else:
            yield name, data


def _read(path: str, data: bytes, year: int | None, latest: date) -> ReadFile:
    name = xm.identify(path)
    if name is None:
        if PurePosixPath(path).name.lower() in OTHER_PAGES:
            return ReadFile(path, "", note=msg("Passed over: the registry and contracts have their own import pages."))
        return ReadFile(path, "operation.csv", read_operation(data))
    if name.kind in ("OFEI", "tgrl"):
        return ReadFile(path, name.kind, note=msg("Passed over: settlement takes no input from this kind of file."))
    file = ReadFile(path, name.kind)
    if name.kind in DISPATCH_SERIES:
        _read_dispatch(file, data, _day_of(name, path, year, latest))
        return file
    file.rank = versions.rank(name.version) if name.version else 0
    if name.kind == "trsd":
        prices = xm.read_trsd(data, ("PBNA", "PBIN"))
        day = _day_of(name, path, year, latest)
        file.entries = [_price(day, code, values) for code, values in prices.items()]
    else:
        monthly = xm.read_trsm(data, ("CERE",)).items()
        file.entries = [_price(d, code, [value] * len(HOURS)) for (code, m), value in monthly for d in days_of_month(m)]
    if not file.entries:
        raise Refusal(msg("The file has no row for {series}.", series="PBNA, PBIN" if name.kind == "trsd" else "CERE"))
    file.note = msg("Prices converted from COP/kWh to COP/MWh.")
    return file


def _read_dispatch(file: ReadFile, data: bytes, day: date) -> None:
    dispatch = xm.read_dispatch(data)
    code = DISPATCH_SERIES[file.kind]
    file.entries = [_dispatched(day, code, row) for row in dispatch.rows]
    if file.kind == "dAGC" and dispatch.total:
        sums = (sum(row.values[hour - 1] for row in dispatch.rows) for hour in HOURS)
        if off := [hour for hour, own, total in zip(HOURS, sums, dispatch.total, strict=True) if own != total]:
            file.note = msg("The rows do not add up to the Total row in hour {hours}.", hours=hour_ranges(off))


def _price(day: date, code: str, per_kwh: Iterable[Decimal]) -> Entry:
    return Entry(day, SYSTEM, code, Series.of(map(xm.per_mwh, per_kwh)), lambda: msg("Row {code}", code=code))


def _dispatched(day: date, code: str, row: xm.DispatchRow) -> Entry:
    return Entry(day, row.name, code, Series.of(row.values), lambda: row.place)


def _day_of(name: xm.FileName, path: str, year: int | None, latest: date) -> date:
    in_folder = _YEAR.findall(str(PurePosixPath(path).parent))
    stated = year or (int(in_folder[-1]) if in_folder else None)
    for candidate in [stated] if stated else range(latest.year, latest.year - 5, -1):
        with suppress(ValueError):  # 29 February
            day = date(candidate, name.month, name.day or 1)
            if FIRST_DAY <= day <= (LAST_DAY if stated else latest):
                return day
    raise Refusal(msg("The year {year} has no such day. Choose the year of XM's files.", year=str(stated)))


def _join(
    readings: Readings, new: Readings, day: date, file: ReadFile, origins: dict[tuple[date, str, str], ReadFile]
) -> None:
    """Two files may repeat or complete each other, but never contradict each other."""
    for (resource, code), rows in new.items():
        earlier = readings.get((resource, code), {})
        other = origins.get((day, resource, code))
        clashes = bool(earlier) and (
            (WHOLE in rows) != (WHOLE in earlier) or any(earlier.get(unit, row) != row for unit, row in rows.items())
        )
        if other and 0 < other.rank < file.rank:
            clashes = False
        if rival := origins.get((day, resource, RIVALS.get(code, ""))):
            other, clashes = rival, True
        if other and clashes:
            raise Refusal(
                msg(
                    "{file} and {other} both give {series} of {name} on {day}, and they differ. Send only one of them.",
                    file=file.name,
                    other=other.name,
                    series=code,
                    name=resource,
                    day=day,
                )
            )
        readings[resource, code] = earlier | rows
        origins[day, resource, code] = file
