"""From the first operator to the first invoice, with no shell after the first command."""

import io
from datetime import date

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from market.core.calendar import days_of_month
from tests.market.accounts.steps import NEW_PASSWORD, link_in
from tests.settlement.builders import MONTH, operation_csv
from tests.support.cast import CASES, REGISTRY, bogota
from tests.support.pages import as_file, downloaded, follow, press, sign_in

LAST_DAY = date(2026, 9, 30)


def join(page, link, username):
    page.goto(link)
    page.locator("#id_new_password").fill(NEW_PASSWORD)
    page.locator("#id_new_password_again").fill(NEW_PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("#id_username")).to_have_value(username)
    return sign_in(page, username, NEW_PASSWORD)


@pytest.mark.slow
def test_from_the_first_operator_to_the_first_invoice(live_server, transactional_db, new_page, clock, run_jobs):
    clock.move_to(bogota("2026-09-29 07:00").timestamp())
    said = io.StringIO()
    call_command("create_operator", username="primero", language="en", no_input=True, stdout=said)
    operator = join(new_page(live_server.url), link_in(said.getvalue()), "primero")

    follow(operator, "Import the registry of plants and units")
    operator.get_by_label("Registry file").set_input_files(as_file("registry.csv", REGISTRY.encode()))
    press(operator, "Preview the changes")
    press(operator, "Apply these changes")
    operator.get_by_role("link", name="Home", exact=True).click()
    follow(operator, "Invite the agents' staff")
    follow(operator, "Invite a user")
    operator.get_by_label("Username").fill("turno")
    operator.get_by_label("Agent").select_option("ANDG")
    operator.get_by_label("Language").select_option("en")
    press(operator, "Invite")
    staff = join(new_page(live_server.url), link_in(operator.locator("#secret").inner_text()), "turno")

    follow(staff, "Go to the offer desk")
    offer = (CASES / "offers" / "valid.txt").read_bytes() + b"RIOALTO, P, 300000\n"
    staff.set_input_files("#file", as_file("oferta.txt", offer))
    press(staff, "Submit the file")
    expect(staff.get_by_text("It was received without errors.")).to_be_visible()

    clock.move_to(bogota("2026-09-29 08:30").timestamp())
    operator.goto("/")
    follow(operator, "Tomorrow")
    follow(operator, "Set the reserve")
    operator.get_by_label("Required reserve (MW)").fill(" ".join(["30"] * 3 + ["0"] * 21))
    press(operator, "Save")
    press(operator, "Allocate now")
    expect(operator.get_by_text("Waiting for a worker")).to_be_visible()
    run_jobs()
    press(operator, "Publish")
    expect(operator.get_by_text("The agents concerned have been told")).to_be_visible()

    clock.move_to(bogota("2026-10-05 09:00").timestamp())
    for page, username in ((operator, "primero"), (staff, "turno")):
        page.context.clear_cookies()
        sign_in(page, username, NEW_PASSWORD)
    # The last day's holgura is not in the file: it comes from the allocation.
    data = operation_csv(days_of_month(MONTH), {(LAST_DAY, "RIOALTO", "HO"): None})
    operator.goto("/settlement/loads/")
    operator.get_by_label("Files", exact=True).set_input_files(as_file("operation.csv", data))
    press(operator, "Upload and preview")
    press(operator, "Apply this load")
    press(operator, "Settle the month as TXF")
    expect(operator.get_by_text("Settling: 0 of 30 days")).to_be_visible()
    run_jobs()
    press(operator, "Publish TXF and issue the invoices")
    expect(operator.get_by_role("link", name="See the invoices")).to_be_visible()

    staff.goto("/")
    follow(staff, "AGC-000001")
    expect(staff.locator(".headline")).to_contain_text("825,600,000.00 COP")  # 30 days of 27,520,000.
    assert downloaded(staff, "Download PDF").startswith(b"%PDF")
