"""The pages that need no session: signing in and out, and choosing a password by link."""

from datetime import datetime, timedelta

from axes.handlers.proxy import AxesProxyHandler
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.signals import user_login_failed
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render, resolve_url
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST
from django_otp import login as mark_verified
from django_otp.models import Device

from market import audit
from market.accounts import lockout, passwords, second_factor
from market.accounts.forms import CodeForm, ForgotForm, NewPasswordForm, SignInForm
from market.accounts.selectors import demo_users
from market.core.text import msg
from market.models import User
from market.web.forms import refusals_into

SECOND_STEP_TIME = timedelta(minutes=5)
_HALFWAY = "signing_in"
_SUGGESTED_USERNAME = "username"
_BACKEND = "django.contrib.auth.backends.ModelBackend"

form_methods = require_http_methods(["GET", "HEAD", "POST"])


def bound(request: HttpRequest) -> dict[str, str] | None:
    """A form's data. An empty POST is still a POST, and gets its errors."""
    return request.POST.dict() if request.method == "POST" else None


@never_cache
@form_methods
def sign_in(request: HttpRequest) -> HttpResponse:
    destination = _destination(request)
    if request.user.is_authenticated and request.method != "POST":
        return redirect(destination)
    form = SignInForm(bound(request), initial={"username": request.session.pop(_SUGGESTED_USERNAME, "")})
    if form.is_valid():
        username = lockout.normal_username(form.cleaned_data["username"])
        user = auth.authenticate(request, username=username, password=form.cleaned_data["password"])
        if isinstance(user, User):
            return _begin_second_step(request, user, destination) or _enter(request, user, destination)
        form.add_error(None, _("The username or the password is not right."))
    return render(request, "accounts/login.html", {"form": form, "next": destination, **_ways_in()})


@never_cache
@form_methods
def second_step(request: HttpRequest) -> HttpResponse:
    now = timezone.now()
    user = _halfway_user(request, now)
    if user is None:
        if request.session.pop(_HALFWAY, None):
            messages.warning(request, _("That took too long. Sign in again."))
        return redirect("accounts:login")
    form = CodeForm(bound(request))
    if form.is_valid():
        credentials = {"username": user.username}
        if not AxesProxyHandler.is_allowed(request, credentials):
            return lockout.locked_out(request)
        if device := second_factor.verify(user, form.cleaned_data["code"], now=now):
            return _enter(request, user, request.session.pop(_HALFWAY)["next"], device)
        user_login_failed.send(sender=__name__, credentials=credentials, request=request)
        form.add_error("code", _("That code is not right, or was already used. Wait for the next one and try again."))
    return render(request, "accounts/second_step.html", {"form": form})


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        user = request.user
        audit.record("user.signed_out", msg("Signed out"), by=user, now=timezone.now(), agent=user.agent)
    auth.logout(request)
    return redirect("accounts:login")


@never_cache
@form_methods
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = ForgotForm(bound(request))
    if settings.MAIL_ENABLED and form.is_valid():
        passwords.request_reset(form.cleaned_data["username"], now=timezone.now())
        messages.success(
            request, _("If that account has an e-mail address, a link is on its way. If none comes, ask the operator.")
        )
        return redirect("accounts:login")
    return render(request, "accounts/forgot.html", {"form": form, "mail": settings.MAIL_ENABLED})


@never_cache
@form_methods
def choose_password(request: HttpRequest, key: str) -> HttpResponse:
    now = timezone.now()
    link = passwords.find_link(key, now)
    if link is None:
        return render(request, "accounts/dead_link.html", status=404)
    form = NewPasswordForm(bound(request))
    if form.is_valid():
        with refusals_into(form):
            passwords.use_link(link, form.cleaned_data["new_password"], now=now)
            auth.logout(request)
            request.session[_SUGGESTED_USERNAME] = link.user.username
            messages.success(request, _("Your password is set. Sign in with it."))
            return redirect("accounts:login")
    return render(request, "accounts/choose_password.html", {"form": form, "link": link})


def _destination(request: HttpRequest) -> str:
    wanted = request.POST.get("next") or request.GET.get("next") or ""
    local = wanted.startswith("/") and wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if local and len(wanted) < 2000 else resolve_url(settings.LOGIN_REDIRECT_URL)


def _begin_second_step(request: HttpRequest, user: User, destination: str) -> HttpResponse | None:
    """The session stays anonymous until the code is right, so no page has to know of half a sign-in."""
    if not second_factor.app_of(user):
        return None
    auth.logout(request)
    until = (timezone.now() + SECOND_STEP_TIME).isoformat()
    request.session[_HALFWAY] = {
        "user": user.pk,
        "hash": user.get_session_auth_hash(),
        "until": until,
        "next": destination,
    }
    return redirect("accounts:second-step")


def _halfway_user(request: HttpRequest, now: datetime) -> User | None:
    halfway = request.session.get(_HALFWAY)
    if not halfway or now > datetime.fromisoformat(halfway["until"]):
        return None
    user = User.objects.filter(pk=halfway["user"], is_active=True).first()
    return user if user and constant_time_compare(halfway["hash"], user.get_session_auth_hash()) else None


def _enter(request: HttpRequest, user: User, destination: str, device: Device | None = None) -> HttpResponse:
    auth.login(request, user, _BACKEND)
    mark_verified(request, device)
    text = msg("Signed in from {address}", address=lockout.client_address(request) or "?")
    audit.record("user.signed_in", text, by=user, now=timezone.now(), agent=user.agent)
    return redirect(destination)


def _ways_in() -> dict[str, object]:
    if not settings.DEMO:
        return {"no_users": not User.objects.exists()}
    return {"demo_users": demo_users(), "demo_password": settings.DEMO_PASSWORD}
