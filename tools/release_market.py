"""The market that a release keeps: the demo, and one of each record that the demo lacks."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

from contracts.models import Contract
from contracts.models import Document as ContractDocument
from contracts.services import inconsistencies
from market import jobs
from market.accounts.tokens import create_token
from market.core.calendar import market_day, moment_of, previous_month
from market.core.parameters import INVOICE_DUE_DAYS
from market.directory.services.imports import preview_import
from market.directory.services.parameters import set_parameter
from market.files.registry import write_registry
from market.models import User
from market.selectors import registry_on
from market.web.forms import Upload
from offers.allocation.models import Event
from offers.allocation.models import Run as Allocation
from offers.allocation.services.events import annul_event
from offers.models import Submission
from offers.services.operating import extend_gate
from portal import demo
from portal.demo.market import OPERATOR
from settlement.claims import services as claims
from settlement.claims.models import Attachment
from settlement.invoices.models import Document
from settlement.models import Run
from settlement.restrictions.models import Study
from settlement.restrictions.services import hand_over
from settlement.services import loads, publishing, runs


def fill(now: datetime) -> None:
    demo.load(now)
    operator, staff = User.objects.get(username=OPERATOR), User.objects.get(username="alfa")
    today = market_day(now)
    tomorrow, month = today + timedelta(days=1), previous_month(today)

    create_token(staff, "ERP", now=now)
    preview_import(write_registry(registry_on(today)), "registry.csv", since=tomorrow, by=operator, now=now)
    set_parameter(INVOICE_DUE_DAYS, value="6", since=tomorrow, source="Acuerdo ficticio", by=operator, now=now)
    extend_gate(tomorrow, moment_of(today, time(15)), "Falla de comunicaciones", agent=None, by=operator, now=now)
    annul_event(Event.objects.filter(annulment=None).earliest("pk"), "Registrado por error", by=operator, now=now)
    hand_over(Study.objects.earliest("pk"), tomorrow, by=operator, now=now)

    contract = Contract.visible_to(staff).earliest("pk")
    found = inconsistencies.report(contract, month, [19], "Esperábamos 45 MW", by=staff, now=now)
    inconsistencies.answer(found, False, "El tope de esa hora se aplicó bien", by=operator, now=now)

    # An upheld claim and a corrected reading give a later version, with its notes.
    invoice, evidence = Document.visible_to(staff).earliest("sequence"), Upload("medidor.txt", b"lectura corregida")
    claim = claims.raise_claim("El medidor leyó mal", document=invoice.number, files=[evidence], by=staff, now=now)
    claims.answer(claim, "Se corrige la lectura", upheld=True, by=operator, now=now)
    header = "date,resource,series," + ",".join(f"h{hour:02}" for hour in range(1, 25))
    rows = [f"{month},{plant.name},GR" + ",100" * 24 for plant in registry_on(month).plants if plant.eligible]
    corrected = ("operation.csv", "\n".join([header, *rows]).encode())
    loads.apply(loads.receive([corrected], by=operator, now=now), by=operator, now=now)
    run = runs.settle_month(month, by=operator, now=now)
    jobs.run_pending(now)
    publishing.publish(run, by=operator, now=now)
    jobs.run_pending(now)


def kept_files() -> Iterator[tuple[str, str]]:
    """The language and address of each download whose bytes must never change."""
    for number in Document.objects.values_list("number", flat=True):
        yield from ((language, f"/api/v1/invoices/{number}/pdf/") for language in ("es", "en"))
    for attachment in Attachment.objects.all():
        yield "es", f"/api/v1/claims/{attachment.entry.claim.number}/attachments/{attachment.pk}/"
    for model, route in (
        (Submission, "offer-submissions/{}/file"),
        (ContractDocument, "contract-documents/{}"),
        (Allocation, "allocations/{}/inputs"),
        (Run, "settlement-runs/{}/agent-hours"),
        (Study, "restriction-studies/{}/inputs"),
    ):
        yield from (("es", f"/api/v1/{route.format(pk)}/") for pk in model.objects.values_list("pk", flat=True))
