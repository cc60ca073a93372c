from django.dispatch import Signal

# Plants, units or parameters differ from `since` on. Sent inside the change's transaction, with `since` and `now`.
market_changed = Signal()
