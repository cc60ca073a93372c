"""The operator's day in Chromium, and what an agent then reads."""

from playwright.sync_api import expect

from tests.offers.allocation.market import AFTER_GATE, DAY_URL, offer_all
from tests.support.pages import assert_usable


def test_a_day_from_its_reserve_to_a_failure(cast, clock, page_of, run_jobs):
    offer_all(cast)
    clock.move_to(AFTER_GATE.timestamp())
    page = page_of(cast.operator)

    def wait_and_publish():
        expect(page.get_by_text("Waiting for a worker")).to_be_visible()
        run_jobs()
        page.get_by_role("button", name="Publish").click()
        expect(page.get_by_text("The agents concerned have been told")).to_be_visible()

    page.goto("/allocation/")
    page.get_by_role("link", name="Tomorrow").click()
    page.get_by_role("link", name="Set the reserve").click()
    page.get_by_label("Required reserve (MW)").fill("\t".join(["100"] * 18 + ["250"] * 3 + ["100"] * 3))
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Allocate now").click()
    wait_and_publish()

    page.get_by_role("link", name="Conditions and events").click()
    expect(page.get_by_role("heading", name="Events during the day")).to_be_visible()
    assert_usable(page)
    page.get_by_role("link", name="Unit failed").click()
    page.get_by_label("Unit", exact=True).select_option("RIOALTO1")
    page.get_by_label("From (Bogotá time)").fill("10:20")
    page.get_by_label("Reason").fill("Tripped")
    page.get_by_role("button", name="Record and assign again").click()
    wait_and_publish()
    assert_usable(page)
    page.get_by_role("link", name="+23.3").click()
    expect(page.get_by_role("heading", name="Assigned again, 10:20 to 11:00")).to_be_visible()
    assert_usable(page)

    phone = page_of(cast.owner, language="es", phone=True)
    phone.goto(DAY_URL)
    expect(phone.get_by_text("Asignada por orden de mérito")).to_be_visible()
    expect(phone.get_by_text("ELSALTO")).to_have_count(0)
    assert_usable(phone)
