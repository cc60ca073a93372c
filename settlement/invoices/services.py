"""Issue the documents of a month's version: all of them, or none."""

from datetime import date, datetime

from django.db import transaction
from django.utils import translation

from market import audit, notices
from market.core.calendar import add_business_days, days_of_month, market_day
from market.core.exact import pesos
from market.core.parameters import INVOICE_DUE_DAYS, OBJECTION_DAYS
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import Agent, Counter, OperatorCompany, StoredFile, User
from market.selectors import parameters
from settlement.invoices.core.documents import Amounts, drafts, total
from settlement.invoices.models import Document
from settlement.invoices.pdf import render_pdf
from settlement.models import AgentDay, MonthVersion

SERIES = "AGC"


@transaction.atomic
def issue(version: MonthVersion, *, by: User, now: datetime) -> list[Document]:
    """Asked twice for one version, it finds nothing left to bill and issues nothing."""
    lock("invoices")
    if not version.invoiced or MonthVersion.objects.filter(month=version.month, rank__gt=version.rank).exists():
        raise Refusal(msg("Only a month's latest version is invoiced, from TXF on."))
    held: dict[str, list[Document]] = {}
    for document in Document.objects.filter(month=version.month).select_related("agent", "version").reverse():
        held.setdefault(document.agent.code, []).append(document)
    billed = {code: [document.lines for document in documents] for code, documents in held.items()}
    agents = Agent.objects.in_bulk(field_name="code")
    issuer, today, values = OperatorCompany.current(), market_day(now), parameters()
    issued = []
    for draft in drafts(_settled(version), billed):
        agent, earlier = agents[draft.agent], held.get(draft.agent)
        sequence = Counter.take("invoices")
        document = Document(
            sequence=sequence,
            number=f"{SERIES}-{sequence:06}",
            kind=draft.kind.value,
            version=version,
            month=version.month,
            agent=agent,
            original=earlier[0] if earlier else None,
            previous_version=earlier[-1].version.version if earlier else "",
            agent_name=agent.name,
            agent_nit=agent.nit,
            issuer_name=issuer.name,
            issuer_nit=issuer.nit,
            issued_at=now,
            due_date=add_business_days(today, values.on(INVOICE_DUE_DAYS, today)),
            objection_deadline=add_business_days(today, values.on(OBJECTION_DAYS, today)),
            stored_lines=[[day.isoformat(), *amounts] for day, amounts in draft.lines.items()],
            **total(draft.lines.values())._asdict(),
        )
        document.pdf_es, document.pdf_en = (_keep_pdf(document, earlier or [], language) for language in ("es", "en"))
        document.save()
        _announce(document, by)
        issued.append(document)
    return issued


def _settled(version: MonthVersion) -> dict[str, dict[date, Amounts]]:
    settled: dict[str, dict[date, Amounts]] = {}
    rows = AgentDay.objects.filter(run__in=version.runs).values_list("agent__code", "date", *Amounts._fields)
    for code, day, *amounts in rows:
        settled.setdefault(code, {})[day] = Amounts(*amounts)
    published = set(version.runs.filter(publication__isnull=False).values_list("date", flat=True))
    if missing := [day for day in days_of_month(version.month) if day not in published]:
        raise Refusal(msg("A month is not invoiced without all its days. Missing: {days}.", days=missing))
    return settled


def _keep_pdf(document: Document, earlier: list[Document], language: str) -> StoredFile:
    with translation.override(language):
        content = render_pdf(document, earlier)
    return StoredFile.objects.keep(content, f"{document.number}-{language}.pdf", now=document.issued_at)


def _announce(document: Document, by: User) -> None:
    values = {
        "kind": document.label,
        "number": document.number,
        "month": f"{document.month:%Y-%m}",
        "agent": document.agent.code,
        "amount": pesos(document.amount),
        "due": document.due_date,
    }
    text = msg("{kind} {number} for {month}: {agent} receives {amount} COP by {due}.", **values)
    if document.agent_pays:
        text = msg("{kind} {number} for {month}: {agent} pays {amount} COP by {due}.", **values)
    audit.record("invoice.issued", text, by=by, now=document.issued_at, agent=document.agent)
    notices.notify_agent(document.agent, text, now=document.issued_at, url=document.get_absolute_url())
