from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.urls import reverse

from market import audit
from market.core.calendar import market_day
from market.core.parameters import Parameter
from market.core.text import Refusal, msg
from market.directory.core.dating import require_future
from market.directory.core.values import shown_value, stored_value
from market.directory.services.changes import announce, lock_directory
from market.models import ParameterValue, User
from market.notices import notify
from market.roles import AGENTS
from market.selectors import parameters


@transaction.atomic
def set_parameter(
    parameter: Parameter[Any], *, value: str, since: date, source: str, by: User, now: datetime
) -> ParameterValue:
    """A later entry for the same day replaces an earlier one, which stays in the history."""
    lock_directory()
    value = stored_value(parameter, value)
    require_future(since, market_day(now))
    known = parameters().in_force(parameter, since)
    if (known.since, known.value, known.source) == (since, value, source):
        raise Refusal(msg("This value is already entered for that day."))
    entered = ParameterValue.objects.create(
        key=parameter.key, since=since, value=value, source=source, entered_by=by, entered_at=now
    )
    text = msg(
        "“{parameter}” is {value} from {day}, by {source}.",
        parameter=parameter.label,
        value=shown_value(parameter, value),
        day=since,
        source=source,
    )
    audit.record("parameter.set", text, by=by, now=now)
    notify(
        User.objects.filter(role__in=AGENTS), text, now=now, url=reverse("directory:parameter", args=[parameter.key])
    )
    announce(since, now)
    return entered
