from datetime import timedelta

import pytest
from django.test import Client

from market.accounts.models import PasswordLink
from market.models import Job, User
from tests.support.cast import PASSWORD

from .steps import (
    NEW_PASSWORD,
    audited,
    can_sign_in,
    choose_password,
    is_in,
    link_in,
    make_token,
    sign_in,
    token_works,
)

INVITATION = {"username": "Despacho.2", "role": "generator", "agent": "ANDG", "language": "es", "email": ""}


def invite(operator, **change):
    return operator.post("/accounts/users/new/", INVITATION | change, follow=True)


def forgot(name):
    return Client().post("/accounts/forgot-password/", {"username": name}, follow=True)


def test_without_smtp_the_operator_passes_the_invitation_on(cast, client_of):
    operator = client_of(cast.operator)
    page = invite(operator)
    link = link_in(page.text)
    assert "No e-mail was sent" in page.text and not Job.objects.exists()
    assert link not in operator.get(page.request["PATH_INFO"]).text
    assert "despacho.2" in Client().get(link).text
    assert choose_password(link).url == "/accounts/login/"
    assert can_sign_in("despacho.2", NEW_PASSWORD)
    assert choose_password(link, "una-tercera-clave").status_code == 404
    assert audited() == ["user.created", "user.link_issued", "user.joined", "user.signed_in"]


def test_with_smtp_the_invitation_is_mailed_and_the_job_holds_no_secret(cast, client_of, mail):
    link = link_in(invite(client_of(cast.operator), email="nuevo@agc.example", language="en").text)
    [message] = mail()
    assert (message.to, message.subject, link_in(message.body)) == (
        ["nuevo@agc.example"],
        "[AGC] Your invitation",
        link,
    )
    assert Job.objects.get().arguments == {"link": PasswordLink.objects.get().pk}


def test_an_invitation_lasts_seven_days(cast, client_of, clock):
    link = link_in(invite(client_of(cast.operator)).text)
    clock.shift(timedelta(days=7))
    assert Client().get(link).status_code == 200
    clock.shift(timedelta(seconds=1))
    assert Client().get(link).status_code == 404


def test_a_stored_or_cut_link_is_not_enough(cast, client_of):
    link = link_in(invite(client_of(cast.operator)).text)
    assert Client().get(f"/accounts/choose-password/{PasswordLink.objects.get().nonce}/").status_code == 404
    assert Client().get(f"{link[:-3]}/").status_code == 404


@pytest.mark.parametrize("password", ["short", "1234567890123", "password123", "despacho.2!"])
def test_a_weak_password_is_refused_and_the_link_kept(cast, client_of, password):
    link = link_in(invite(client_of(cast.operator)).text)
    assert 'id="id_new_password_error"' in choose_password(link, password).text
    assert choose_password(link).status_code == 302


def test_a_new_link_cancels_the_earlier_one_and_so_does_disabling(cast, client_of):
    operator, base = client_of(cast.operator), f"/accounts/users/{cast.owner.pk}"
    first, second = (link_in(operator.post(f"{base}/password-link/", follow=True).text) for _ in range(2))
    assert [Client().get(link).status_code for link in (first, second)] == [404, 200]
    assert can_sign_in("owner")
    operator.post(f"{base}/disable/")
    assert "is disabled" in operator.post(f"{base}/password-link/").text
    operator.post(f"{base}/enable/")
    assert Client().get(second).status_code == 404


def test_a_mailed_reset_ends_sessions_and_lifts_a_lock_out(cast, client_of, mail):
    session = client_of(cast.owner)
    forgot("OWNER@agc.example")
    link = link_in(mail()[0].body)
    for _ in range(5):
        sign_in("owner", "wrong")
    choose_password(link)
    assert not is_in(session) and not can_sign_in("owner") and can_sign_in("owner", NEW_PASSWORD)


def test_asking_for_a_reset_tells_nothing_and_cannot_flood(cast, mail, clock):
    answers = {str(next(iter(forgot(name).context["messages"]))) for name in ("owner", "owner", "nobody")}
    assert (len(answers), len(mail())) == (1, 1)
    clock.shift(timedelta(minutes=5))
    forgot("owner")
    first, second = (link_in(message.body) for message in mail())
    clock.shift(timedelta(hours=1, minutes=56))
    assert [Client().get(link).status_code for link in (first, second)] == [404, 200]


def test_without_smtp_the_reset_page_points_to_the_operator(cast):
    assert "Ask the operator" in forgot("owner").text
    assert not PasswordLink.objects.exists()


def test_a_cancelled_link_is_not_mailed(cast, client_of, mail):
    forgot("owner")
    client_of(cast.operator).post(f"/accounts/users/{cast.owner.pk}/disable/")
    assert mail() == []


def test_changing_the_password_keeps_this_session_and_tokens_and_ends_other_sessions(cast, client_of):
    here, elsewhere = client_of(cast.owner), client_of(cast.owner)
    token = make_token(here)
    form = {"password": PASSWORD, "new_password": NEW_PASSWORD, "new_password_again": NEW_PASSWORD}
    assert "not your password" in here.post("/accounts/security/password/", form | {"password": "x"}).text
    assert "differ" in here.post("/accounts/security/password/", form | {"new_password_again": "x"}).text
    here.post("/accounts/security/password/", form)
    assert (is_in(here), is_in(elsewhere), token_works(token)) == (True, False, True)
    assert can_sign_in("owner", NEW_PASSWORD)


def test_the_password_is_changed_by_api_too(cast, client_of):
    client = client_of(cast.owner)
    weak = client.post("/api/v1/profile/password/", {"password": PASSWORD, "new_password": "abc"})
    assert list(weak.json()["errors"]) == ["new_password"]
    response = client.post("/api/v1/profile/password/", {"password": PASSWORD, "new_password": NEW_PASSWORD})
    assert (response.status_code, is_in(client), can_sign_in("owner", NEW_PASSWORD)) == (204, True, True)


def test_the_profile_sets_the_language_and_asks_for_the_password_only_to_change_the_e_mail(cast, client_of):
    client = client_of(cast.finance)
    form = {"name": "Tesorería", "email": "finance@agc.example", "language": "es"}
    assert "Give your password" in client.post("/accounts/profile/", form | {"email": "x@agc.example"}).text
    assert 'lang="es-CO"' in client.post("/accounts/profile/", form, follow=True).text
    change = {"email": "x@agc.example", "password": PASSWORD, "role": "operator", "agent": "BRIG"}
    assert client.patch("/api/v1/profile/", change, "application/json").json() == {
        "username": "finance",
        "name": "Tesorería",
        "email": "x@agc.example",
        "language": "es",
        "role": "finance",
        "agent": "ANDG",
    }
    assert User.objects.get(username="finance").role == "finance"
