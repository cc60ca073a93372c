"""Seeded random offers. Each expectation is worked out here, from the rules, and not by the validator."""

import io
import random
import unicodedata

import openpyxl
import pytest

from market.core.parameters import Parameters
from offers.core.check import check_sheet
from offers.core.grid import grid_of
from offers.core.mending import take_all_values
from offers.core.validate import OfferRules
from offers.files import read_offer, read_sheet, sheet_of, write_sheet
from tests.offers.written import DAY, REGISTRY, text

RULES = OfferRules.on(DAY, Parameters())
BAD_VALUES = ["-3", "-7.5", "x", "", "1e999999", "8 0", "=A1", "9999999", "#N/A"]


def random_offer(rng):
    rows = []
    for plant in REGISTRY.plants:
        rows.append([plant.name, "P", rng.randrange(50_000, 900_000)])
        for unit in plant.units:
            top = int(unit.capacity_mw)
            rows.append([unit.name, "D", *(rng.choice([top, top, top - 1, 0]) for _ in range(24))])
            limit = int(top - unit.agc_minimum_mw)
            rows.append([unit.name, "A", *(rng.choice([0, limit, rng.randrange(top)]) for _ in range(24))])
        rows.append([plant.name, "AP", *(rng.choice([0, 45, 46, rng.randrange(200)]) for _ in range(24))])
    return rows


def plainly(rows):
    return text(*(",".join(map(str, row)) for row in rows))


def verdicts(checked):
    return {name: (v.status, v.offered_mw, v.unit_mw) for name, v in checked.plants.items()}


def spoil(rows, rng):
    row = rng.choice([row for row in rows if row[1] != "P"])
    row[rng.randrange(2, 26)] = rng.choice(BAD_VALUES)
    return REGISTRY.find_plant(row[0]).name if row[1] == "AP" else REGISTRY.find_unit(row[0]).plant


def spell_name(name, rng):
    name = rng.choice([name, name.replace("Ñ", "N"), name.replace("RIO", "Río ").replace("LA", "La ")])
    name = f"{name[:-1]} {name[-1]}" if name[-1].isdigit() and rng.random() < 0.3 else name
    return rng.choice([str.upper, str.lower, str.title])(name)


def spell(rows, rng):
    titles = rng.sample([["Oferta de AGC"], [], ["Fecha", "01/10/2026"]], rng.randrange(4))
    header = [["Identificador", "Tipo", *(f"H{hour:02}" for hour in range(1, 25))]] * rng.randrange(2)
    named = [[spell_name(name, rng), rng.choice([kind, kind.lower()]), *values] for name, kind, *values in rows]
    if rng.random() < 0.04:
        book = openpyxl.Workbook()
        for row in [*titles, *header, *named]:
            book.active.append([None, *row])
        book.save(data := io.BytesIO())
        return data.getvalue()
    separator = rng.choice([",", ", ", " , ", ";", "\t", " ", "   "])
    decimals = rng.choice(["", ".0", ".00"] + ([] if "," in separator else [",0", ",00"]))
    quote = rng.choice(["{}", "{}", '"{}"'])
    tail = separator * rng.randrange(3)
    body = [[name, kind, *(f"{value}{decimals}" for value in values)] for name, kind, *values in named]
    lines = [separator.join(map(quote.format, row)) + tail for row in [*titles, *header, *body]]
    written = rng.choice(["\n", "\r\n", "\r"]).join(lines)
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return (unicodedata.normalize("NFD", written) if encoding == "utf-8" else written).encode(encoding)


@pytest.fixture(params=range(3))
def offers(request):
    rng = random.Random(request.param)
    return rng, [random_offer(rng) for _ in range(25)]


def test_any_spelling_reads_back_as_the_same_offer(offers):
    rng, offers = offers
    for rows in offers:
        data = spell(rows, rng)
        read = read_sheet(data, REGISTRY)
        assert [[row.kind, *row.content] for row in read.rows] == [row[1:] for row in rows], data
        assert verdicts(read_offer(data, REGISTRY, DAY)) == verdicts(read_offer(plainly(rows), REGISTRY, DAY)), data


def test_the_band_is_what_the_articles_leave(offers):
    for rows in offers[1]:
        values = {(name, kind): numbers for name, kind, *numbers in rows}
        checked = read_offer(plainly(rows), REGISTRY, DAY)
        for plant in REGISTRY.plants:
            for hour, counted in enumerate(checked.plants[plant.name].offered_mw):
                units = sum(
                    offer
                    for unit in plant.units
                    if unit.eligible
                    and (offer := values[unit.name, "A"][hour]) + unit.agc_minimum_mw <= values[unit.name, "D"][hour]
                )
                band = min(units, values[plant.name, "AP"][hour])
                assert counted == (band if band >= 46 else 0)


def test_the_order_of_rows_changes_nothing(offers):
    rng, offers = offers
    for rows in offers:
        if rng.random() < 0.5:
            spoil(rows, rng)
        shuffled = rng.sample(rows, len(rows))
        assert verdicts(read_offer(plainly(shuffled), REGISTRY, DAY)) == verdicts(
            read_offer(plainly(rows), REGISTRY, DAY)
        )


def test_a_bad_value_voids_its_own_plant_and_no_other(offers):
    rng, offers = offers
    for rows in offers:
        before = verdicts(read_offer(plainly(rows), REGISTRY, DAY))
        spoilt = spoil(rows, rng)
        after = verdicts(read_offer(plainly(rows), REGISTRY, DAY))
        assert after.pop(spoilt)[0] == "invalid"
        assert after == {name: verdict for name, verdict in before.items() if name != spoilt}


def test_the_grid_and_its_text_are_judged_as_the_file_was(offers):
    rng, offers = offers
    for rows in offers:
        spoil(rows, rng)
        rng.choice(rows)[rng.randrange(2)] = rng.choice(["RIOALT", "AA"])
        checked = read_offer(plainly(rows), REGISTRY, DAY)
        sheet = sheet_of(grid_of(checked))
        assert verdicts(check_sheet(sheet, REGISTRY, DAY, RULES)) == verdicts(checked)
        assert verdicts(read_offer(write_sheet(sheet), REGISTRY, DAY)) == verdicts(checked)


def test_the_values_that_would_pass_do_pass(offers):
    rng, offers = offers

    def check(grid):
        return check_sheet(sheet_of(grid), REGISTRY, DAY, RULES)

    for rows in offers:
        spoil([row for row in rows if row[1] != "D"], rng)
        mended = check(take_all_values(grid_of(read_offer(plainly(rows), REGISTRY, DAY)), check))
        assert [verdict.status for verdict in mended.plants.values()] == ["valid"] * 3
