"""What the pages of documents and results show of claims."""

from datetime import date
from typing import Any
from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils import timezone

from settlement.claims.core.rules import is_late
from settlement.claims.models import Claim
from settlement.claims.selectors import pending_claims, subject_of_day
from settlement.invoices.models import Document
from settlement.models import AgentDay

register = template.Library()


def _address(result: AgentDay, hour: int | None, plant: str = "") -> str:
    place = {"date": result.date, "version": result.run.version, "hour": hour, "plant": plant}
    return f"{reverse('claims:new')}?{urlencode({name: value for name, value in place.items() if value})}"


@register.inclusion_tag("claims/button.html", takes_context=True)
def claim_button(context: Any, result: AgentDay, hour: int | None = None) -> dict[str, Any]:
    if not context["user"].is_generator:
        return {}
    subject = subject_of_day(result)
    return {"url": _address(result, hour), "subject": subject, "late": is_late(timezone.now(), subject.deadline)}


@register.inclusion_tag("claims/link.html", takes_context=True)
def claim_link(context: Any, result: AgentDay, hour: int, plant: str) -> dict[str, Any]:
    return {"url": _address(result, hour, plant), "plant": plant} if context["user"].is_generator else {}


@register.inclusion_tag("claims/here.html", takes_context=True)
def claims_on_day(context: Any, result: AgentDay, hour: int | None = None) -> dict[str, Any]:
    claims = Claim.visible_to(context["user"]).filter(agent=result.agent_id, date=result.date)
    return {"claims": claims.filter(hour=hour) if hour else claims}


@register.inclusion_tag("claims/here.html", takes_context=True)
def claims_on_document(context: Any, document: Document) -> dict[str, Any]:
    """Those against it, and those that its version resolved."""
    own = Claim.visible_to(context["user"]).filter(agent=document.agent_id, month=document.month)
    return {"claims": own.filter(document=document) | own.filter(resolved_version=document.version.version)}


@register.inclusion_tag("claims/panels/pending.html", takes_context=True)
def pending_claims_of(context: Any, month: date) -> dict[str, Any]:
    """What the operator should weigh before publishing the month again."""
    return pending_claims(context["user"], month) | {"user": context["user"]}
