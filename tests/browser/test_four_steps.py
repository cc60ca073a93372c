"""Offer, contract, settlement and invoice, against the server, worker and scheduler that `make demo` starts."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest
from django.conf import settings
from django.utils import timezone
from playwright.sync_api import expect
from pypdf import PdfReader

from market.core.calendar import market_day
from tests.contracts.world import PDF
from tests.support.pages import as_file, downloaded, follow, press, sign_in
from tests.support.servers import Install

pytestmark = pytest.mark.real_clock


@pytest.fixture
def window_of(new_page, tmp_path):
    with Install(tmp_path) as demo:
        demo.serve("serve", "--demo")
        yield lambda username: sign_in(new_page(demo.address), username, settings.DEMO_PASSWORD)


def in_days(days):
    return str(market_day(timezone.now()) + timedelta(days=days))


def test_the_four_steps(window_of):
    alfa, omega, operator = map(window_of, ("alfa", "omega", "operador"))
    offer_with_two_mistakes(alfa)
    contract_between(omega, alfa, operator)
    settle_the_sample_month(operator)
    read_the_invoice(omega, rival=alfa)


def offer_with_two_mistakes(page):
    # Far enough ahead that no gate closes while the test runs.
    page.goto(f"/offers/?date={in_days(4)}")
    page.set_input_files("#file", as_file("oferta.txt", downloaded(page, "Download a sample offer")))
    press(page, "Submit the file")
    expect(page.get_by_role("main")).to_contain_text("Acuerdo 1704, 11.3")
    press(page, "Mend it in the grid")
    page.wait_for_selector("[data-ready]")
    press(page, "Take all the values that would pass")
    expect(page.locator("#changes li")).to_have_count(2)
    press(page, "Submit the offer")
    expect(page.get_by_text("It was received without errors.")).to_be_visible()


def contract_between(giver, taker, operator):
    giver.goto("/contracts/")
    follow(giver, "Register a CTH")
    giver.get_by_label("Taker").select_option("ALFA")
    giver.get_by_label("First day").fill(in_days(40))
    giver.get_by_label("Last day").fill(in_days(70))
    giver.get_by_label("Cap (MW)").fill("12")
    giver.get_by_label("Price (COP/MWh)").fill("21500")
    giver.get_by_label("Signed contract").set_input_files(as_file("firmado.pdf", PDF))
    press(giver, "Sign and send")
    expect(giver.get_by_text("You signed and sent")).to_be_visible()

    taker.goto(giver.url)
    press(taker, "Sign for ALFA")
    expect(taker.get_by_text("The signatures are complete.")).to_be_visible()

    operator.goto(giver.url)
    press(operator, "Approve")
    expect(operator.get_by_role("button", name="Reject", exact=True)).to_have_count(0)
    giver.reload()
    follow(giver, "Open the contract")
    expect(giver.locator(".timeline .agent")).to_have_text(["OMEGA", "ALFA"])


def settle_the_sample_month(page):
    page.goto("/settlement/loads/")
    sample = downloaded(page, "Download a sample operation.csv")
    page.get_by_label("Files", exact=True).set_input_files(as_file("operation.csv", sample))
    press(page, "Upload and preview")
    press(page, "Apply this load")
    press(page, "Settle the month as TXF")
    press(page, "Publish TXF and issue the invoices")
    expect(page.get_by_role("link", name="See the invoices")).to_be_visible()


def read_the_invoice(page, rival):
    page.goto("/invoices/")
    follow(page, "AGC-")
    number = page.url.split("/")[-2]
    pdf = PdfReader(io.BytesIO(downloaded(page, "Download PDF")))
    printed = " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    hours = csv.DictReader(io.StringIO(downloaded(page, "Hourly net (CSV)").decode("utf-8-sig")))
    # OMEGA has no eligible unit, so it can only pay.
    owed = -sum(Decimal(hour["net_cop"]) for hour in hours)
    assert number in printed
    assert f"The agent pays {owed:,} COP" in printed
    assert rival.goto(page.url).status == 404
