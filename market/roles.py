"""The sets of roles that pages, API views, menus and panels name."""

from market.models import Role

Roles = frozenset[str]

NOBODY: Roles = frozenset()
GENERATORS: Roles = frozenset({Role.GENERATOR})
AGENTS: Roles = frozenset({Role.GENERATOR, Role.FINANCE})
OPERATORS: Roles = frozenset({Role.OPERATOR})
OVERSEERS: Roles = frozenset({Role.OPERATOR, Role.AUDITOR})
EVERYONE: Roles = AGENTS | OVERSEERS
