"""The values that an operator may give a parameter or a unit, and their words."""

import re
from collections.abc import Mapping
from datetime import time
from decimal import Decimal
from typing import Any

from market.core.exact import plain
from market.core.parameters import Parameter
from market.core.text import Refusal, Text, msg

TECHNOLOGIES = {
    "hydro": msg("Hydro"),
    "thermal": msg("Thermal"),
    "solar": msg("Solar"),
    "wind": msg("Wind"),
    "other": msg("Other technology"),
}
UNIT_VALUES = {
    "eligible": msg("Eligible for AGC"),
    "capacity_mw": msg("Capacity (MW)"),
    "agc_minimum_mw": msg("AGC minimum (MW)"),
    "ramp_up_mw_per_minute": msg("Ramp up (MW/min)"),
    "ramp_down_mw_per_minute": msg("Ramp down (MW/min)"),
}


def stored_value(parameter: Parameter[Any], typed: str) -> str:
    """The text to keep for a typed value; `parameter.parse` reads it back."""
    typed = typed.strip()
    if parameter.choices:
        if typed not in parameter.choices:
            raise Refusal(msg("The value must be one of {choices}.", choices=list(parameter.choices)), field="value")
        return typed
    if parameter.limits is None:
        clock = re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::00)?", typed)
        if not clock:
            raise Refusal(msg("Write a time from 00:00 to 23:59."), field="value")
        return f"{int(clock[1]):02}:{clock[2]}"
    return _number(typed, *parameter.limits, whole=parameter.parse is int)


def _number(typed: str, least: int, most: int, *, whole: bool) -> str:
    # Two decimals at most, so that 1.000 is never taken for one.
    value = Decimal(typed.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,2})?", typed) else None
    if value is not None and least <= value <= most and not (whole and value % 1):
        return plain(value)
    if whole:
        cause = msg("Write a whole number from {least} to {most}, with no thousands mark.", least=least, most=most)
    else:
        cause = msg("Write a number from {least} to {most}, with two decimals at most.", least=least, most=most)
    raise Refusal(cause, field="value")


def shown_value(parameter: Parameter[Any], stored: str) -> Text | Decimal | str:
    value = parameter.parse(stored)
    if parameter.choices:
        return parameter.choices[stored]
    return stored if isinstance(value, time) else Decimal(value)


def check_unit_values(values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        if isinstance(value, Decimal) and value < 0:
            raise Refusal(msg("“{value}” is negative.", value=value), field=name)
    if values["agc_minimum_mw"] > values["capacity_mw"]:
        raise Refusal(msg("The AGC minimum cannot be above the capacity."), field="agc_minimum_mw")


def differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Text]:
    return [
        msg("{label}: {old} → {new}", label=UNIT_VALUES[name], old=_word(before[name]), new=_word(value))
        for name, value in after.items()
        if value != before[name]
    ]


def described(values: Mapping[str, Any]) -> list[Text]:
    return [
        msg("{label}: {value}", label=UNIT_VALUES[name], value=_word(value))
        for name, value in values.items()
        if value is not None
    ]


def technology_label(technology: str) -> Text | str:
    return TECHNOLOGIES.get(technology, technology)


def _word(value: bool | Decimal | None) -> Text | Decimal | str:
    if isinstance(value, bool):
        return msg("yes") if value else msg("no")
    return "—" if value is None else value
