"""Files past the limits, most of them small. The tests check the refusals; the benchmark times them."""

import struct

from tests.market.files.saving import raw_ods, with_member, xls, xlsx, zipped

MB = 1024 * 1024
SHEET = "xl/worksheets/sheet1.xml"
ONE = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="{}"/>'


def sheet_with(rows):
    return with_member(xlsx([["a"]]), SHEET, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))


def far_cell(row, column):
    return sheet_with(f'<row r="{row}"><c r="{column}{row}"><v>1</v></c></row>'.encode())


def repeated_text():
    data = sheet_with((b"<row>" + b'<c t="s"><v>0</v></c>' * 100 + b"</row>") * 1000)
    return with_member(data, "xl/sharedStrings.xml", lambda xml: xml.replace(b">a<", b">" + b"a" * 30_000 + b"<"))


def understated_size():
    data = bytearray(zipped({"xl/workbook.xml": b" " * (20 * MB)}))
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 100)
    return bytes(data)


OVERSIZED = {
    "text": (lambda: b"1," * (3 * MB), "larger than the limit of 5 MB"),
    "rows": (lambda: b"a\n" * (2 * MB), "more rows than the limit"),
    "one line": (lambda: b"1," * (2 * MB), "too long"),
    "one row": (lambda: b"1," * 1001, "too long"),
    "open quotes": (lambda: b'a,"b\n' * MB, "more rows than the limit"),
    "unpacked": (lambda: sheet_with(b" " * (101 * MB)), "Unpacked, the file is larger than the limit of 100 MB"),
    "understated size": (understated_size, "damaged"),
    "many cells": (lambda: sheet_with((b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>") * 1100), "too large"),
    "far corner": (lambda: far_cell(1_048_576, "XFD"), "too large"),
    "far row": (lambda: far_cell(1_048_576, "C"), "too large"),
    "repeated text": (repeated_text, "too large"),
    "far corner of an XLS": (lambda: xls([[1], *[[]] * 65_534, [""] * 255 + [1]]), "too large"),
    "repeats in an ODS": (
        lambda: raw_ods(f'<table:table-row table:number-rows-repeated="1000000">{ONE.format(1000)}</table:table-row>'),
        "too large",
    ),
    "many members": (lambda: zipped({f"{number}": "" for number in range(5001)}), "more than 5000 files"),
}
