"""Both are sent inside the publishing transaction, so a `Refusal` from a receiver cancels the publication."""

from django.dispatch import Signal

# A daily version, TX1 or TX2. Sent with `run` (a DayRun), `user` and `now`.
day_published = Signal()

# TXR, TXF or an adjustment, once all its days are published. Sent with `version` (a MonthVersion), `user` and `now`.
month_published = Signal()
