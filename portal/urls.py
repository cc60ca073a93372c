from importlib import import_module

from csp.constants import SELF, UNSAFE_INLINE
from csp.decorators import csp_update
from django.urls import include, path
from drf_spectacular.views import SpectacularSwaggerSplitView

from portal import api
from portal.views import errors, health, home, language, notices, work

APPS = {
    "accounts/": "market.accounts",
    "market/": "market.directory",
    "offers/": "offers",
    "allocation/": "offers.allocation",
    "contracts/": "contracts",
    "settlement/": "settlement",
    "invoices/": "settlement.invoices",
    "claims/": "settlement.claims",
    "results/": "settlement.explain",
    "restrictions/": "settlement.restrictions",
}

_api = [*api.urlpatterns, *(route for app in APPS.values() for route in import_module(f"{app}.urls").api_urlpatterns)]
# Swagger UI styles its elements inline.
_api_page = csp_update({"style-src": [SELF, UNSAFE_INLINE]})(SpectacularSwaggerSplitView.as_view(url_name="api-schema"))

urlpatterns = [
    path("", home.home, name="home"),
    path("healthz", health.healthz, name="healthz"),
    path("language/", language.choose, name="language"),
    path("notices/", notices.notice_list, name="notices"),
    path("notices/<int:pk>/", notices.open_notice, name="notice"),
    path("work/", work.job_list, name="work"),
    path("work/<int:pk>/retry/", work.retry, name="work-retry"),
    *(path(prefix, include(f"{app}.urls")) for prefix, app in APPS.items()),
    path("api/v1/", api.front_door),
    path("api/v1/docs/", _api_page, name="api-docs"),
    path("api/v1/schema/", api.schema, name="api-schema"),
    path("api/v1/", include((_api, "api"))),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
