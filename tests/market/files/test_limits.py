"""Bad files get one clear message, never a crash."""

import random
import zipfile
from contextlib import suppress

import pytest

from market.core.text import Refusal
from market.files import MW, Limit, labelled_rows, read_document
from market.files.archives import is_archive, unpack
from market.files.limits import read_path
from market.files.registry import read_registry
from market.files.xm import read_dispatch, read_trsd
from tests.market.files import test_registry, test_rows, test_tables, test_xm
from tests.market.files.oversized import MB, OVERSIZED
from tests.market.files.saving import WORKBOOKS, xlsx, zipped

SMALL = Limit(megabytes=1, rows=3)


@pytest.mark.parametrize("kind", OVERSIZED)
def test_a_file_past_the_limits_is_refused(kind):
    make, message = OVERSIZED[kind]
    with pytest.raises(Refusal, match=message):
        read_document(make())


def test_a_file_exactly_on_the_limits_is_read(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"a\nb\nc".ljust(MB))
    assert len(list(read_document(read_path(path, SMALL), SMALL).rows())) == 3
    path.write_bytes(b"a".ljust(MB + 1))
    with pytest.raises(Refusal, match="larger than the limit of 1 MB"):
        read_path(path, SMALL)
    with pytest.raises(Refusal, match="Cannot open"):
        read_path(tmp_path, SMALL)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n;;;\r\n", "empty"),
        (b"\xff\xfe", "empty"),
        (b"sep=;\n", "empty"),
        (xlsx([]), "empty"),
        (random.Random(1).randbytes(4000), "neither text nor a spreadsheet"),
        (bytes(1000), "neither text nor a spreadsheet"),
        (b"%PDF-1.7\n", "neither text nor a spreadsheet"),
        (b"{\\rtf1\\ansi RIOALTO1, A, 80}", "Make Plain Text"),
        (zipped({"Index/Document.iwa": "x"}), "Export it as CSV"),
        (xlsx([["a"]])[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    ],
    ids=range(12),
)
def test_what_is_no_table_is_told_so(data, message):
    with pytest.raises(Refusal, match=message):
        read_document(data)


def test_a_zip_gives_its_files_without_clutter_or_ways_out():
    data = zipped({"mes/b.txt": "b", "../../a.txt": "a", "__MACOSX/mes/._b.txt": "", "mes/.DS_Store": "", "mes/": ""})
    assert unpack(data) == [("a.txt", b"a"), ("mes/b.txt", b"b")]
    assert is_archive(data)
    assert not is_archive(xlsx([["a"]]))
    assert not is_archive(b"PK\x03\x04")


@pytest.mark.parametrize(
    ("members", "method", "message"),
    [
        ({"a": bytes(MB + 1)}, zipfile.ZIP_DEFLATED, "larger than the limit of 1 MB"),
        ({name: bytes(MB) for name in "abcde"}, zipfile.ZIP_DEFLATED, "Unpacked"),
        ({"a": "a"}, zipfile.ZIP_BZIP2, "unusual compression"),
        ({"a/": ""}, zipfile.ZIP_STORED, "no files"),
    ],
    ids=range(4),
)
def test_a_zip_past_the_limits_is_refused(members, method, message):
    with pytest.raises(Refusal, match=message):
        unpack(zipped(members, method), SMALL)


PIECES = [
    *(bytes([byte]) for byte in b"\"',;\t |\n\r.-e09\x00\xff\xc3<>&"),
    b"1e999999",
    b"\xef\xbb\xbf",
    b"Total",
    b"",
]


def mangled(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 5, 30])):
        start = chance.randrange(len(data) + 1)
        data[start : start + chance.choice([0, 1, 1, 4, 60])] = chance.choice(PIECES) * chance.choice([1, 1, 3, 40])
    return bytes(data)


def read_every_cell(data):
    document = read_document(data)
    for row in (found.row for found in labelled_rows(document, test_rows.is_type)):
        for index in range(len(row.cells)):
            with suppress(Refusal):
                assert document.number(row, index, MW).is_finite()


def fuzz(rounds, seed):
    """How many mangled files were read, and how many refused. Anything else raises."""
    chance = random.Random(seed)
    registry = test_registry.HEADER + test_registry.ROW
    tables = [test_tables.text(rows, mark) for rows in test_tables.LAYOUTS.values() for mark in ",; "]
    readers = [
        (read_every_cell, list(test_rows.SPELLINGS.values())),
        (test_tables.by_fast_path, tables),
        (read_registry, [registry, registry.replace(",", " ")]),
        (read_dispatch, [test_xm.DAGC, test_xm.DAGC.replace(",", " ")]),
        (read_trsd, [f"CODIGO;CONTENIDO;{test_xm.HOURS}\nPBNA;Precio" + ";1.5" * 24]),
        (unpack, [zipped({"a/b.txt": "text" * 9, "c": ""})]),
    ]
    refused = 0
    for _ in range(rounds):
        reader, samples = chance.choice(readers)
        sample = chance.choice(samples)
        try:
            reader(mangled(sample.encode() if isinstance(sample, str) else sample, chance))
        except Refusal as refusal:
            refused += bool(str(refusal.text).encode())
    return rounds - refused, refused


def test_mangled_files_are_read_or_refused():
    assert min(fuzz(1200, seed=11)) > 200


@pytest.mark.parametrize("save", WORKBOOKS)
def test_a_workbook_cut_short_is_refused(save):
    data = save(test_rows.ROWS)
    with pytest.raises(Refusal):
        read_document(data[: len(data) // 3])
