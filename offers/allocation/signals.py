from django.dispatch import Signal

# Published HO or ΔHO differ. Sent inside the publishing transaction, with `days` and `now`.
holgura_changed = Signal()
