from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from market.core.text import Refusal
from settlement.restrictions.core.assignment import NEGATIVE, UNALLOCATED
from settlement.restrictions.core.inputs import Cause, Project, Role
from settlement.restrictions.core.study import study_day

from .build import DAY, PLANTS, asset, caused, day, demand, event, first_hour, network

RETAILERS = [demand("R1", 300), demand("R2", 100), demand("R3", 500, zone="")]
EVERYBODY = {"R1": 1500, "R2": 500, "R3": 2500}
SUBAREA = {"R1": 3375, "R2": 1125}
OPERATORS = [
    demand("OR1", 200, role=Role.NETWORK_OPERATOR, charge=10),
    demand("OR2", 50, role=Role.NETWORK_OPERATOR, charge=20),
]


def shares(*causes, grid=None, demands=RETAILERS, **series):
    """Hour 1, in which plant A earns 4,500 for 30 MWh."""
    given = day(causes=causes, demands=demands, **{"GR_A": first_hour(30), "GI_A": 0} | series)
    return study_day(grid or network(), given).shares


def paid(*causes, **more):
    totals = Counter()
    for share in shares(*causes, **more):
        totals[share.payer] += Decimal(share.centavos) / 100
    return dict(totals)


def two_assets(first_hours, second_hours, **relief):
    return {
        "grid": network(event("E1", asset("X", 12, first_hours)), event("E2", asset("Y", 4, second_hours), **relief)),
        "R_E1": 50,
        "R_E2": 30,
    }


def test_owners_that_both_fail_the_standard_pay_by_r_times_p():
    assert paid(caused(Cause.GSI), **two_assets(89, 89)) == {
        "OWNERX": Decimal("3749.71"),
        "OWNERY": Decimal("750.29"),
    }


def test_an_asset_exactly_on_its_standard_pays_nothing():
    assert paid(caused(Cause.GSI), **two_assets(88, "88.01")) == {"OWNERY": 4500}
    assert paid(caused(Cause.GSI), **two_assets(88, 88)) == SUBAREA


def test_an_owner_pays_only_for_generation_that_relieves_its_event():
    assert paid(caused(Cause.GSI), **two_assets(0, 89, B=1), PO_B=150) == SUBAREA
    assert paid(caused(Cause.GSI), **two_assets(0, 89) | {"R_E2": 0}) == SUBAREA


def test_a_double_failure_is_shared_alike_by_its_failing_assets():
    x, y, z = asset("X", 12, 89), asset("Y", 12, 89), asset("Z", 12, 89, owner="OWNERX")
    grid = network(event("E1", x, y), event("E2", z, asset("W", 12)))
    assert paid(caused(Cause.GSI), grid=grid, R_E1=50, R_E2=50) == {"OWNERX": 3375, "OWNERY": 1125}


@pytest.mark.parametrize(("on", "payers"), [(date(2000, 12, 31), SUBAREA), (date(2001, 1, 1), {"OWNERX": 4500})])
def test_the_standard_is_that_of_the_day(on, payers):
    grid = network(event("E1", asset("X", 12, 40, kind="line_230_long")))
    assert paid(caused(Cause.GSI), grid=grid, R_E1=50, on=on) == payers


def test_gsa_falls_on_the_owner_of_a_failing_asset_on_outage():
    assert paid(caused(Cause.GSA), **two_assets(89, 89), OUTAGE_Y=1) == {"OWNERY": 4500}
    # After 18 MW of GSi the two events ration 32 and 12 MW, both for certain.
    assert paid(caused(Cause.GSA), **two_assets(89, 89), OUTAGE_X=1, OUTAGE_Y=1) == {
        "OWNERX": Decimal("3272.73"),
        "OWNERY": Decimal("1227.27"),
    }


def test_gsa_falls_on_retailers_when_the_asset_on_outage_meets_its_standard():
    assert paid(caused(Cause.GSA), **two_assets(89, 88), OUTAGE_Y=1) == SUBAREA
    assert paid(caused(Cause.GSA, zone="COAST"), **two_assets(89, 89)) == EVERYBODY


def test_network_operators_pay_by_charge_times_demand():
    assert paid(caused(Cause.GS0), demands=OPERATORS + RETAILERS) == {"OR1": 3000, "OR2": 1500}
    assert paid(caused(Cause.GS0, zone="COAST"), demands=OPERATORS) == {"OR1": 3000, "OR2": 1500}
    assert paid(caused(Cause.GS0, zone="SOUTH"), demands=OPERATORS) == {UNALLOCATED: 4500}


def test_a_row_may_name_the_operators_concerned():
    third = demand("OR3", 999, role=Role.NETWORK_OPERATOR, charge=9)
    assert paid(caused(Cause.GS0, payers=("OR1", "OR2")), demands=[*OPERATORS, third]) == {"OR1": 3000, "OR2": 1500}
    assert paid(caused(Cause.GS0, payers=("OR9",))) == {"OR9": 4500}
    with pytest.raises(Refusal) as refusal:
        paid(caused(Cause.GS0, payers=("OR1", "OR9")), demands=OPERATORS)
    assert "the demand of OR9 in NORTH is missing" in str(refusal.value.text)


@pytest.mark.parametrize(
    ("cause", "article"),
    [(Cause.STABILITY, "3e"), (Cause.CAOP, "3g"), (Cause.DEVIATION, "3h"), (Cause.REDISPATCH, "4")],
)
def test_all_retailers_pay_by_demand(cause, article):
    assert paid(caused(cause), demands=RETAILERS + OPERATORS) == EVERYBODY
    assert {share.article for share in shares(caused(cause))} == {article}


def test_n_1_falls_on_the_sub_areas_retailers_or_for_an_area_on_all():
    assert paid(caused(Cause.N_1)) == SUBAREA
    assert paid(caused(Cause.N_1, zone="COAST")) == EVERYBODY


def test_a_retailers_demands_in_several_zones_add_up():
    demands = [demand("R1", 100), demand("R1", first_hour(100), "SOUTH"), demand("R2", 100)]
    assert paid(caused(Cause.CAOP), demands=demands) == {"R1": 3000, "R2": 1500}


def test_whoever_asked_and_the_interconnections_operators_pay():
    assert paid(caused(Cause.GS0_REQUESTED, payers=("OR2",))) == {"OR2": 4500}
    assert paid(caused(Cause.INTERCONNECTION, payers=("T1", "T2"))) == {"T1": 2250, "T2": 2250}


def test_exporters_pay_by_their_demand_on_that_interconnection():
    exporters = [demand("X1", 20, "BORDER", Role.EXPORTER), demand("X2", 10, "BORDER", Role.EXPORTER)]
    elsewhere = demand("X3", 10, "NORTH", Role.EXPORTER)
    assert paid(caused(Cause.EXPORT, zone="BORDER"), demands=[*exporters, elsewhere]) == {"X1": 3000, "X2": 1500}


@pytest.mark.parametrize(
    ("change", "late"),
    [
        ({}, True),
        ({"due": DAY}, False),
        ({"in_service": DAY}, False),
        ({"in_service": DAY + timedelta(1)}, True),
        ({"executor_at_fault": False}, False),
    ],
)
def test_a_late_project_overrides_article_3(change, late):
    project = replace(Project("LINE", ("BUILDER",), DAY - timedelta(1)), **change)
    assert paid(caused(Cause.N_1, project=project)) == ({"BUILDER": 4500} if late else SUBAREA)
    assert shares(caused(Cause.N_1, project=project))[0].article == ("6" if late else "3b")


def test_what_has_no_payer_is_unallocated():
    assert paid() == {UNALLOCATED: 4500}
    assert paid(caused(Cause.REGIONAL_REDISPATCH)) == {UNALLOCATED: 4500}
    assert paid(caused(Cause.GS0_REQUESTED)) == {UNALLOCATED: 4500}
    assert paid(caused(Cause.CAOP), demands=[demand("R1", 0)]) == {UNALLOCATED: 4500}
    assert paid(caused(Cause.GS0_REQUESTED, 10, payers=("OR1",))) == {"OR1": 1500, UNALLOCATED: 3000}


def test_causes_that_exceed_the_reconciled_energy_share_it_pro_rata():
    causes = caused(Cause.GS0_REQUESTED, 40, payers=("OR1",)), caused(Cause.INTERCONNECTION, 20, payers=("T1",))
    assert paid(*causes) == {"OR1": 3000, "T1": 1500}


def test_causes_of_a_plant_without_generation_stop_the_day():
    with pytest.raises(Refusal) as refusal:
        paid(caused(Cause.CAOP, plant="B"))
    assert "B has MWh by cause, but no GR and GI" in str(refusal.value.text)
    assert paid(caused(Cause.CAOP), caused(Cause.CAOP, 0, plant="B")) == EVERYBODY


def credits(*causes, **series):
    down = {"GR_B": 0, "GI_B": first_hour(20), "PO_B": 150}
    return {share.payer: share.centavos for share in shares(*causes, **down, **series) if share.cause == NEGATIVE}


def test_3000_of_negative_reconciliation_is_credited_2250_and_750():
    causes = caused(Cause.GS0_REQUESTED, 30, payers=("P1",)), caused(Cause.INTERCONNECTION, 10, payers=("P2",))
    assert credits(*causes, GR_A=first_hour(40)) == {"P1": -225_000, "P2": -75_000}


def test_credits_go_to_agents_alone_and_stay_unallocated_only_without_any():
    assert credits(caused(Cause.GS0_REQUESTED, 10, payers=("P1",))) == {"P1": -300_000}
    assert credits() == {UNALLOCATED: -300_000}


amounts = st.decimals(0, 300, places=3)
PAYERS = st.sampled_from(["P1", "P2", "P3"])
ZONES = st.sampled_from(["NORTH", "SOUTH", "COAST"])
two_hours = st.tuples(amounts, amounts).map(lambda pair: [*pair] + [0] * 22)
random_causes = st.builds(
    caused,
    st.sampled_from(Cause),
    two_hours,
    ZONES,
    st.sampled_from(PLANTS),
    payers=st.lists(PAYERS, max_size=1).map(tuple),
    project=st.none() | st.just(Project("LINE", ("P1", "P4", "P5"), date(2025, 1, 1))),
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    causes=st.lists(random_causes, max_size=8),
    demands=st.lists(st.builds(demand, PAYERS, two_hours, ZONES, st.sampled_from(Role)), max_size=6),
    series=st.fixed_dictionaries(
        {f"{code}_{plant}": two_hours for code in ("GR", "GI", "PO") for plant in PLANTS} | {"R_E1": two_hours}
    ),
)
def test_in_every_hour_assigned_and_unallocated_equal_the_reconciliation(causes, demands, series):
    grid = network(event("E1", asset("X", 12, 89), A=1, B="0.5"), event("E2", asset("Y", 4, 89), B=1, C=1))
    series |= {"R_E2": first_hour(80), "OUTAGE_Y": first_hour(1)}
    result = study_day(grid, day(causes=causes, demands=demands, **series))
    for hour in range(1, 25):
        reconciled = sum(item.centavos for item in result.reconciliations if item.hour == hour)
        assert sum(share.centavos for share in result.shares if share.hour == hour) == reconciled
    backwards = study_day(grid, day(causes=causes[::-1], demands=demands[::-1], **series))
    assert backwards.shares == result.shares
