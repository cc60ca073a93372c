from django.db import models

from market.core.text import Text
from market.models import StoredFile, User


class RegistryImport(models.Model):
    """An uploaded registry.csv and what it would change. It changes nothing until it is applied."""

    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    since = models.DateField()
    correction = models.BooleanField()
    reason = models.TextField(blank=True)
    stored_changes = models.JSONField()
    stored_remarks = models.JSONField()
    # Empty for the command line.
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    uploaded_at = models.DateTimeField()
    applied_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    @property
    def changes(self) -> list[Text]:
        return list(map(Text.from_json, self.stored_changes))

    @property
    def remarks(self) -> list[Text]:
        return list(map(Text.from_json, self.stored_remarks))

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["RegistryImport"]:
        return cls.objects.all() if user.sees_everything else cls.objects.none()
