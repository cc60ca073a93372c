"""Opens one workbook, in a process of its own with capped memory.

The library lays each sheet out as a full rectangle, and aborts the process when it cannot. Two cells in
opposite corners of a 5 KB file ask for half a terabyte, so this never runs inside the server.
Run as a script: it writes the marshalled sheets to standard output.
"""

import marshal
import sys
from contextlib import suppress
from datetime import datetime, time
from typing import Any

TOO_LARGE = 3
LOCKED = 4
DAMAGED = 5

# Name, index of the first column, and each row that has something, with its number.
RawSheet = tuple[str, int, list[tuple[int, list[str | float]]]]


def read_sheets(path: str, cells_left: int) -> list[RawSheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    workbook = CalamineWorkbook.from_path(path)
    sheets = []
    characters_left = cells_left * 10
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        cells_left -= sheet.height * sheet.width
        if cells_left < 0:
            raise MemoryError
        top, left = sheet.start or (0, 0)
        rows = []
        for number, values in enumerate(sheet.to_python(skip_empty_area=True), top + 1):
            if values.count("") < len(values):
                cells = [value if type(value) is float else _as_text(value) for value in values]
                characters_left -= sum(len(cell) for cell in cells if isinstance(cell, str))
                rows.append((number, cells))
        if characters_left < 0:
            raise MemoryError
        sheets.append((about.name, left, rows))
    return sheets


def _as_text(value: Any) -> str:
    if isinstance(value, datetime) and value.time() == time.min:
        value = value.date()
    return str(value)


def main(path: str, memory: int, cells: int) -> int:
    from python_calamine import PasswordError

    with suppress(ImportError, ValueError, OSError):  # Not every system lets a process cap itself.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        sys.stdout.buffer.write(marshal.dumps(read_sheets(path, cells)))
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic in the library is no Exception.
        print(error, file=sys.stderr)
        return DAMAGED
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
