"""XLSX, XLS and ODS workbooks to rows."""

import marshal
import math
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from market.core.text import Refusal, msg
from market.files import workbook_process
from market.files.archives import ZIP_MARK, chunks, damaged, open_zip, workbook_suffix
from market.files.decoding import tidy
from market.files.limits import LONGEST_LINE, MEGABYTE, Limit
from market.files.rows import Row, SheetNumber
from market.files.splitting import clean_cell, unpack_single_cell, without_trailing_empties
from market.files.workbook_process import RawSheet

_XLS_MARK = b"\xd0\xcf\x11\xe0"
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
_CELL_TAGS = (b"<c ", b"<c>", b":c ", b":c>", b"<table:table-cell")
_BASE_MEMORY = 180 * MEGABYTE
_MEMORY_PER_CELL = 200
_BYTES_PER_XLS_CELL = 6
_OUT_OF_MEMORY = re.compile(rb"alloc|capacity overflow|memory|too (?:many|large)|limit|exceed|null", re.IGNORECASE)


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP_MARK, _XLS_MARK))


def read_workbook(data: bytes, limit: Limit) -> list[RawSheet]:
    if data.startswith(ZIP_MARK):
        suffix, cells = _survey(data, limit)
    else:
        suffix, cells = "xlsx" if _ENCRYPTED_XLSX in data else "xls", len(data) // _BYTES_PER_XLS_CELL
    done = _run_reader(data, suffix, cells, limit)
    if done.returncode == workbook_process.LOCKED:
        raise Refusal(msg("The workbook is protected by a password. Save a copy without it."))
    if done.returncode == workbook_process.TOO_LARGE or (done.returncode and _OUT_OF_MEMORY.search(done.stderr)):
        raise _too_large()
    if done.returncode:
        raise damaged()
    sheets: list[RawSheet] = marshal.loads(done.stdout)
    limit.check_rows(sum(len(rows) for _, _, rows in sheets))
    return sheets


def sheet_rows(sheet: RawSheet) -> Iterator[Row]:
    name, left, rows = sheet
    for number, values in rows:
        cells = without_trailing_empties([_cell_text(value) for value in values])
        cells, spaced = unpack_single_cell(cells)
        if cells:
            yield Row(number, cells, name, spaced, left)


def _cell_text(value: str | float) -> str:
    if isinstance(value, str):
        return value and clean_cell(tidy(value[:LONGEST_LINE]).replace("\n", " "))
    # A spreadsheet keeps 15 digits, and shows what a formula left at 79.99999999999999 as 80.
    digits = f"{value:.15g}"
    if "e" in digits and math.isfinite(value) and 1e-20 < abs(value) < 1:
        digits = format(Decimal(digits), "f")
    return SheetNumber(digits)


def _run_reader(data: bytes, suffix: str, cells: int, limit: Limit) -> subprocess.CompletedProcess[bytes]:
    memory = _BASE_MEMORY + 2 * len(data) + cells * _MEMORY_PER_CELL
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"workbook.{suffix}")  # Told the format by a name, the library says why it fails.
        path.write_bytes(data)
        try:
            return subprocess.run(
                [sys.executable, "-P", workbook_process.__file__, path, str(memory), str(limit.cells)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=30 + cells / 50_000,
                env=os.environ | {"RUST_BACKTRACE": "0"},
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise _too_large() from None


def _survey(data: bytes, limit: Limit) -> tuple[str, int]:
    """The format and the number of cells. Reading every member through proves that none is larger than it declares."""
    archive = open_zip(data, limit)
    if not (suffix := workbook_suffix(archive)):
        raise Refusal(
            msg("The file is an archive or a document, not a spreadsheet. Export it as CSV, text, XLSX, XLS or ODS.")
        )
    cells = size = 0
    for member in archive.infolist():
        for chunk in chunks(archive, member):
            cells += sum(map(chunk.count, _CELL_TAGS))
            size += len(chunk)
            # No real workbook spends this much on each cell; one that does is mostly padding.
            if cells > limit.cells or size > 50 * MEGABYTE + len(data) + 500 * cells:
                raise _too_large()
    return suffix, cells


def _too_large() -> Refusal:
    return Refusal(
        msg(
            "The workbook is too large once opened: it has too many cells, or cells far from the rest. "
            "Copy the table into a new workbook, or save it as CSV."
        )
    )
