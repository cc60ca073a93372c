"""Lines of text to cells: which separator, which quotes."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

SPACE = " "
_QUOTED = re.compile(r'"[^"]*"')
_SEPARATING_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_PADDING_TAB = re.compile(r"(?<=[,;])\t+|\t(?=[,;])")
_SPACED_VALUES = re.compile(r"(?:(?<! ) ++-?\d[\d.,]{0,30}+(?<!,)){12}")
_JOINED_VALUES = re.compile(r"[\d.]{1,30}(?:[,;][\d.]{1,30}){11}")
_VALUE_ENDS = re.compile(r"\d *[,;\t]")
_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t]) ?"(?:[^"]|"")*+$')
_CLOSING_QUOTE = re.compile(r'(?:[^"]|"")*+" *(?=[,;\t]|$)')
_SEP_LINE = re.compile(r'"?sep ?=.?"?[,;\t ]*', re.IGNORECASE)
_RULE = re.compile(r"```\w*|[-=_|:+ ]{3,}")
_TALLEST_CELL = 30
_VOTERS = 200


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines with their numbers. A quoted cell that holds line breaks stays in one line."""
    lines = text.split("\n")
    if '"' not in text:
        yield from enumerate(lines, 1)
        return
    index = 0
    while index < len(lines):
        line, number = lines[index], index + 1
        index += 1
        while line.count('"') % 2 and _OPEN_QUOTE.search(line) and (more := _rest_of_cell(lines, index)):
            line = " ".join([line, *more])
            index += len(more)
        yield number, line


def _rest_of_cell(lines: list[str], start: int) -> list[str]:
    """The lines up to the closing quote; none if the quote is a stray one that would swallow rows."""
    following = lines[start : start + _TALLEST_CELL]
    for count, line in enumerate(following, 1):
        closing = _CLOSING_QUOTE.match(line)
        inside = closing.group() if closing else line
        if sum(map(inside.count, ",;\t")) > 3 or _SPACED_VALUES.search(inside) or (not closing and '"' in line):
            break
        if closing:
            return following[:count]
    return []


def is_decoration(line: str) -> bool:
    """Excel's `sep=` hint, a code fence or a ruled line."""
    return bool(_SEP_LINE.fullmatch(line) or _RULE.fullmatch(line.strip()))


def file_separator(lines: Iterable[str]) -> str:
    """Long lines weigh more, so that titles do not outvote a short table."""
    votes: Counter[str] = Counter()
    for line in islice(lines, _VOTERS):
        separator = line_separator(line)
        votes[separator] += len(line.split()) // 3 if separator == SPACE else line.count(separator)
    return votes.most_common(1)[0][0] if votes else SPACE


def line_separator(line: str) -> str:
    bare = _QUOTED.sub("x", line).strip(" \t").rstrip(",;\t ")
    counts = {
        "\t": _PADDING_TAB.sub("", bare).count("\t"),
        ";": bare.count(";"),
        ",": len(_SEPARATING_COMMA.findall(bare)),
        "|": bare.count("|") if bare.count("|") > 5 and bare.count(",") < 5 or bare.startswith("|") else 0,
    }
    best = max(counts, key=counts.__getitem__)
    if not counts[best] or _SPACED_VALUES.search(bare):
        return SPACE
    return best


def split_line(line: str, usual: str) -> tuple[list[str], bool]:
    """The cells, and whether spaces parted them. A line may depart from the file's usual separator."""
    separator = usual if _keeps_to(usual, line) else line_separator(line)
    if separator == SPACE:
        words = _split_words(line)
        if len(words) > 1 or '"' not in line:
            return words, True
        cells = words
    else:
        cells = _split_at(line.strip().strip("|") if separator == "|" else line, separator)
    return unpack_single_cell(cells)


def unpack_single_cell(cells: list[str]) -> tuple[list[str], bool]:
    """A spreadsheet that opened a file with the wrong separator keeps each whole line in its first cell."""
    if len(cells) != 1:
        return cells, False
    separator = line_separator(cells[0])
    if separator != SPACE:
        return _split_at(cells[0], separator), False
    return (_split_words(cells[0]), True) if " " in cells[0] else (cells, False)


def _keeps_to(usual: str, line: str) -> bool:
    """Commas in a description must not outvote the file's separator; a row of values pasted in from elsewhere must."""
    if usual == SPACE:
        return False
    bare = line.rstrip(",;\t ")
    count = bare.count(usual)
    if usual == "," and (";" in bare or "\t" in bare or " " in bare):
        return False  # Its commas may be decimal ones, so the line speaks for itself.
    return count > 11 or (count > 0 and not _SPACED_VALUES.search(bare) and len(_VALUE_ENDS.findall(bare)) < 12)


def _split_words(line: str) -> list[str]:
    if "\xa0" in line:  # Between digits it groups thousands, unless it is all that parts the values.
        line = re.sub(r"(?<!\d)\xa0|\xa0(?!\d{3}\b)" if re.search(r"\d \d", line) else "\xa0", " ", line)
    words: list[str] = []
    for word in _WORD.findall(line):
        if _JOINED_VALUES.match(word):
            words += word.split(";" if ";" in word else ",")
        elif word := word.strip(",;"):
            words.append(word)
    return without_trailing_empties([clean_cell(word) for word in words])


def _split_at(line: str, separator: str) -> list[str]:
    if separator != ";":
        line = line.rstrip("; ")
    if separator == "," and ", " in line and (cells := _split_around_decimal_commas(line)):
        return cells
    if '"' in line and line.count('"') % 2 == 0:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    if '"' in line or "'" in line:
        return without_trailing_empties([clean_cell(cell) for cell in cells])
    return without_trailing_empties(list(map(str.strip, cells)))


def _split_around_decimal_commas(line: str) -> list[str] | None:
    """In `105,0, 98,5, ...` only a comma with a space after it separates."""
    cells = without_trailing_empties([clean_cell(cell) for cell in line.rstrip(", ").split(", ")])
    with_commas = [cell for cell in cells if "," in cell]
    if len(cells) > 24 and len(with_commas) > 1 and all(map(_DECIMAL_COMMA.fullmatch, with_commas)):
        return cells
    return None


def clean_cell(cell: str) -> str:
    """Without the spaces and quotes around it, or the `="..."` and `'` that make a spreadsheet keep text."""
    cell = cell.strip()
    return (cell[1:] if cell.startswith('="') else cell).strip("\"'").strip()


def without_trailing_empties(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
