from datetime import date

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from market.core.text import Text, msg
from market.models import User
from market.web.tags import badge
from offers import labels
from offers.core.results import Cause, Status
from offers.models import ParameterChange, Submission
from offers.overview import DayOverview
from offers.pages import marks

register = template.Library()


@register.simple_tag
def status_badge(status: str | None) -> SafeString:
    return badge(*labels.STATUS_BADGES[Status(status) if status else None])


@register.simple_tag
def outcome_badge(receipt: Submission, user: User) -> SafeString:
    if not receipt.is_open_to(user):
        return badge(msg("Loaded by the operator"), "info")
    return badge(receipt.get_outcome_display(), labels.OUTCOME_TONES[receipt.outcome])


@register.simple_tag
def change_badge(change: ParameterChange, today: date) -> SafeString:
    """While it waits, the clock of Acuerdo 1704, 2."""
    if change.state != ParameterChange.State.PENDING:
        return badge(change.get_state_display(), labels.CHANGE_TONES[change.state])
    if change.due_date < today:
        return badge(msg("Overdue since {day}", day=change.due_date), "bad")
    if change.due_date == today:
        return badge(msg("Answer due today"), "warn")
    return badge(msg("Answer due by {day}", day=change.due_date), "info")


@register.simple_tag
def countdown(overview: DayOverview) -> SafeString:
    """countdown.js keeps it running."""
    hours, minutes = divmod(overview.seconds_left // 60, 60)
    shown = f"{hours} h {minutes:02} min" if overview.is_open else _("Gate closed")
    html = '<span class="countdown" role="timer" data-seconds-left="{}" data-closed="{}">{}</span>'
    return format_html(html, overview.seconds_left, _("Gate closed"), shown)


@register.filter
def cause_label(cause: Cause) -> Text:
    return labels.CAUSES[cause]


register.simple_tag(marks.cells_html, name="cells")
register.simple_tag(marks.band_html, name="band")
