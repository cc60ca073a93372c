"""What a person would get out of an answer: its words, its cells, and the forms on a page."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, field
from html import unescape
from html.parser import HTMLParser

from pypdf import PdfReader


def files_in(answer):
    """By name. A workbook is a zip too."""
    if not answer.content.startswith(b"PK\x03\x04"):
        return {answer.headers.get("Content-Disposition", "").rstrip('"'): answer.content}
    with zipfile.ZipFile(io.BytesIO(answer.content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def words_in(answer):
    if answer.kind == "application/pdf":
        body = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(answer.content)).pages)
        body = " ".join(body.split())
    else:
        body = "\n".join(data.decode(errors="replace") for data in files_in(answer).values())
    return f"{answer.headers.get('Content-Disposition', '')} {answer.headers.get('Location', '')} {unescape(body)}"


def csv_cells(answer):
    for name, data in files_in(answer).items():
        if name.endswith(".csv"):
            for row in csv.reader(io.StringIO(data.decode(), newline="")):
                yield from row


def formulas_in(answer):
    sheets = (data.decode() for name, data in files_in(answer).items() if name.startswith("xl/worksheets/"))
    return [unescape(formula) for sheet in sheets for formula in re.findall(r"<f[ >](.*?)</f>", sheet)]


@dataclass
class Form:
    method: str
    action: str
    values: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    buttons: list[dict[str, str]] = field(default_factory=list)


def forms_in(answer):
    """Each with what a browser would send if nothing were touched; an empty select takes its first real option."""
    reader = _FormReader()
    reader.feed("".join(re.findall(r"<form.*?</form>", answer.text, re.DOTALL)))
    return reader.forms


class _FormReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.inside = [], None

    def handle_starttag(self, tag, attrs):
        given = {name: value or "" for name, value in attrs}
        name, value = given.get("name"), given.get("value", "")
        if tag == "form":
            self.forms.append(Form(given.get("method", "get").upper(), given.get("action", "")))
        form = self.forms[-1]
        if tag == "option" and self.inside and ("selected" in given and value or not form.values[self.inside[1]]):
            form.values[self.inside[1]] = value
        elif not name or name == "csrfmiddlewaretoken":
            return
        elif tag == "button":
            form.buttons.append({name: value})
        elif given.get("type") == "file":
            form.files.append(name)
        elif tag in ("select", "textarea"):
            form.values[name], self.inside = "", (tag, name)
        elif tag == "input" and (name not in form.values or "checked" in given):
            form.values[name] = value

    def handle_data(self, data):
        if self.inside and self.inside[0] == "textarea":
            self.forms[-1].values[self.inside[1]] += data.lstrip("\n")

    def handle_endtag(self, tag):
        if self.inside and self.inside[0] == tag:
            self.inside = None
