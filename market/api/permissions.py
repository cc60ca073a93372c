from typing import Any

from rest_framework.permissions import SAFE_METHODS, BasePermission

from market.roles import NOBODY


class HasRole(BasePermission):
    """Fails closed: a view that names no roles admits nobody."""

    def has_permission(self, request: Any, view: Any) -> bool:
        roles = getattr(view, "read_roles" if request.method in SAFE_METHODS else "write_roles", NOBODY)
        return bool(request.user.is_authenticated and request.user.role in roles)
