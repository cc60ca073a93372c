import pytest

from contracts.models import Contract
from contracts.services.imports import import_contracts
from market.core.text import Refusal
from market.models import StoredFile
from tests.contracts.pure import october
from tests.contracts.test_files import CAPS, HEADER
from tests.contracts.world import cession, held, notices_of, upload
from tests.support.cast import NOW

FIRST = f"OLD-1,DUNG,ANDG,2026-08-01,2026-09-30,9000{CAPS}"
SECOND = f"OLD-1,DUNG,BRIG,2026-10-01,2026-12-31,9000{CAPS}"


def csv(*rows):
    return "".join(f"{row}\n" for row in (HEADER, *rows)).encode()


@pytest.fixture
def bring(cast):
    return lambda *rows: import_contracts(csv(*rows), "contracts.csv", by=cast.operator, now=NOW)


def test_an_imported_contract_is_marked_keeps_its_periods_and_can_be_ceded(world, cast, client_of):
    page = client_of(cast.operator).post(
        "/contracts/import/", {"file": upload("c.csv", csv(SECOND, FIRST))}, follow=True
    )
    assert "Contracts imported: 1." in page.text and "Imported contract" in page.text
    contract = Contract.objects.get()
    assert contract.imported_from.read() == csv(SECOND, FIRST)
    assert "imported OLD-1" in notices_of(cast.outsider)[-1]
    world.approved(cession("CUMG", october(20)), contract)
    assert [taker for _, taker, _, _ in held(contract)] == ["ANDG", "BRIG", "CUMG"]


@pytest.mark.parametrize("address", ["/contracts/export/", "/api/v1/contracts/export/"])
def test_an_export_has_the_periods_in_the_range_in_which_the_reader_is_a_party(bring, cast, client_of, address):
    bring(FIRST, SECOND)

    def export(user, first="2026-09-30", last="2026-10-01"):
        names = ("first_date", "last_date") if address.startswith("/api/") else ("first", "last")
        return client_of(user).get(address, dict(zip(names, (first, last), strict=True)))

    assert export(cast.auditor).content == export(cast.thermal).content == csv(FIRST, SECOND)
    assert export(cast.operator, first="2026-10-01").content == export(cast.outsider).content == csv(SECOND)
    assert export(cast.newcomer).content == csv()
    assert "before the first day" in export(cast.operator, last="2026-09-01").text


def test_importing_again_changes_nothing(bring):
    bring(FIRST, SECOND)
    for rows in ([FIRST, SECOND], [SECOND.replace("OLD", "old")]):
        again = bring(*rows)
        assert (again.created, [contract.code for contract in again.unchanged]) == ([], ["OLD-1"])
    assert StoredFile.objects.count() == 1


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([FIRST, SECOND.replace("2026-10-01", "2026-10-02")], "Line 4.*no row for 2026-10-01"),
        ([FIRST, SECOND.replace("9000", "9001")], "Line 4.*price or caps"),
        ([FIRST.replace("OLD-1", "=1+1")], "Line 3.*must start with a letter"),
        ([FIRST.replace(CAPS, ",0" * 24)], "Line 3.*Every cap is zero"),
        ([FIRST.replace("OLD-1", "CTH-00001")], "Line 3.*already in the portal"),
    ],
)
def test_one_bad_row_stops_the_whole_import(bring, contract, rows, words):
    with pytest.raises(Refusal, match=words):
        bring(FIRST.replace("OLD-1", "GOOD"), *rows)
    assert list(Contract.objects.all()) == [contract]


def test_a_new_contract_never_takes_an_imported_code(bring, world):
    bring(FIRST.replace("OLD-1", "cth-00001"))
    assert world.contract().code == "CTH-00002"


def test_an_imported_taker_with_no_eligible_unit_is_taken_and_flagged(cast, client_of):
    client, file = client_of(cast.operator), upload("c.csv", csv(SECOND.replace("DUNG,BRIG", "BRIG,DUNG")))
    result = client.post("/api/v1/contracts/import/", {"file": file}).json()
    assert result["created"] == ["OLD-1"] and "DUNG, the taker of OLD-1, has no unit eligible" in result["warnings"][0]
    (flag,) = client.get("/api/v1/contracts/flags/").json()
    assert (flag["contract"], flag["taker"], flag["since"]) == ("OLD-1", "DUNG", "2026-10-01")


@pytest.mark.parametrize("data", [b"", bytes(range(256)), csv(), b"just,some\nwords,here\n"])
def test_a_useless_file_gets_one_clear_message(cast, client_of, data):
    page = client_of(cast.operator).post("/contracts/import/", {"file": upload("c.csv", data)})
    assert len(page.context["form"].non_field_errors()) == 1
