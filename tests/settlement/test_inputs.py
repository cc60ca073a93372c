"""The small rules around the engine: series, merging, which holgura counts, changes, doubts and versions."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from contracts.core.periods import ContractPeriod
from market.files.registry import read_registry
from settlement.core import holgura, versions
from settlement.core.changes import changes_between
from settlement.core.inputs import contracts_by_day, plants_of
from settlement.core.loading import merged, with_redispatch
from settlement.core.plausibility import doubts
from settlement.core.series import Series, places_of
from tests.settlement.days import PLANTS, contract, day, series
from tests.support.cast import REGISTRY

ONE, TWO = series(1), series(2)


@given(st.lists(st.from_regex(r"(-?[0-9]{1,4}(\.[0-9]{1,3})?)?", fullmatch=True), min_size=24, max_size=24))
def test_a_series_keeps_its_values_when_scaled_or_made_canonical(cells):
    row, values = Series(",".join(cells)), [Decimal(cell) if cell else None for cell in cells]
    places = places_of([row])
    assert places == max(len(cell.partition(".")[2]) for cell in cells)
    assert row.scaled(places) == [(value or 0) * 10**places for value in values]
    assert row.canonical() == Series.of(values)


@pytest.mark.parametrize(
    ("stored", "loaded", "expected"),
    [
        ({"U1": ONE, "U2": ONE}, {"U1": TWO}, {"U1": TWO, "U2": ONE}),
        ({"U1": ONE}, {"": TWO}, {"": TWO}),
        ({"": ONE}, {"U1": TWO}, {"U1": TWO}),
    ],
)
def test_a_plant_s_row_and_its_units_rows_are_never_kept_together(stored, loaded, expected):
    assert merged({("P", "GR"): stored}, {("P", "GR"): loaded}) == {("P", "GR"): expected}


def test_the_change_is_the_redispatch_less_the_programme_of_all_units():
    programme = {"U1": series("100.25"), "U2": series(50)}
    found = with_redispatch({("P", "GP"): programme, ("P", "RDEC"): {"": series([140, "160.5"])}})
    assert found == {("P", "GP"): programme, ("P", "DGP"): {"": series(["-10.25", "10.25"])}}


def test_a_loaded_change_replaces_a_redispatch():
    assert merged({("P", "RDEC"): {"": ONE}}, {("P", "DGP"): {"": TWO}}) == {("P", "DGP"): {"": TWO}}
    assert with_redispatch({("P", "RDEC"): {"": ONE}}) == {}


@pytest.mark.parametrize(
    ("loaded", "kept", "source"),
    [([], ["HO", "DHO"], "allocation"), (["DHO"], ["HO"], "allocation"), (["HO"], [], "loaded")],
)
def test_what_is_kept_of_the_allocation(loaded, kept, source):
    rows, allocated = {("L", code): {"": ONE} for code in loaded}, {("A", code): {"": TWO} for code in ("HO", "DHO")}
    assert set(holgura.with_holgura(rows, allocated)) == {*rows, *(("A", code) for code in kept)}
    assert holgura.source_of(rows, allocated) == source
    assert holgura.source_of(rows, {}) == ("loaded" if loaded else "none")


def test_only_thermal_plants_are_priced_as_thermal():
    assert [plant.name for plant in plants_of(read_registry(REGISTRY)) if plant.thermal] == ["TERMODUNA"]


def test_a_contract_counts_on_its_first_and_last_day():
    days = [date(2026, 10, number) for number in range(1, 5)]
    period = ContractPeriod("A", "CARG", "ANDG", days[1], days[2], Decimal(9000), (Decimal(5),) * 24)
    own = (contract("A", "CARG", "ANDG", 5),)
    assert list(contracts_by_day([period], days).values()) == [(), own, own, ()]


def test_each_change_says_who_may_see_it():
    kept = contract("SAME", "CARG", "ANDG", 1)
    before = day(contracts=[kept, contract("A", "CARG", "ANDG", 5), contract("B", "CARG", "ANDG", 5)])
    contracts = [kept, contract("A", "CARG", "ANDG", [5, 6, 5], 9500), contract("B", "CARG", "VALG", 5)]
    after = day({"RIOALTO GR": [210, 211, 210], "SISTEMA CERE": [1, 80000], "ELSALTO GP": [1, 300]}, contracts, da=6)
    after = replace(after, plants=(*PLANTS[:2], PLANTS[2]._replace(agent="ANDG")))
    assert [(str(c.label), c.hours, c.before, c.after, c.agents) for c in changes_between(before, after)] == [
        ("GP of ELSALTO", (1,), 300, 1, set()),
        ("GR of RIOALTO", (2,), 210, 211, {"ANDG"}),
        ("CERE of SISTEMA", (1,), 80000, 1, None),
        ("Contract A: price (COP/MWh)", (), 9000, 9500, {"CARG", "ANDG"}),
        ("Contract A: cap (MW)", (2,), 5, 6, {"CARG", "ANDG"}),
        ("Contract B: giver → taker", (), "CARG → ANDG", None, {"CARG", "ANDG"}),
        ("Contract B: giver → taker", (), None, "CARG → VALG", {"CARG", "VALG"}),
        ("ELSALTO in the registry", (), "VALG · ELSALTO1", "ANDG · ELSALTO1", None),
        ("Admissible deviation (%)", (), 5, 6, None),
    ]
    assert changes_between(before, before) == []


@pytest.mark.parametrize(
    ("code", "values", "words"),
    [
        ("PO", [10_000, 20_000_000, 0], None),
        ("PO", [10_000, 9_999, 10_000], "hour 2: 9999 COP/MWh looks a thousand times too small"),
        ("PO", [20_000_001, 0], "hour 1: 20000001 COP/MWh looks a thousand times too large"),
        ("GR", [2_000, "0.001"], None),
        ("DGP", [-2_001, 0], "hour 1: 2001 is far above"),
        ("GR", "0.4", None),
        ("GR", [0, "0.1"], None),
        ("DGP", "0.1", None),
        ("GP", "0.399", "hour 1-24: 0.399 looks a thousand times too small"),
    ],
)
def test_values_that_look_a_thousand_times_off_for_a_plant_of_200_mw(code, values, words):
    found = doubts({("RIOALTO", code): {"": series(values)}}, read_registry(REGISTRY))
    assert [words in str(doubt.text) for doubt in found] == [True] * bool(words)


def test_versions_follow_in_order():
    order = ["TX1", "TX2", "TXR", "TXF", "TX3", "TX4"]
    assert [versions.named(rank) for rank in range(1, 7)] == order
    assert [versions.rank(version) for version in order] == [1, 2, 3, 4, 5, 6]
    assert [versions.is_invoiced(version) for version in order] == [False] * 3 + [True] * 3
    assert [versions.next_daily(version) for version in (None, "TX1", "TX2", "TXF")] == ["TX1", "TX2", None, None]
    assert [versions.next_monthly(version) for version in (None, "TXR", "TX9")] == [("TXR", "TXF"), ("TXF",), ("TX10",)]
