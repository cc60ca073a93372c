from datetime import date
from typing import Any

from django import template

from market.models import Agent
from settlement.invoices.models import Document
from settlement.invoices.selectors import parties_without_nit

register = template.Library()


@register.inclusion_tag("invoices/of_month.html", takes_context=True)
def documents_of(context: Any, agent: Agent, month: date) -> dict[str, Any]:
    """Links to an agent's documents of a month, for the pages that explain its results."""
    return {"documents": Document.visible_to(context["user"]).filter(agent=agent, month=month).reverse()}


@register.inclusion_tag("invoices/panels/identities.html")
def missing_nits() -> dict[str, Any]:
    return {"lacking": parties_without_nit()}
