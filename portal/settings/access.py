"""Who gets in, and what browsers are told to allow."""

from datetime import timedelta

from csp.constants import NONE, SELF

from portal.settings import environment

AUTH_USER_MODEL = "market.User"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "home"
REQUIRE_OPERATOR_TOTP = environment.DEPLOYED and not environment.DEMO

MIDDLEWARE = [
    "market.web.middleware.trace_request",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "market.web.middleware.refuse_malformed",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "market.accounts.authentication.RequireSecondFactor",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]

AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "market.accounts.lockout.attempted_username"
AXES_CLIENT_IP_CALLABLE = "market.accounts.lockout.client_address"
AXES_LOCKOUT_CALLABLE = "market.accounts.lockout.locked_out"
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
# axes keeps the form of each failed attempt, less these fields and `password`.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "new_password", "new_password_again", "code"]
# The audit log has the sign-ins.
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
OTP_TOTP_ISSUER = f"AGC {environment.PUBLIC_HOST}"
KNOX_TOKEN_MODEL = "knox.AuthToken"

ALLOWED_HOSTS = [str(environment.PUBLIC_HOST), "127.0.0.1", "localhost", "[::1]"]
CSRF_TRUSTED_ORIGINS = [environment.PUBLIC_URL]
CSRF_FAILURE_VIEW = "portal.views.errors.stale_form"
SESSION_COOKIE_AGE = 12 * 3600

if environment.HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 86400
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
