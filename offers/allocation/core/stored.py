"""A run's inputs and result as JSON, exactly. A plant's hours are mostly alike, so each distinct one is kept once."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

from market.core.exact import plain
from offers.allocation.core.inputs import Day, PlantHour
from offers.allocation.core.results import Allocation, Assignment

T = TypeVar("T")
Json = dict[str, Any]
_KEPT_ONCE = (PlantHour, Assignment)


def to_json(whole: Day | Allocation) -> Json:
    parts: dict[Any, int] = {}

    def record(value: Any) -> Json:
        pairs = ((field, getattr(value, field.name)) for field in fields(value))
        return {field.name: encode(item) for field, item in pairs if item != field.default}

    def encode(value: Any) -> Any:
        if isinstance(value, _KEPT_ONCE):
            return parts.setdefault(value, len(parts))
        if is_dataclass(value):
            return record(value)
        if isinstance(value, tuple):
            return [encode(item) for item in value]
        if isinstance(value, Decimal):
            return plain(value)
        return value.isoformat() if isinstance(value, date) else value

    return record(whole) | {"plant_hours": [record(part) for part in parts]}


def day_from_json(stored: Json) -> Day:
    return _read(Day, PlantHour, stored)


def allocation_from_json(stored: Json) -> Allocation:
    return _read(Allocation, Assignment, stored)


def canonical(stored: Json) -> bytes:
    return json.dumps(stored, sort_keys=True).encode()


def fingerprint(stored: Json) -> str:
    return hashlib.sha256(canonical(stored)).hexdigest()


def _read(whole: type[T], part: type, stored: Json) -> T:
    return _record(whole, stored, [_record(part, item, ()) for item in stored["plant_hours"]])


def _record(kind: Any, stored: Json, parts: Sequence[Any]) -> Any:
    return kind(**{name: read(stored[name], parts) for name, read in _readers(kind).items() if name in stored})


@cache
def _readers(kind: Any) -> dict[str, Callable[[Any, Sequence[Any]], Any]]:
    return {name: _reader(hint) for name, hint in get_type_hints(kind).items()}


def _reader(hint: Any) -> Callable[[Any, Sequence[Any]], Any]:
    if get_origin(hint) in (Union, UnionType):
        present = _reader(next(option for option in get_args(hint) if option is not NoneType))
        return lambda stored, parts: None if stored is None else present(stored, parts)
    if get_origin(hint) is tuple:
        item = _reader(get_args(hint)[0])
        return lambda stored, parts: tuple(item(one, parts) for one in stored)
    if hint in _KEPT_ONCE:
        return lambda index, parts: parts[index]
    if is_dataclass(hint):
        return lambda stored, parts: _record(hint, stored, parts)
    parse: Any = {Decimal: Decimal, date: date.fromisoformat}.get(hint)
    return lambda stored, _: parse(stored) if parse else stored
