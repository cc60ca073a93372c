"""What a user does, for the tests to say in one line."""

import re
from base64 import b32decode

from django.test import Client
from django_otp.oath import totp

from market.models import AuditEntry
from tests.support.cast import PASSWORD

NEW_PASSWORD = "otra-clave-bien-larga"


def sign_in(username, password=PASSWORD, client=None, **more):
    client = client or Client()
    return client, client.post("/accounts/login/", {"username": username, "password": password}, **more)


def is_in(client):
    return client.get("/accounts/profile/").status_code == 200


def can_sign_in(username, password=PASSWORD, **more):
    return is_in(sign_in(username, password, **more)[0])


def link_in(text):
    return re.search(r"/accounts/choose-password/[\w:-]+/", text)[0]


def choose_password(link, password=NEW_PASSWORD):
    return Client().post(link, {"new_password": password, "new_password_again": password})


def secret_on(response):
    return re.search(r'<pre id="secret">(.*?)</pre>', response.text, re.S)[1]


def app_code(key):
    return f"{totp(b32decode(key.replace(' ', ''))):06}"


def shown_key(client):
    return re.search(r'<code id="key">(.*?)</code>', client.get("/accounts/security/totp/").text)[1]


def set_up_app(client):
    """The app's key, and the recovery codes."""
    key = shown_key(client)
    response = client.post("/accounts/security/totp/", {"code": app_code(key), "password": PASSWORD})
    return key, secret_on(response).split()


def make_token(client, days=30):
    return secret_on(client.post("/accounts/tokens/", {"name": "script", "days": days, "password": PASSWORD}))


def with_token(token):
    return Client(headers={"Authorization": f"Token {token}"})


def token_works(token):
    return with_token(token).get("/api/v1/profile/").status_code == 200


def audited(prefix="user."):
    return list(AuditEntry.objects.filter(action__startswith=prefix).order_by("id").values_list("action", flat=True))
