from django.core.management.commands import flush

from market import append_only


class Command(flush.Command):
    """Empties append-only tables too, between tests that commit."""

    def handle(self, **options):
        append_only.lift()
        super().handle(**options)
        append_only.enforce()
