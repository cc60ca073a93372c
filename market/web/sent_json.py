"""JSON that a user sent, read within limits: a few megabytes of `[],` would take hundreds in memory."""

import json
import re
from decimal import Decimal
from typing import Any, NoReturn

from market.core.text import Refusal, msg

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_UNSTORABLE = re.compile("[\ud800-\udfff]")
_DEEPEST = 20


def read_json(text: str, *, most_values: int) -> Any:
    """A number with a fraction is a Decimal, so none passes through a float."""
    bare = _STRING.sub("", text, count=2 * most_values)
    if sum(map(bare.count, ",[{")) > most_values:
        raise Refusal(msg("The JSON has more than {limit} values.", limit=most_values))
    try:
        value = json.loads(text, parse_float=Decimal, parse_constant=_refuse)
        _check(value, _DEEPEST)
    except json.JSONDecodeError as error:
        cause = msg("The JSON is malformed at line {line}, column {column}.", line=error.lineno, column=error.colno)
        raise Refusal(cause) from error
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refusal(msg("The JSON holds a number, a character or a depth that is not allowed.")) from error
    return value


def _refuse(constant: str) -> NoReturn:
    raise ValueError(constant)


def _check(value: Any, depth_left: int) -> None:
    """Half a surrogate pair can be neither stored nor echoed. Fields refuse a NUL themselves, but not in a key."""
    if isinstance(value, str):
        if not value.isascii() and _UNSTORABLE.search(value):
            raise ValueError(value)
    elif isinstance(value, list | dict):
        if not depth_left or (isinstance(value, dict) and any("\x00" in key for key in value)):
            raise ValueError(value)
        for inner in [*value, *value.values()] if isinstance(value, dict) else value:
            _check(inner, depth_left - 1)
