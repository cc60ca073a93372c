"""The limits hold at every page and API route that reads a table. `make bench` measures what a refusal costs."""

import io
from decimal import Decimal
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from market.api.policies import BoundedJson
from market.models import Agent
from tests.access.doors import BODIES, doors
from tests.access.table import api_schema
from tests.market.files.oversized import MB, OVERSIZED
from tests.market.files.saving import zipped

DAY = "2026-10-16"
DOORS = doors(DAY)
HOURS = ",".join(f"h{hour:02}" for hour in range(1, 25))


@pytest.fixture
def knock(cast, client_of):
    """The words of the answer."""
    clients = {True: client_of(cast.operator), False: client_of(cast.owner)}

    def post(door, *contents):
        files = [SimpleUploadedFile(door.file_name, data) for data in contents]
        answer = clients[door.by_operator].post(door.address, door.fields | {door.file_field: files}, follow=True)
        assert answer.status_code in (200, 400, 422), door.address
        return unescape(answer.text)

    return post


def test_the_list_has_every_api_route_that_takes_a_table():
    shapes = api_schema()["components"]["schemas"]
    taking = {
        path
        for path, methods in api_schema()["paths"].items()
        if (form := methods.get("post", {}).get("requestBody", {}).get("content", {}).get("multipart/form-data"))
        and {"file", "files"} & shapes[form["schema"]["$ref"].rpartition("/")[2]]["properties"].keys()
    }
    assert taking == {door.address for door in DOORS if door.address.startswith("/api/")}


def test_a_file_past_its_size_is_refused_at_every_door(knock):
    for door in DOORS:
        limit = 50 if door.file_field == "files" else 5
        assert f"larger than the limit of {limit} MB" in knock(door, b"1" * (limit * MB + 1)), door.address


def test_a_small_workbook_that_spreads_to_a_huge_sheet_is_refused_at_every_door(knock):
    data = OVERSIZED["far corner"][0]()
    assert [door.address for door in DOORS if "too large once opened" not in knock(door, data)] == []


def test_zips_count_together(knock):
    data = zipped({"operation.csv": bytes(21 * MB)})
    for door in (door for door in DOORS if door.file_field == "files"):
        assert "Unpacked, the file is larger than the limit" in knock(door, *[data] * 10), door.address


def test_a_huge_number_is_named_at_every_door(knock):
    huge = ",1e999999" * 24
    registry = "agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw\nA,P,P1,hydro,1e999999,yes,1"
    contracts = f"contract,giver,taker,start,end,price,{HOURS}\nC1,{{0}},{{1}},{DAY},{DAY},1{huge}"
    files = {"offer": f"RIOALTO1,A{huge}", "registry": registry, "reserve": f'"Total"{huge}'}
    files |= {"contracts": contracts.format(*Agent.objects.values_list("code", flat=True))}
    files |= {"": f"date,resource,series,{HOURS}\n{DAY},RIOALTO,GR{huge}"}
    for door in DOORS:
        text = next(text for word, text in files.items() if word in door.address)
        assert "1e999999" in knock(door, text.encode()), door.address


@pytest.mark.parametrize("value", ["1e999999", '"1e999999"', "1e-999999", "NaN"])
def test_a_huge_number_in_json_is_refused(cast, client_of, value):
    body = f'{{"unit": "RIOALTO1", "parameter": "ramp_up_mw_per_minute", "evidence": "x", "new_value": {value}}}'
    answer = client_of(cast.owner).post("/api/v1/parameter-changes/", body, "application/json")
    assert answer.status_code == 400
    assert "digits" in answer.json()["detail"] or "a number" in answer.json()["detail"]


def test_a_json_number_keeps_every_digit():
    assert BoundedJson().parse(io.BytesIO(b"[76907000000.123456789]")) == [Decimal("76907000000.123456789")]


def test_a_body_past_the_limits_is_refused(cast, client_of):
    client = client_of(cast.owner)
    for name, (make, kind, words) in BODIES.items():
        answer = client.post("/api/v1/offer-checks/", make(), kind)
        assert (answer.status_code in (400, 413), words in answer.json()["detail"]) == (True, True), name


def test_an_id_beyond_64_bits_names_nothing(cast, client_of):
    client = client_of(cast.operator)
    assert client.post(f"/allocation/days/{DAY}/areas/{2**63}/reset/").status_code == 404
    assert client.get(f"/api/v1/areas/{2**63}/").json()["errors"] == {}
