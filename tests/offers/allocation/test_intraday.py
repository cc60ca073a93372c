"""Events during the day (Acuerdo 03, 9 and 10; Acuerdo 1704, 13 and 14), and keeping a run."""

import json
from decimal import Decimal
from fractions import Fraction

import pytest

from market.core.text import Refusal
from offers.allocation.core.day import allocate
from offers.allocation.core.inputs import Event, Pin
from offers.allocation.core.stored import allocation_from_json, day_from_json, fingerprint, to_json
from offers.allocation.core.words import unmet_limits
from tests.offers.allocation.builders import area, day_of, holgura, plant, reasons, solved_day, unit

TEN_TWENTY = 10 * 60 + 20
A, DEAR = plant("A", 1, 100, 100), plant("Z", 900, 400)


def event(kind, subject="", mw=None, start=TEN_TWENTY, **more):
    return Event(kind, start, subject, None if mw is None else Decimal(mw), **more)


def at_the_end(*args, **options):
    allocation = solved_day(*args, **options)
    return allocation.stretches[-1].result if allocation.stretches else allocation.hours[-1]


def test_a_failure_is_weighted_by_time_and_leaves_the_programme_alone():
    allocation = solved_day(100, A, DEAR, events=[event("failure", "A1")])
    assert allocation.holgura() == {"A": [100] * 24, "Z": [0] * 24}
    change = allocation.holgura_change()
    assert change["A"] == [0] * 10 + [Fraction(-100, 3)] + [-50] * 13
    assert change["Z"] == [-mw for mw in change["A"]]


def test_the_same_plants_other_units_take_part():
    result = at_the_end(100, plant("A", 1, 100, 100, 100, offer=200), DEAR, events=[event("failure", "A1")])
    assert result.assignments[0].spread() == {"A2": 50, "A3": 50}


@pytest.mark.parametrize(
    "events",
    [
        [event("failure", "A1", end=TEN_TWENTY + 30)],
        [event("return", "A1", start=TEN_TWENTY + 30), event("failure", "A1")],
    ],
)
def test_a_unit_that_comes_back_regains_its_holgura(events):
    assert solved_day(100, A, DEAR, events=events).holgura_change()["A"] == [0] * 10 + [-25] + [0] * 13


def test_of_two_events_in_one_minute_the_one_recorded_later_holds():
    assert not solved_day(100, A, DEAR, events=[event("failure", "A1"), event("return", "A1")]).stretches


@pytest.mark.parametrize(("cause", "mw"), [("unable", 100), ("in_test", 50), ("withdrawn", 50)])
def test_coming_back_lifts_an_inability_but_no_test_or_withdrawal(cause, mw):
    held = plant("A", 1, unit("A1", 100, excluded=cause), 100)
    assert holgura(at_the_end(100, held, DEAR, events=[event("return", "A1")]))["A"] == mw


def test_less_availability_caps_the_units_offer():
    lone = plant("A", 1, unit("A1", 200, available=230, minimum=30))
    assert holgura(at_the_end(100, lone, DEAR, events=[event("availability", "A1", 130)])) == {"A": 50, "Z": 50}
    assert reasons(at_the_end(100, lone, DEAR, events=[event("availability", "A1", 30)]))["A"] == "failed"


@pytest.mark.parametrize(("available", "mw"), [(46, 23), (45, 0), (500, 60)])
def test_more_availability_mends_an_offer_that_was_above_the_headroom(available, mw):
    void = plant("A", 1, unit("A1", 0, available=0, over_headroom_mw=120), offer=120, invalid=True)
    result = at_the_end(100, void, DEAR, events=[event("availability", "A1", available)])
    assert (holgura(result).get("A", 0), reasons(result)["A"]) == (mw, "assigned" if mw else "invalid_offer")


def test_only_a_gain_mends_an_offer():
    void = plant("A", 1, unit("A1", 0, available=100, over_headroom_mw=120), offer=120, invalid=True)
    assert holgura(at_the_end(100, void, DEAR, events=[event("availability", "A1", 100)])) == {"Z": 100}


def test_a_failure_may_call_for_recovery_but_never_of_the_failed_unit():
    plants = plant("A", 1, unit("A1", 200, earlier=200)), plant("B", 2, unit("B1", 0, earlier=120))
    allocation = solved_day(100, *plants, events=[event("failure", "A1")])
    assert holgura(allocation.stretches[0].result) == {"B": 60}
    assert [str(text)[:38] for text in unmet_limits(allocation)] == ["From 10:20 to 24:00: 40 MW are missing"]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (event("reserve", mw=150), {"A": 80, "Z": 70}),
        (event("reserve", mw=0), {}),
        (event("limit", "N", 30), {"A": 30, "Z": 80}),
        (event("limit", "N"), {"A": 87, "Z": 23}),
        (event("isolation", "N", 40), {"A": 40, "Z": 110}),
        (event("pin", "Z", 50), {"A": 60, "Z": 50}),
    ],
)
def test_the_reserve_a_limit_an_isolation_or_a_pin_may_change(change, expected):
    assert holgura(at_the_end(110, A, DEAR, areas=[area("N", "A", limit=80)], events=[change])) == expected


def test_local_control_may_be_declared_and_a_pin_lifted():
    pinned = plant("Z", 900, 400, pin=Pin(100, "voltage"))
    result = at_the_end(150, A, pinned, events=[event("local_control", "A", 150), event("pin", "Z")])
    assert reasons(result) == {"A": "local_control", "Z": "not_required"}


def test_a_pin_shrinks_with_its_plant():
    pinned = plant("A", 999, 100, 100, pin=Pin(80, "voltage"))
    assert holgura(at_the_end(100, pinned, DEAR, events=[event("failure", "A1")])) == {"A": 50, "Z": 50}


def test_an_event_that_cannot_hold_names_its_hour():
    with pytest.raises(Refusal, match="Hour 11: The pins add up to 50 MW"):
        solved_day(100, plant("A", 1, 200, pin=Pin(50, "x")), DEAR, events=[event("reserve", mw=49)])


def test_an_agent_is_shown_only_the_stretches_that_changed_its_own_plants():
    allocation = solved_day(100, A, DEAR, plant("IDLE", 999, 80), events=[event("failure", "A1", start=23 * 60)])
    assert [stretch.hour for stretch in allocation.only({"Z"}).stretches] == [24]
    assert allocation.only({"IDLE"}).stretches == ()


def test_inputs_and_result_are_kept_exactly():
    plants = plant("A", "74230.55", unit("A1", 99, available="150.25"), pin=Pin(30, "é")), plant("N", None, 50)
    recovered = plant("B", 0, unit("B1", 0, earlier=120), unit("B2", 5, excluded="in_test"))
    day = day_of(100, *plants, recovered, areas=[area("N", "AB", limit=95)], events=[event("limit", "N", 60)])
    stored = json.loads(json.dumps(to_json(day), sort_keys=True))
    assert day_from_json(stored) == day
    assert fingerprint(stored) == fingerprint(to_json(day)) != fingerprint(to_json(day_of(100, *plants)))
    assert allocation_from_json(json.loads(json.dumps(to_json(allocate(day))))) == allocate(day)
