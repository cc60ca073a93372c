import pytest
from playwright.sync_api import expect

from tests.support.pages import assert_usable


@pytest.mark.parametrize("phone", [False, True])
def test_the_language_follows_the_browser_until_it_is_switched(cast, page_of, phone):
    page = page_of(cast.operator, language="es-CO", phone=phone)
    page.goto("/work/")
    expect(page.get_by_role("heading", level=1)).to_have_text("Tareas en segundo plano")
    assert_usable(page)
    page.get_by_role("button", name="English").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Background work")
