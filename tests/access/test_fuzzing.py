"""Odd input gets an answer, never a crash: not in the request, the work that it queues, or the page it leads to.

The seed is fixed. `FUZZ_SEED=7 FUZZ_TIMES=10 pytest -m slow tests/access` searches elsewhere, and for longer.
"""

import io
import json
import os
import random
import re
import zipfile
from contextlib import contextmanager, suppress
from urllib.parse import urljoin, urlsplit

import pytest
import schemathesis
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from hypothesis import Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis.specs.openapi.checks import response_schema_conformance

from market import jobs
from tests.access.reading import forms_in
from tests.access.table import api_schema, entries
from tests.access.values import ODD_JSON, ODD_TEXTS, file_for, fitting, no_crashes, sample_files
from tests.access.world import undone
from tests.market.files.saving import zipped
from tests.market.files.test_limits import mangled
from tests.support.cast import NOW

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
SEED, TIMES = int(os.environ.get("FUZZ_SEED", 1)), int(os.environ.get("FUZZ_TIMES", 1))
# Each takes most of a second whatever it is sent.
COSTLY = re.compile(r"xlsx|repeat|comparison|rule-sets/2|/settle/|/schema/|/docs/|/sample/|/example/")


@pytest.fixture
def chance():
    return random.Random(SEED)


@pytest.fixture(scope="module")
def files(world):
    return sample_files(world)


def caller_of(entry, method):
    allowed = entry.allowed[method]
    return "owner" if "owner" in allowed else "operator"


def send(world, crashes, role, method, address, data, **options):
    """Whether it was accepted."""
    crashes.sending = (role, method, address, data)
    with undone():
        answer = world.ask(role, method, address, data, keep=True, **options)
        accepted = answer.status in (201, 202, 204, 302) or (answer.status == 200 and answer.kind != "text/html")
        if accepted and method != "GET" and not COSTLY.search(address):
            jobs.run_pending(NOW)
            if answer.status == 302:
                world.ask(role, "GET", answer.headers["Location"])
    return accepted


def upload(name, data):
    return SimpleUploadedFile(name, data)


def operations(world):
    """Each operation of the schema, with the table's line for it and the values in that line's address."""
    lines, paths = [entry for entry in entries(world.names) if entry.is_api], api_schema()["paths"]
    for path, methods in paths.items():
        pattern = re.compile(re.sub(r"{(\w+)}", r"(?P<\1>[^/]+)", path))
        for method, operation in methods.items():
            # `contracts/export/` is no contract.
            own = (entry for entry in lines if "{" not in path or urlsplit(entry.address).path not in paths)
            matches = ((entry, pattern.fullmatch(urlsplit(entry.address).path)) for entry in own)
            entry, found = next((e, found) for e, found in matches if found and method.upper() in e.allowed)
            yield path, method.upper(), operation, entry, found.groupdict()


@contextmanager
def connection_kept():
    """As the test client does, or the world's transaction would end with the first request."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


def test_schemathesis_finds_no_server_error_and_no_answer_outside_the_schema(world, chance):
    with connection_kept():
        schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", WSGIHandler())
    tokens = {role: world.token_of(role) for role in ("owner", "operator")}
    statuses, departures = [], {}

    def explore(operation, entry, known, mode):
        values = fitting(world, entry.address)
        headers = {"Authorization": f"Token {tokens[caller_of(entry, operation.method.upper())]}"}

        @seed(SEED)
        @settings(max_examples=(1 if COSTLY.search(entry.address) else 5) * TIMES, phases=[Phase.generate])
        @given(operation.as_strategy(mode))
        def call(case):
            # Generated names name nothing, so most are swapped for the world's own.
            case.path_parameters |= {name: value for name, value in known.items() if chance.random() < 0.85}
            if isinstance(case.body, dict) and case.media_type == "application/json":
                case.body |= {name: values[name] for name in case.body if name in values and chance.random() < 0.7}
            crashes.sending = (case.method, case.path, case.path_parameters, case.query, case.body)
            with world.undisturbed(), connection_kept():
                response = case.call(headers=headers)
            statuses.append(response.status_code)
            try:
                case.validate_response(response, checks=[response_schema_conformance])
            except BaseExceptionGroup as failures:
                departures.setdefault(operation.label, str(failures.exceptions[0])[:400])

        call()

    with no_crashes() as crashes:
        for path, method, operation, entry, known in operations(world):
            explore(schema[path][method], entry, known, schemathesis.GenerationMode.POSITIVE)
            if "requestBody" in operation or any(one["in"] == "query" for one in operation.get("parameters", ())):
                # Where any text is valid, there is no wrong value to make.
                with suppress(Unsatisfiable):
                    explore(schema[path][method], entry, known, schemathesis.GenerationMode.NEGATIVE)
    assert not departures, departures
    assert max(statuses) < 500
    assert sum(status < 300 for status in statuses) > len(statuses) / 5


def shape_of(operation):
    content = operation.get("requestBody", {}).get("content")
    if not content:
        return {"properties": {}}
    return api_schema()["components"]["schemas"][next(iter(content.values()))["schema"]["$ref"].rpartition("/")[2]]


def is_file(field):
    return field.get("items", field).get("format") == "binary"


def good_body(world, address, shape):
    """The required fields, and the few optional ones that the request makes no sense without."""
    values, fields = fitting(world, address), shape["properties"]
    wanted = {*shape.get("required", ()), "text", "reason", "reserve_mw", "subject", "start_time", "cause"}
    wanted |= {"date"} | ({"agent"} if address.endswith("/users/") else set())
    wanted |= {"dates"} if address.endswith("settlement-runs/") else set()
    return {
        name: values.get(name, field.get("enum", [True])[0])
        for name, field in fields.items()
        if name in wanted and not is_file(field)
    }


def spoiled(value, odd, chance):
    """Inside a list or an object, as often as instead of it."""
    if isinstance(value, list) and chance.random() < 0.5:
        return [odd, *value[1:]]
    if isinstance(value, dict) and chance.random() < 0.7:
        return {
            odd if isinstance(odd, str) and chance.random() < 0.3 else key: spoiled(inner, odd, chance)
            for key, inner in value.items()
        }
    return odd


def test_one_odd_field_in_a_good_api_request(world, files, chance):
    accepted, writes = set(), set()
    with no_crashes() as crashes:
        for _, method, operation, entry, _ in operations(world):
            address, role, shape = entry.address, caller_of(entry, method), shape_of(operation)
            if not (fields := [name for name, field in shape["properties"].items() if not is_file(field)]):
                continue
            good, values = good_body(world, address, shape), fitting(world, address)
            attached = [name for name in ("documents", "files", "file") if name in shape["properties"]]
            attached = [] if {"text", "reserve_mw"} & good.keys() else attached
            writes.add(address)
            for name in [None, *fields * 4 * TIMES]:
                odd = chance.choice(ODD_TEXTS if attached or chance.random() < 0.7 else ODD_JSON)
                body = good | ({name: spoiled(values.get(name), odd, chance)} if name else {})
                if attached:
                    body, options = body | {attached[0]: upload(*file_for(files, address))}, {}
                else:
                    body, options = json.dumps(body), {"content_type": "application/json"}
                if send(world, crashes, role, method, address, body, **options):
                    accepted.add(address)
    assert len(accepted) > 0.8 * len(writes), sorted(writes - accepted)


def test_one_odd_field_in_each_form_of_each_page(world, files, chance):
    seen, accepted = set(), set()
    with no_crashes() as crashes:
        for entry in entries(world.names):
            for role in sorted({"owner", "operator"} & entry.allowed.get("GET", set())) if not entry.is_api else ():
                if COSTLY.search(entry.address) or (page := world.ask(role, "GET", entry.address)).kind != "text/html":
                    continue
                for form in forms_in(page):
                    address = urljoin(entry.address, form.action)
                    known_as = (form.method, re.sub(r"\d+", "", address), *list(form.values)[:4])
                    if known_as in seen or not (form.values or form.buttons):
                        continue
                    seen.add(known_as)
                    for data in variations(form, fitting(world, address), chance):
                        data |= {
                            name: upload(*file_for(files, address))
                            for name in form.files
                            if "text" not in data or "claim" in address
                        }
                        if send(world, crashes, role, form.method, address, data) and form.method == "POST":
                            accepted.add(known_as)
    assert len(accepted) > 40


def variations(form, values, chance):
    """From the form as drawn with its blanks filled, or from the fitting values over it."""
    typed = {name: values[name] for name in form.values if name in values and form.method == "POST"}
    typed = {name: " ".join(map(str, value)) if isinstance(value, list) else value for name, value in typed.items()}
    drawn = form.values | {name: value for name, value in typed.items() if not form.values[name]}
    names = sorted({*drawn, *(name for button in form.buttons for name in button)})
    for name in [None, *chance.sample(names, min(len(names), 12)) * 3 * TIMES]:
        good = chance.choice([drawn, drawn | typed])
        yield good | chance.choice(form.buttons or [{}]) | ({name: chance.choice(ODD_TEXTS)} if name else {})


def test_odd_rows_in_the_offer_grid(world, chance):
    address, accepted = f"/offers/drafts/{world.names['draft']}/", 0
    with no_crashes() as crashes:
        for _ in range(60 * TIMES):
            named = enumerate([("LAQUIMERA1", "D"), ("LAQUIMERA1", "A"), ("LAQUIMERA", "AP"), ("LAQUIMERA", "P")], 1)
            rows = [{"line": line, "name": name, "type": kind, "cells": ["57"] * 24} for line, (name, kind) in named]
            row, key = chance.choice(rows), chance.choice(["line", "name", "type", "cells", "cells", "cells"])
            row[key] = spoiled(row[key], chance.choice(ODD_TEXTS + ODD_JSON), chance)
            data = {"grid": json.dumps({"rows": rows, "dated": False}), "date": world.names["tomorrow"]}
            route, action = chance.choice([("", "submit"), ("check/", ""), ("check/", "all")])
            accepted += send(world, crashes, "owner", "POST", address + route, data | {"action": action})
    assert accepted > 10


def test_odd_parts_and_queries_in_each_address(world, chance):
    with no_crashes() as crashes:
        for entry in entries(world.names):
            method = next(iter(entry.allowed))
            role, path = caller_of(entry, method), urlsplit(entry.address).path
            parts = path.split("/")
            variable = [index for index, part in enumerate(parts) if re.search("[0-9A-Z]", part) and part != "v1"]
            for index in variable * 2 * TIMES:
                odd = chance.choice(
                    ["0", "25", "9" * 20, "9" * 5000, "2000-01", "2099-12", "2000-01-01", "2099-12-31", "%ff²"]
                )
                send(world, crashes, role, method, "/".join([*parts[:index], odd, *parts[index + 1 :]]), {})
            for _ in range(TIMES if method == "GET" and not COSTLY.search(path) else 0):
                odd = {name: chance.choice(ODD_TEXTS).replace("\x00", "") for name in chance.sample(QUERIES, 8)}
                send(world, crashes, role, "GET", path, odd)


QUERIES = ("page", "page_size", "date", "hour", "month", "version", "agent", "plant", "receipt", "language", "next")
QUERIES += ("first", "last", "first_date", "last_date", "before", "after", "contract", "search", "document", "report")


def with_an_odd_cell(data, chance):
    cells = re.split(rb"([,\n])", data)
    for _ in range(chance.choice([1, 1, 2])):
        cells[chance.randrange(0, len(cells), 2)] = chance.choice(ODD_TEXTS).encode()
    return b"".join(cells)


def with_a_row_lost_or_doubled(data, chance):
    rows = data.splitlines()
    index = chance.randrange(len(rows))
    return b"\n".join([*rows[:index], *[rows[index]] * chance.choice([0, 2]), *rows[index + 1 :]])


def spoiled_file(name, data, chance):
    spoil = chance.choice([mangled, with_an_odd_cell, with_an_odd_cell, with_a_row_lost_or_doubled])
    if not name.endswith(".zip"):
        return spoil(data, chance)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    chosen = chance.choice(sorted(members))
    return zipped(members | {chosen: spoil(members[chosen], chance)})


@pytest.mark.parametrize(
    ("role", "route", "field", "more", "rounds"),
    [
        ("owner", "offer-submissions", "file", {"date": "2026-10-16"}, 100),
        ("operator", "registry-imports", "file", {"since": "2026-12-01"}, 60),
        ("operator", "contracts/import", "file", {}, 60),
        ("operator", "operation-loads", "files", {}, 60),
        ("operator", "restriction-studies", "files", {"name": "x"}, 40),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_spoiled_file_is_used_or_refused(world, files, chance, role, route, field, more, rounds):
    address = f"/api/v1/{route}/"
    name, data = file_for(files, address)
    with no_crashes() as crashes:
        assert send(world, crashes, role, "POST", address, more | {field: upload(name, data)})
        used = 0
        for _ in range(rounds * TIMES):
            body = more | {field: upload(name, spoiled_file(name, data, chance))}
            used += send(world, crashes, role, "POST", address, body)
    assert 0 < used < rounds * TIMES
