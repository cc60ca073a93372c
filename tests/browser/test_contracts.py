from playwright.sync_api import expect

from tests.contracts.world import PDF, World, held
from tests.support.pages import assert_usable

DOCUMENT = {"name": "firmado.pdf", "mimeType": "application/pdf", "buffer": PDF}


def test_the_four_users_of_a_cession(page_of, cast):
    contract = World(cast).contract()

    cedent = page_of(cast.owner)
    cedent.goto("/contracts/")
    cedent.get_by_role("link", name="CTH-00001").click()
    cedent.get_by_role("link", name="Cede a position").click()
    expect(cedent.get_by_role("radio", name="Taker")).to_be_checked()
    expect(cedent.get_by_text("The earliest allowed is 17 Oct 2026")).to_be_visible()
    cedent.get_by_label("Newcomer", exact=True).select_option("CUMG")
    cedent.get_by_label("Newcomer's first day").fill("2026-10-20")
    cedent.get_by_label("Cession document").set_input_files(DOCUMENT)
    assert_usable(cedent)
    cedent.get_by_role("button", name="Sign and send").click()
    expect(cedent.get_by_text("You signed and sent CES-00001.")).to_be_visible()

    giver = page_of(cast.thermal, language="es", phone=True)
    giver.goto("/")
    giver.get_by_role("link", name="Cesión CES-00001, de ANDG").click()
    expect(giver.get_by_text("Se espera su firma.")).to_be_visible()
    assert_usable(giver)
    giver.get_by_role("button", name="Firmar por DUNG").click()
    expect(giver.get_by_text("Usted firmó CES-00001.")).to_be_visible()

    newcomer = page_of(cast.newcomer)
    newcomer.goto("/")
    newcomer.get_by_role("link", name="Cession CES-00001, from ANDG").click()
    with newcomer.expect_download() as download:
        newcomer.get_by_role("link", name="firmado.pdf").click()
    assert download.value.path().read_bytes() == PDF
    newcomer.get_by_role("button", name="Sign for CUMG").press("Enter")
    expect(newcomer.get_by_text("The signatures are complete.")).to_be_visible()

    operator = page_of(cast.operator, phone=True)
    operator.goto("/")
    operator.get_by_role("link", name="Open the approval queue (1)").click()
    expect(operator.get_by_text("Signed by ANDG, CUMG, DUNG.")).to_be_visible()
    assert_usable(operator)
    operator.get_by_role("button", name="Approve").click()
    expect(operator.get_by_text("Nothing awaits approval.")).to_be_visible()

    newcomer.reload()
    newcomer.get_by_role("link", name="Open the contract").click()
    expect(newcomer.locator(".timeline .agent")).to_have_text(["DUNG", "ANDG", "CUMG"])
    assert_usable(newcomer)
    with newcomer.expect_download() as download:
        newcomer.get_by_role("link", name="Certificate (PDF) CES-00001").click()
    assert download.value.suggested_filename == "CES-00001.pdf"
    assert held(contract)[-1] == ("DUNG", "CUMG", "2026-10-20", "2026-11-30")


def test_pasted_caps_are_shown_hour_by_hour_before_they_are_signed(page_of, cast):
    page = page_of(cast.thermal, phone=True)
    page.goto("/contracts/new/")
    page.get_by_label("Cap (MW)").fill("\n".join(f"{hour},5" for hour in range(24)))
    expect(page.locator("#caps-preview dd")).to_have_text([f"{hour}.5" for hour in range(24)])
    page.get_by_label("Taker").select_option("ANDG")
    page.get_by_label("First day").fill("2026-10-30")
    page.get_by_label("Last day").fill("2026-12-31")
    page.get_by_label("Price (COP/MWh)").fill("9000")
    page.get_by_label("Signed contract").set_input_files(DOCUMENT)
    assert_usable(page)
    page.get_by_role("button", name="Sign and send").click()
    expect(page.get_by_text("From 0.5 to 23.5 MW, by hour")).to_be_visible()
