"""Every route and method, as every role. What comes back is then read for secrets, and for text that became more."""

import re
from email import message_from_bytes
from typing import NamedTuple
from urllib.parse import urlsplit

import pytest
from django.core import mail
from django.urls import resolve

from market import jobs, notices
from market.models import Notice
from market.wording import words
from tests.access.reading import csv_cells, forms_in, formulas_in, words_in
from tests.access.table import ROLES, Entry, api_schema, entries, routes
from tests.access.world import LINE, MARKUP, PRICE, PRIVATE, SETTLED, TOMORROW, Answer
from tests.support.cast import NOW

pytestmark = pytest.mark.django_db
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


class Step(NamedTuple):
    entry: Entry
    role: str
    method: str
    answer: Answer

    def __repr__(self):
        return f"{self.role} {self.method} {self.entry.address}"


def everyone(entry, method):
    return ROLES


def enough(entry, method):
    """Every role that must be kept out, the rival, and one that belongs: drawing a page for each is what takes long."""
    if not (allowed := entry.allowed.get(method)):
        return ()
    insider = "owner" if "owner" in allowed else "operator"
    return [role for role in ROLES if role not in allowed or role in {"stranger", "rival", insider, *entry.hidden_from}]


@pytest.fixture(scope="module", params=[enough, pytest.param(everyone, marks=pytest.mark.slow)])
def walk(world, request):
    return [
        Step(entry, role, method, world.ask(role, method, entry.address))
        for entry in entries(world.names)
        for method in METHODS
        for role in request.param(entry, method)
    ]


def outcome(answer):
    if answer.status == 401 or answer.headers.get("Location", "").startswith("/accounts/login/?next="):
        return "sign in"
    return {403: "forbidden", 404: "not found", 405: "no such method"}.get(answer.status, answer.status)


def expected(entry, role, method):
    if method not in entry.allowed:
        return {"no such method", "forbidden", "sign in"}
    if role not in entry.allowed[method]:
        return {"sign in" if role == "stranger" else "forbidden"}
    if role in entry.hidden_from:
        return {"not found"}
    # A write is sent with no body, so being let in may well mean being told what is missing.
    return {200, 302} if method == "GET" else {200, 201, 202, 204, 302, 400}


def departures(steps):
    return [(step, outcome(step.answer)) for step in steps if outcome(step.answer) not in expected(*step[:3])]


def test_the_table_knows_every_route(world):
    known = {resolve(urlsplit(entry.address).path).route for entry in entries(world.names)}
    assert set(routes()) - known == set(), "say in tests/access/table.py who may use these routes"


def test_each_role_gets_what_the_table_says(walk):
    assert departures(walk) == []


def test_no_route_has_a_method_that_the_table_does_not_give(world):
    """By what each says that it allows. The slow walk tries them all."""
    for entry in entries(world.names):
        allow = world.ask("operator", "TRACE", entry.address).headers.get("Allow", "")
        assert set(allow.split(", ")) - {"HEAD", "OPTIONS"} == set(entry.allowed), entry.address


def test_every_answer_has_the_policy_and_every_api_error_the_one_shape(walk):
    assert [step for step in walk if "default-src 'self'" not in step.answer.headers["Content-Security-Policy"]] == []
    inside = [step for step in walk if step.entry.is_api and "stranger" not in step.entry.allowed.get("GET", ())]
    errors = [step for step in inside if step.answer.status >= 400]
    assert [step for step in errors if set(step.answer.json()) != {"detail", "errors"}] == []


# What a rival may learn


@pytest.fixture(scope="module")
def secrets(world):
    """ALFA's prices, words, documents and money, as the API, a file or a page would write them."""
    invoice = world.ask("owner", "GET", f"/api/v1/invoices/{world.names['invoice']}/").json()
    contract = world.ask("owner", "GET", f"/api/v1/contracts/{world.names['contract']}/").json()
    day = world.ask("owner", "GET", f"/api/v1/statements/ALFA/days/{SETTLED}/").json()
    figures = [PRICE, "142000", contract["price_cop_per_mwh"], invoice["net_cop"], invoice["agc_cop"], day["net_cop"]]
    patterns = [
        r"(?<![\w.,])" + ",?".join(figure.lstrip("-").partition(".")[0]) + r"(?![\w,]\d\d)" for figure in figures
    ]
    names = [PRIVATE, invoice["number"], world.names["claim"], contract["code"], "alfa@", "alfa-finanzas", "invitada"]
    return [re.compile(pattern) for pattern in (*patterns, *map(re.escape, names))]


def leaks(secrets, answer, sent=""):
    """An answer may repeat what its own request said."""
    text = words_in(answer)
    return [found[0] for secret in secrets if (found := secret.search(text)) and not secret.search(sent)]


def test_the_owner_does_see_each_secret(walk, secrets):
    shown = [step.answer for step in walk if step.role in ("owner", "operator") and step.answer.kind.endswith("json")]
    text = " ".join(answer.text for answer in shown)
    assert [secret.pattern for secret in secrets if not secret.search(text)] == []


def test_no_page_export_or_notice_shows_a_secret_to_a_rival_or_a_stranger(world, walk, secrets):
    # The demo's sign-in page lists its accounts, and whoever holds an invitation may see whose it is.
    open_to_all = ("/accounts/login/", f"/accounts/choose-password/{world.names['key']}/")
    outside = [step for step in walk if step.role in ("rival", "stranger") and step.entry.address not in open_to_all]
    assert [(step, found) for step in outside if (found := leaks(secrets, step.answer, step.entry.address))] == []


def test_a_rivals_object_looks_like_one_that_does_not_exist(world, walk):
    absent = world.ask("rival", "GET", "/api/v1/offer-submissions/999999/").content
    hidden = [step for step in walk if step.entry.is_api and step.answer.status == 404]
    assert {step.answer.content for step in hidden} == {absent}


def test_no_filter_finds_a_secret(world, walk, secrets):
    names, paths = world.names, api_schema()["paths"]
    aims = {"agent": "ALFA", "plant": "LAQUIMERA", "search": PRIVATE, "number": names["invoice"], "date": TOMORROW}
    aims |= {"contract": names["contract"], "document": names["invoice"], "page_size": 500}
    tried, found = 0, []
    for step in walk:
        if (step.role, step.method, step.answer.status) != ("rival", "GET", 200):
            continue
        # A page that offers a rival no such filter must not obey it either.
        path = urlsplit(step.entry.address).path
        offered = [name for form in forms_in(step.answer) if form.method == "GET" for name in form.values]
        taken = [one["name"] for one in paths.get(path, {}).get("get", {}).get("parameters", [])]
        for name in aims.keys() & {*offered, *taken, "agent" if offered or taken else ""}:
            answer, tried = world.ask("rival", "GET", path, {name: aims[name]}), tried + 1
            found += [(path, name, secret) for secret in leaks(secrets, answer, str(aims[name]))]
    assert (found, tried > 50) == ([], True)


def test_a_refusal_tells_a_rival_nothing(world, secrets):
    names, offer = world.names, "LAQUIMERA1, A" + ", 999" * 24 + "\nLAQUIMERA, AP" + ", 999" * 24
    unit = {"plant": "LAQUIMERA", "unit": "LAQUIMERA1", "date": TOMORROW, "cause": "x"}
    change = {"unit": "LAQUIMERA1", "parameter": "ramp_up_mw_per_minute", "new_value": 3, "evidence": "x"}
    terms = {"effective_date": "2026-12-01", "last_date": "2026-12-31", "price_cop_per_mwh": 1, "caps_mw": [1] * 24}
    attempts = [
        ("offer-submissions", {"date": TOMORROW, "text": offer}),
        ("offer-submissions", {"date": TOMORROW, "text": offer, "agent": "ALFA"}),
        ("inability-reports", unit),
        ("parameter-changes", change),
        ("claims", {"text": "x", "date": SETTLED, "hour": 19, "plant": "LAQUIMERA"}),
        ("contracts/registrations", terms | {"giver": "OMEGA", "taker": "ALFA"}),
        (
            "contracts/registrations",
            terms | {"giver": "GAMA", "taker": "ALFA", "keep_document_ids": [names["document"]]},
        ),
    ]
    for route, body in attempts:
        answer = world.ask("rival", "POST", f"/api/v1/{route}/", body, content_type="application/json")
        assert (route, answer.status in (400, 403, 404, 422), leaks(secrets, answer)) == (route, True, [])

    checked = world.ask("rival", "POST", "/api/v1/offer-checks/", {"date": TOMORROW, "text": offer}).json()
    assert (checked["plants"], {finding["cause"] for finding in checked["findings"]}) == ({}, {"not_yours"})
    real, unreal = ({"document": number, "text": "x"} for number in (names["invoice"], "AGC-999999"))
    first, second = (world.ask("rival", "POST", "/api/v1/claims/", body) for body in (real, unreal))
    assert (first.status, first.content) == (400, second.content)
    first, second = (world.ask("rival", "GET", "/claims/new/", query) for query in (real, unreal))
    assert first.status == second.status == 400


def test_no_notice_to_a_rival_holds_a_secret(secrets):
    said = " ".join(f"{words(one.text)} {one.url}" for one in Notice.objects.filter(user__agent__code="GAMA"))
    assert said
    assert [secret.pattern for secret in secrets if secret.search(said)] == []


# Users' text stays text


def of_kind(walk, kind):
    """One answer for each address: the first role's that got it."""
    return {step.entry.address: step for step in reversed(walk) if step.answer.kind == kind}.values()


def test_text_stays_text_in_pages(walk):
    pages = [step for step in walk if step.answer.kind == "text/html"]
    assert [step for step in pages if "<img src=x" in step.answer.text.lower()] == []
    assert [step for step in pages if "&amp;lt;" in step.answer.text] == [], "escaped twice"
    assert len({step.entry.address for step in pages if "&lt;img src=x" in step.answer.text}) > 60


def test_no_page_needs_what_the_policy_forbids(walk):
    inline = re.compile(r"<style|<script(?![^>]* (?:src=|type=.application/json))|<[^<>]* (?:style|on[a-z]+)=[\"']")
    pages = (step for step in of_kind(walk, "text/html") if step.entry.address != "/api/v1/docs/")
    assert [step for step in pages if inline.search(step.answer.text)] == []


def test_text_stays_text_in_pdfs(walk):
    drawn = [step for step in of_kind(walk, "application/pdf") if re.search("certificate|pdf", step.entry.address)]
    assert len(drawn) == 4
    assert [step for step in drawn if LINE not in words_in(step.answer)] == []


def test_text_stays_text_in_csv_files(walk):
    """A user's own upload comes back byte for byte, so it is not among these."""
    exports = [step for kind in ("text/csv", "application/zip") for step in of_kind(walk, kind)]
    cells = {
        (step.entry.address, cell) for step in exports for cell in csv_cells(step.answer) if cell[:1] in "=+-@\t\r"
    }
    assert [(address, cell) for address, cell in cells if not re.fullmatch(r"(-[\d.]+)?", cell)] == []
    assert any(MARKUP in step.answer.text for step in exports)


def test_text_stays_text_in_workbooks(walk):
    books = of_kind(walk, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
    assert [(step, text) for step in books for text in formulas_in(step.answer) if "img" in text] == []
    assert any(LINE in words_in(step.answer) for step in books)


def test_a_file_is_always_an_attachment_with_a_plain_name(walk):
    shown = ("text/html", "application/json", "application/yaml", "text/javascript", "application/javascript")
    files = [step for step in walk if step.answer.content and step.answer.kind not in shown]
    plain = re.compile(r"""attachment; filename(="[^"\\/\r\n]+"|\*=utf-8''[\w%.~-]+)""")
    assert [step for step in files if not plain.fullmatch(step.answer.headers.get("Content-Disposition", ""))] == []
    assert {step.answer.headers["X-Content-Type-Options"] for step in files} == {"nosniff"}
    assert any(MARKUP in step.answer.headers["Content-Disposition"] for step in files)


def test_text_stays_text_in_mail_headers(world):
    """Every notice that users' words reached is mailed."""
    for notice in Notice.objects.filter(user__username__in=("alfa", "operador")):
        if PRIVATE in words(notice.text) or MARKUP in words(notice.text):
            notices.notify([notice.user], notice.text, now=NOW)
    jobs.run_pending(NOW)
    sent = [message_from_bytes(message.message().as_bytes()) for message in mail.outbox]
    assert any("Bcc:" in message.get_payload(decode=True).decode() for message in sent)
    assert {message["Bcc"] for message in sent} == {None}
    assert {message["To"] for message in sent} <= {"alfa@agc.example", "operador@agc.example"}
    assert {message.get_content_type() for message in sent} == {"text/plain"}
