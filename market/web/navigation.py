"""The menu and the home page's panels. Each app adds its own from its `navigation.py`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from os.path import commonprefix
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString

from market.core.text import Text, msg
from market.models import Notice, User
from market.roles import Roles

SECTIONS = {
    "offers": msg("Offers"),
    "allocation": msg("Allocation"),
    "contracts": msg("Contracts"),
    "settlement": msg("Settlement"),
    "invoices": msg("Invoices"),
    "market": msg("Market"),
    "account": msg("My account"),
}


@dataclass(frozen=True)
class Link:
    section: str
    label: Text
    route: str
    roles: Roles
    order: int

    @property
    def url(self) -> str:
        return reverse(self.route)


PanelContext = Callable[[User, datetime], dict[str, Any] | None]

_links: list[Link] = []
_panels: list[tuple[int, Roles, str, PanelContext]] = []


def add_link(section: str, label: Text, route: str, roles: Roles, *, order: int) -> None:
    """A tab of a section. The section itself leads to the first tab that the user may see."""
    _links.append(Link(section, label, route, roles, order))
    _links.sort(key=lambda link: link.order)


def panel(template: str, roles: Roles, *, order: int) -> Callable[[PanelContext], PanelContext]:
    """A card on the home page. The function gives the template's context, or None to show nothing."""

    def register(context: PanelContext) -> PanelContext:
        _panels.append((order, roles, template, context))
        _panels.sort(key=lambda entry: entry[0])
        return context

    return register


def panels_for(request: HttpRequest, user: User, now: datetime) -> Iterator[SafeString]:
    for _, roles, template, make_context in _panels:
        if user.role in roles and (context := make_context(user, now)) is not None:
            yield render_to_string(template, context, request)


def page_frame(request: HttpRequest) -> dict[str, Any]:
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return {"demo": settings.DEMO}
    links = [link for link in _links if user.role in link.roles]
    current = _current_link(request, links)
    first_links = {link.section: link for link in reversed(links)}
    return {
        "demo": settings.DEMO,
        "menu_sections": [(label, first_links[name]) for name, label in SECTIONS.items() if name in first_links],
        "menu_tabs": [link for link in links if current and link.section == current.section],
        "menu_current": current,
        # A callable, so that fragments that draw no header make no query.
        "unread_notices": Notice.visible_to(user).filter(read_at=None).count,
    }


def _current_link(request: HttpRequest, links: list[Link]) -> Link | None:
    """Of the links of this page's app, the one whose address leads furthest towards it."""
    namespace = request.resolver_match.namespace if request.resolver_match else None
    own = [link for link in links if link.route.rpartition(":")[0] == namespace]
    above = [link for link in own if request.path.startswith(link.url)]
    if above or not namespace:
        return max(above, key=lambda link: len(link.url), default=None)
    return max(own, key=lambda link: commonprefix([link.url, request.path]).count("/"), default=None)
