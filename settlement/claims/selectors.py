"""What a claim is about, and which versions could resolve it."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Prefetch, QuerySet

from market.core.calendar import month_of
from market.core.text import Refusal, msg
from market.models import Plant, User
from market.selectors import parameters
from settlement.claims.core.rules import PENDING, observation_deadline
from settlement.claims.models import Attachment, Claim, Entry
from settlement.core import versions
from settlement.explain.selectors import published
from settlement.invoices.models import Document
from settlement.models import AgentDay, MonthVersion, Publication

PENDING_LISTED = 5


@dataclass(frozen=True)
class Subject:
    """A document, or else a published version of a day."""

    document: Document | None
    month: date
    version: str
    deadline: date


def subject_of_day(result: AgentDay) -> Subject:
    """A day of a version that gave the agent a document is a line of that document."""
    month, version = month_of(result.date), result.run.version
    if document := Document.objects.filter(agent=result.agent_id, month=month, version__version=version).first():
        return _of_document(document)
    return Subject(None, month, version, observation_deadline(result.run.publication.published_at, parameters()))


def find_subject(user: User, number: str, day: date | None, version: str) -> Subject:
    """What another agent holds is refused in the same words as what does not exist."""
    if number:
        if not (document := Document.visible_to(user).filter(number=number).first()):
            raise Refusal(msg("You have no document with that number."), field="document")
        if version and version != document.version.version:
            raise Refusal(
                msg("That document is of version {version}.", version=document.version.version), field="version"
            )
        if day and month_of(day) != document.month:
            cause = msg("The day must be in the document's month, {month}.", month=f"{document.month:%Y-%m}")
            raise Refusal(cause, field="date")
        return _of_document(document)
    if not day:
        raise Refusal(msg("Name the document or the day that the claim is about."), field="date")
    if not (result := published(AgentDay.visible_to(user), month_of(day), version).filter(date=day).first()):
        raise Refusal(msg("You have no published result for {day} in that version.", day=day), field="date")
    return subject_of_day(result)


def _of_document(document: Document) -> Subject:
    return Subject(document, document.month, document.version.version, document.objection_deadline)


def own_plants(user: User, month: date) -> QuerySet[Plant]:
    """Those that the agent has now, or still had in that month."""
    former = Plant.objects.filter(former_agents__agent=user.agent_id, former_agents__last_day__gte=month)
    return (Plant.objects.filter(agent=user.agent_id or 0) | former).distinct()


def later_versions(claim: Claim) -> list[str]:
    """Published after the claimed one, and covering what was claimed."""
    covering = (
        Publication.objects.filter(date=claim.date) if claim.date else MonthVersion.objects.filter(month=claim.month)
    )
    ranks = covering.filter(rank__gt=versions.rank(claim.version)).values_list("rank", flat=True)
    return [versions.named(rank) for rank in ranks]


def thread(claim: Claim) -> QuerySet[Entry]:
    files = Prefetch("attachments", Attachment.objects.select_related("file").defer("file__content"))
    return claim.entries.select_related("by").prefetch_related(files)


def pending_claims(user: User, month: date | None = None) -> dict[str, Any]:
    """Oldest first: it has waited longest."""
    pending = Claim.visible_to(user).filter(state__in=PENDING, **({"month": month} if month else {})).reverse()
    claims = list(pending[:PENDING_LISTED])
    return {"claims": claims, "count": pending.count()} if claims else {}
