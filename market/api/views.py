from collections.abc import Mapping
from datetime import datetime
from typing import Any, cast

from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import generics, mixins
from rest_framework.exceptions import ValidationError
from rest_framework.serializers import Serializer

from market.core.text import msg
from market.models import User
from market.roles import NOBODY, Roles
from market.wording import words


class Api(generics.GenericAPIView):
    """Name `read_roles` and `write_roles`. Set `model` to start every query from its `visible_to`."""

    read_roles: Roles = NOBODY
    write_roles: Roles = NOBODY
    model: Any = None
    # A service's refusal names its own argument; the answer names the field that the caller sent.
    field_names: Mapping[str, str] = {}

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

    def body(self, serializer: Any, *, partial: bool = False) -> Any:
        """A field that the serializer doesn't know is refused: misspelt, it would leave a default in its place."""
        data = self.request.data
        reader = serializer(data=data, partial=partial, context=self.get_serializer_context())
        if isinstance(data, Mapping) and (unknown := sorted(set(data) - {*reader.fields, "csrfmiddlewaretoken"})):
            cause = words(msg("There is no such field here."))
            raise ValidationError({name[:80]: [cause] for name in unknown[:20]})
        return self._valid(reader)

    def query(self, serializer: Any) -> Any:
        return self._valid(serializer(data=self.request.query_params, context=self.get_serializer_context()))

    def _valid(self, reader: Serializer[Any]) -> Any:
        self.field_names = {**self.field_names, **{str(field.source): name for name, field in reader.fields.items()}}
        reader.is_valid(raise_exception=True)
        return reader.validated_data


class ListApi(mixins.ListModelMixin, Api):
    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.list(request, *args, **kwargs)


class DetailApi(mixins.RetrieveModelMixin, Api):
    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return self.retrieve(request, *args, **kwargs)
