from typing import Any

from django.core.cache import caches
from redis import RedisError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import JSONParser
from rest_framework.throttling import UserRateThrottle

from market.core.text import Refusal, msg
from market.web.sent_json import read_json

# A day of security generation for a thousand plants.
MOST_JSON_VALUES = 25_000


class BoundedJson(JSONParser):
    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            text = stream.read().decode("utf-8-sig")
        except UnicodeError as error:
            raise Refusal(msg("JSON must be sent as UTF-8.")) from error
        return read_json(text, most_values=MOST_JSON_VALUES)


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500


class AlwaysAcceptable(DefaultContentNegotiation):
    """Each route has one kind of answer, so `Accept: application/pdf` on a download must not be a 406."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class RateLimit(UserRateThrottle):
    """Counts in Redis, and in this process while Redis is down: offers must still be taken."""

    def allow_request(self, request: Any, view: Any) -> bool:
        try:
            self.cache = caches["shared"]
            return super().allow_request(request, view)
        except RedisError:
            self.cache = caches["default"]
            return super().allow_request(request, view)
