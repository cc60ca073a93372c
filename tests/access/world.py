"""The demo market with one of every object that a route names. ALFA owns them, and GAMA is its rival."""

import json
from contextlib import contextmanager
from dataclasses import dataclass
from http.cookies import SimpleCookie
from unittest.mock import patch
from uuid import uuid4

import time_machine
from django.core.cache import caches
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client, RequestFactory, override_settings
from django.test.client import ClientHandler
from django.utils import translation

from contracts.models import Request
from market import jobs
from market.exports.pdf import Pdf
from market.models import Job, Notice, User
from offers.allocation.models import Run as Allocation
from offers.allocation.models import SecurityGeneration
from offers.models import Draft
from portal import demo
from portal.demo import market as demo_market
from settlement.invoices.models import Document
from settlement.models import DayRun, NameDecision
from tests.support.cast import NOW

USERNAMES = {"owner": "alfa", "rival": "gama", "finance": "alfa-finanzas", "auditor": "auditor", "operator": "operador"}
TOMORROW, YESTERDAY, SETTLED, MONTH = "2026-10-16", "2026-10-14", "2026-09-12", "2026-09"

# Every text that a user can write holds these, so that whatever shows it also shows how it treats it.
MARKUP = "<img src=x onerror=y>"
LINE = f"=1+1 {MARKUP} \"a\" 'b' & {{0}} %s"
PRIVATE = "confidencial"
TEXT = f"{LINE}\r\nBcc: {PRIVATE}@agc.example"
ODD_PLANT, ODD_AGENT = f"Z{MARKUP}", f"Y{MARKUP}"
PRICE = "731597"


@dataclass(frozen=True)
class Answer:
    """A response without its request and templates, which would keep much memory alive."""

    status: int
    headers: dict[str, str]
    content: bytes

    @property
    def kind(self):
        return self.headers.get("Content-Type", "").partition(";")[0]

    @property
    def text(self):
        return self.content.decode(errors="replace")

    def json(self):
        return json.loads(self.content)


class _Requests(RequestFactory):
    def request(self, **request):
        return self._base_environ(**request)


class World:
    def __init__(self, names, cookies):
        self.names, self._cookies = names, cookies
        # The test client's handler without the client, which copies the context of every template drawn.
        self._requests, self._handler = _Requests(), ClientHandler(enforce_csrf_checks=False)

    def ask(self, role, method, address, data=None, *, keep=False, **options):
        """One request, whose changes are then undone, unless they are to be kept."""
        self._requests.cookies = SimpleCookie(self._cookies[role])
        if method in ("PUT", "PATCH"):
            options.setdefault("content_type", "application/json")
        body = () if data is None else (data,)
        with self.undisturbed(keep):
            response = self._handler(getattr(self._requests, method.lower())(address, *body, **options))
        return Answer(response.status_code, dict(response.headers), response.getvalue())

    def token_of(self, role):
        body = {"name": "tests", "password": "demo-agc-portal"}
        return self.ask(role, "POST", "/api/v1/tokens/", body, keep=True).json()["token"]

    @contextmanager
    def undisturbed(self, keep=False):
        # The clock stands still, so the rate limit would never reset.
        caches["shared"].key_prefix = uuid4().hex
        with transaction.atomic() if keep else undone():
            yield


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def make_world():
    settings = override_settings(DEMO=True, MAIL_ENABLED=True)
    with time_machine.travel(NOW.timestamp(), tick=False), translation.override("en"), settings, undone():
        yield World(*_populate())


def _populate():
    caches["shared"].key_prefix = uuid4().hex
    _load_demo()
    clients = {role: Client() for role in ("stranger", *USERNAMES)}
    for role, username in USERNAMES.items():
        User.objects.filter(username=username).update(email=f"{username}@agc.example")
        clients[role].force_login(User.objects.get(username=username), "django.contrib.auth.backends.ModelBackend")
    owner, operator = _caller(clients["owner"]), _caller(clients["operator"])
    names = {"day": YESTERDAY, "tomorrow": TOMORROW, "settled": SETTLED, "month": MONTH, "odd_plant": ODD_PLANT}
    for part in (_accounts, _offers, _allocation, _contracts, _settlement):
        names |= part(owner, operator)
    clients["owner"].post("/offers/", {"date": TOMORROW, "text": offer(f"{LINE}, A, 1"), "action": "check"})
    jobs.run_pending(NOW)
    names |= {"draft": Draft.objects.get().pk, "job": Job.objects.first().pk}
    names["notice"] = Notice.objects.filter(user__username="alfa").first().pk
    return names, {role: {key: c.value for key, c in client.cookies.items()} for role, client in clients.items()}


def _load_demo():
    odd = [("ALFA", ODD_PLANT, "hydro", 1, 60, 20, True), (ODD_AGENT, "LAOTRA", "wind", 1, 50, 0, False)]
    settle = demo.settlement._settle
    with (
        # One day of this month will do, and keeps its workbook small.
        patch.object(demo.settlement, "_settle", lambda market, days, **how: settle(market, days[-1:], **how)),
        patch.dict(demo_market.AGENTS, {"ALFA": LINE, ODD_AGENT: LINE}),
        patch.object(demo_market, "PLANTS", (*demo_market.PLANTS, *odd)),
    ):
        demo.load(NOW)


def _caller(client):
    def call(address, method="post", **body):
        is_form = any(name in body for name in ("file", "files", "document", "documents", "attachments"))
        options = {} if is_form else {"content_type": "application/json"}
        response = getattr(client, method)(f"/api/v1/{address}/", body, **options)
        assert response.status_code < 300, (address, response.text[:400])
        return response.json()

    return call


def _file(data, suffix):
    return SimpleUploadedFile(f"{LINE} {PRIVATE}.{suffix}", data if isinstance(data, bytes) else data.encode())


def _pdf():
    return _file(Pdf(PRIVATE).render(), "pdf")


def offer(*more, plant="LAQUIMERA", mw=57):
    rows = [f"{name}, {kind}" + f", {mw}" * 24 for name, kind in ((f"{plant}1", "A"), (plant, "AP"))]
    return "\n".join([*rows, *more])


def _accounts(owner, operator):
    owner("profile", "patch", name=LINE)
    operator("profile", "patch", name=LINE)
    operator("operator-company", "patch", name=LINE)
    operator("plants/LAQUIMERA/aliases", name=f"Q{MARKUP}")
    operator("units/LAQUIMERA1/changes", ramp_up_mw_per_minute=13, since="2026-12-01", reason=TEXT)
    invited = operator("users", username="invitada", name=LINE, role="finance", agent="ALFA", email="i@agc.example")
    registry = "agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw\nALFA,NUEVA,NUEVA1,hydro,50,yes,10"
    return {
        "user": invited["id"],
        "key": invited["link"]["url"].split("/")[-2],
        "token": owner("tokens", name=LINE, password="demo-agc-portal")["id"],
        "alias": f"Q{MARKUP}",
        "import": operator("registry-imports", file=_file(registry, "csv"), reason=TEXT)["id"],
    }


def _offers(owner, operator):
    price, resource = f"LAQUIMERA, P, {PRICE}", {"plant": "LAQUIMERA", "unit": "LAQUIMERA2", "cause": TEXT}
    typo = f"{PRIVATE}, A, 1"
    both = "\n".join([typo, offer(price), offer(plant="LAILUSION", mw=48), typo])
    change = {"unit": "LAQUIMERA1", "parameter": "ramp_up_mw_per_minute", "new_value": 17, "evidence": TEXT}
    operator("gate-extensions", date=TOMORROW, agent="ALFA", gate_at="2026-10-15T08:30", reason=TEXT)
    applied = owner("parameter-changes", **change | {"unit": "RIOFABULA2"})["id"]
    operator(f"parameter-changes/{applied}/apply", since="2026-12-01")
    return {
        "whole_market": operator("offer-submissions", date=TOMORROW, file=_file(both, "txt"), reason=TEXT)["id"],
        "earlier": owner("offer-submissions", date=TOMORROW, text=offer(mw=61))["id"],
        "receipt": owner("offer-submissions", date=TOMORROW, file=_file(offer(price, f"{LINE}, A, 1"), "txt"))["id"],
        "report": owner("inability-reports", date=TOMORROW, **resource)["id"],
        "withdrawal": operator("withdrawals", starts_at="2026-10-16T10:00", **resource)["id"],
        "change": owner("parameter-changes", document=_pdf(), **change)["id"],
    }


def _allocation(owner, operator):
    area = operator("areas", name=LINE, plants=["LAQUIMERA", ODD_PLANT], limit_mw=90)["id"]
    hours = {"date": TOMORROW, "plant": "LAQUIMERA", "first_hour": 3, "last_hour": 4, "reason": TEXT}
    operator(f"security-generation/{TOMORROW}", "put", generation_mw={"LAQUIMERA": [5] * 24})
    event = {"date": YESTERDAY, "kind": "failure", "subject": "RIOFABULA2", "start_time": "22:10", "reason": TEXT}
    made = operator("allocation-events", **event)
    jobs.run_pending(NOW)
    operator(f"allocations/{made['allocation']['id']}/publish", note=LINE)
    return {
        "area": area,
        "area_day": operator("area-days", date=TOMORROW, area=LINE, limit_mw=[80] * 24)["id"],
        "security": SecurityGeneration.objects.get(date=TOMORROW).pk,
        "test": operator("resource-tests", **hours)["id"],
        "pin": operator("pins", holgura_mw=10, **hours | {"first_hour": 5, "last_hour": 6})["id"],
        "event": made["event"]["id"],
        "allocation": made["allocation"]["id"],
        "version": Allocation.objects.get(pk=made["allocation"]["id"]).version,
    }


def _contracts(owner, operator):
    registered = Request.objects.filter(kind="registration", proposer__code="OMEGA", state="approved").get()
    contract = registered.contract_id
    terms = {"effective_date": "2026-12-20", "alone": True, "cause": TEXT}
    own = owner(f"contracts/{contract}/terminations", documents=[_pdf()], **terms)
    waiting = Request.objects.get(kind="termination", state="awaiting_operator", contract__parties__code="BETA")
    amended = owner(f"contract-requests/{waiting.pk}/amend", cause=TEXT, documents=[_pdf()])
    operator(f"contract-requests/{waiting.pk}/approve", sha256=amended["sha256"])
    found = owner(f"contracts/{contract}/inconsistencies", date=SETTLED, hours=[19], description=TEXT)
    return {
        "contract": contract,
        "request": own["id"],
        "document": own["documents"][0]["id"],
        "approved": waiting.pk,
        "unsigned": Request.objects.get(kind="registration", state="awaiting_signatures").pk,
        "rejected": Request.objects.get(state="rejected").pk,
        "inconsistency": found["id"],
    }


def _settlement(owner, operator):
    invoice = Document.objects.filter(agent__code="ALFA", month=f"{MONTH}-01").earliest("pk").number
    claim = owner("claims", document=invoice, text=TEXT, attachments=[_pdf()])
    operator(f"claims/{claim['number']}/messages", text=TEXT)
    rows = "\n".join(f'"{name}"' + ",7" * 24 for name in (ODD_PLANT, f"M{MARKUP}", f"N{MARKUP}"))
    load = operator("operation-loads", files=[SimpleUploadedFile("dDEC1014.TXT", rows.encode())], year=2026)
    operator(f"operation-loads/{load['id']}/names", names={f"M{MARKUP}": None})
    operator(f"settlement-months/{MONTH}/comparison")
    day_run = DayRun.objects.filter(date=SETTLED, version="TXF").get()
    return {
        "invoice": invoice,
        "claim": claim["number"],
        "attachment": claim["entries"][0]["attachments"][0]["id"],
        "load": load["id"],
        "file": load["files"][0]["id"],
        "name": NameDecision.objects.get().pk,
        "run": day_run.run_id,
        "day_run": day_run.pk,
        "study": operator("restriction-studies", "get")["results"][0]["id"],
    }
