from datetime import datetime
from typing import Any, cast

from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import generics, mixins
from rest_framework.serializers import BaseSerializer

from market.models import User
from market.roles import NOBODY, Roles


class Api(generics.GenericAPIView):
    """Name `read_roles` and `write_roles`. Set `model` to start every query from its `visible_to`."""

    read_roles: Roles = NOBODY
    write_roles: Roles = NOBODY
    model: Any = None

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    @property
    def now(self) -> datetime:
        return timezone.now()

    def get_queryset(self) -> QuerySet[Any]:
        # The schema is drawn with no user.
        if getattr(self, "swagger_fake_view", False):
            return self.model._default_manager.none()
        return self.model.visible_to(self.user)

    def body(self, serializer: type[BaseSerializer[Any]]) -> Any:
        return self._valid(serializer, self.request.data)

    def query(self, serializer: type[BaseSerializer[Any]]) -> Any:
        return self._valid(serializer, self.request.query_params)

    def _valid(self, serializer: type[BaseSerializer[Any]], data: Any) -> Any:
        reader = serializer(data=data, context=self.get_serializer_context())
        reader.is_valid(raise_exception=True)
        return reader.validated_data


class ListApi(mixins.ListModelMixin, Api):
    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.list(request, *args, **kwargs)


class DetailApi(mixins.RetrieveModelMixin, Api):
    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.retrieve(request, *args, **kwargs)
