from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse
from rest_framework import serializers

from market.roles import NOBODY


def file_response(media_type: str = "application/octet-stream") -> dict[Any, Any]:
    """`responses=` for a download."""
    return {(200, media_type): OpenApiResponse(OpenApiTypes.BINARY)}


class ErrorSerializer(serializers.Serializer):
    detail = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # `errors` cannot be declared: it is a property of every serializer.
        sentences = serializers.ListField(child=serializers.CharField())
        return super().get_fields() | {"errors": serializers.DictField(child=sentences)}


class Schema(AutoSchema):
    """Adds to each operation the roles that may call it, and the shape of its errors."""

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            roles = getattr(self.view, "read_roles" if self.method == "GET" else "write_roles", NOBODY)
            summary = operation.get("description", "")
            operation["description"] = f"{summary}\n\nRoles: {', '.join(sorted(roles))}.".strip()
            error = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer(), "response").ref}}
            operation["responses"]["4XX"] = {"description": "Refused; `detail` says why.", "content": error}
        return operation

    def get_description(self) -> str:  # type: ignore[override]
        """A view's own words only, never those that it inherits."""
        handler = getattr(self.view, self.method.lower())
        return " ".join((handler.__doc__ or type(self.view).__doc__ or "").split())
