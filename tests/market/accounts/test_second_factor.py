from datetime import timedelta

import pytest

from tests.support.cast import PASSWORD

from .steps import (
    NEW_PASSWORD,
    app_code,
    audited,
    can_sign_in,
    choose_password,
    is_in,
    make_token,
    secret_on,
    set_up_app,
    shown_key,
    sign_in,
    token_works,
    with_token,
)

A_WHILE = timedelta(seconds=31)


@pytest.fixture
def app(cast, client_of, clock):
    """The owner's key and recovery codes."""
    key_and_codes = set_up_app(client_of(cast.owner))
    clock.shift(A_WHILE)
    return key_and_codes


def enters(code, username="owner", password=PASSWORD):
    client, _ = sign_in(username, password)
    client.post("/accounts/login/code/", {"code": code})
    return is_in(client)


def test_the_password_alone_opens_neither_pages_nor_api(app):
    client, response = sign_in("owner")
    assert response.url == "/accounts/login/code/"
    assert not is_in(client) and client.get("/api/v1/profile/").status_code == 401


def test_a_code_works_once(app):
    code = app_code(app[0])
    assert [enters(f"{code[:3]} {code[3:]}"), enters(code)] == [True, False]


def test_a_recovery_code_works_once_however_it_is_typed(app):
    codes = app[1]
    assert len(set(codes)) == 10
    assert [enters(codes[0].upper().replace("-", " ")), enters(codes[0])] == [True, False]
    assert "user.recovery_code_used" in audited()


def test_wrong_codes_count_towards_the_lock_out(app, clock):
    for _ in range(5):
        clock.shift(A_WHILE)
        client, _ = sign_in("owner")
        response = client.post("/accounts/login/code/", {"code": "aaaa-bbbb-cccc"})
    assert response.status_code == 429
    assert client.post("/accounts/login/code/", {"code": app_code(app[0])}).status_code == 429
    assert not is_in(client)


def test_the_second_step_waits_five_minutes(app, clock):
    client, _ = sign_in("owner")
    clock.shift(timedelta(minutes=5, seconds=1))
    assert "took too long" in client.post("/accounts/login/code/", {"code": app_code(app[0])}, follow=True).text
    assert not is_in(client)


def test_a_reset_voids_a_half_made_sign_in_and_does_not_skip_the_code(app, cast, client_of):
    halfway, _ = sign_in("owner")
    link = client_of(cast.operator).post(f"/api/v1/users/{cast.owner.pk}/password-link/").json()["url"]
    choose_password(link)
    halfway.post("/accounts/login/code/", {"code": app_code(app[0])})
    assert not is_in(halfway) and not can_sign_in("owner", NEW_PASSWORD)
    assert enters(app_code(app[0]), password=NEW_PASSWORD)


def test_setup_needs_a_right_code_and_the_password_and_ends_other_sessions(cast, client_of, clock):
    here, elsewhere = client_of(cast.owner), client_of(cast.owner)
    seen_elsewhere, key = shown_key(elsewhere), shown_key(here)
    assert seen_elsewhere != key == shown_key(here)
    for form in ({"code": "abc", "password": PASSWORD}, {"code": app_code(key), "password": "wrong"}):
        assert 'role="alert"' in here.post("/accounts/security/totp/", form).text
    assert can_sign_in("owner")
    clock.shift(A_WHILE)
    set_up_app(here)
    assert (is_in(here), is_in(elsewhere)) == (True, False)


def test_a_new_phone_or_new_codes_void_the_old(app, cast, client_of, clock):
    client = client_of(cast.owner)
    renewed = secret_on(client.post("/accounts/security/recovery-codes/", {"password": PASSWORD})).split()
    assert [enters(renewed[0]), enters(app[1][0])] == [True, False]
    key, _ = set_up_app(client)
    clock.shift(A_WHILE)
    assert [enters(app_code(key)), enters(renewed[1])] == [True, False]


def test_a_user_turns_it_off(app, cast, client_of):
    client = client_of(cast.owner)
    client.post("/accounts/security/totp/off/", {"password": PASSWORD})
    assert can_sign_in("owner")
    assert "is not on" in client.post("/accounts/security/recovery-codes/", {"password": PASSWORD}).text


def test_the_operator_turns_it_off_for_a_user_who_lost_everything(app, cast, client_of):
    session, operator = client_of(cast.owner), client_of(cast.operator)
    assert operator.get(f"/api/v1/users/{cast.owner.pk}/").json()["totp"] is True
    assert operator.post(f"/api/v1/users/{cast.owner.pk}/remove-totp/").json()["totp"] is False
    assert not is_in(session) and can_sign_in("owner")


def test_where_required_an_operator_can_do_nothing_before_setting_it_up(cast, client_of, settings):
    token = make_token(client_of(cast.operator))
    settings.REQUIRE_OPERATOR_TOTP = True
    client, _ = sign_in("operator")
    assert client.get("/accounts/users/").url == "/accounts/security/totp/"
    assert client.post(f"/accounts/users/{cast.owner.pk}/disable/").url == "/accounts/security/totp/"
    for caller in (client, with_token(token)):
        refusal = caller.get("/api/v1/users/")
        assert (refusal.status_code, "two-step" in refusal.json()["detail"]) == (403, True)
    assert can_sign_in("owner") and can_sign_in("auditor")
    set_up_app(client)
    assert client.get("/api/v1/users/").status_code == 200 and token_works(token)
    assert "must keep" in client.post("/accounts/security/totp/off/", {"password": PASSWORD}).text


def test_where_required_an_operator_signs_in_with_either_kind_of_code(cast, client_of, settings, clock):
    settings.REQUIRE_OPERATOR_TOTP = True
    key, codes = set_up_app(client_of(cast.operator))
    clock.shift(A_WHILE)
    assert enters(app_code(key), "operator") and enters(codes[3], "operator")


def test_an_operators_session_that_skipped_the_code_cannot_replace_the_app(cast, client_of, settings):
    set_up_app(client_of(cast.operator))
    settings.REQUIRE_OPERATOR_TOTP = True
    assert client_of(cast.operator).get("/accounts/security/totp/").url.startswith("/accounts/login/")
    assert client_of(cast.operator).get("/api/v1/users/").status_code == 401
