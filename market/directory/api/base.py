from datetime import date
from typing import Any

from django.db.models import QuerySet
from rest_framework.response import Response

from market.api.views import Api
from market.core.calendar import market_day
from market.core.registry import name_key
from market.roles import EVERYONE, OPERATORS


class DirectoryApi(Api):
    """Everyone reads what `visible` gives them; operators write. `<name>` in a route is matched as files match it."""

    read_roles, write_roles = EVERYONE, OPERATORS

    @property
    def today(self) -> date:
        return market_day(self.now)

    @property
    def acting(self) -> dict[str, Any]:
        return {"by": self.user, "now": self.now}

    def visible(self) -> QuerySet[Any]:
        return self.model.visible_to(self.user)

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset() if getattr(self, "swagger_fake_view", False) else self.visible()

    def get_object(self) -> Any:
        if "name" in self.kwargs:
            self.lookup_field, self.kwargs["key"] = "key", name_key(self.kwargs["name"])
        return super().get_object()

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "today": self.today}

    def answer(self, pk: int, status: int = 200) -> Response:
        return Response(self.get_serializer(self.visible().get(pk=pk)).data, status)
