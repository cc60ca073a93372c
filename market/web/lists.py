from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django_filters import FilterSet

PAGE_SIZE = 30


def listing(request: HttpRequest, rows: QuerySet[Any], filters: type[FilterSet] | None = None) -> dict[str, Any]:
    """Context for `components/filters.html` and `components/pager.html`: `page` and `filters`."""
    form = None
    if filters:
        chosen = filters(request.GET, rows, request=request)
        rows, form = chosen.qs if chosen.is_valid() else rows.none(), chosen.form
    return {"page": Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page")), "filters": form}
