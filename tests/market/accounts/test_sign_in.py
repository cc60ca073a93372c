from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client

from market.models import User
from tests.support.cast import PASSWORD

from .steps import NEW_PASSWORD, audited, can_sign_in, is_in, make_token, sign_in, token_works


def fail(username, times, **more):
    return [sign_in(username, "wrong", **more)[1].status_code for _ in range(times)]


def test_signing_in_and_out_is_audited(cast):
    client, response = sign_in(" OWNER ")
    assert (response.url, is_in(client)) == ("/", True)
    assert "Signed in from 127.0.0.1" in client.get("/accounts/security/").text
    assert client.get("/accounts/logout/").status_code == 405
    client.post("/accounts/logout/")
    assert not is_in(client)
    assert audited() == ["user.signed_in", "user.signed_out"]


def test_a_wrong_password_an_unknown_user_and_a_disabled_one_get_the_same_answer(cast):
    User.objects.filter(username="finance").update(is_active=False)
    for username, password in (("owner", "wrong"), ("nobody", PASSWORD), ("finance", PASSWORD)):
        assert "The username or the password is not right." in sign_in(username, password)[1].text


@pytest.mark.parametrize("username", ["", "a\x00b", "x" * 5000, "ﷺ" * 150])
def test_odd_usernames_get_a_message(db, username):
    assert 'role="alert"' in sign_in(username)[1].text


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/notices/?page=2", "/notices/?page=2"), ("https://other.example/", "/"), ("//other.example", "/"), ("x", "/")],
)
def test_sign_in_leads_only_to_the_portals_own_pages(cast, wanted, reached):
    assert Client().post("/accounts/login/", {"username": "owner", "password": PASSWORD, "next": wanted}).url == reached


def test_five_failures_lock_out_for_15_minutes_however_the_name_is_spelt(cast, clock):
    assert fail("owner", 2) + fail("OWNER", 2) + fail("ｏwner", 1) == [200, 200, 200, 200, 429]
    clock.shift(timedelta(minutes=14))
    client, response = sign_in("owner")
    assert (response.status_code, response["Retry-After"], is_in(client)) == (429, "900", False)
    assert audited() == ["user.locked_out"]
    clock.shift(timedelta(minutes=1, seconds=1))
    assert can_sign_in("owner")


def test_a_success_forgets_earlier_failures(cast):
    fail("owner", 4)
    assert can_sign_in("owner")
    assert fail("owner", 4) == [200] * 4


def test_a_lock_out_shuts_out_neither_colleagues_nor_the_user_elsewhere(cast, client_of):
    token = make_token(client_of(cast.owner))
    fail("owner", 5)
    assert can_sign_in("colleague") and can_sign_in("owner", REMOTE_ADDR="192.0.2.7") and token_works(token)


def test_only_the_proxys_own_word_on_the_address_counts(cast, settings):
    fail("owner", 5, HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert not can_sign_in("owner", HTTP_X_FORWARDED_FOR="192.0.2.2")
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    fail("finance", 5, HTTP_X_FORWARDED_FOR="192.0.2.1, 192.0.2.9")
    assert not can_sign_in("finance", HTTP_X_FORWARDED_FOR="192.0.2.2, 192.0.2.9")
    assert can_sign_in("finance", HTTP_X_FORWARDED_FOR="192.0.2.8")


def test_the_operator_sees_a_lock_out_and_lifts_it(cast, client_of):
    fail("owner", 5)
    operator = client_of(cast.operator)
    assert [user["username"] for user in operator.get("/api/v1/users/?state=locked").json()["results"]] == ["owner"]
    operator.post(f"/accounts/users/{cast.owner.pk}/unlock/")
    assert can_sign_in("owner")


def test_an_open_session_is_no_place_to_guess_the_password(cast, client_of):
    client = client_of(cast.owner)
    form = {"password": "wrong-guess", "new_password": NEW_PASSWORD, "new_password_again": NEW_PASSWORD}
    assert [client.post("/accounts/security/password/", form).status_code for _ in range(4)] == [200] * 4
    response = client.post("/api/v1/tokens/", {"name": "x", "password": "wrong-guess"}, "application/json")
    assert (response.status_code, "Too many" in response.json()["detail"]) == (429, True)
    kept = "".join(AccessAttempt.objects.values_list("post_data", flat=True))
    assert NEW_PASSWORD not in kept and "wrong-guess" not in kept


def test_demo_logins_are_listed_only_in_the_demo(cast, settings):
    User.objects.exclude(username="auditor").update(password=cast.owner.password)
    assert "Demo logins" not in Client().get("/accounts/login/").text
    settings.DEMO = True
    page = Client().get("/accounts/login/").text
    assert settings.DEMO_PASSWORD in page and 'value="operator"' in page and 'value="auditor"' not in page


def test_an_empty_install_says_how_to_begin(db):
    assert "create_operator" in Client().get("/accounts/login/").text
