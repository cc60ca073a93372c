"""docs/openapi.yaml is what the code gives, on either database and on any date."""

import io
import re
from pathlib import Path

import pytest
import yaml
from django.core.management import call_command

from tests.support.cast import bogota

COMMITTED = (Path(__file__).resolve().parents[2] / "docs" / "openapi.yaml").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def schema():
    return yaml.load(COMMITTED, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def test_the_committed_schema_is_current(clock):
    """It was written on another day than this one, and with no database."""
    clock.move_to(bogota("2031-03-09 23:30:00"))
    drawn = io.StringIO()
    call_command("spectacular", "--fail-on-warn", stdout=drawn)
    assert drawn.getvalue().splitlines() == COMMITTED.splitlines(), "run `make schema`"


def test_the_portal_serves_the_same_schema_to_anyone(client):
    served = client.get("/api/v1/schema/", headers={"Accept-Language": "es"})
    assert served.text.splitlines() == COMMITTED.splitlines()


def test_no_bound_comes_from_one_databases_integers():
    """A serializer that takes an integer field from its model inherits them. Declare the field."""
    assert str(2**63 - 1) not in COMMITTED


def test_a_fields_name_tells_its_form(schema):
    forms = {
        r".*_at": {"date-time"},
        r"(.*_)?dates?|since": {"date"},
        r".*_(cop|mwh)": {"decimal"},
        r".*_mw": {"decimal", "integer"},
        r"(.*_)?(id|ids|count|hour|hours|bytes)": {"integer", "object"},
    }
    wrong = [
        f"{component}.{name}"
        for component, shape in schema["components"]["schemas"].items()
        for name, field in shape.get("properties", {}).items()
        for pattern, allowed in forms.items()
        if re.fullmatch(pattern, name) and form_of(field) not in allowed
    ]
    assert wrong == []


def form_of(field):
    if inner := field.get("items") or field.get("additionalProperties"):
        return form_of(inner)
    return field.get("format") or field.get("type", "object")


def test_every_operation_says_what_it_does_and_who_may_call_it(schema):
    operations = [operation for methods in schema["paths"].values() for operation in methods.values()]
    assert [op["operationId"] for op in operations if not re.fullmatch(r".+\n\nRoles: \w.+", op["description"])] == []
