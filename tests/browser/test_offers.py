from datetime import timedelta

from playwright.sync_api import expect

from offers.models import Submission
from tests.offers.sending import TOMORROW, band, send
from tests.offers.written import LAPENA, PLANT, RIOALTO, UNIT2, hours, row, text
from tests.support.cast import NOW, TODAY
from tests.support.pages import assert_usable, press

TWO_MISTAKES = text(row("RIOALTO1", "A", 80, h19=85), row("RIOALT2", "A", 80), PLANT)


def cell(page, label):
    return page.get_by_label(label, exact=True)


def open_grid(page, button):
    press(page, button)
    page.wait_for_selector("[data-ready]")


def submit(page):
    press(page, "Submit the offer")
    expect(page.get_by_text("It was received without errors.")).to_be_visible()


def test_upload_read_the_receipt_mend_and_submit(cast, page_of):
    page = page_of(cast.owner)
    page.goto("/offers/")
    assert_usable(page)
    page.set_input_files("#file", {"name": "oferta.txt", "mimeType": "text/plain", "buffer": TWO_MISTAKES})
    press(page, "Submit the file")
    expect(page.locator("td[data-severity=error]")).to_have_text("85")
    assert_usable(page)

    open_grid(page, "Mend it in the grid")
    press(page, "Go to the cell")
    expect(cell(page, "RIOALTO1 A, hour 19")).to_be_focused()
    expect(page.locator("#cell-hint")).to_contain_text("at most 80 MW. (Acuerdo 1704, 11.3)")
    assert_usable(page)
    press(page, "Take all the values that would pass")
    expect(page.locator("#summary")).to_contain_text("1 error")
    press(page, "Undo")
    expect(cell(page, "RIOALTO1 A, hour 19")).to_have_value("85")
    press(page, "Take 80 MW")
    expect(page.locator("#summary")).to_contain_text("1 error")
    press(page, "Rename to RIOALTO2")
    expect(page.locator("#changes li")).to_have_text(
        ["RIOALTO1 A hour 19: 85 → 80", "RIOALTO2 A Name: RIOALT2 → RIOALTO2"]
    )
    assert band() == hours(0)
    submit(page)
    assert band() == hours(150)


def test_a_dropped_file_is_checked_at_once_and_a_name_can_be_picked(cast, page_of):
    page = page_of(cast.owner)
    page.goto("/offers/")
    script = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'o.txt')); return data }"
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(script, TWO_MISTAKES.decode())})
    page.wait_for_selector("[data-ready]")
    cell(page, "RIOALTO1 A, hour 19").press("Alt+Enter")
    page.get_by_label("Name of the row").select_option("RIOALTO2")
    expect(page.locator("#summary")).to_contain_text("No errors")
    page.reload()
    expect(page.locator("#summary")).to_contain_text("See 2 changes")
    assert not Submission.objects.exists()


def test_the_keyboard_reaches_the_send_bar_without_crossing_every_cell(cast, page_of):
    page = page_of(cast.owner)
    page.goto("/offers/")
    page.set_input_files("#file", {"name": "oferta.txt", "mimeType": "text/plain", "buffer": TWO_MISTAKES})
    open_grid(page, "Check the file")
    page.get_by_label("Show availability and price rows").press("Tab")
    expect(page.get_by_role("link", name="Skip the grid and go to submit")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#summary")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Take all the values that would pass")).to_be_focused()


def test_pasted_cells_on_a_phone_in_spanish(cast, page_of):
    page = page_of(cast.owner, language="es", phone=True)
    page.goto("/offers/")
    page.fill("#text", text(*RIOALTO, *LAPENA).decode().replace(", ", "\t").replace("\t80", "\t80,0"))
    open_grid(page, "Revisar las celdas")
    assert_usable(page)
    page.get_by_role("button", name="Enviar la oferta").dblclick()
    expect(page.get_by_text("Se recibió sin errores.")).to_be_visible()
    assert (Submission.objects.get().channel, band(), band("LAPEÑA")) == ("paste", hours(150), hours(50))


def test_typing_an_offer_by_keyboard(cast, page_of):
    page = page_of(cast.owner)
    page.goto("/offers/")
    open_grid(page, "Type the offer")
    cell(page, "RIOALTO1 A, hour 1").focus()
    for keys in ("7", "0", "Control+Enter", "ArrowDown", "Control+d", "End", "ArrowLeft", "9", "9"):
        page.keyboard.press(keys)
    expect(cell(page, "RIOALTO2 A, hour 23")).to_have_attribute("aria-invalid", "true")
    page.keyboard.press("Control+z")
    expect(cell(page, "RIOALTO2 A, hour 23")).to_have_value("70")
    expect(cell(page, "RIOALTO2 A, hour 23")).to_be_focused()

    paste = """(cell, text) => { const clipboardData = new DataTransfer(); clipboardData.setData("text/plain", text);
        cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true })) }"""
    cell(page, "RIOALTO1 A, hour 24").evaluate(paste, "1\t2")
    expect(page.locator("#cell-hint")).to_contain_text("does not fit")
    cell(page, "RIOALTO1 A, hour 2").evaluate(paste, "60\t61\r\n50\t51\r\n")
    cell(page, "RIOALTO AP, hour 5").focus()
    press(page, "Offer the most")
    expect(cell(page, "RIOALTO AP, hour 3")).to_have_value("112")
    submit(page)
    assert (band(), band("LAPEÑA")) == (hours(140, h2=110, h3=112), None)


def test_copying_yesterday_and_submitting_before_the_check_returns(cast, page_of):
    send(cast.owner, row("RIOALTO1", "A", 0), UNIT2, row("RIOALTO", "AP", 80), day=TODAY, now=NOW - timedelta(days=1))
    page = page_of(cast.owner)
    page.goto("/offers/")
    open_grid(page, "Copy that day")
    cell(page, "RIOALTO AP, hour 1").fill("50")
    submit(page)
    assert band(day=TOMORROW) == hours(80, h1=50)


def test_the_operators_pages_are_usable_on_a_phone(cast, page_of):
    first, second = send(cast.owner, *RIOALTO), send(cast.owner, TWO_MISTAKES.decode())
    page = page_of(cast.operator, phone=True)
    for url in ("board/", "receipts/", f"receipts/differences/?receipt={first.pk}&receipt={second.pk}"):
        page.goto(f"/offers/{url}")
        assert_usable(page)
