from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    GENERATOR = "generator", _("Generator staff")
    FINANCE = "finance", _("Agent finance")
    OPERATOR = "operator", _("Operator")
    AUDITOR = "auditor", _("Auditor")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=(username or "").lower())


class User(AbstractBaseUser):
    username = models.CharField(_("Username"), max_length=150, unique=True)
    name = models.CharField(_("Name"), max_length=150, blank=True)
    email = models.EmailField(_("E-mail"), blank=True)
    role = models.CharField(_("Role"), max_length=12, choices=Role.choices)
    agent = models.ForeignKey("market.Agent", models.PROTECT, null=True, blank=True, related_name="users")
    language = models.CharField(_("Language"), max_length=5, choices=settings.LANGUAGES, default="es")
    is_active = models.BooleanField(default=True)

    objects = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    class Meta:
        ordering = ["username"]
        constraints = [
            models.CheckConstraint(
                condition=Q(role__in=["generator", "finance"], agent__isnull=False)
                | Q(role__in=["operator", "auditor"], agent__isnull=True),
                name="only_agent_roles_have_an_agent",
            ),
            models.CheckConstraint(condition=Q(username=Lower("username")), name="usernames_are_lower_case"),
        ]

    def __str__(self) -> str:
        return self.name or self.username

    @property
    def is_operator(self) -> bool:
        return self.role == Role.OPERATOR

    @property
    def is_generator(self) -> bool:
        return self.role == Role.GENERATOR

    @property
    def sees_everything(self) -> bool:
        return self.role in (Role.OPERATOR, Role.AUDITOR)
