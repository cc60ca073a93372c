import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from market.accounts import users
from market.core.text import Refusal
from market.models import AuditEntry, Role, User
from tests.support.cast import NOW, make_user
from tests.support.threads import at_once

from .steps import NEW_PASSWORD, can_sign_in, choose_password, is_in, make_token, token_works


def patch(client, user, **values):
    return client.patch(f"/api/v1/users/{user.pk}/", values, "application/json")


def test_disabling_ends_sessions_and_tokens_and_enabling_revives_none(cast, client_of):
    session, colleague, operator = client_of(cast.owner), client_of(cast.colleague), client_of(cast.operator)
    token = make_token(client_of(cast.owner))
    assert operator.post(f"/api/v1/users/{cast.owner.pk}/disable/").json()["state"] == "disabled"
    assert not can_sign_in("owner")
    assert operator.post(f"/api/v1/users/{cast.owner.pk}/enable/").json()["state"] == "active"
    assert (is_in(session), token_works(token), is_in(colleague), can_sign_in("owner")) == (False, False, True, True)


def test_the_last_operator_can_be_neither_disabled_nor_given_another_role(cast, client_of):
    operator = client_of(cast.operator)
    link = operator.post("/api/v1/users/", {"username": "second", "role": "operator"}).json()["link"]["url"]
    assert "last operator" in operator.post(f"/api/v1/users/{cast.operator.pk}/disable/").json()["detail"]
    assert "last operator" in patch(operator, cast.operator, role="auditor").json()["detail"]
    choose_password(link)
    assert operator.post(f"/accounts/users/{cast.operator.pk}/disable/").url == "/accounts/login/"
    assert not can_sign_in("operator") and can_sign_in("second", NEW_PASSWORD)


def test_two_operators_disabling_each_other_at_once_leave_one(transactional_db):
    first, second = make_user("first", Role.OPERATOR), make_user("second", Role.OPERATOR)

    def disable(user, by):
        try:
            users.disable_user(user, by=by, now=NOW)
        except Refusal:
            return False
        return True

    assert sorted(at_once(lambda: disable(first, second), lambda: disable(second, first))) == [False, True]
    assert User.objects.filter(is_active=True).count() == 1


def test_a_new_agent_ends_access_but_a_new_name_does_not(cast, client_of):
    session, operator = client_of(cast.owner), client_of(cast.operator)
    token = make_token(session)
    form = {"name": "<b>Turno</b>", "email": cast.owner.email, "language": "en", "role": "generator", "agent": "ANDG"}
    assert '"ANDG" selected' in operator.get(f"/accounts/users/{cast.owner.pk}/edit/").text
    page = operator.post(f"/accounts/users/{cast.owner.pk}/edit/", form, follow=True).text
    assert "&lt;b&gt;Turno" in page and is_in(session) and token_works(token)
    assert patch(operator, cast.owner, agent="BRIG").json()["agent"] == "BRIG"
    assert not is_in(session) and not token_works(token)
    assert "agent from “ANDG" in str(AuditEntry.objects.filter(action="user.changed").first().text)


def test_an_operator_may_end_their_own_access(cast, client_of):
    for prefix, status in (("/accounts", 302), ("/api/v1", 200)):
        client = client_of(cast.operator)
        assert client.post(f"{prefix}/users/{cast.operator.pk}/end-access/").status_code == status
        assert not is_in(client)


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"username": "OWNER"}, "username"),
        ({"username": "two words"}, "username"),
        ({"username": "=cmd"}, "username"),
        ({"agent": None}, "agent"),
        ({"agent": "NOPE"}, "agent"),
        ({"role": "auditor"}, "agent"),
        ({"role": "king"}, "role"),
        ({"email": "a\nb@agc.example"}, "email"),
    ],
)
def test_a_faulty_invitation_names_its_field(cast, client_of, values, field):
    body = {"username": "new", "role": "finance", "agent": "ANDG"} | values
    response = client_of(cast.operator).post("/api/v1/users/", body, "application/json")
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])


def test_auditors_only_read_and_agents_see_no_users(cast, client_of):
    reads = ["/accounts/users/", f"/accounts/users/{cast.owner.pk}/", "/api/v1/users/"]
    actions = ("disable", "enable", "unlock", "end-access", "remove-totp", "password-link")
    writes = [f"{prefix}/users/{cast.owner.pk}/{action}/" for prefix in ("/accounts", "/api/v1") for action in actions]
    auditor, owner = client_of(cast.auditor), client_of(cast.owner)
    assert {auditor.get(address).status_code for address in reads} == {200}
    assert {owner.get(address).status_code for address in reads} == {403}
    assert {client.post(address).status_code for client in (auditor, owner) for address in writes} == {403}


def test_the_list_filters_and_its_queries_do_not_grow(cast, client_of):
    operator = client_of(cast.operator)
    found = operator.get("/api/v1/users/?agent=ANDG&role=generator&search=COLL").json()["results"]
    assert [user["username"] for user in found] == ["colleague"]
    counts = []
    for number in range(2):
        with CaptureQueriesContext(connection) as queries:
            operator.get("/accounts/users/")
        counts.append(len(queries))
        make_user(f"more{number}", Role.FINANCE, cast.agents["BRIG"])
    assert counts[0] == counts[1]
