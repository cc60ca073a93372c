from playwright.sync_api import expect

from market.core.calendar import days_of_month
from tests.settlement import builders as build
from tests.settlement.billing import CORRECTION, DAY, correct, document_of, pdf_text
from tests.support.pages import as_file, assert_usable, downloaded

# ELSALTO earns 200 x 220,000 + 100 x 80,000 = 52,000,000 COP in each of 720 hours, and ANDG bears a fifth of it.
# That is 7,488,000,000 against the 825,600,000 that it nets from its own plant, so it owes 6,662,400,000.
RIVAL = {"HO": 100, "GR": 300, "GI": 300, "PO": 300000}


def test_from_an_invoice_to_a_formula_then_a_claim_a_correction_and_a_credit_note(page_of, cast, tmp_path, run_jobs):
    rival = {(day, "ELSALTO", code): value for day in days_of_month(build.MONTH) for code, value in RIVAL.items()}
    build.publish_month(cast, changes=rival)
    reading = tmp_path / "meter.csv"
    reading.write_bytes(build.operation_csv(changes=CORRECTION))

    analyst = page_of(cast.owner)
    main = analyst.get_by_role("main")
    analyst.goto("/invoices/")
    assert_usable(analyst)
    main.get_by_role("link", name="AGC-000001", exact=True).click()
    expect(main.get_by_role("heading", level=1)).to_have_text("Invoice AGC-000001")
    expect(main).to_contain_text("6,662,400,000.00")
    assert_usable(analyst)
    main.locator(f"th a[href*='{DAY}']").click()
    expect(main.get_by_role("row", name="Hour 1 RIOALTO I ")).to_be_visible()
    assert_usable(analyst)
    main.get_by_role("link", name="Hour 1", exact=True).click()
    expect(main).to_contain_text("Gr < G − H: 160 < 200 − 30")
    assert_usable(analyst)

    main.get_by_role("link", name="Claim about RIOALTO").click()
    analyst.get_by_label("What is wrong").fill("The backup meter read 170 MWh.")
    analyst.get_by_label("Attachments").set_input_files(reading)
    assert_usable(analyst)
    analyst.get_by_role("button", name="Send the claim").click()
    expect(main).to_contain_text("Awaiting an answer")

    operator = page_of(cast.operator)
    operator.goto("/")
    operator.get_by_role("link", name="Objection REC-000001").click()
    attachment = downloaded(operator, "meter.csv")
    operator.get_by_label("Uphold: a coming version").check()
    operator.get_by_role("textbox", name="Message").fill("The main meter was out of service.")
    assert_usable(operator)
    operator.get_by_role("button", name="Send", exact=True).click()
    operator.get_by_role("link", name="Load the corrected data").click()
    operator.get_by_label("Files", exact=True).set_input_files(as_file("meter.csv", attachment))
    operator.get_by_role("button", name="Upload and preview").click()
    operator.get_by_role("button", name="Apply this load").click()
    operator.get_by_role("button", name="Settle the month as TX3").click()
    expect(operator.get_by_text("Settling: 0 of 30 days")).to_be_visible()
    run_jobs()
    expect(operator.get_by_role("link", name="Objection REC-000001")).to_be_visible()
    operator.get_by_role("button", name="Publish TX3").click()
    operator.get_by_role("link", name="See the invoices").click()
    expect(operator.get_by_role("main")).to_contain_text("add up to its net in TX3, and all together to zero")
    assert_usable(operator)

    analyst.reload()
    expect(main).to_contain_text("Resolved by TX3.")
    assert_usable(analyst)
    main.get_by_role("link", name="See the figures in TX3").click()
    expect(main).to_contain_text("2 × 30 × (300,000 − 80,000) + (170 − 200 + 30) × 80,000")
    expect(main).to_contain_text("RIOALTO Gr · Real generation 160 → 170 MWh")
    analyst.go_back()
    main.get_by_role("link", name="Credit note").click()
    # The hour now earns 13,200,000, of which ANDG itself bears a fifth.
    expect(main).to_contain_text("10,560,000.00")
    expect(main.get_by_role("link", name="Invoice AGC-000001").first).to_be_visible()
    assert "The agent receives 10,560,000.00 COP" in pdf_text(downloaded(analyst, "Download PDF"))


def test_a_note_and_its_figures_fit_a_phone_in_spanish(page_of, cast):
    build.publish_month(cast)
    correct(cast)
    page = page_of(cast.finance, language="es", phone=True)
    page.goto(document_of("ANDG", "TX3").get_absolute_url())
    expect(page.get_by_role("main")).to_contain_text("10.560.000,00")
    assert_usable(page)
    for address in ("/results/ANDG/", f"/results/ANDG/{DAY}/1/"):
        page.goto(address)
        assert_usable(page)
