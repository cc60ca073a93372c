from playwright.sync_api import expect

from market.core.calendar import days_of_month
from tests.settlement import builders as build
from tests.settlement.builders import MONTH
from tests.support.pages import assert_usable


def test_an_operator_uploads_settles_and_publishes_a_month(page_of, cast, tmp_path, run_jobs):
    path = tmp_path / "operation.csv"
    path.write_bytes(build.operation_csv(days_of_month(MONTH), {(MONTH, "MINICENTRAL", "GP"): 3}))
    page = page_of(cast.operator)
    page.goto("/settlement/")
    page.get_by_role("main").get_by_role("link", name="Load data").click()
    assert_usable(page)
    page.get_by_label("Files", exact=True).set_input_files(path)
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.get_by_role("button", name="Apply this load")).to_be_disabled()
    assert_usable(page)
    page.get_by_role("checkbox", name="Dismiss MINICENTRAL").check()
    page.get_by_role("button", name="Save these answers").click()
    page.get_by_role("button", name="Apply this load").click()
    expect(page.get_by_text("The data is loaded.")).to_be_visible()
    assert_usable(page)
    page.get_by_role("button", name="Settle the month as TXF").click()
    expect(page.get_by_text("Settling: 0 of 30 days")).to_be_visible()
    run_jobs()
    expect(page.get_by_role("row", name="ANDG")).to_contain_text("825,600,000.00")
    assert_usable(page)
    page.get_by_role("button", name="Publish TXF and issue the invoices").click()
    page.get_by_role("link", name="See the invoices").click()
    expect(page.get_by_role("main")).to_contain_text("825,600,000.00")


def test_differences_and_a_day_read_well_on_a_phone_in_spanish(page_of, cast):
    build.publish_day(cast)
    day_run = build.publish_day(cast, changes={(MONTH, "RIOALTO", "GR"): [210, 210, 250, 200]})
    page = page_of(cast.operator, language="es", phone=True)
    page.goto("/settlement/versions/")
    expect(page.get_by_role("row", name="BRIG")).to_contain_text("-4.920.000,00")
    assert_usable(page)
    for address in ("/settlement/", f"/settlement/days/{MONTH}/", day_run.get_absolute_url()):
        page.goto(address)
        assert_usable(page)
