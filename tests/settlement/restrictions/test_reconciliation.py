from datetime import date

import pytest

from settlement.restrictions.core.inputs import Cause
from settlement.restrictions.core.study import study_day, study_freezes

from .build import caused, day, first_hour, network

SPOT = [100] * 12 + [200] * 12
FORCED = {"GR_A": 30, "GI_A": 0}


def amounts(**series):
    return {item.hour: item.centavos for item in study_day(network(), day(**series)).reconciliations}


def test_30_mwh_up_earn_4500_in_hour_1_and_6000_in_hour_13():
    earned = amounts(PBNA_SISTEMA=SPOT, GR_A=130, GI_A=100)
    assert (earned[1], earned[13]) == (450_000, 600_000)


def test_20_mwh_down_pay_3000_at_the_offer_whatever_the_spot_price():
    paid = amounts(PBNA_SISTEMA=SPOT, GR_A=80, GI_A=100)
    assert (paid[1], paid[13]) == (-300_000, -300_000)


def test_upward_uses_the_days_least_price_and_downward_that_hours_offer():
    assert amounts(PO_A=[400, 400] + [150] * 22, GR_A=[11, 9] + [10] * 22, GI_A=10) == {1: 15_000, 2: -40_000}


def test_half_a_centavo_rounds_away_from_zero():
    assert amounts(PO_A=101, GR_A=["1.005", "0.995"] + [1] * 22, GI_A=1) == {1: 51, 2: -51}


def january(count, **changes):
    """Plant A from 1 January, forced on the 1st alone; `d4={...}` changes the 4th."""
    days = [
        day(date(2026, 1, number), **(FORCED if number == 1 else {}) | changes.get(f"d{number}", {}))
        for number in range(1, count + 1)
    ]
    return study_freezes(network(), days[::-1])


def summary(freeze):
    return (freeze.first_trigger.day, freeze.last_trigger.day, freeze.frozen_through.day, freeze.dispatches_left)


def test_a_freeze_set_off_on_the_1st_and_unavailable_on_the_4th_runs_through_the_9th():
    [freeze] = january(12, d4={"DISP_A": 0})
    assert summary(freeze) == (1, 1, 9, 0)
    assert freeze.changed_on == ()


def test_one_hour_of_availability_makes_a_dispatch_count():
    assert summary(january(12, d4={"DISP_A": first_hour(1)})[0]) == (1, 1, 8, 0)


def test_a_new_trigger_restarts_the_count():
    assert [summary(freeze) for freeze in january(20, d8=FORCED)] == [(1, 8, 15, 0)]


def test_a_trigger_after_the_end_is_another_freeze():
    assert [summary(freeze) for freeze in january(20, d9=FORCED)] == [(1, 1, 8, 0), (9, 9, 16, 0)]


def test_a_freeze_that_outlasts_the_data_gives_its_earliest_end():
    assert summary(january(4, d4={"DISP_A": 0})[0]) == (1, 1, 9, 5)


def test_the_count_stops_at_a_day_of_which_nothing_is_known():
    assert [summary(freeze) for freeze in january(12, d3={"PO_A": None}, d5=FORCED)] == [(1, 1, 8, 6), (5, 5, 12, 0)]


def test_a_changed_price_is_reported_only_on_frozen_dispatches():
    changed = {"PO_A": first_hour(149, 150)}
    [freeze] = january(12, d2=changed, d4=changed | {"DISP_A": 0}, d9=changed, d10=changed)
    assert [on.day for on in freeze.changed_on] == [2, 9]


def test_a_new_trigger_freezes_the_prices_of_its_own_day():
    [freeze] = january(4, d2=FORCED | {"PO_A": 170}, d3={"PO_A": 170})
    assert [on.day for on in freeze.changed_on] == [2, 4]


@pytest.mark.parametrize(
    "change",
    [
        {"GI_A": [0] * 23 + [1]},
        {"INTERV_A": first_hour(1)},
        {"PO_A": 100},
        {"GR_A": 0},
        {"causes": [caused(Cause.DEVIATION)]},
        {"GR_A": first_hour(30), "PO_A": first_hour(90, 150)},
    ],
    ids=["in merit one hour", "intervened", "offer at spot", "idle", "only deviation", "forced while under spot"],
)
def test_what_sets_off_no_freeze(change):
    assert january(2, d1=change) == []


def test_other_causes_and_other_plants_deviations_do_not_excuse_a_plant():
    causes = [caused(Cause.N_1), caused(Cause.DEVIATION, plant="B"), caused(Cause.DEVIATION, first_hour(29, 30))]
    assert len(january(1, d1={"causes": causes})) == 1


def test_offers_at_or_over_the_rationing_cost_are_reported_and_marked_when_forced():
    offers = [999, 1000, 1001, 1001] + [150] * 20
    given = day(PO_A=offers, CRO_SISTEMA=1000, GR_A=[5, 6] + [5] * 22, GI_A=5, GS0_NORTH=[0, 0, 1] + [0] * 21)
    found = study_day(network(), given).high_offers
    assert [(item.hour, item.offer, item.forced) for item in found] == [
        (2, 1000, True),
        (3, 1001, True),
        (4, 1001, False),
    ]


def warnings(**series):
    return [str(text) for text in study_day(network(), day(**series)).warnings]


def test_the_study_says_what_it_assumed():
    assert warnings() == [
        "No real or ideal generation was given, so nothing was reconciled.",
        "Taken at full capacity, for lack of DISP: A.",
        "No rationing cost (CRO) was given, so offers were not compared with it.",
    ]
    whole = {"DISP_A": 50, "CRO_SISTEMA": 900, **FORCED}
    assert warnings(**whole, causes=[caused(Cause.CAOP, 30)]) == ["Not reconciled, for lack of GR and GI: B, C."]
    assert warnings(**whole, causes=[caused(Cause.CAOP, 31)])[1].endswith("shared pro rata: A.")
    assert len(warnings(**whole | {"GI_A": 40})) == 1
