from playwright.sync_api import expect

from market.models import Role
from tests.market.files.saving import xlsx
from tests.support.cast import REGISTRY, make_user
from tests.support.pages import assert_usable


def test_an_operator_sets_up_an_empty_install_from_a_workbook(page_of):
    page = page_of(make_user("operator", Role.OPERATOR))
    page.goto("/")
    page.get_by_role("link", name="Import the registry of plants and units").click()
    workbook = xlsx([line.split(",") for line in REGISTRY.splitlines()])
    page.get_by_label("Registry file").set_input_files({"name": "r.xlsx", "mimeType": "", "buffer": workbook})
    page.get_by_role("button", name="Preview the changes").click()
    expect(page.get_by_text("Changes: 18, from the start.")).to_be_visible()
    assert_usable(page)
    page.get_by_role("button", name="Apply these changes").click()

    page.get_by_role("link", name="LAPEÑA").click()
    page.get_by_role("link", name="LAPEÑA2").click()
    page.get_by_label("Eligible for AGC").check()
    page.get_by_label("Ramp up (MW/min)").fill("12,5")
    page.get_by_label("Reason").fill("Passed its tests")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row").filter(has_text="Still to come")).to_contain_text("12.5")
    assert_usable(page)

    page.get_by_role("link", name="Audit log").click()
    expect(page.get_by_text("Reason: Passed its tests")).to_be_visible()
    assert_usable(page)


def test_an_operator_types_in_an_agent_a_plant_and_a_parameter(page_of):
    page = page_of(make_user("operator", Role.OPERATOR))
    page.goto("/market/new-plant/")
    page.get_by_label("Code").fill("ANDG")
    page.get_by_label("Legal name").fill("Andina Ficticia S.A.")
    page.keyboard.press("Enter")
    expect(page.get_by_text("No NIT yet")).to_be_visible()
    page.goto("/market/new-plant/")
    page.get_by_label("Name", exact=True).fill("RIOALTO")
    page.get_by_label("Agent").select_option("ANDG")
    page.get_by_role("button", name="Save").click()
    page.get_by_label("Capacity (MW)").fill("100")
    page.get_by_label("AGC minimum (MW)").fill("20")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="RIOALTO1")).to_be_visible()

    page.get_by_role("link", name="Parameters").click()
    page.get_by_role("link", name="Offers close").click()
    page.get_by_label("New value").fill("07:30")
    page.get_by_label("Act that sets it").fill("Resolución de ejemplo, art. 1")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row").filter(has_text="Still to come")).to_contain_text("07:30")


def test_the_pages_fit_a_phone_in_spanish(cast, page_of):
    page = page_of(cast.operator, language="es-CO", phone=True)
    for address in ("plants", "plants/RIOALTO", "agents", "registry", "parameters", "parameters/tie_rule"):
        page.goto(f"/market/{address}/")
        assert_usable(page)
