"""Sentences that are put into the reader's language only when shown."""

import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import Any


@dataclass(frozen=True)
class Text:
    """An English template with `{name}` slots, and the values that fill them.

    A value is a str, int, Decimal, date, datetime, another Text, or a list of those.
    """

    template: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        return self.render(str, str)

    def render(self, translate: Callable[[str], str], show: Callable[[Any], str]) -> str:
        def words(value: Any) -> str:
            if isinstance(value, Text):
                return value.render(translate, show)
            if isinstance(value, list | tuple):
                return ", ".join(words(item) for item in value)
            return show(value)

        return translate(self.template).format_map({name: words(value) for name, value in self.values.items()})

    def to_json(self) -> dict[str, Any]:
        return {"text": self.template, "values": values_to_json(self.values)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Text":
        return cls(stored["text"], values_from_json(stored["values"]))


def msg(template: str, /, **values: Any) -> Text:
    """Mark a sentence for translation. The template must be a literal, so that it can be extracted."""
    return Text(template, values)


class Refusal(Exception):
    """Input or a request that cannot be taken; `text` names the place and the cause."""

    def __init__(self, text: Text, *, field: str | None = None) -> None:
        super().__init__(text)
        self.text = text
        self.field = field

    def let_go(self) -> None:
        """Its traceback holds every variable on the way, a refused file among them, until the next full collection."""
        error: BaseException | None = self
        while error:
            traceback.clear_frames(error.__traceback__)
            error = error.__context__


def values_to_json(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _encode(value) for name, value in values.items()}


def values_from_json(stored: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _decode(value) for name, value in stored.items()}


def _encode(value: Any) -> Any:
    if isinstance(value, Text):
        return value.to_json()
    if isinstance(value, list | tuple):
        return [_encode(item) for item in value]
    if isinstance(value, datetime):
        return {"datetime": value.isoformat()}
    if isinstance(value, date):
        return {"date": value.isoformat()}
    if isinstance(value, Decimal):
        return {"decimal": str(value)}
    return value if value is None or isinstance(value, int) else str(value)


def _decode(stored: Any) -> Any:
    match stored:
        case {"text": _}:
            return Text.from_json(stored)
        case {"datetime": moment}:
            return datetime.fromisoformat(moment)
        case {"date": day}:
            return date.fromisoformat(day)
        case {"decimal": number}:
            return Decimal(number)
        case list():
            return [_decode(item) for item in stored]
    return stored
