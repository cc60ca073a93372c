from datetime import date

from django import template
from django.utils.safestring import SafeString

from contracts import labels, summary
from contracts.core.periods import ContractPeriod, period_on
from contracts.core.review import Check
from contracts.models import Contract
from market.web.tags import badge

register = template.Library()

register.filter("varies", summary.varies)
register.filter("facts", summary.facts)
register.filter("caps_in_words", summary.caps_in_words)


@register.simple_tag
def phase_badge(contract: Contract, today: date) -> SafeString:
    phase = contract.phase_on(today)
    return badge(labels.PHASES[phase], labels.PHASE_TONES[phase])


@register.simple_tag
def check_badge(check: Check) -> SafeString:
    return badge(labels.CHECKS[check.ground], labels.OUTCOME_TONES[check.outcome])


@register.filter
def outcome(check: Check) -> object:
    return labels.OUTCOMES[check.outcome]


@register.filter
def nearest_period(contract: Contract, today: date) -> ContractPeriod | None:
    """Today's parties; before the start the first ones, and after the end the last."""
    return period_on(contract.as_periods(), min(max(today, contract.start), contract.end))
