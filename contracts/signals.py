from django.dispatch import Signal

# A contract differs on the days from `first` to `last`. Sent inside the approving or importing transaction,
# with `first`, `last`, `contract` (its code) and `now`.
days_changed = Signal()
