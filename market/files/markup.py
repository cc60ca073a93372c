"""Tables that programs export as HTML, or as Excel's XML of 2003, often under the name `.xls`."""

import html
import re

from market.files.limits import WIDEST_ROW, Limit

_TAGS_PER_ROW = 4
_START = re.compile(r"\s*<(?:\?xml|!doctype|html|head|meta|table|body|style|div|workbook)", re.IGNORECASE)
_TAG = re.compile(r"<(/?)(?:\w+:)?(\w*+)([^<>]*+)>")
_INDEX = re.compile(r'Index="(\d{1,4})"')
_SPAN = re.compile(r"""colspan=["']?(\d{1,4})""", re.IGNORECASE)
_MERGE = re.compile(r'MergeAcross="(\d{1,4})"')


def is_markup(text: str) -> bool:
    return bool(_START.match(text))


def as_tabbed_text(text: str, limit: Limit) -> str:
    """A line for each of the table's rows. Whatever lies outside its cells is dropped."""
    limit.check_rows(text.count("<") // _TAGS_PER_ROW)
    lines: list[str] = []
    cells: list[str] = []
    pieces: list[str] | None = None
    after = merged = size = 0
    for tag in _TAG.finditer(text):
        closing, name, attributes = tag[1], tag[2].lower(), tag[3]
        if pieces is not None:
            pieces.append(text[after : tag.start()] + " " * (name == "br"))
        after = tag.end()
        if pieces is not None and name in ("td", "th", "cell", "tr", "row", "table", "comment"):
            cells += [" ".join(html.unescape("".join(pieces)[:1000]).split()), *[""] * merged]
            del cells[WIDEST_ROW + 1 :]
            pieces = None
        if name in ("td", "th", "cell") and not closing:
            cells += [""] * (_count(_INDEX, attributes) - 1 - len(cells))
            merged = max(_count(_SPAN, attributes) - 1, _count(_MERGE, attributes))
            pieces = []
        elif name in ("tr", "row", "table") and cells:
            lines.append("\t".join(cells))
            cells = []
            size += len(lines[-1])
            limit.check_rows(len(lines))
            limit.check_size(size)
    return "\n".join(lines)


def _count(pattern: re.Pattern[str], attributes: str) -> int:
    match = pattern.search(attributes)
    return min(int(match[1]), WIDEST_ROW) if match else 0
