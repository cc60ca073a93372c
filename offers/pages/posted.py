"""The grid as its page sends it."""

from market.core.text import Refusal, msg
from market.web.sent_json import read_json
from offers.core.grid import Grid, GridRow
from offers.services.drafting import MOST_GRID_ROWS

_MOST_VALUES = 1_000 * MOST_GRID_ROWS


def read_posted(text: str, base: Grid) -> tuple[Grid, list[GridRow]]:
    """The grid to keep, and every row on the screen. A row left or made empty is no part of the offer."""
    try:
        posted = read_json(text, most_values=_MOST_VALUES)
        shown = [_posted_row(row) for row in posted["rows"]]
        dates = base.dates if posted["dated"] else ()
    except (Refusal, TypeError, KeyError) as error:
        raise _unreadable() from error
    if len(shown) > 3 * MOST_GRID_ROWS or len({row.line for row in shown}) < len(shown):
        raise _unreadable()
    came_empty = {row.line for row in base.rows if not row.cells}
    return Grid(tuple(row for row in shown if row.cells or row.line in came_empty), dates), shown


def _posted_row(posted: object) -> GridRow:
    match posted:
        case {"line": int(line), "name": str(name), "type": str(kind), "cells": list(cells)} if 0 < line < 10**8:
            values = [_tidy(cell)[:41] for cell in cells[:1000]]
            while values and not values[-1]:
                values.pop()
            return GridRow(int(line), _tidy(name), _tidy(kind), tuple(values))
    raise TypeError(posted)


def _tidy(text: str) -> str:
    return "".join(letter for letter in " ".join(str.split(text)) if letter.isprintable())[:200]


def _unreadable() -> Refusal:
    return Refusal(msg("The grid did not arrive whole. Load the page again; it needs JavaScript."))
