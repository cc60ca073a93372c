from axe_playwright_python.sync_playwright import Axe


def assert_usable(page):
    """axe finds nothing serious, and nothing pushes the page wider than its window."""
    page.wait_for_load_state()  # Text can be found before the styles have arrived.
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [(rule["id"], rule["nodes"][0]["html"]) for rule in found if rule["impact"] in ("serious", "critical")]
    assert serious == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth - window.innerWidth") <= 0, page.url


def sign_in(page, username, password):
    """By keyboard alone."""
    page.goto("/accounts/login/")
    page.locator("#id_username").fill(username)
    page.keyboard.press("Tab")
    page.keyboard.type(password)
    page.keyboard.press("Enter")
    page.locator("#id_password").wait_for(state="detached")
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("main").get_by_role("link", name=name).first.click()


def downloaded(page, name):
    with page.expect_download() as download:
        follow(page, name)
    return download.value.path().read_bytes()


def as_file(name, content):
    return {"name": name, "mimeType": "", "buffer": content}
