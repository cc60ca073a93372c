"""The API under /api/v1/ and its OpenAPI schema."""

from typing import Any

from portal.settings import environment

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "market.accounts.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["market.api.permissions.HasRole"],
    "DEFAULT_PARSER_CLASSES": [
        "market.api.policies.BoundedJson",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "market.api.policies.AlwaysAcceptable",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "market.api.policies.Pages",
    "DEFAULT_THROTTLE_CLASSES": ["market.api.policies.RateLimit"],
    "DEFAULT_THROTTLE_RATES": {"user": f"{environment.whole_setting('AGC_API_REQUESTS_PER_MINUTE', 600)}/minute"},
    "DEFAULT_SCHEMA_CLASS": "market.api.schema.Schema",
    "EXCEPTION_HANDLER": "market.api.errors.respond",
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "AGC portal",
    "DESCRIPTION": (
        "Offers, allocation, holgura contracts, settlement and invoices. Send `Authorization: Token <token>`. "
        "Money and decimals are strings; hourly lists have 24 values, hour 1 first, in Bogotá time."
    ),
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    # Choices stay beside their field: many apps have a `state` or a `kind`, and shared enum names would clash.
    "POSTPROCESSING_HOOKS": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

CACHES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    "shared": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "LOCATION": "shared"},
}
if environment.REDIS_URL:
    CACHES["shared"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": environment.REDIS_URL,
        "OPTIONS": {"socket_connect_timeout": 0.5, "socket_timeout": 0.5},
    }
