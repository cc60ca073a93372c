"""Filters and tags that every template has."""

from datetime import date
from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from market import wording
from market.core.calendar import HOURS, hour_ranges
from market.core.exact import Exact

register = template.Library()

MISSING = "—"
_HOUR_HEADERS = format_html_join("", '<th scope="col">{}</th>', ((hour,) for hour in HOURS))
_TONE_MARKS = {"good": "✓", "warn": "!", "bad": "✕", "info": "●", "plain": ""}

register.filter("words", wording.words)
register.filter("hour_ranges", hour_ranges)


@register.filter
def cop(centavos: int | None) -> str:
    return MISSING if centavos is None or centavos == "" else wording.cop(centavos)


@register.filter
def number(value: Exact | None, places: int | None = None) -> str:
    return MISSING if value is None or value == "" else wording.number(value, places)


@register.filter
def month(day: date) -> str:
    return wording.month_name(day)


@register.filter
def item(mapping: Any, key: Any) -> Any:
    return mapping.get(key)


@register.simple_tag
def badge(label: Any, tone: str = "plain") -> SafeString:
    """A state in words, with a mark as well as a colour."""
    mark = format_html('<span aria-hidden="true">{} </span>', _TONE_MARKS[tone]) if _TONE_MARKS[tone] else ""
    return format_html('<span class="badge {}">{}{}</span>', tone, mark, wording.words(label))


@register.simple_tag
def hour_headers() -> SafeString:
    return _HOUR_HEADERS
