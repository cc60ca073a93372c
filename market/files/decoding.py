"""Bytes to text, in whichever encoding Excel, Notepad or a Mac chose."""

import codecs
import re
import unicodedata
from contextlib import suppress

from market.core.text import Refusal, msg

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's plain "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)". The first wins a tie.
_LEGACY = ("cp1252", "mac_roman", "cp850")
_SAMPLE = 65_536
_ACCENT_IN_WORD = re.compile(r"(?<=[A-Za-z])[ñáéíóúü](?![A-Z])|(?<=[A-Z])[ÑÁÉÍÓÚÜ]|\b[ÑÁÉÍÓÚ](?=[A-Za-z])")
_LOOSE_ACCENT = re.compile(r"[A-Za-z][\u0300-\u036f]")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_INVISIBLE = "\x00\x1a\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\xad"
_REPLACEMENTS = (
    ("\r\r\n", "\n"),
    ("\r\n", "\n"),
    *((end, "\n") for end in "\r\x0b\x0c\x85\u2028\u2029"),
    *((quote, '"') for quote in "“”«»"),
    *((mark, "") for mark in _INVISIBLE),
    ("，", ","),
    ("；", ";"),
)


def decode(data: bytes) -> str:
    """Text with `\\n` line ends, straight quotes, composed accents and nothing invisible."""
    _refuse_other_formats(data)
    text = _decode(data)
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) * 50 > len(sample) or sample.count("\x00") * 2 > len(sample):
        raise not_a_table()
    return tidy(text)


def tidy(text: str) -> str:
    for old, new in _REPLACEMENTS:
        if old in text:
            text = text.replace(old, new)
    if text.isascii():
        return text
    if "Ã" in text:  # UTF-8 that Excel opened as Windows-1252, and saved again.
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode().removeprefix("\ufeff")
    # Letter by letter: normalizing a whole text takes quadratic time over a long run of accents.
    return _LOOSE_ACCENT.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text)


def not_a_table() -> Refusal:
    return Refusal(msg("The file is neither text nor a spreadsheet. Save it as CSV, text, XLSX, XLS or ODS."))


def _refuse_other_formats(data: bytes) -> None:
    if data.startswith(b"{\\rtf"):
        raise Refusal(msg("The file is rich text (RTF). Save it as plain text; in TextEdit, Format > Make Plain Text."))
    if data.startswith((b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf")):
        raise not_a_table()


def _decode(data: bytes) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeError:
            raise not_a_table() from None
    try:
        return data.decode("utf-8-sig")
    except UnicodeError:
        return _decode_legacy(data.removeprefix(codecs.BOM_UTF8))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each Latin letter.
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 3 > len(sample) and min(even, odd) * 10 < len(sample):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_legacy(data: bytes) -> str:
    """The code page that gives the most Spanish words. Lines added from a UTF-8 editor stay UTF-8."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 1, 0) if first else 0
    sample = data[start : start + _SAMPLE]
    encoding = max(_LEGACY, key=lambda name: len(_ACCENT_IN_WORD.findall(sample.decode(name, "replace"))))
    if not re.search(rb"\xc3[\x81-\xbc]", data):
        return data.decode(encoding, "replace")
    text = data.decode("utf-8", "surrogateescape")
    stray = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
    return text.translate(stray)
