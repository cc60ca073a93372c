from playwright.sync_api import expect

from tests.settlement.restrictions.folder import files
from tests.support.pages import assert_usable


def test_the_operator_runs_a_study_and_gives_it_to_allocation(page_of, cast, run_jobs):
    page = page_of(cast.operator, phone=True)
    page.goto("/restrictions/")
    page.get_by_role("link", name="New study").click()
    page.get_by_label("Name").fill("Norte")
    chosen = [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in files(registry=None)]
    page.get_by_label("Files").set_input_files(chosen)
    page.get_by_role("button", name="Run the study").click()
    expect(page.get_by_text("being computed")).to_be_visible()

    run_jobs()
    expect(page.get_by_role("cell", name="3,749.71")).to_be_visible()
    assert_usable(page)

    page.get_by_role("region", name="Day by day").get_by_role("link").click()
    expect(page.get_by_text("9.857 × 10⁻⁵")).to_be_visible()
    page.get_by_role("button", name="Use in allocation").click()
    expect(page.get_by_text("Given to allocation by operator")).to_be_visible()
    assert_usable(page)
