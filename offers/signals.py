from django.dispatch import Signal

# Something that an allocation reads has changed: an offer in force, a declaration, an inability report or a
# withdrawal. Sent inside the transaction, with `days` (a list of dates) and `now`.
inputs_changed = Signal()
