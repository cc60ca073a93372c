from datetime import timedelta

import pytest
from django.utils import timezone
from knox.models import AuthToken

from market import jobs
from market.accounts import tokens
from market.accounts.models import ApiToken
from market.models import AuditEntry, Notice
from tests.support.cast import NOW, PASSWORD

from .steps import audited, make_token, token_works, with_token


def test_a_token_is_shown_once_stored_hashed_and_acts_as_its_user(cast, client_of):
    client = client_of(cast.owner)
    token = make_token(client)
    assert with_token(token).get("/api/v1/profile/").json()["username"] == "owner"
    assert with_token(token).get("/api/v1/users/").status_code == 403
    kept = [AuthToken.objects.values(), ApiToken.objects.values(), AuditEntry.objects.values()]
    assert token not in str([list(rows) for rows in kept]) + client.get("/accounts/tokens/").text
    assert ApiToken.objects.get().last_used_at == NOW


def test_a_token_expires(cast, client_of, clock):
    token = make_token(client_of(cast.owner), days=2)
    clock.shift(timedelta(days=2))
    assert token_works(token)
    clock.shift(timedelta(seconds=1))
    assert not token_works(token)
    assert [row["state"] for row in client_of(cast.owner).get("/api/v1/tokens/").json()["results"]] == ["expired"]


def test_only_its_user_revokes_a_token(cast, client_of):
    token = make_token(client_of(cast.owner))
    address = f"/accounts/tokens/{ApiToken.objects.get().pk}/revoke/"
    assert [client_of(user).post(address).status_code for user in (cast.colleague, cast.operator)] == [404, 404]
    assert token_works(token)
    for _ in range(2):
        client_of(cast.owner).post(address)
    assert not token_works(token)
    assert audited("token.") == ["token.created", "token.revoked"]


def test_a_script_rotates_its_token_with_the_password(cast, client_of):
    old = make_token(client_of(cast.owner))
    assert with_token(old).post("/api/v1/tokens/", {"name": "next"}, "application/json").status_code == 400
    made = with_token(old).post("/api/v1/tokens/", {"name": "next", "password": PASSWORD}, "application/json")
    assert (made.json()["expires_at"], made["Cache-Control"]) == ("2027-01-13T07:00:00-05:00", "no-store")
    revoked = with_token(made.json()["token"]).post(f"/api/v1/tokens/{ApiToken.objects.last().pk}/revoke/")
    assert (revoked.json()["state"], token_works(old)) == ("revoked", False)


@pytest.mark.parametrize("days", [0, 366, "never"])
def test_no_token_lasts_for_ever(cast, client_of, days):
    response = client_of(cast.owner).post("/api/v1/tokens/", {"name": "x", "lifetime_days": days, "password": PASSWORD})
    assert list(response.json()["errors"]) == ["lifetime_days"]


def test_active_tokens_are_limited(cast, client_of):
    for number in range(20):
        tokens.create_token(cast.owner, str(number), now=NOW)
    response = client_of(cast.owner).post("/api/v1/tokens/", {"name": "x", "password": PASSWORD})
    assert "Revoke one first" in response.json()["detail"]


@pytest.mark.parametrize("token", ["abc", "ÿþ", "a\x00b"])
def test_a_mistyped_token_gets_a_clear_401(db, token):
    response = with_token(token).get("/api/v1/profile/")
    assert (response.status_code, "not valid" in response.json()["detail"]) == (401, True)


def test_the_user_is_warned_once_a_week_before_a_token_in_use_expires(cast, client_of, clock):
    client = client_of(cast.owner)
    used, _unused, short = make_token(client), make_token(client), make_token(client, days=7)
    assert token_works(used) and token_works(short)
    warned = []
    for days in (0, 22, 1, 1):
        clock.shift(timedelta(days=days))
        jobs.tick(timezone.now())
        warned.append(Notice.objects.filter(key__startswith="token-expiry").count())
    assert warned == [0, 0, 1, 1]
