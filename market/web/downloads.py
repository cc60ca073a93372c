from pathlib import PurePosixPath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from market.models import StoredFile

_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".pdf": "application/pdf",
    ".txt": "text/plain; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def download(data: bytes, name: str) -> HttpResponse:
    """Always an attachment, so that a browser never shows a user's file as a page of ours."""
    name = "".join(letter if letter.isprintable() and letter not in '/\\"' else "_" for letter in name)
    content_type = _TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
    return HttpResponse(data, content_type, headers={"Content-Disposition": content_disposition_header(True, name)})


def download_stored(file: StoredFile) -> HttpResponse:
    return download(file.read(), file.name)
