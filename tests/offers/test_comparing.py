from offers.core.comparing import differences
from offers.core.grid import grid_of
from offers.core.holgura import offered_holgura
from tests.offers.written import PLANT, RIOALTO, UNIT1, UNIT2, check, hours, row


def test_two_submissions_differ_in_the_rows_and_hours_that_changed():
    before, after = check(*RIOALTO), check(UNIT2, row("rioalto 1", "A", 80, h3=75, h24=70), PLANT)
    found = differences(grid_of(before).rows, grid_of(after).rows)
    assert [(difference.name, difference.hours) for difference in found] == [("rioalto 1", [3, 24])]


def test_offered_holgura_is_half_the_band_of_what_can_regulate_in_each_hour():
    verdict = check(UNIT1, row("RIOALTO2", "A", 80, h2=51), row("RIOALTO", "AP", 150, h1=101)).plants["RIOALTO"]
    out = {"RIOALTO1": [2, 5], None: [9]}
    assert offered_holgura(verdict, out) == hours(75, h1=50, h2=25, h5=40, h9=0)
