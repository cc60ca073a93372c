"""What the environment says about this install: embedded or deployed, where its data is, and its address."""

import logging
import os
import secrets
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

env = environ.Env()


def setting(name: str, default: str = "") -> str:
    """An empty variable counts as unset, which is how compose files pass the optional ones."""
    return os.environ.get(name) or default


def whole_setting(name: str, default: int) -> int:
    value = setting(name, str(default))
    if not value.isdecimal() or not int(value):
        raise ImproperlyConfigured(f"{name} must be a whole number above zero, not {value!r}.")
    return int(value)


def url_setting(name: str, example: str, *other_schemes: str) -> str:
    """The error does not repeat the value, which may hold a password."""
    if not (value := setting(name)):
        return value
    with suppress(ValueError):
        parts = urlsplit(value)
        if parts.scheme in (urlsplit(example).scheme, *other_schemes) and parts.port != 0:
            return value
    raise ImproperlyConfigured(f"{name} must look like {example}. Percent-encode any / ? # or @ in a password.")


def log_level() -> str:
    level = setting("AGC_LOG_LEVEL", "INFO" if DEPLOYED else "WARNING")
    if level.upper() not in logging.getLevelNamesMapping():
        raise ImproperlyConfigured(f"AGC_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not {level!r}.")
    return level.upper()


DEMO = env.bool("AGC_DEMO", False)
DATABASE_URL = url_setting("DATABASE_URL", "postgres://user:password@host:5432/database", "postgresql")
REDIS_URL = url_setting("REDIS_URL", "redis://host:6379/0", "rediss", "redis+socket")
EMAIL_URL = url_setting("EMAIL_URL", "smtp+tls://user:password@host:587", "smtp+ssl", "smtp", "consolemail")
DEPLOYED = bool(DATABASE_URL and REDIS_URL)
# The demo has its own folder, so that its well-known accounts never appear in a real market.
DATA_DIR = Path(setting("AGC_DATA_DIR", "data/demo" if DEMO else "data/portal")).expanduser().resolve()
PORT = whole_setting("PORT", 8000)
PUBLIC_URL = url_setting("AGC_PUBLIC_URL", "https://agc.example.com", "http").rstrip("/") or f"http://127.0.0.1:{PORT}"
PUBLIC_HOST = urlsplit(PUBLIC_URL).hostname
HTTPS = PUBLIC_URL.startswith("https://")

if not PUBLIC_HOST or urlsplit(PUBLIC_URL).path:
    raise ImproperlyConfigured(f"AGC_PUBLIC_URL must look like https://agc.example.com, not {PUBLIC_URL!r}.")


def secret_key() -> str:
    key = setting("SECRET_KEY")
    if DEPLOYED and not DEMO and (len(key) < 32 or len(set(key)) < 5):
        raise ImproperlyConfigured(
            "A deployed portal needs its own SECRET_KEY, of 32 random characters or more. Make one with: "
            'python -c "import secrets; print(secrets.token_urlsafe(50))"'
        )
    return key or _kept_secret_key()


def make_data_dir() -> Path:
    try:
        DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use {DATA_DIR} for data ({error.strerror}). Set AGC_DATA_DIR.") from error
    return DATA_DIR


def _kept_secret_key() -> str:
    path = make_data_dir() / "secret-key"
    if not path.exists():
        draft = path.with_suffix(f".{os.getpid()}")
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        draft.replace(path)
    return path.read_text().strip()
