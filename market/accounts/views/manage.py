"""The operator's pages for users. Auditors read them."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from market.accounts import passwords, second_factor, users
from market.accounts.forms import InviteForm, UserFilter, UserForm
from market.accounts.models import ApiToken
from market.accounts.selectors import users_visible_to
from market.accounts.views.entry import bound
from market.core.text import Text, msg
from market.models import AuditEntry, User
from market.roles import OPERATORS, OVERSEERS
from market.web.access import Request, View, page
from market.web.forms import refusals_into
from market.web.lists import listing
from market.wording import words

# The link that the next page shows, once. The session holds its id, not its secret.
_NEW_LINK = "new_password_link"


@page(OVERSEERS)
def user_list(request: Request) -> HttpResponse:
    context = listing(request, users_visible_to(request.user, timezone.now()), UserFilter)
    return render(request, "accounts/users.html", context)


@page(OPERATORS, post=OPERATORS)
def invite(request: Request) -> HttpResponse:
    form = InviteForm(bound(request), initial={"agent": request.GET.get("agent")})
    if form.is_valid():
        with refusals_into(form):
            link = users.invite(**form.cleaned_data, by=request.user, now=timezone.now())
            request.session[_NEW_LINK] = link.pk
            return redirect("accounts:user", link.user_id)
    mailed = msg("The user chooses a password through a link, which goes by e-mail and is also shown to you.")
    passed_on = msg("The user chooses a password through a link. This portal sends no e-mail, so you pass it on.")
    context = {
        "form": form,
        "title": msg("Invite a user"),
        "intro": mailed if settings.MAIL_ENABLED else passed_on,
        "submit": msg("Invite"),
        "back": reverse("accounts:users"),
    }
    return render(request, "components/form_page.html", context)


@page(OVERSEERS)
@never_cache
def user_detail(request: Request, pk: int) -> HttpResponse:
    person = _person(request, pk)
    link = person.password_links.filter(pk=request.session.pop(_NEW_LINK, None)).first()
    context = {
        "person": person,
        "link": link,
        "link_url": link and passwords.link_url(link),
        "mailed": passwords.is_mailed(person),
        "tokens": ApiToken.active(person, timezone.now()),
        "activity": AuditEntry.visible_to(request.user).filter(user=person).order_by("-at", "-id")[:10],
    }
    return render(request, "accounts/user.html", context)


@page(OPERATORS, post=OPERATORS)
def edit_user(request: Request, pk: int) -> HttpResponse:
    person = _person(request, pk)
    form = UserForm(bound(request), initial={field: getattr(person, field) for field in UserForm.base_fields})
    if form.is_valid():
        with refusals_into(form):
            users.update_user(person, by=request.user, now=timezone.now(), **form.cleaned_data)
            return _done(request, person, msg("The user is saved."))
    context = {
        "form": form,
        "title": msg("Edit {user}", user=person.username),
        "intro": msg("A new role or agent ends the user's sessions and tokens."),
        "back": reverse("accounts:user", args=[pk]),
    }
    return render(request, "components/form_page.html", context)


@page(post=OPERATORS)
def issue_link(request: Request, pk: int) -> HttpResponse:
    request.session[_NEW_LINK] = passwords.issue_link(_person(request, pk), by=request.user, now=timezone.now()).pk
    return redirect("accounts:user", pk)


def _action(service: Callable[..., Any], outcome: Text) -> View:
    @page(post=OPERATORS)
    def act(request: Request, pk: int) -> HttpResponse:
        person = _person(request, pk)
        service(person, by=request.user, now=timezone.now())
        return _done(request, person, outcome)

    return act


disable = _action(users.disable_user, msg("The user is disabled, and their sessions and tokens are ended."))
enable = _action(users.enable_user, msg("The user can sign in again."))
unlock = _action(users.unlock_user, msg("The user is unlocked."))
end_access = _action(users.end_access, msg("The user's sessions and tokens are ended."))
remove_totp = _action(second_factor.remove, msg("The user's two-step sign-in is off."))


def _person(request: Request, pk: int) -> User:
    return get_object_or_404(users_visible_to(request.user, timezone.now()), pk=pk)


def _done(request: Request, person: User, outcome: Text) -> HttpResponse:
    if not request.session.exists(request.session.session_key or ""):
        # The operator ended their own session, which can no longer be saved.
        request.session.flush()
        return redirect("accounts:login")
    messages.success(request, words(outcome))
    return redirect("accounts:user", person.pk)
