"""Who takes part, the limits, pins and recovery, and the reason each plant is given."""

from decimal import Decimal
from fractions import Fraction
from typing import get_args

import pytest

from market.core.text import Refusal
from offers.allocation.core.inputs import Pin
from offers.allocation.core.results import Reason, ReasonCode, Unmet
from offers.allocation.core.words import explain, reason_in_words, unmet_in_words, unmet_limits
from tests.offers.allocation.builders import EARLIER, area, holgura, of, plant, reasons, solved, solved_day, unit

DEAR = plant("Z", 900, 400)


def test_a_plant_gets_at_most_half_its_band_rounded_down():
    result = solved(100, plant("A", 1, 101), DEAR)
    assert (holgura(result), reasons(result)) == ({"A": 50, "Z": 50}, {"A": "assigned", "Z": "marginal"})
    assert [a.rank for a in result.assignments] == [1, 2]
    assert (result.required_mw, result.shortfall_mw, result.unmet) == (100, 0, ())


def test_the_plants_own_offer_caps_its_units():
    assert holgura(solved(100, plant("A", 1, 80, 80, offer=100), DEAR))["A"] == 50


@pytest.mark.parametrize(("band", "reason"), [(45, Reason("under_minimum", mw=23)), (46, Reason("assigned"))])
def test_half_the_band_must_reach_the_smallest_holgura(band, reason):
    assert of(solved(100, plant("A", 1, band), DEAR), "A").reason == reason


def test_the_smallest_holgura_may_be_a_share_of_the_reserve_rounded_up():
    assert holgura(solved(101, plant("A", 1, 200), DEAR, smallest_percent=Decimal(10))) == {"A": 90, "Z": 11}


def test_with_no_smallest_holgura_one_mw_is_assigned():
    assert holgura(solved(101, plant("A", 1, 200), DEAR, smallest_mw=0)) == {"A": 100, "Z": 1}


def test_giving_way_and_not_fitting_are_told_apart():
    assert of(solved(110, plant("A", 1, 200), DEAR), "A").reason == Reason("gave_way", mw=23)
    assert of(solved(40, plant("A", 1, 46), DEAR), "A").reason == Reason("does_not_fit", mw=23)


@pytest.mark.parametrize("cause", ["in_test", "withdrawn", "unable", "not_eligible"])
def test_an_excluded_unit_is_left_out_and_the_rest_of_its_plant_stays(cause):
    out = unit("A1", 100, excluded=cause)
    assert holgura(solved(100, plant("A", 1, out, 60), DEAR))["A"] == 30
    assert reasons(solved(100, plant("A", 1, out), DEAR))["A"] == cause
    assert reasons(solved(100, plant("A", 1, out, 44), DEAR))["A"] == cause


@pytest.mark.parametrize(("cause", "words"), [("in_test", "In test"), ("failed", "It failed during the day")])
def test_a_plant_is_told_which_of_its_units_were_left_out(cause, words):
    partial = plant("A", 1, unit("A1", 100, excluded=cause), 60, unit("A3", 0, excluded=cause))
    explanation = str(explain(of(solved(100, partial, DEAR), "A")))
    assert f"Unit A1 is left out. {words}" in explanation
    assert "A3" not in explanation


@pytest.mark.parametrize(
    ("idle", "code"),
    [
        (plant("A", None, 46), "no_price"),
        (plant("A", 1, 100, invalid=True), "invalid_offer"),
        (plant("A", 1, 100, offer=0), "no_offer"),
        (plant("A", 1, unit("A1", 0, excluded="in_test"), 0), "no_offer"),
        (plant("A", 1, unit("A1", 0, excluded="not_eligible"), unit("A2", 0, excluded="in_test")), "in_test"),
        (plant("A", 1, unit("A1", 0, excluded="not_eligible"), invalid=True), "not_eligible"),
    ],
)
def test_a_plant_with_no_bid_is_told_why(idle, code):
    result = solved(100, idle, DEAR)
    assert (holgura(result), reasons(result)["A"], of(result, "A").rank) == ({"Z": 100}, code, None)


def test_no_reserve_means_no_holgura_and_no_complaint():
    result = solved(0, DEAR, minimum_units=3)
    assert (reasons(result), result.unmet) == ({"Z": "not_required"}, ())


def test_holgura_is_spread_over_units_in_proportion_to_their_offers():
    spread = of(solved(50, plant("A", 1, 100, 50, unit("A3", 70, excluded="in_test"))), "A").spread()
    assert spread == {"A1": Fraction(100, 3), "A2": Fraction(50, 3)}


class TestAreas:
    def test_a_limit_caps_the_holgura_inside(self):
        result = solved(100, plant("A", 1, 80), plant("B", 2, 200), DEAR, areas=[area("N", "AB", limit=70)])
        assert holgura(result) == {"A": 40, "B": 30, "Z": 30}
        assert of(result, "B").reason == Reason("area_limit", "N", 70)

    def test_a_limit_of_zero_shuts_the_area_out(self):
        plants = plant("A", 1, 200), plant("B", 2, 200), plant("Y", 999, 200), DEAR
        result = solved(100, *plants, areas=[area("wide", "ABZ", limit=500), area("N", "ABY", limit=0)])
        assert reasons(result) == {"A": "area_limit", "B": "area_limit", "Y": "dearer", "Z": "marginal"}
        assert of(result, "B").reason.detail == "N"

    def test_a_limit_that_does_not_bind_is_not_blamed(self):
        assert reasons(solved(110, plant("A", 1, 200), DEAR, areas=[area("N", "A", limit=88)]))["A"] == "gave_way"
        assert reasons(solved(40, plant("A", 1, 46), DEAR, areas=[area("N", "A", limit=23)]))["A"] == "does_not_fit"

    def test_a_limit_that_leaves_a_shortfall_is_named(self):
        areas = [area("N", "A", limit=60), area("loose", "A", limit=100)]
        assert solved(100, plant("A", 1, 200), areas=areas).unmet == (Unmet("area_limit", "", 40, 60, "N"),)

    def test_an_isolated_area_has_its_own_reserve_and_its_own_plants(self):
        island = area("N", "ABC", isolated=30, regulators="BC", limit=0)
        plants = plant("A", 1, 400), plant("B", 2, 400), plant("C", 3, 400), DEAR
        result = solved(100, *plants, areas=[island, area("wide", "BZ", limit=100), area("sub", "B", limit=0)])
        assert (holgura(result), result.required_mw) == ({"C": 30, "Z": 100}, 130)
        assert (of(result, "A").reason, of(result, "C").zone) == (Reason("isolated", "N"), "N")

    def test_another_limit_on_the_same_plants_holds_in_isolation(self):
        areas = [area("N", "A", isolated=30), area("line", "A", limit=25)]
        assert holgura(solved(0, plant("A", 1, 99), areas=areas)) == {"A": 25}

    def test_the_fullest_of_a_plants_areas_is_the_one_named(self):
        plants = plant("A", 1, 160), plant("B", 2, 200), DEAR
        result = solved(200, *plants, areas=[area("small", "B", limit=60), area("full", "AB", limit=110)])
        assert of(result, "B").reason == Reason("area_limit", "full", 110)

    def test_a_limit_that_costs_no_mw_is_not_blamed_for_a_shortfall(self):
        result = solved(30, plant("A", 1, 46), plant("B", 2, 46), areas=[area("N", "A", limit=0)])
        assert result.unmet == (Unmet("smallest_holgura", "", 7, 23),)

    def test_a_wider_areas_limit_does_not_reach_into_an_isolated_one(self):
        areas = [area("N", "A", isolated=30), area("wide", "AB", limit=0)]
        assert holgura(solved(50, plant("A", 1, 99), plant("B", 1, 99), DEAR, areas=areas)) == {"A": 30, "Z": 50}

    def test_the_system_cannot_help_an_isolated_area(self):
        [unmet] = solved(50, plant("A", 1, 50), DEAR, areas=[area("N", "A", isolated=30)]).unmet
        assert str(unmet_in_words(unmet)).startswith("Isolated area N: 5 MW are missing")

    def test_a_plant_cannot_be_in_two_isolated_areas(self):
        with pytest.raises(Refusal, match="Hour 1: Z is in two isolated areas: N, S"):
            solved_day(0, DEAR, areas=[area("N", "Z", isolated=30), area("S", "Z", isolated=30)])


class TestMinimumUnits:
    def test_a_dearer_plant_is_brought_in_for_its_units(self):
        result = solved(100, plant("A", 1, 200, 200), DEAR, minimum_units=3)
        assert (holgura(result), result.unmet) == ({"A": 77, "Z": 23}, ())
        assert of(result, "Z").reason == Reason("minimum_units", mw=3)

    def test_exactly_the_minimum_is_enough(self):
        assert holgura(solved(100, plant("A", 1, 200, 200), DEAR, minimum_units=2)) == {"A": 100}

    def test_two_units_may_take_two_plants(self):
        assert reasons(solved(100, plant("A", 1, 200), DEAR, minimum_units=2))["A"] == "minimum_units"

    def test_the_reserve_is_still_covered_when_there_are_too_few(self):
        result = solved(40, plant("A", 1, 200, 200), DEAR, minimum_units=3)
        assert (holgura(result), result.unmet) == ({"A": 40}, (Unmet("minimum_units", "", 1, 3),))

    def test_a_pinned_plants_units_count(self):
        pinned = plant("P", 999, 50, 50, pin=Pin(30, "voltage"))
        assert holgura(solved(100, plant("A", 1, 200), pinned, DEAR, minimum_units=3)) == {"A": 70, "P": 30}


class TestPins:
    def test_the_rest_is_assigned_around_a_pin(self):
        result = solved(100, plant("A", 1, 400), plant("P", 999, 80, pin=Pin(40, "voltage")))
        assert (holgura(result), result.cost) == ({"A": 60, "P": 40}, 60 + 999 * 40)
        assert str(explain(of(result, "P"))) == "Pinned by the operator (Acuerdo 1704, 12): voltage"

    def test_a_pin_of_zero_keeps_a_plant_out(self):
        assert holgura(solved(100, plant("A", 1, 400, pin=Pin(0, "oscillates")), DEAR)) == {"Z": 100}

    def test_a_pin_may_fill_the_reserve_and_an_area(self):
        day = solved_day(40, plant("P", 999, 80, pin=Pin(40, "x")), DEAR, areas=[area("N", "P", limit=40)])
        assert reasons(day.hours[0]) == {"P": "pinned", "Z": "not_required"}

    def test_a_pin_uses_up_its_areas_limit(self):
        plants = plant("A", 1, 400), plant("P", 999, 80, pin=Pin(40, "x")), DEAR
        assert holgura(solved(100, *plants, areas=[area("N", "AP", limit=70)])) == {"A": 30, "P": 40, "Z": 30}

    def test_local_control_may_go_past_the_offer(self):
        local = plant("P", None, unit("P1", 0, available=130, minimum=30), pin=Pin(50, "link down", emergency=True))
        result = solved_day(100, local, DEAR).hours[0]
        assert (of(result, "P").reason.code, of(result, "P").spread()) == ("local_control", {"P1": 50})

    @pytest.mark.parametrize(
        ("reserve", "pin", "areas", "words"),
        [
            (100, Pin(41, "x"), [], "P is pinned at 41 MW, but its offer allows 40 MW"),
            (900, Pin(501, "x", emergency=True), [], "its units have room for 500 MW"),
            (39, Pin(40, "x"), [], "40 MW, over the reserve of 39 MW"),
            (100, Pin(40, "x"), [area("N", "P", limit=39)], "area N add up to 40 MW, over its limit of 39"),
            (100, Pin(40, "x"), [area("N", "P", isolated=50, regulators="")], "may not regulate isolated area N"),
        ],
    )
    def test_a_pin_that_cannot_hold_names_the_hour_and_the_limit(self, reserve, pin, areas, words):
        with pytest.raises(Refusal, match=f"Hour 1: .*{words}"):
            solved_day(reserve, plant("P", 1, 80, pin=pin), areas=areas)


def idle(name, price, earlier, **options):
    return plant(name, price, unit(f"{name}1", 0, earlier=earlier, **options))


class TestRecovery:
    def test_nothing_is_recovered_while_todays_offers_suffice(self):
        result = solved(200, idle("A", 1, 400), DEAR)
        assert (holgura(result), reasons(result)["A"]) == ({"Z": 200}, "no_offer")

    def test_todays_offers_are_used_up_first_and_further_plants_follow_in_merit_order(self):
        result = solved(290, idle("A", 3, 400), idle("B", 2, 100), idle("C", 4, 400), DEAR)
        assert holgura(result) == {"Z": 200, "B": 50, "A": 40}
        assert [of(result, name).recovered_from for name in "ACZ"] == [[EARLIER], [], []]
        assert "40 MW come from its offer of 2025-03-07" in str(explain(of(result, "A")))

    def test_a_recovered_plant_also_gets_the_smallest_holgura(self):
        assert holgura(solved(205, idle("A", 1, 400), DEAR)) == {"Z": 182, "A": 23}

    def test_a_recovered_offer_is_capped_by_todays_availability_less_todays_minimum(self):
        result = solved(300, idle("A", 1, 400, available="120.9", minimum=21), DEAR)
        assert (holgura(result), result.unmet) == ({"Z": 200, "A": 49}, (Unmet("offers", "", 51, 249),))

    def test_the_plants_offer_is_the_sum_of_its_units(self):
        both = plant(
            "A", 1, unit("A1", 0, earlier=30), unit("A2", 0, earlier=30), unit("A3", 0, earlier=9, available=0)
        )
        assert of(solved(300, both, DEAR), "A").spread() == {"A1": 15, "A2": 15}

    def test_an_excluded_unit_is_not_recovered(self):
        assert solved(300, idle("A", 1, 400, excluded="in_test"), DEAR).shortfall_mw == 100

    def test_an_invalid_offer_gives_way_to_the_last_valid_one(self):
        assert holgura(solved(300, plant("A", 1, unit("A1", 400, earlier=60), invalid=True), DEAR))["A"] == 30

    def test_unoffered_units_of_an_assigned_plant_come_last_of_all(self):
        cheap = plant("A", 1, unit("A1", 101, earlier=500), unit("A2", 0, earlier=99))
        assert holgura(solved(90, cheap, idle("B", 999, 80))) == {"A": 50, "B": 40}
        last = of(solved(95, cheap, idle("B", 999, 80)), "A")
        assert (last.mw, last.recovered_mw, last.most_mw, last.recovered_from) == (55, 5, 100, [EARLIER])

    def test_unoffered_units_at_one_price_go_by_the_larger_recovered_offer(self):
        a, b = plant("A", 1, 200, unit("A2", 0, earlier=20)), plant("B", 1, 50, unit("B2", 0, earlier=22))
        assert holgura(solved(130, a, b)) == {"A": 100, "B": 30}

    def test_a_reserve_under_the_smallest_holgura_names_that_limit(self):
        assert solved(22, DEAR).unmet == (Unmet("smallest_holgura", "", 22, 23),)


def test_unmet_limits_name_their_hours():
    assert [str(text) for text in unmet_limits(solved_day(230, plant("P", 1, 60, pin=Pin(20, "x")), DEAR))] == [
        "Hours 1-24: 10 MW are missing; the offers, recovered ones included, give 220 MW."
    ]


@pytest.mark.parametrize("code", get_args(ReasonCode))
def test_every_reason_has_its_words(code):
    assert str(reason_in_words(Reason(code, "draw", 23))).endswith((".", "draw"))
