from datetime import UTC, date, datetime, timedelta

import pytest

from market.core.parameters import DatedValue, Parameters
from offers.core import timing
from offers.core.check import check_sheet
from offers.core.grid import Grid, GridRow, changes, grid_of
from offers.core.mending import mends_for, take_all_values
from offers.core.results import Status
from offers.core.validate import OfferRules
from offers.files import read_offer, read_sheet, sheet_of, write_sheet
from tests.offers.written import DAY, LAPENA, PLANT, REGISTRY, RIOALTO, UNIT1, UNIT2, check, errors, hours, row, text


def judge(grid):
    return check_sheet(sheet_of(grid), REGISTRY, DAY, OfferRules.on(DAY, Parameters()), sender="ANDG")


def on_the_desk(*lines):
    return grid_of(check(*lines), read_sheet(text(*lines), REGISTRY).dates)


def proposals(grid):
    checked = judge(grid)
    return {str(mend.label): mend for finding in checked.findings for mend in mends_for(finding, grid, checked)}


def told(before, after):
    return [f"{change.name} {change.what}".strip() for change in changes(before, after)]


@pytest.mark.parametrize(
    ("lines", "labels", "change"),
    [
        ([row("RIOALTO1", "A", 80, h2=95, h3=95), UNIT2, PLANT], ["Take 80 MW"], ["RIOALTO1 hours 2-3: 95 → 80"]),
        ([row("RIOALTO1", "A", 80, count=23), UNIT2, PLANT], ["Take 0 MW"], ["RIOALTO1 hour 24: (empty) → 0"]),
        (
            [row("RIOALTO1", "D", 100, h1=90, h2=95), *RIOALTO],
            ["Take the values that would pass (70 to 75 MW)"],
            ["RIOALTO1 hour 1: 80 → 70", "RIOALTO1 hour 2: 80 → 75"],
        ),
        (
            [UNIT1, row("RIOALT2", "A", 80), PLANT],
            ["Rename to RIOALTO2", "Remove line 2"],
            ["RIOALTO2 Name: RIOALT2 → RIOALTO2"],
        ),
        ([row("RIOALTO1", "AA", 80), PLANT], ["Make it type A", "Remove line 1"], ["RIOALTO1 Type: AA → A"]),
        (
            [row("RIOALTO1", "70", 80, count=23), PLANT],
            ["Make it type A", "Remove line 1"],
            ["RIOALTO1 Type: 70 → A", "RIOALTO1 hour 1: 80 → 70", "RIOALTO1 hour 24: (empty) → 80"],
        ),
        (
            [row("RIOALTO1", "A", 80, count=25), PLANT],
            ["Drop the values after hour 24"],
            ["RIOALTO1 The values after hour 24 are dropped."],
        ),
        (
            [row("RIOALTO1", "A", 80, h1=0), UNIT2],
            ["Add the AP row as the sum of the units"],
            ["RIOALTO New row: 80 in hour 1, 160 in hours 2-24"],
        ),
        ([UNIT1, row("RIOALTO1", "A", 70), PLANT], ["Remove line 2"], ["RIOALTO1 Line 2 is removed."]),
        ([*RIOALTO, row("ELSALTO", "AP", 0)], ["Remove line 4"], ["ELSALTO Line 4 is removed."]),
        (["2026-09-30", *RIOALTO], ["Use these values for 2026-10-01"], ["The file's date, 2026-09-30, is dropped."]),
    ],
)
def test_each_fault_has_a_mend_that_passes_and_is_told(lines, labels, change):
    grid = on_the_desk(*lines)
    offered = proposals(grid)
    assert list(offered) == labels
    mended = offered[labels[0]].apply(grid)
    assert (errors(judge(mended)), told(grid, mended)) == ([], change)


def test_a_new_plant_row_goes_under_its_own_units():
    grid = on_the_desk(UNIT1, UNIT2, *LAPENA)
    mended = proposals(grid)["Add the AP row as the sum of the units"].apply(grid)
    assert [row.name for row in mended.rows] == ["RIOALTO1", "RIOALTO2", "RIOALTO", "LAPEÑA1", "LAPEÑA"]


def test_a_short_row_grows_to_the_last_hour_that_is_set():
    assert GridRow(1, "RIOALTO1", "A", ("80",)).with_cells({2: "70", 4: "60"}).cells == ("80", "70", "", "60")


def test_a_plant_without_units_has_nothing_to_add_up():
    assert proposals(on_the_desk(PLANT)) == {}


def test_taking_all_values_goes_on_to_what_the_first_ones_uncover():
    grid = on_the_desk(row("RIOALTO1", "A", 80, h1="90.5", h2="x"), row("RIOALTO", "AP", 80))
    mended = judge(take_all_values(grid, judge))
    assert (errors(mended), mended.plants["RIOALTO"].offered_mw) == ([], hours(80, h2=0))


def test_taking_all_values_never_applies_a_name():
    grid = on_the_desk(UNIT1, row("RIOALT2", "A", 80), PLANT)
    assert take_all_values(grid, judge) == grid


def test_a_wrong_date_is_still_there_in_the_grids_text():
    written = write_sheet(sheet_of(on_the_desk("2026-09-30", *RIOALTO)))
    assert errors(read_offer(written, REGISTRY, DAY)) == [("wrong_date", 1, ())]


@pytest.mark.parametrize(("typed", "price"), [("76,5", "76.5"), ("76.9070", "76.907"), ("76.907", None)])
def test_a_typed_price_means_the_same_in_the_text(typed, price):
    grid = Grid((GridRow(1, "RIOALTO", "P", (typed,)),))
    for checked in (judge(grid), read_offer(write_sheet(sheet_of(grid)), REGISTRY, DAY)):
        assert [str(value[0].normalize()) for value in checked.declarations.prices.values()] == [price] * bool(price)
    assert told(Grid(), grid) == [f"RIOALTO New row: {typed}"]


def test_xms_layout_comes_to_the_desk_with_the_plant_last():
    grid = on_the_desk(row("RIOALTO", "AGCP", 80), row("RIOALT1", "AGCU", 80), row("RIOALTO1", "D", 99), "RIOALTO,P,1")
    assert [row.type for row in grid.rows] == ["P", "D", "A", "AP"]
    assert grid.next_line == 5


class TestTiming:
    GATE = datetime(2026, 9, 30, 13, tzinfo=UTC)

    def test_the_gate_is_eight_in_bogota_on_the_day_before(self):
        assert timing.gate_of(DAY, Parameters()) == self.GATE

    def test_a_day_keeps_the_gate_it_had(self):
        later = Parameters([DatedValue("offer_gate", date(2026, 10, 2), "09:00", "An act")])
        assert timing.gate_of(DAY, later) == self.GATE
        assert timing.gate_of(date(2026, 10, 2), later) == self.GATE + timedelta(hours=25)

    def test_an_extension_never_brings_the_gate_forward(self):
        assert timing.gate_of(DAY, Parameters(), [self.GATE - timedelta(hours=1)]) == self.GATE

    def test_the_gates_own_instant_is_late(self):
        assert timing.is_in_time(self.GATE - timedelta(microseconds=1), self.GATE)
        assert not timing.is_in_time(self.GATE, self.GATE)

    def test_inability_is_reported_by_half_past_nine(self):
        assert timing.inability_deadline(DAY, Parameters()) == self.GATE + timedelta(minutes=90)

    def test_three_calendar_days_are_counted_from_the_day_in_bogota(self):
        assert timing.change_due(datetime(2026, 10, 3, 4, 30, tzinfo=UTC), Parameters()) == date(2026, 10, 5)

    @pytest.mark.parametrize(
        ("statuses", "current", "expected"),
        [
            (["invalid"], None, None),
            (["valid"], None, 0),
            (["valid", "partly_valid"], 0, 1),
            (["valid", "invalid"], 0, 0),
            (["valid", "invalid"], 1, 1),
            (["invalid", "valid", "invalid"], 0, 1),
        ],
    )
    def test_the_latest_offer_that_is_not_invalid_is_in_force_and_none_revives(self, statuses, current, expected):
        assert timing.in_force([Status(status) for status in statuses], current) == expected

    @pytest.mark.parametrize(
        ("start", "end", "touched"),
        [(60, 120, (2,)), (59, 121, (1, 2, 3)), (-60, 0, ()), (23 * 60, None, (24,)), (24 * 60, None, ())],
    )
    def test_a_span_touches_the_hours_that_it_overlaps(self, start, end, touched):
        midnight = datetime(2026, 10, 1, 5, tzinfo=UTC)
        until = None if end is None else midnight + timedelta(minutes=end)
        assert timing.hours_touched(DAY, midnight + timedelta(minutes=start), until) == touched
