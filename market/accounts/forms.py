from typing import Any

import django_filters
from django import forms
from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from market.accounts import tokens
from market.accounts.selectors import UserState
from market.models import Agent, Role, User

LONGEST_PASSWORD = 256


def _password(label: Any, autocomplete: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=LONGEST_PASSWORD, widget=widget, **options)


def _username(label: Any, max_length: int = 150) -> forms.CharField:
    widget = forms.TextInput({"autofocus": True, "autocapitalize": "none", "autocomplete": "username"})
    return forms.CharField(label=label, max_length=max_length, widget=widget)


class SignInForm(forms.Form):
    username = _username(_("Username"))
    password = _password(_("Password"), "current-password")


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code"),
        max_length=40,
        widget=forms.TextInput({"autofocus": True, "autocomplete": "one-time-code", "autocapitalize": "none"}),
    )


class ForgotForm(forms.Form):
    username = _username(_("Username or e-mail"), 254)


class OwnPasswordForm(forms.Form):
    password = _password(_("Your password"), "current-password")


class NewPasswordForm(forms.Form):
    new_password = _password(
        _("New password"),
        "new-password",
        help_text=_("At least 10 characters. Not a common password, only digits, or like your username."),
    )
    new_password_again = _password(_("New password, again"), "new-password")

    def clean_new_password_again(self) -> str:
        again = self.cleaned_data["new_password_again"]
        if again != self.cleaned_data.get("new_password", again):
            raise forms.ValidationError(_("The two passwords differ."))
        return again


class ChangePasswordForm(NewPasswordForm, OwnPasswordForm):
    field_order = ["password"]


class TotpSetupForm(OwnPasswordForm):
    code = forms.CharField(
        label=_("Six-digit code from the app"),
        max_length=12,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )
    field_order = ["code"]


class TokenForm(OwnPasswordForm):
    name = forms.CharField(label=_("Name"), max_length=80, help_text=_("What will use it, such as the offer script."))
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=tokens.MAX_DAYS, initial=tokens.DEFAULT_DAYS
    )
    field_order = ["name", "days"]


class DetailsForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=150, required=False)
    email = forms.EmailField(
        label=_("E-mail"), max_length=254, required=False, help_text=_("For notices and password resets.")
    )
    language = forms.ChoiceField(label=_("Language"), choices=settings.LANGUAGES)


class ProfileForm(DetailsForm):
    password = _password(
        _("Your password"), "current-password", required=False, help_text=_("Needed only to change the e-mail.")
    )


class UserForm(DetailsForm):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Role.choices,
        help_text=_(
            "Generator staff submit and sign for their agent. Agent finance only reads. "
            "Operators run the market. Auditors read everything."
        ),
    )
    agent = forms.ModelChoiceField(
        Agent.objects.all(),
        label=_("Agent"),
        to_field_name="code",
        required=False,
        help_text=_("Only for generator and finance staff."),
    )


class InviteForm(UserForm):
    username = forms.CharField(
        label=_("Username"), max_length=150, widget=forms.TextInput({"autocapitalize": "none", "autocomplete": "off"})
    )
    field_order = ["username"]


class UserFilter(django_filters.FilterSet):
    search = django_filters.CharFilter(method="matching", label=_("Search"))
    role = django_filters.ChoiceFilter(choices=Role.choices, label=_("Role"))
    agent = django_filters.ModelChoiceFilter(queryset=Agent.objects.all(), to_field_name="code", label=_("Agent"))
    state = django_filters.ChoiceFilter(choices=UserState.choices, label=_("State"))

    def matching(self, users: QuerySet[User], name: str, text: str) -> QuerySet[User]:
        return users.filter(Q(username__icontains=text) | Q(name__icontains=text) | Q(email__icontains=text))
