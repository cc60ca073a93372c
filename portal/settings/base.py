"""Apps, database, pages, languages, mail and logs."""

from pathlib import Path
from typing import Any

from django.utils.translation import gettext_lazy as _

from portal.settings import environment
from portal.settings.environment import env, setting

DEBUG = False
DEMO = environment.DEMO
DEMO_PASSWORD = "demo-agc-portal"
DEPLOYED = environment.DEPLOYED
DATA_DIR = environment.DATA_DIR
PORT = environment.PORT
PUBLIC_URL = environment.PUBLIC_URL
SECRET_KEY = environment.secret_key()

INSTALLED_APPS = [
    "portal",
    "market",
    "market.accounts",
    "market.directory",
    "offers",
    "offers.allocation",
    "contracts",
    "settlement",
    "settlement.invoices",
    "settlement.claims",
    "settlement.explain",
    "settlement.restrictions",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "django_otp.plugins.otp_static",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "knox",
    "rest_framework",
]

DATABASES: dict[str, dict[str, Any]]
if environment.DATABASE_URL:
    DATABASES = {"default": env.db_url_config(environment.DATABASE_URL)}
    DATABASES["default"] |= {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": environment.make_data_dir() / "portal.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                # FULL: a receipt that was shown survives a power cut.
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

ROOT_URLCONF = "portal.urls"
WSGI_APPLICATION = "portal.wsgi.application"

_PACKAGE = Path(__file__).resolve().parent.parent
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # Inside the package in a wheel; beside it in a checkout.
        "DIRS": [_PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "market.web.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "market.web.navigation.page_frame",
            ],
        },
    }
]
FORM_RENDERER = "market.web.forms.Renderer"
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"

STATIC_URL = "/static/"
# Served from the packages themselves: an install needs no collectstatic step.
WHITENOISE_USE_FINDERS = True

# A grid of one agent's units by 24 hours is one form; text pasted into a form may be as large as an offer file.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 16 * 2**20
DATA_UPLOAD_MAX_NUMBER_FILES = 400
MAX_REQUEST_BYTES = 120 * 2**20

LANGUAGE_CODE = "es"
LANGUAGES = [("es", "Español"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 86400
FILTERS_EMPTY_CHOICE_LABEL = _("Any")
# The file reader is no Django app, so its catalogue must be named.
LOCALE_PATHS = [_PACKAGE.parent / "market/files/locale"]
FORMAT_MODULE_PATH = "portal.formats"
TIME_ZONE = "America/Bogota"
USE_TZ = True

MAIL_ENABLED = bool(environment.EMAIL_URL)
globals().update(env.email_url_config(environment.EMAIL_URL or "dummymail://"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = setting("AGC_MAIL_FROM", f"agc-portal@{environment.PUBLIC_HOST}")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"()": "market.tracing.LogFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["console"], "level": environment.log_level()},
    "loggers": {
        "django": {"handlers": [], "propagate": True},
        "django.request": {"level": "ERROR"},
        "axes": {"level": "WARNING"},
        "celery": {"level": "WARNING"},
        "waitress.queue": {"level": "ERROR"},
    },
}
