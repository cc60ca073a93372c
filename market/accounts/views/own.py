"""A user's own profile, password, second factor and API tokens."""

from typing import Any

import segno
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_otp import login as mark_verified

from market.accounts import passwords, second_factor, tokens, users
from market.accounts.forms import ChangePasswordForm, OwnPasswordForm, ProfileForm, TokenForm, TotpSetupForm
from market.accounts.lockout import check_own_password
from market.accounts.models import ApiToken
from market.accounts.views.entry import bound
from market.core.text import Text, msg
from market.models import AuditEntry
from market.roles import EVERYONE
from market.web.access import Request, page
from market.web.forms import refusals_into
from market.web.lists import listing

_SETUP_DEVICE = "totp_setup"


@page(EVERYONE, post=EVERYONE)
def profile(request: Request) -> HttpResponse:
    user = request.user
    form = ProfileForm(bound(request), initial={"name": user.name, "email": user.email, "language": user.language})
    if form.is_valid():
        with refusals_into(form):
            values = dict(form.cleaned_data)
            users.update_profile(request, values.pop("password"), now=timezone.now(), **values)
            response = redirect("accounts:profile")
            if "language" in form.changed_data:
                translation.activate(user.language)
                age, secure = settings.LANGUAGE_COOKIE_AGE, settings.LANGUAGE_COOKIE_SECURE
                response.set_cookie(settings.LANGUAGE_COOKIE_NAME, user.language, max_age=age, secure=secure)
            messages.success(request, _("Your profile is saved."))
            return response
    return render(request, "accounts/profile.html", {"form": form, "mail": settings.MAIL_ENABLED})


@page(EVERYONE)
def security(request: Request) -> HttpResponse:
    context = {
        "app": second_factor.app_of(request.user),
        "required": second_factor.is_required(request.user),
        "codes_left": second_factor.recovery_codes_left(request.user),
        "sign_ins": AuditEntry.objects.filter(user=request.user, action="user.signed_in")[:5],
    }
    return render(request, "accounts/security.html", context)


@page(EVERYONE, post=EVERYONE)
def change_password(request: Request) -> HttpResponse:
    form = ChangePasswordForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            check_own_password(request, form.cleaned_data["password"])
            new, session = form.cleaned_data["new_password"], request.session.session_key
            passwords.change_password(request.user, new, now=timezone.now(), keep_session=session)
            update_session_auth_hash(request, request.user)
            messages.success(request, _("Your password is changed, and your other sessions are closed."))
            return redirect("accounts:security")
    return _form_page(request, form, msg("Change password"), msg("Your API tokens keep working."))


@page(EVERYONE, post=EVERYONE)
@never_cache
def totp_setup(request: Request) -> HttpResponse:
    device = second_factor.begin_setup(request.user, request.session.get(_SETUP_DEVICE))
    request.session[_SETUP_DEVICE] = device.pk
    form = TotpSetupForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            check_own_password(request, form.cleaned_data["password"])
            code, session = form.cleaned_data["code"], request.session.session_key
            codes = second_factor.finish_setup(device, code, now=timezone.now(), keep_session=session)
            mark_verified(request, device)
            request.session.cycle_key()
            return render(request, "accounts/recovery_codes.html", {"codes": "\n".join(codes)})
    context = {
        "form": form,
        "picture": segno.make(device.config_url).svg_data_uri(scale=4, light="#fff"),
        "key": second_factor.typed_key(device),
        "replacing": second_factor.app_of(request.user),
        "required": second_factor.is_required(request.user),
    }
    return render(request, "accounts/totp_setup.html", context)


@page(EVERYONE, post=EVERYONE)
def totp_off(request: Request) -> HttpResponse:
    form = OwnPasswordForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            check_own_password(request, form.cleaned_data["password"])
            second_factor.turn_off(request.user, now=timezone.now())
            messages.success(request, _("Two-step sign-in is off."))
            return redirect("accounts:security")
    return _form_page(request, form, msg("Turn off two-step sign-in"), msg("Your password alone will let anyone in."))


@page(EVERYONE, post=EVERYONE)
@never_cache
def recovery_codes(request: Request) -> HttpResponse:
    form = OwnPasswordForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            check_own_password(request, form.cleaned_data["password"])
            codes = second_factor.renew_recovery_codes(request.user, now=timezone.now())
            return render(request, "accounts/recovery_codes.html", {"codes": "\n".join(codes)})
    return _form_page(request, form, msg("Make new recovery codes"), msg("The codes that you have will stop working."))


@page(EVERYONE, post=EVERYONE)
@never_cache
def token_list(request: Request) -> HttpResponse:
    now, secret = timezone.now(), None
    form = TokenForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            values = form.cleaned_data
            check_own_password(request, values["password"])
            secret = tokens.create_token(request.user, values["name"], values["days"], now=now)[1]
            form = TokenForm()
    context = listing(request, ApiToken.visible_to(request.user))
    rows = [(token, token.state_at(now)) for token in context["page"]]
    example_url = settings.PUBLIC_URL + reverse("api:profile")
    context |= {"form": form, "secret": secret, "rows": rows, "example_url": example_url}
    return render(request, "accounts/tokens.html", context)


@page(post=EVERYONE)
def revoke_token(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken.visible_to(request.user), pk=pk)
    tokens.revoke_token(token, by=request.user, now=timezone.now())
    messages.success(request, _("The token is revoked."))
    return redirect("accounts:tokens")


def _form_page(request: Request, form: Any, title: Text, intro: Text) -> HttpResponse:
    context = {"form": form, "title": title, "submit": title, "intro": intro, "back": reverse("accounts:security")}
    return render(request, "components/form_page.html", context)
