from dataclasses import replace
from fractions import Fraction

import pytest

from settlement.core.rule_sets import RULE_SETS
from settlement.core.steps import DaySteps
from settlement.core.terms import Term
from tests.settlement.days import PLANTS, contract, day

THREE_CASES = {"RIOALTO GR": [160, 210, 250, 200], "RIOALTO PO": [310000, 310000, 310000, 300000, 300000]}


@pytest.fixture(scope="module")
def steps():
    return DaySteps(day(THREE_CASES, [contract("B", "CARG", "ANDG", 10), contract("A", "CARG", "VALG", 2, 9500)]))


def symbols(terms):
    return [term.in_symbols() for term in terms]


def test_inside_the_band_reads_like_the_article(steps):
    hour = steps.plant("RIOALTO", 2)
    agc = hour.steps["agc"]
    assert (hour.case, hour.case_article) == ("IIb", "CREG 064/2000, art. 4, II b")
    assert symbols(hour.case_because) == ["Gr ≥ G − H", "Gr ≤ G + H"]
    assert agc.formula.in_symbols() == "2 × H × (PR − CERE) + (Gr − G + H) × CERE"
    assert agc.formula.in_numbers() == "2 × 30 × (300000 − 80000) + (210 − 200 + 30) × 80000"
    assert agc.centavos == 1_640_000_000
    assert hour.steps["reconciliation"].formula.in_symbols() == "E × PR"
    assert symbols(hour.steps["reconciliation"].because) == ["E ≥ 0"]


@pytest.mark.parametrize(
    ("rules", "formula"),
    [("creg-064-2000", "E × PR"), ("creg-2015-baseline", "E × PR"), ("creg-2015-proposal", "E × CV")],
)
def test_no_energy_to_reconcile_is_explained_at_the_price_of_positive_energy(rules, formula):
    inputs = day({"RIOALTO GI": 170, "RIOALTO CV": 1, "SISTEMA PESC": 1})
    thermal = replace(inputs, plants=tuple(plant._replace(thermal=True) for plant in PLANTS))
    step = DaySteps(thermal, RULE_SETS[rules]).plant("RIOALTO", 1).steps["reconciliation"]
    assert (step.formula.in_symbols(), step.value) == (formula, 0)


def test_the_first_hour_with_the_least_price_sets_pr(steps):
    hour = steps.plant("RIOALTO", 1)
    assert (hour.pr_hour, hour.steps["pr"].value) == (4, 300000)
    assert [term.in_numbers() for term in hour.steps["pr"].because] == ["300000 > 250000"]


def test_a_deviation_says_why_it_is_charged(steps):
    hour = steps.plant("RIOALTO", 3)
    assert symbols(hour.steps["deviated"].because) == ["(Gr − (G + H)) × 100 > %DA × (G + H)"]
    assert hour.steps["deviation"].formula.in_symbols() == "D × |Pn − Po|"
    assert hour.steps["deviation"].value == 20 * 70_000


def test_the_change_is_shown_as_it_was_rounded():
    hour = DaySteps(day({"RIOALTO DGP": "-2.5", "RIOALTO HO": "30.5"})).plant("RIOALTO", 1)
    assert hour.steps["g"].formula.in_numbers() == "200 + (-3)"
    assert (hour.values["G"], hour.values["HO"], hour.values["ΔHO"]) == (197, Fraction(61, 2), 0)


def test_a_plant_is_explained_only_in_the_hours_in_which_it_has_holgura():
    steps = DaySteps(day({"RIOALTO HO": [30, 0], "RIOALTO DHO": [0, 0, 25, 0], "RIOALTO DGP": [5, 0]}))
    assert [hour for hour in range(1, 5) if steps.plants("ANDG", hour)] == [1, 3]
    assert (steps.series("RIOALTO", "G")[:3], steps.series("RIOALTO", "H")[:3]) == ([205, 200, 200], [30, 0, 25])


def test_article_5_names_each_contract_and_the_spare_centavo(steps):
    giver, taker = steps.agent("CARG", 2), steps.agent("ANDG", 2)
    assert giver.steps["hop"].formula.in_numbers() == "30 ÷ 1000 × 500"
    assert giver.steps["rc"].formula.in_numbers() == "15 + 0 − 12"
    assert [(use.contract, use.used_mw, use.value) for use in giver.given] == [
        ("B", 10, 9_000_000),
        ("A", 2, 1_900_000),
    ]
    assert [use.contract for use in taker.taken] == ["B"]
    assert (taker.charge, taker.remainder, taker.steps["net"].centavos) == (874_666_667, 1, 765_333_333)
    assert steps.plants("CARG", 2) == []


def test_a_formula_can_be_written_for_a_spreadsheet():
    a, b = Term(Fraction(1), "a"), Term(Fraction(3), "b")
    formula = 1 + (2 - abs(a - b)) / (a * b)
    assert (formula.in_cells({"a": "A1", "b": "B1"}), formula.value) == ("1 + (2 - ABS(A1 - B1)) / (A1 * B1)", 1)
