"""One's own profile, password and tokens, and the operator's users, by API."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from market.accounts import passwords, second_factor, tokens, users
from market.accounts.forms import LONGEST_PASSWORD, UserFilter
from market.accounts.lockout import check_own_password
from market.accounts.models import ApiToken, PasswordLink
from market.accounts.selectors import UserState, users_visible_to
from market.api.fields import NameField
from market.api.views import Api, DetailApi, ListApi
from market.models import Agent, Role, User
from market.roles import EVERYONE, OPERATORS, OVERSEERS


class TokenScheme(KnoxTokenScheme):
    target_class = "market.accounts.authentication.TokenAuthentication"
    name = "token"


def _password(**options: Any) -> serializers.CharField:
    return serializers.CharField(write_only=True, trim_whitespace=False, max_length=LONGEST_PASSWORD, **options)


class DetailsSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=150, required=False, allow_blank=True)
    email = serializers.EmailField(max_length=254, required=False, allow_blank=True)
    language = serializers.ChoiceField(settings.LANGUAGES, required=False)


class ProfileSerializer(DetailsSerializer):
    username = serializers.CharField(read_only=True)
    role = serializers.ChoiceField(Role.choices, read_only=True)
    agent = serializers.CharField(source="agent.code", read_only=True, allow_null=True)
    password = _password(required=False, help_text="Needed only to change the e-mail.")


class UserChangeSerializer(DetailsSerializer):
    role = serializers.ChoiceField(Role.choices, required=False)
    agent = NameField(Agent, required=False, allow_null=True)


class UserSerializer(UserChangeSerializer):
    id = serializers.IntegerField(read_only=True)
    username = serializers.CharField(max_length=150)
    role = serializers.ChoiceField(Role.choices)
    state = serializers.ChoiceField(UserState.choices, read_only=True)
    totp = serializers.BooleanField(read_only=True)
    last_sign_in_at = serializers.DateTimeField(source="last_login", read_only=True, allow_null=True)


class PasswordLinkSerializer(serializers.ModelSerializer):
    url = serializers.SerializerMethodField()
    mailed = serializers.SerializerMethodField()

    class Meta:
        model = PasswordLink
        fields = ["purpose", "url", "expires_at", "mailed"]

    def get_url(self, link: PasswordLink) -> str:
        return passwords.link_url(link)

    def get_mailed(self, link: PasswordLink) -> bool:
        return passwords.is_mailed(link.user)


class InvitedUserSerializer(UserSerializer):
    link = PasswordLinkSerializer(read_only=True)


class PasswordChangeSerializer(serializers.Serializer):
    password = _password()
    new_password = _password()


class TokenSerializer(serializers.ModelSerializer):
    state = serializers.SerializerMethodField()
    lifetime_days = serializers.IntegerField(
        source="days", write_only=True, min_value=1, max_value=tokens.MAX_DAYS, default=tokens.DEFAULT_DAYS
    )
    password = _password()

    class Meta:
        model = ApiToken
        read_only_fields = ["prefix", "created_at", "expires_at", "last_used_at", "revoked_at"]
        fields = ["id", "name", "state", *read_only_fields, "lifetime_days", "password"]

    def get_state(self, token: ApiToken) -> str:
        return token.state_at(timezone.now())


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(read_only=True)

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]


def _secret(data: Any) -> Response:
    return Response(data, 201, headers={"Cache-Control": "no-store"})


class Profile(Api):
    read_roles, write_roles, serializer_class = EVERYONE, EVERYONE, ProfileSerializer

    def get(self, request: Any) -> Response:
        """Who you are."""
        return Response(ProfileSerializer(self.user).data)

    def patch(self, request: Any) -> Response:
        """Change your name, e-mail or language."""
        values = self.body(ProfileSerializer)
        users.update_profile(request._request, values.pop("password", ""), now=self.now, **values)
        return self.get(request)


class PasswordChange(Api):
    """Change your password. Your other sessions end; your tokens keep working."""

    write_roles, serializer_class = EVERYONE, PasswordChangeSerializer

    @extend_schema(responses={204: None})
    def post(self, request: Any) -> Response:
        values = self.body(PasswordChangeSerializer)
        check_own_password(request._request, values["password"])
        session = None if request.auth else request.session.session_key
        passwords.change_password(self.user, values["new_password"], now=self.now, keep_session=session)
        if session:
            update_session_auth_hash(request, self.user)
        return Response(status=204)


class Tokens(ListApi):
    """Your API tokens, newest first."""

    read_roles, write_roles, model, serializer_class = EVERYONE, EVERYONE, ApiToken, TokenSerializer

    @extend_schema(responses={201: NewTokenSerializer})
    def post(self, request: Any) -> Response:
        """Make a token. It takes your password, so that a token cannot renew itself, and is shown only here."""
        values = self.body(TokenSerializer)
        check_own_password(request._request, values["password"])
        token, secret = tokens.create_token(self.user, values["name"], values["days"], now=self.now)
        return _secret({**TokenSerializer(token).data, "token": secret})


class TokenRevoke(Api):
    """Revoke one of your tokens."""

    write_roles, model, serializer_class = EVERYONE, ApiToken, TokenSerializer

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        token = self.get_object()
        tokens.revoke_token(token, by=self.user, now=self.now)
        return Response(TokenSerializer(token).data)


class UserApi(Api):
    write_roles, serializer_class = OPERATORS, UserSerializer

    def get_queryset(self) -> QuerySet[User]:
        drawing_schema = getattr(self, "swagger_fake_view", False)
        return users_visible_to(User() if drawing_schema else self.user, self.now)

    def current(self, pk: int) -> Any:
        return UserSerializer(self.get_queryset().get(pk=pk)).data


class Users(UserApi, ListApi):
    """Every user, by username."""

    read_roles, filterset_class = OVERSEERS, UserFilter

    @extend_schema(responses={201: InvitedUserSerializer})
    def post(self, request: Any) -> Response:
        """Invite a user. The answer holds the link with which they choose a password."""
        link = users.invite(**self.body(UserSerializer), by=self.user, now=self.now)
        return _secret({**self.current(link.user_id), "link": PasswordLinkSerializer(link).data})


class UserDetail(UserApi, DetailApi):
    """One user."""

    read_roles = OVERSEERS

    @extend_schema(request=UserChangeSerializer)
    def patch(self, request: Any, pk: int) -> Response:
        """Change a user. A new role or agent ends their sessions and tokens."""
        users.update_user(self.get_object(), by=self.user, now=self.now, **self.body(UserChangeSerializer))
        return Response(self.current(pk))


class UserPasswordLink(UserApi):
    """Make a new invitation or reset link, and cancel the earlier ones."""

    @extend_schema(request=None, responses={201: PasswordLinkSerializer})
    def post(self, request: Any, pk: int) -> Response:
        return _secret(PasswordLinkSerializer(passwords.issue_link(self.get_object(), by=self.user, now=self.now)).data)


class UserAction(UserApi):
    service: Callable[..., None]

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        type(self).service(self.get_object(), by=self.user, now=self.now)
        return Response(self.current(pk))


class UserDisable(UserAction):
    """Disable a user, ending their sessions and tokens. The last operator cannot be disabled."""

    service = users.disable_user


class UserEnable(UserAction):
    """Let a disabled user sign in again."""

    service = users.enable_user


class UserUnlock(UserAction):
    """Forget a user's failed sign-ins."""

    service = users.unlock_user


class UserEndAccess(UserAction):
    """End a user's sessions and tokens. They can still sign in."""

    service = users.end_access


class UserRemoveTotp(UserAction):
    """Turn off the two-step sign-in of a user who lost both phone and recovery codes."""

    service = second_factor.remove
