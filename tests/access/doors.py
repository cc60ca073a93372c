"""Every page and API route that reads a table, and requests past the limits. Tests and a benchmark share them."""

import json
from dataclasses import dataclass, field

from tests.market.files.oversized import MB
from tests.market.files.saving import zipped


@dataclass(frozen=True)
class Door:
    address: str
    by_operator: bool = True
    file_field: str = "file"
    file_name: str = "file.csv"
    fields: dict[str, str] = field(default_factory=dict)


def doors(day):
    dated, study = {"date": day}, {"file_field": "files", "file_name": "operation.csv", "fields": {"name": "x"}}
    return [
        Door("/offers/", False, fields=dated | {"action": "submit"}),
        Door("/api/v1/offer-submissions/", False, fields=dated),
        Door("/api/v1/offer-checks/", False, fields=dated),
        Door("/offers/load/", fields=dated | {"reason": "x", "action": "check"}),
        Door("/market/registry/"),
        Door("/api/v1/registry-imports/"),
        Door("/contracts/import/"),
        Door("/api/v1/contracts/import/"),
        Door(f"/allocation/days/{day}/reserve/"),
        Door("/settlement/loads/", file_field="files"),
        Door("/api/v1/operation-loads/", file_field="files"),
        Door("/restrictions/new/", **study),
        Door("/api/v1/restriction-studies/", **study),
    ]


def zips(count, members):
    """Small zips, each of so many files of 49 MB."""
    return [zipped(dict.fromkeys(["operation.csv", "a", "b", "c", "d"][:members], b"a\n" * (49 * MB // 2)))] * count


JSON, FORM = "application/json", "application/x-www-form-urlencoded"

# What is sent to /api/v1/offer-checks/: how to make it, its type, and words of the refusal.
BODIES = {
    "a huge body": (lambda: json.dumps({"text": "1" * 17 * MB}), JSON, "too large"),
    "a long text": (lambda: json.dumps({"text": "1," * 3 * MB, "date": "2026-10-16"}), JSON, "limit of 5 MB"),
    "many lists": (lambda: "[" + "[]," * 5 * MB + "0]", JSON, "more than 25000 values"),
    "many strings": (lambda: "[" + '"",' * 5 * MB + "0]", JSON, "more than 25000 values"),
    "unclosed strings": (lambda: '"' + '\\"' * 7 * MB, JSON, "malformed at line 1"),
    "deep lists": (lambda: "[" * 20_000 + "]" * 20_000, JSON, "depth"),
    "a long number": (lambda: "9" * MB, JSON, "a number"),
    "a huge exponent": (lambda: "1e" + "9" * 30, JSON, "a number"),
    "half a character": (lambda: '{"\\ud800": 1}', JSON, "a character"),
    "many fields": (lambda: "a=1&" * MB, FORM, "too large"),
    "many escapes": (lambda: "date=2030-01-01&text=" + "%2C" * 5 * MB, FORM, "too large"),
}
