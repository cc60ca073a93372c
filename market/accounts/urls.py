from django.urls import path

from market.accounts import api
from market.accounts.views import entry, manage, own

app_name = "accounts"

urlpatterns = [
    path("login/", entry.sign_in, name="login"),
    path("login/code/", entry.second_step, name="second-step"),
    path("logout/", entry.sign_out, name="logout"),
    path("forgot-password/", entry.forgot_password, name="forgot-password"),
    path("choose-password/<str:key>/", entry.choose_password, name="choose-password"),
    path("profile/", own.profile, name="profile"),
    path("security/", own.security, name="security"),
    path("security/password/", own.change_password, name="change-password"),
    path("security/totp/", own.totp_setup, name="totp-setup"),
    path("security/totp/off/", own.totp_off, name="totp-off"),
    path("security/recovery-codes/", own.recovery_codes, name="recovery-codes"),
    path("tokens/", own.token_list, name="tokens"),
    path("tokens/<int:pk>/revoke/", own.revoke_token, name="token-revoke"),
    path("users/", manage.user_list, name="users"),
    path("users/new/", manage.invite, name="invite"),
    path("users/<int:pk>/", manage.user_detail, name="user"),
    path("users/<int:pk>/edit/", manage.edit_user, name="user-edit"),
    path("users/<int:pk>/password-link/", manage.issue_link, name="user-link"),
    path("users/<int:pk>/disable/", manage.disable, name="user-disable"),
    path("users/<int:pk>/enable/", manage.enable, name="user-enable"),
    path("users/<int:pk>/unlock/", manage.unlock, name="user-unlock"),
    path("users/<int:pk>/end-access/", manage.end_access, name="user-end-access"),
    path("users/<int:pk>/remove-totp/", manage.remove_totp, name="user-remove-totp"),
]

api_urlpatterns = [
    path("profile/", api.Profile.as_view(), name="profile"),
    path("profile/password/", api.PasswordChange.as_view(), name="profile-password"),
    path("tokens/", api.Tokens.as_view(), name="tokens"),
    path("tokens/<int:pk>/revoke/", api.TokenRevoke.as_view(), name="token-revoke"),
    path("users/", api.Users.as_view(), name="users"),
    path("users/<int:pk>/", api.UserDetail.as_view(), name="user"),
    path("users/<int:pk>/password-link/", api.UserPasswordLink.as_view(), name="user-link"),
    path("users/<int:pk>/disable/", api.UserDisable.as_view(), name="user-disable"),
    path("users/<int:pk>/enable/", api.UserEnable.as_view(), name="user-enable"),
    path("users/<int:pk>/unlock/", api.UserUnlock.as_view(), name="user-unlock"),
    path("users/<int:pk>/end-access/", api.UserEndAccess.as_view(), name="user-end-access"),
    path("users/<int:pk>/remove-totp/", api.UserRemoveTotp.as_view(), name="user-remove-totp"),
]
