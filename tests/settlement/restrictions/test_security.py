from decimal import Decimal
from fractions import Fraction

import pytest

from market.core.text import Refusal
from settlement.restrictions.core.inputs import Cause
from settlement.restrictions.core.reliability import Risk, Table, failure_probability, meets_verpc
from settlement.restrictions.core.study import study_day

from .build import asset, day, event, first_hour, network

X, Y = asset("X", failures=12), asset("Y", failures=4)
TWO_EVENTS = network(event("E1", X), event("E2", Y))


def zone_hour(grid, given, zone="NORTH", hour=1):
    return next(item for item in study_day(grid, given).zone_hours if (item.zone, item.hour) == (zone, hour))


def forced(result):
    return [(item.plant, item.cause, item.mw) for item in result.forced]


def digits(value, count=4):
    return f"{float(value):.{count - 1}e}"


def test_n_1_events_of_60_and_90_with_30_forced_need_60_more():
    grid = network(event("E1", n_1=True), event("E2", n_1=True))
    result = zone_hour(grid, day(R_E1=60, R_E2=90, GS0_NORTH=30))
    assert forced(result) == [("A", Cause.GS0, 30), ("A", Cause.N_1, 60)]
    assert [(risk.event.name, risk.rationing_mw, risk.probability) for risk in result.n_1] == [
        ("E2", 60, 1),
        ("E1", 30, 1),
    ]
    assert (result.n_1_left_mw, result.short, result.table_i, result.table_ii) == (0, False, None, None)


def test_probabilities_of_12_and_4_failures_a_year():
    assert [round(failure_probability(count), 8) for count in (12, 4, 0)] == [
        Decimal("0.00136893"),
        Decimal("0.00045652"),
        0,
    ]


def test_18_whole_mw_bring_verpc_within_the_limit():
    result = zone_hour(TWO_EVENTS, day(R_E1=50, R_E2=30))
    assert forced(result) == [("A", Cause.GSI, 18)]
    assert (digits(result.table_i.verpc_before), digits(result.table_i.verpc_after)) == ("1.643e-04", "9.857e-05")
    assert [risk.rationing_mw for risk in result.table_i.after] == [32, 12]
    assert not result.short


def test_with_the_second_asset_on_outage_12_mw_more_are_needed():
    given = day(R_E1=50, R_E2=30, OUTAGE_Y=first_hour(1))
    result = zone_hour(TWO_EVENTS, given)
    assert (result.mw(Cause.GSI), result.mw(Cause.GSA)) == (18, 12)
    assert (digits(result.table_ii.verpc_before), digits(result.table_ii.verpc_after)) == ("2.409e-02", "5.476e-05")
    assert [risk.event.name for risk in result.table_i.risks] == ["E1", "E2"]
    assert [risk.event.name for risk in result.table_ii.risks] == ["E2", "E1"]
    assert zone_hour(TWO_EVENTS, given, hour=2).table_ii is None


def test_verpc_exactly_on_the_limit_is_met():
    assert meets_verpc(Decimal("0.05"), Decimal(500))
    assert not meets_verpc(Decimal("0.0500001"), Decimal(500))
    on_limit = (Risk(event("E"), Decimal("0.05"), Decimal(1)),)
    assert Table(on_limit, on_limit, Decimal(500)).met


def test_n_1_events_stay_out_of_table_i_and_come_back_in_table_ii():
    grid = network(event("N", Y, n_1=True, B=1), event("E1", X))
    result = zone_hour(grid, day(R_N=40, R_E1=10, PO_B=150, DISP_B=30, OUTAGE_Y=1))
    assert [risk.event.name for risk in result.table_i.risks] == ["E1"]
    assert [(risk.event.name, risk.rationing_mw) for risk in result.table_ii.risks] == [("N", 10), ("E1", 10)]
    assert result.table_i.met and not result.table_ii.met


def test_a_double_failure_multiplies_its_probabilities():
    grid = network(event("E", X, Y))
    result = zone_hour(grid, day(R_E=100, OUTAGE_Y=1))
    assert Fraction(result.table_i.risks[0].probability) == Fraction(failure_probability(12)) * Fraction(
        failure_probability(4)
    )
    assert result.table_ii.risks[0].probability == failure_probability(12)


def test_the_lowest_pr_prime_goes_first_whatever_that_hours_offer():
    grid = network(event("E", n_1=True, A=1, B=1), north=("A", "B"))
    result = zone_hour(grid, day(R_E=90, PO_B=[900] * 23 + [120], DISP_B=50))
    assert forced(result) == [("B", Cause.N_1, 50), ("A", Cause.N_1, 40)]


def test_offers_under_the_spot_price_tie_and_go_by_name():
    result = zone_hour(network(north=("B", "A")), day(GS0_NORTH=10, PO_A=90, PO_B=10))
    assert forced(result) == [("A", Cause.GS0, 10)]


def test_a_cheaper_plant_that_relieves_nothing_is_passed_over():
    grid = network(event("E", n_1=True, A="0.4", B=0))
    assert forced(zone_hour(grid, day(R_E=21, PO_B=1))) == [("A", Cause.N_1, 53)]


def test_a_vanishing_relief_takes_all_that_the_plant_has():
    assert forced(zone_hour(network(event("E", n_1=True, A="1e-40")), day(R_E=21))) == [("A", Cause.N_1, 500)]


def test_a_plant_outside_the_zone_serves_no_given_amount():
    grid = network(event("E", n_1=True, B=1))
    assert forced(zone_hour(grid, day(R_E=0, PO_B=1, GS0_NORTH=5))) == [("A", Cause.GS0, 5)]


def test_a_plant_gives_only_what_relieves_and_the_next_one_does_the_rest():
    grid = network(event("E1", n_1=True, A=1), event("E2", n_1=True, B=2))
    result = zone_hour(grid, day(R_E1=10, R_E2=60, PO_B=200))
    assert forced(result) == [("A", Cause.N_1, 10), ("B", Cause.N_1, 30)]


def test_an_event_that_cannot_happen_calls_for_nothing():
    grid = network(event("E1", asset("Z"), A=1), event("E2", X, B=1))
    assert forced(zone_hour(grid, day(R_E1=400, R_E2=40, PO_B=200))) == [("B", Cause.GSI, 4)]


def test_where_generation_runs_out_what_is_left_is_shown():
    grid = network(event("N1", n_1=True), event("N2", n_1=True), event("E1", X))
    result = zone_hour(grid, day(R_N1=90, R_N2=50, R_E1=200, DISP_A="40.5", GSEST_NORTH=7, GSEXP_NORTH=1))
    assert forced(result) == [("A", Cause.N_1, Decimal("40.5"))]
    assert (result.n_1_left_mw, result.unserved_mw, result.table_i.met) == (Decimal("49.5"), 8, False)


@pytest.mark.parametrize(
    "series", [{"R_N": 11}, {"R_E1": 200}, {"GS0_NORTH": 11}, {"R_E1": 11, "OUTAGE_X": 1}], ids=str
)
def test_each_unmet_criterion_alone_is_a_shortfall(series):
    grid = network(event("N", n_1=True), event("E1", X))
    assert zone_hour(grid, day(**{"R_N": 0, "R_E1": 0, "DISP_A": 10} | series)).short


def test_an_area_counts_on_what_its_sub_areas_force():
    grid = network(event("WIDE", n_1=True, zone="COAST"), event("LOCAL", n_1=True))
    given = day(R_WIDE=100, R_LOCAL=70)
    assert (zone_hour(grid, given).mw(Cause.N_1), zone_hour(grid, given, "COAST").mw(Cause.N_1)) == (70, 30)


def test_the_later_given_amounts_are_added_on_top():
    grid = network(event("E", n_1=True))
    given = day(R_E=50, GS0R_NORTH=5, GSINT_NORTH=1, GSEST_NORTH=2, GSEXP_NORTH=3)
    assert [(cause, mw) for _, cause, mw in forced(zone_hour(grid, given))] == [
        ("gs0_requested", 5),
        ("n_1", 45),
        ("interconnection", 1),
        ("stability", 2),
        ("export", 3),
    ]


def test_each_hour_has_its_own_inputs():
    given = day(R_E1=first_hour(0, 50), R_E2=first_hour(0, 30), DEM_NORTH=first_hour(9, 500), DISP_A=first_hour(0, 99))
    assert [zone_hour(TWO_EVENTS, given, hour=hour).mw(Cause.GSI) for hour in (1, 2, 24)] == [0, 18, 18]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"R_E2": None}, "series R of E2 is missing"),
        ({"DEM_NORTH": None}, "series DEM of NORTH is missing"),
        ({"PO_A": None}, "series PO of A is missing"),
        ({"PBNA_SISTEMA": None}, "series PBNA of SISTEMA is missing"),
        ({"GR_A": 5}, "series GI of A is missing"),
        ({"GI_A": 5}, "series GR of A is missing"),
        ({"DEM_NORTH": first_hour(0, 500)}, "hour 1: the demand of NORTH is zero"),
    ],
)
def test_missing_data_is_never_zero(change, words):
    with pytest.raises(Refusal) as refusal:
        study_day(TWO_EVENTS, day(**{"R_E1": 50, "R_E2": 30} | change))
    assert words in str(refusal.value.text)
