"""Each expected figure is worked by hand from articles 4 and 5. RIOALTO has G 200, H 30, Gi 150, Po 300,000."""

from fractions import Fraction

import pytest

from settlement.core.day import DayStopped, scale_day
from settlement.core.engine import forgone_in_case_i, settle_day, settle_scaled
from settlement.core.rule_sets import RULE_SETS
from tests.settlement.days import contract, day

BASELINE, PROPOSAL = RULE_SETS["creg-2015-baseline"], RULE_SETS["creg-2015-proposal"]


def first_hour(rows=None, rules=RULE_SETS["creg-064-2000"], **options):
    return settle_day(day(rows, **options), rules).plants[0][0]


def megawatts(result, name):
    shares = result.shares[0]
    return [Fraction(value, shares.denominator) for value in getattr(shares, name)]


def stop_message(rows, rules=RULE_SETS["creg-064-2000"]):
    with pytest.raises(DayStopped) as stopped:
        settle_day(day(rows), rules)
    return str(stopped.value.text)


@pytest.mark.parametrize(
    ("real", "case", "agc", "reconciliation"),
    [
        ("169.999", "I", 0, 5_999_700),
        (170, "IIb", 13_200_000, 6_000_000),
        (230, "IIb", 18_000_000, 6_000_000),
        ("230.001", "IIa", 18_000_000, 6_000_300),
    ],
)
def test_the_edges_of_the_band_are_inside_it(real, case, agc, reconciliation):
    hour = first_hour({"RIOALTO GR": real})
    assert (hour.case, hour.agc, hour.reconciliation) == (case, agc * 100, reconciliation * 100)


@pytest.mark.parametrize(
    ("real", "da", "pesos"),
    [("241.5", 5, 0), ("241.501", 5, 690_060), (160, 20, 0), (160, "19.99", 2_400_000), (170, 0, 0)],
)
def test_deviation_is_charged_whole_once_it_passes_the_admissible_share(real, da, pesos):
    assert first_hour({"RIOALTO GR": real}, da=da).deviation == pesos * 100


def test_a_plant_outside_the_ideal_dispatch_deviates_at_the_international_price():
    assert first_hour({"RIOALTO GR": 160, "RIOALTO GI": 0}).deviation == 40 * 50_000 * 100


def test_pr_is_the_least_of_the_day_and_negative_reconciliation_takes_the_hour_s_offer():
    hour = first_hour({"RIOALTO GR": 230, "RIOALTO GI": 180, "RIOALTO PO": [310000, 100, 300000]})
    assert (hour.agc, hour.reconciliation) == (60 * 250_000 * 100, -10 * 310_000 * 100)


@pytest.mark.parametrize(("changes", "holgura"), [(("0.25", "0.25"), 31), (("-0.25", "-0.25"), 29), (("0.4", 0), 30)])
def test_units_are_added_up_before_the_change_is_rounded(changes, holgura):
    assert first_hour({"RIOALTO DHO RIOALTO1": changes[0], "RIOALTO DHO RIOALTO2": changes[1]}).holgura == holgura


def test_holgura_taken_back_whole_needs_no_data_and_settles_nothing():
    result = settle_day(day({"RIOALTO DHO": -30, "RIOALTO GR": None}))
    assert not any(result.plants)
    assert result.shares[0].net == [0, 0, 0]


def test_holgura_given_only_during_the_day_is_settled():
    assert first_hour({"RIOALTO HO": None, "RIOALTO DHO": 30}).agc == 1_640_000_000


def test_half_a_centavo_rounds_away_from_zero():
    hour = first_hour({"RIOALTO GI": "170.5", "RIOALTO PO": "0.01"})
    assert hour.reconciliation == -1


def test_a_case_i_hour_forgoes_what_the_lower_edge_of_the_band_earns():
    rows = {"RIOALTO GR": ["169.5", 100, 210], "SISTEMA CERE": "80000.25"}
    scaled = scale_day(day(rows), RULE_SETS["creg-064-2000"])
    # Two hours of 2 x 30 x (300,000 - 80,000.25) = 13,199,985.
    assert forgone_in_case_i(scaled, settle_scaled(scaled)) == {"RIOALTO": 2 * 13_199_985 * 100}


def test_contracts_are_used_cheapest_first_until_the_own_holgura_is_covered():
    result = settle_day(day(contracts=[contract("A", "CARG", "VALG", 10, 9001), contract("B", "CARG", "ANDG", 10)]))
    assert megawatts(result, "used") == [5, 10]
    assert megawatts(result, "rc") == [16, 0, 14]
    assert result.contract_hour(0, 1) == (5, 4_500_500)


def test_equal_prices_share_in_proportion_to_their_caps():
    result = settle_day(day(contracts=[contract("A", "CARG", "VALG", 10), contract("B", "CARG", "ANDG", 60)]))
    assert megawatts(result, "used") == [Fraction(15, 7), Fraction(90, 7)]


def test_holgura_taken_over_cannot_be_passed_on():
    result = settle_day(day(contracts=[contract("A", "CARG", "ANDG", 99), contract("B", "ANDG", "VALG", 99)]))
    assert megawatts(result, "rc") == [15, 0, 15]


def test_a_taker_without_plants_stays_responsible():
    result = settle_day(day(contracts=[contract("A", "CARG", "ZETA", 15)]))
    assert dict(zip(result.agents, result.shares[0].charge, strict=True))["ZETA"] == 820_000_000


def test_an_hour_without_programme_or_holgura_is_all_zero():
    rows = {f"{plant} GP": [0, 200] for plant in ("RIOALTO", "TERMOSOL", "ELSALTO")} | {"RIOALTO HO": [0, 30]}
    assert megawatts(settle_day(day(rows, [contract("A", "CARG", "ANDG", 9)])), "rc") == [0, 0, 0]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ({"TERMOSOL GP": None}, "TERMOSOL: GP is missing in hour 1-24"),
        ({"RIOALTO GR": [1, 1, "", 1]}, "RIOALTO: GR is missing in hour 3"),
        ({"RIOALTO GI": ["", 1]}, "RIOALTO: GI is missing in hour 1"),
        ({"RIOALTO PO": [1] * 23 + [""]}, "RIOALTO: PO is missing in hour 24"),
        ({"SISTEMA CERE": None}, "SISTEMA: CERE is missing"),
        ({"RIOALTO GR": None, "RIOALTO GR RIOALTO1": 210}, "RIOALTO (RIOALTO2): GR is missing"),
        ({"RIOALTO GR": [0, "-0.001", 1]}, "RIOALTO: GR is negative in hour 2."),
        ({"TERMOSOL GI": [-1, 0]}, "TERMOSOL: GI is negative in hour 1."),
        ({"ELSALTO DGP": ["-300.4", "-300.5", 0]}, "ELSALTO: GP + DGP is negative in hour 2."),
        ({"RIOALTO DHO": [-31, 0]}, "RIOALTO: HO + DHO is negative in hour 1."),
        (
            {f"{plant} GP": [1, 0, 1] for plant in ("RIOALTO", "TERMOSOL", "ELSALTO")},
            "RIOALTO: HO is given in hour 2, when no plant",
        ),
    ],
)
def test_missing_or_impossible_data_stops_the_day_and_names_its_place(rows, words):
    assert words in stop_message(rows)


def test_a_unit_may_be_negative_if_its_plant_is_not():
    rows = {"RIOALTO GR": None, "RIOALTO GR RIOALTO1": 211, "RIOALTO GR RIOALTO2": -1}
    assert first_hour(rows).agc == 1_640_000_000


def test_a_long_list_of_faults_is_cut_short():
    rows = {f"{plant} {code}": -1 for plant in ("RIOALTO", "TERMOSOL", "ELSALTO") for code in ("GP", "GR", "GI", "HO")}
    assert stop_message(rows | {"TERMOSOL PO": 1, "ELSALTO PO": 1}).endswith("and 2 more.")


def test_the_baseline_prices_negative_reconciliation_at_the_national_price():
    assert first_hour({"RIOALTO GI": 180}, BASELINE).reconciliation == -10 * 240_000 * 100
    assert first_hour(rules=BASELINE).reconciliation == 20 * 300_000 * 100


@pytest.mark.parametrize(
    ("real", "scarcity", "firm", "pesos"),
    [
        (160, 1, 500, 0),
        (210, 240000, 500, 40 * 240_000),
        (250, 240000, 500, 60 * 240_000),
        (210, 200000, 180, 10 * 200_000 + 30 * 240_000),
        (210, 200000, 500, 40 * 200_000),
        (210, 200000, 100, 40 * 240_000),
    ],
)
def test_the_proposal_pays_hydro_the_holgura_used(real, scarcity, firm, pesos):
    rows = {"RIOALTO GR": real, "SISTEMA PESC": scarcity, "RIOALTO OEF": firm}
    assert first_hour(rows, PROPOSAL).agc == pesos * 100


def test_the_proposal_asks_for_its_own_series():
    message = stop_message({}, PROPOSAL)
    assert "SISTEMA: PESC is missing" in message
    assert "RIOALTO: OEF is missing" in message
    assert "CV" not in message
