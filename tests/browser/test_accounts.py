from datetime import timedelta

from playwright.sync_api import expect

from tests.market.accounts.steps import NEW_PASSWORD, app_code, link_in, token_works
from tests.support.cast import PASSWORD
from tests.support.pages import assert_usable


def sign_in_by_keyboard(page, username, password):
    page.locator("#id_username").fill(username)
    page.keyboard.press("Tab")
    page.keyboard.type(password)
    page.keyboard.press("Enter")


def test_an_invited_user_joins_makes_a_token_and_is_disabled(page_of, cast, new_page, live_server):
    operator = page_of(cast.operator)
    operator.goto("/accounts/users/")
    operator.get_by_role("link", name="Invite a user").click()
    operator.get_by_label("Username").fill("turno")
    operator.get_by_label("Agent").select_option("ANDG")
    operator.get_by_role("button", name="Invite").click()
    link = link_in(operator.locator("#secret").inner_text())
    assert_usable(operator)

    page = new_page(live_server.url, language="es", phone=True)
    page.goto(link)
    page.get_by_label("Nueva contraseña", exact=True).fill(NEW_PASSWORD)
    page.get_by_label("Repita la nueva contraseña").fill(NEW_PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("#id_username")).to_have_value("turno")
    sign_in_by_keyboard(page, "turno", NEW_PASSWORD)
    page.get_by_role("link", name="Mi cuenta").click()
    page.get_by_role("link", name="Tokens de la API").click()
    page.get_by_label("Nombre").fill("ofertas")
    page.get_by_label("Su contraseña").fill(NEW_PASSWORD)
    page.keyboard.press("Enter")
    token = page.locator("#secret").inner_text()
    assert token_works(token)
    assert_usable(page)

    operator.get_by_role("button", name="Disable").click()
    expect(operator.get_by_text("The user is disabled")).to_be_visible()
    page.goto("/accounts/profile/")
    expect(page.get_by_role("heading", name="Iniciar sesión")).to_be_visible()
    assert not token_works(token)


def test_a_deployed_operator_sets_up_the_second_step(transactional_db, cast, new_page, live_server, settings, clock):
    settings.REQUIRE_OPERATOR_TOTP = True
    page = new_page(live_server.url)
    page.goto("/accounts/login/")
    sign_in_by_keyboard(page, "operator", PASSWORD)
    key = page.locator("#key").inner_text()
    assert_usable(page)
    page.get_by_label("Six-digit code").fill(app_code(key))
    page.get_by_label("Your password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Recovery codes")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()

    clock.shift(timedelta(seconds=30))
    page.goto("/accounts/users/")
    sign_in_by_keyboard(page, "operator", PASSWORD)
    page.get_by_label("Code").fill(app_code(key))
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Users")).to_be_visible()
