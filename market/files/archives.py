"""Zip files, unpacked in memory and within limits. No member's name is ever used as a path."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from market.core.text import Refusal, msg
from market.files.limits import MEGABYTE, OPERATION_LIMIT, Limit

ZIP_MARK = b"PK\x03\x04"
MOST_MEMBERS = 5_000
# Members are held in memory together, so a zip gets less room than a workbook, which is streamed.
_HELD_TIMES = 4
_WORKBOOK_PARTS = {"xl/workbook.xml": "xlsx", "xl/workbook.bin": "xlsb", "content.xml": "ods"}
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
    OverflowError,
)


def is_archive(data: bytes) -> bool:
    """A zip of files, as against a workbook, which is a zip too."""
    if not data.startswith(ZIP_MARK):
        return False
    try:
        return data.count(b"PK\x01\x02") > MOST_MEMBERS or not workbook_suffix(zipfile.ZipFile(io.BytesIO(data)))
    except _ZIP_ERRORS:
        return False


def unpack(data: bytes, limit: Limit = OPERATION_LIMIT) -> list[tuple[str, bytes]]:
    return list(members(data, limit))


def members(data: bytes, limit: Limit = OPERATION_LIMIT) -> Iterator[tuple[str, bytes]]:
    """Each file's path inside the zip and its content, by path. What macOS and Windows add is left out."""
    limit.check_size(len(data))
    archive = open_zip(data, limit)
    listed = sorted(filter(_is_content, archive.infolist()), key=lambda member: str(_path(member)))
    if not listed:
        raise Refusal(msg("The zip holds no files."))
    for member in listed:
        limit.check_size(member.file_size)
    check_unpacked([data], limit.megabytes * _HELD_TIMES)
    for member in listed:
        yield str(_path(member)), b"".join(chunks(archive, member))


def check_unpacked(uploads: Iterable[bytes], megabytes: int) -> None:
    """The zips among the uploads, together, before any is unpacked. No member yields more than it declares."""
    size = 0
    for data in filter(is_archive, uploads):
        size += sum(member.file_size for member in _listing(data).infolist() if _is_content(member))
        if size > megabytes * MEGABYTE:
            raise Refusal(msg("Unpacked, the file is larger than the limit of {limit} MB.", limit=megabytes))


def open_zip(data: bytes, limit: Limit) -> zipfile.ZipFile:
    archive = _listing(data)
    limit.check_unpacked_size(sum(member.file_size for member in archive.infolist()))
    return archive


def _listing(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > MOST_MEMBERS:
        raise Refusal(msg("The zip holds more than {limit} files.", limit=MOST_MEMBERS))
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_ERRORS:
        raise damaged() from None


def workbook_suffix(archive: zipfile.ZipFile) -> str | None:
    names = (name.replace("\\", "/").lower() for name in archive.namelist())
    return next(filter(None, map(_WORKBOOK_PARTS.get, names)), None)


def chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    if member.flag_bits & 1:
        raise Refusal(msg("The zip is protected by a password. Make one without it."))
    # Only these two methods unpack a bounded piece at a time.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Refusal(msg("The zip uses an unusual compression. Make it again with the system's own tool."))
    try:
        with archive.open(member) as file:
            while chunk := file.read(MEGABYTE):
                yield chunk
    except _ZIP_ERRORS:
        raise damaged() from None


def damaged() -> Refusal:
    return Refusal(msg("The file is damaged or is not a spreadsheet. Open it, save it again and send the new copy."))


def _path(member: zipfile.ZipInfo) -> PurePosixPath:
    parts = member.filename.replace("\\", "/").split("/")
    return PurePosixPath(*(part for part in parts if part not in ("", ".", "..")))


def _is_content(member: zipfile.ZipInfo) -> bool:
    path = _path(member)
    clutter = path.name.startswith((".", "~$")) or path.name.lower() in ("", "thumbs.db", "desktop.ini")
    return not (member.filename.endswith(("/", "\\")) or clutter or "__MACOSX" in path.parts)
