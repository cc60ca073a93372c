from axe_playwright_python.sync_playwright import Axe


def assert_usable(page):
    """axe finds nothing serious, and nothing pushes the page wider than its window."""
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [(rule["id"], rule["nodes"][0]["html"]) for rule in found if rule["impact"] in ("serious", "critical")]
    assert serious == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth - window.innerWidth") <= 0, page.url
