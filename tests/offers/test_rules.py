from datetime import date
from decimal import Decimal

import pytest

from tests.offers.written import LAPENA, PLANT, RIOALTO, UNIT1, UNIT2, check, errors, hours, row, warnings

BEFORE_1704, FROM_1704 = date(2023, 5, 31), date(2023, 6, 1)


def verdict(checked, plant="RIOALTO"):
    return checked.plants[plant].status, checked.plants[plant].offered_mw


def first_error(checked):
    return next(finding for finding in checked.findings if finding.is_error)


class TestSyntax:
    @pytest.mark.parametrize(
        ("written", "says", "passes"),
        [("-1", "negative", 0), ("79.9", "whole", 79), ("8O", "not a number", 0), ("1000001", "too large", 0)],
    )
    def test_a_bad_value_voids_the_plant_and_names_one_that_passes(self, written, says, passes):
        checked = check(row("RIOALTO1", "A", 80, h3=written, h4=written), UNIT2, PLANT)
        finding = first_error(checked)
        assert errors(checked) == [("syntax", 1, (3, 4))]
        assert says in str(finding.message) and "hours 3-4" in str(finding.message)
        assert (finding.passing_mw, finding.article) == ({3: passes, 4: passes}, "Acuerdo 1704, 11.1")
        assert verdict(checked) == ("invalid", hours(0))

    def test_a_million_is_still_a_number(self):
        assert errors(check(UNIT1, UNIT2, row("RIOALTO", "AP", 1_000_000))) == []

    def test_a_on_a_plant_is_one_fault_and_not_a_missing_row_too(self):
        checked = check(UNIT1, UNIT2, row("RIOALTO", "A", 150))
        assert errors(checked) == [("syntax", 3, ())]
        assert first_error(checked).suggested_type == "AP"
        assert "is a plant" in str(first_error(checked).message)

    def test_ap_on_a_unit(self):
        checked = check(row("RIOALTO1", "AP", 80), PLANT)
        assert errors(checked) == [("syntax", 1, ())]
        assert first_error(checked).suggested_type == "A"
        assert "is a unit" in str(first_error(checked).message)

    def test_a_row_that_lacks_its_type_is_one_fault(self):
        assert errors(check(row("RIOALTO1", "80", 80, count=23), UNIT2, PLANT)) == [("syntax", 1, ())]

    def test_an_unknown_type_under_a_shared_name_may_be_the_plants_row(self):
        assert errors(check(row("ELSALTO", "A", 90), row("ELSALTO", "PA", 90))) == [("syntax", 2, ())]

    def test_the_type_tells_a_plant_from_its_unit_of_the_same_name(self):
        checked = check(row("ELSALTO", "A", 90), row("ELSALTO", "AP", 60), "ELSALTO, P, 5", row("ELSALTO", "D", 120))
        assert verdict(checked, "ELSALTO") == ("valid", hours(60))
        assert checked.findings == ()

    def test_two_different_rows_name_the_hours_that_differ(self):
        assert errors(check(UNIT1, row("rio alto 1", "a", 80, h7=70), PLANT)) == [("syntax", 2, (7,))]

    def test_two_identical_rows_are_a_warning_and_count_once(self):
        checked = check(UNIT1, row("RIOALTO1", "A", "80.0"), row("RIOALTO", "AP", 80))
        assert (errors(checked), warnings(checked)) == ([], [("repeated_row", 2)])
        assert checked.plants["RIOALTO"].unit_mw == {"RIOALTO1": hours(80)}


class TestUnknownNames:
    def test_it_voids_the_plant_of_the_next_ap_row_and_suggests_the_nearest(self):
        checked = check(*LAPENA, row("RIOALT2", "A", 80), PLANT)
        assert errors(checked) == [("syntax", 3, ())]
        assert (first_error(checked).plant, first_error(checked).suggested_name) == ("RIOALTO", "RIOALTO2")
        assert [verdict.status for verdict in checked.plants.values()] == ["valid", "invalid"]

    def test_in_xms_layout_it_voids_the_plant_above(self):
        checked = check(
            row("RIOALTO", "AGCP", 80),
            row("RIOALTO1", "AGCU", 80),
            row("RIOALT2", "AGCU", 80),
            row("LAPEÑA", "AGCP", 50),
            row("LAPEÑA1", "AGCU", 50),
        )
        assert [verdict.status for verdict in checked.plants.values()] == ["invalid", "valid"]

    def test_below_the_last_plant_it_is_a_finding_of_no_plant(self):
        checked = check(*RIOALTO, row("RIOALT2", "A", 80))
        assert (first_error(checked).plant, verdict(checked)[0]) == (None, "valid")

    def test_a_misspelt_plant_does_not_touch_the_next_one(self):
        checked = check(UNIT1, row("NOBODY", "A", 1), row("RIOALT", "AP", 80), *LAPENA)
        assert [(f.cause, f.plant) for f in checked.findings if f.is_error] == [
            ("incomplete", "RIOALTO"),
            ("syntax", None),
            ("syntax", None),
        ]
        assert [f.suggested_name for f in checked.findings if f.line == 3] == ["RIOALTO"]
        assert verdict(checked, "LAPEÑA")[0] == "valid"

    def test_a_plant_row_of_the_wrong_type_still_ends_its_block(self):
        checked = check(row("RIOALT1", "A", 80), row("RIOALTO", "PA", 80), *LAPENA)
        assert verdict(checked, "LAPEÑA")[0] == "valid"

    def test_only_so_many_names_get_a_suggestion(self):
        checked = check(*[row("RIOALT1", "A", 80)] * 41)
        assert [finding.suggested_name for finding in checked.findings] == ["RIOALTO1"] * 40 + [None]

    @pytest.mark.parametrize(
        ("line", "nearest"),
        [(row("RIOALT1", "D", 9), "RIOALTO1"), ("RIOALT, P, 9", "RIOALTO"), ("RIOALTO1, P, 9", "RIOALTO")],
    )
    def test_beside_a_declaration_it_is_a_warning(self, line, nearest):
        checked = check(line, *RIOALTO)
        assert (errors(checked), warnings(checked)) == ([], [("unknown_name", 1)])
        assert checked.findings[0].suggested_name == nearest

    def test_availability_is_not_declared_for_a_whole_plant(self):
        assert warnings(check(row("RIOALTO", "D", 200), *RIOALTO)) == [("unknown_name", 1)]

    def test_xms_layout_passes_over_other_resources_and_counts_them(self):
        others = [
            row("TEBSA1", "D", 9),
            "TEBSA, P, 9",
            row("TEBSA", "NEW", 9),
            row("RIOALTO", "MO", 9),
            "RIOALTO, PAPF01, 9",
        ]
        checked = check(*others, row("RIOALTO", "AGCP", 80), row("RIOALTO1", "AGCU", 80), row("TEBSA1", "AGCX", 8))
        assert (checked.passed_over, warnings(checked), errors(checked)) == (5, [], [("syntax", 8, ())])


class TestIncomplete:
    @pytest.mark.parametrize(("count", "missing"), [(0, tuple(range(1, 25))), (23, (24,)), (25, ())])
    def test_a_row_needs_exactly_24_values(self, count, missing):
        checked = check(row("RIOALTO1", "A", 80, count=count), UNIT2, PLANT)
        assert errors(checked) == [("incomplete", 1, missing)]
        assert first_error(checked).article == "Acuerdo 1704, 11.2"

    def test_an_empty_cell_is_not_zero(self):
        checked = check(UNIT1, UNIT2, row("RIOALTO", "AP", 150, h5=""))
        assert errors(checked) == [("incomplete", 3, (5,))]
        assert first_error(checked).passing_mw == {5: 0}

    def test_trailing_empty_cells_are_dropped(self):
        assert errors(check(UNIT1 + ",,,", UNIT2, PLANT)) == []

    def test_even_zero_units_need_the_plants_row(self):
        assert errors(check(row("RIOALTO1", "A", 0), row("RIOALTO2", "A", 0))) == [("incomplete", 2, ())]

    def test_a_zero_plant_row_needs_no_units(self):
        assert verdict(check(row("RIOALTO", "AP", 0))) == ("valid", hours(0))

    def test_one_nonzero_hour_needs_a_unit(self):
        assert errors(check(row("RIOALTO", "AP", 0, h9=50))) == [("incomplete", 1, ())]


class TestHeadroom:
    def test_the_limit_itself_passes_and_one_more_voids_the_unit_in_that_hour(self):
        checked = check(row("RIOALTO1", "D", 90), row("RIOALTO1", "A", 70, h2=71), UNIT2, PLANT)
        assert errors(checked) == [("above_headroom", 2, (2,))]
        assert verdict(checked) == ("partly_valid", hours(150, h2=80))
        assert checked.plants["RIOALTO"].unit_mw == {"RIOALTO1": hours(70, h2=0), "RIOALTO2": hours(80)}
        assert str(first_error(checked).message) == (
            "RIOALTO1, hour 2: it offers 71 MW, but its availability of 90 MW less its AGC minimum of 20 MW "
            "leaves at most 70 MW."
        )

    def test_each_hour_has_its_own_value_that_would_pass(self):
        checked = check(row("RIOALTO1", "D", 100, h1="99.9", h2=10), *RIOALTO)
        assert first_error(checked).passing_mw == {1: 79, 2: 0}
        assert "In hour 1 it offers 80 MW, but its availability of 99.9 MW" in str(first_error(checked).message)

    def test_one_mw_is_too_much_for_an_unavailable_unit(self):
        checked = check(row("RIOALTO1", "D", 0), row("RIOALTO1", "A", 0, h1=1), UNIT2, row("RIOALTO", "AP", 80))
        assert errors(checked) == [("above_headroom", 2, (1,))]

    def test_without_availability_the_capacity_is_used_with_a_warning(self):
        checked = check(row("RIOALTO1", "A", 80, h24=81), row("RIOALTO2", "A", 0), row("RIOALTO", "AP", 0))
        assert [(f.cause, f.identifier) for f in checked.findings] == [
            ("no_availability", "RIOALTO1"),
            ("above_headroom", "RIOALTO1"),
        ]
        assert "its capacity of 100 MW" in str(first_error(checked).message)

    def test_availability_above_capacity_is_accepted(self):
        checked = check(row("RIOALTO1", "D", 110), row("RIOALTO1", "A", 90), row("RIOALTO", "AP", 90))
        assert (verdict(checked), checked.findings) == (("valid", hours(90)), ())

    def test_the_files_availability_stands_over_earlier_and_yields_to_later(self):
        low = {"RIOALTO1": hours(Decimal(50))}
        lines = (row("RIOALTO1", "D", 100), *RIOALTO)
        assert verdict(check(*lines, earlier_availability=low))[0] == "valid"
        assert verdict(check(*RIOALTO, earlier_availability=low)) == ("partly_valid", hours(80))
        assert verdict(check(*lines, later_availability=low)) == ("partly_valid", hours(80))

    def test_a_broken_availability_row_voids_the_plant_and_has_no_echo(self):
        checked = check(row("RIOALTO1", "D", 120, h1="x"), row("RIOALTO1", "A", 100), UNIT2, PLANT)
        assert (errors(checked), verdict(checked)[0]) == ([("syntax", 1, (1,))], "invalid")
        assert (first_error(checked).passing_mw, checked.declarations.availability_mw) == ({}, {})

    def test_a_broken_availability_row_alone_is_an_error_but_no_offer(self):
        checked = check(row("RIOALTO1", "D", 100, count=1))
        assert ([f.cause for f in checked.findings], checked.plants) == (["incomplete"], {})


class TestPlantMinimum:
    def test_46_passes_and_45_voids_the_hour(self):
        checked = check(UNIT1, row("RIOALTO", "AP", 46, h2=45, h3=1, h4=0))
        assert errors(checked) == [("below_plant_minimum", 2, (2, 3))]
        assert first_error(checked).passing_mw == {2: 46, 3: 46}
        assert verdict(checked) == ("partly_valid", hours(46, h2=0, h3=0, h4=0))
        assert checked.plants["RIOALTO"].unit_mw == {"RIOALTO1": hours(80, h2=0, h3=0)}

    def test_units_that_add_up_to_45_leave_only_zero_for_the_plant(self):
        checked = check(row("RIOALTO1", "A", 46, h2=45, h3=46), row("RIOALTO", "AP", 46, h3=45))
        assert [(f.hours, f.passing_mw) for f in checked.findings if f.is_error] == [((3,), {3: 46}), ((2,), {2: 0})]
        assert warnings(checked) == []

    def test_only_valid_unit_offers_are_added_and_mending_the_unit_is_enough(self):
        checked = check(row("RIOALTO1", "A", 80, h2=81), row("RIOALTO", "AP", 80))
        assert [(f.cause, f.passing_mw) for f in checked.findings if f.is_error] == [
            ("above_headroom", {2: 80}),
            ("below_plant_minimum", {}),
        ]

    def test_a_plant_with_nothing_left_is_invalid(self):
        assert verdict(check(UNIT1, row("RIOALTO", "AP", 45))) == ("invalid", hours(0))

    def test_units_under_the_plant_are_a_warning_and_their_sum_counts(self):
        checked = check(UNIT1, row("RIOALTO", "AP", 80, h6=81))
        assert [f.hours for f in checked.findings if f.cause == "units_below_plant"] == [(6,)]
        assert verdict(checked) == ("valid", hours(80))


class TestWhoMayOffer:
    def test_a_unit_that_is_not_eligible_may_offer_zero(self):
        assert errors(check(row("LAPEÑA2", "A", 0), *LAPENA)) == []

    def test_and_nothing_else(self):
        checked = check(row("LAPEÑA2", "A", 0, h3=1, h4=999), *LAPENA)
        assert (errors(checked), first_error(checked).passing_mw) == ([("not_eligible", 1, (3, 4))], {3: 0, 4: 0})

    def test_another_agents_rows_are_left_out_whatever_they_hold(self):
        rival = (row("ELSALTO", "D", 0), "ELSALTO, P, 1", row("ELSALT", "A", 9), row("ELSALTO", "AP", "x"))
        checked = check(*rival, *RIOALTO, sender="ANDG")
        assert [(f.cause, f.plant) for f in checked.findings if f.is_error] == [
            ("not_yours", None),
            ("not_yours", None),
            ("syntax", None),
            ("not_yours", None),
        ]
        assert (list(checked.plants), verdict(checked)[0]) == (["RIOALTO"], "valid")
        assert not checked.declarations
        assert not any(finding.suggested_name == "ELSALTO" for finding in checked.findings)


class TestWhatABrokenRowVoids:
    BROKEN = (row("RIOALTO1", "A", 80, h1="x"), UNIT2, PLANT)

    def test_the_unit_alone_until_acuerdo_1704(self):
        checked = check(*self.BROKEN, day=BEFORE_1704)
        assert (verdict(checked), warnings(checked)) == (("partly_valid", hours(80)), [])

    def test_the_plant_from_then_on(self):
        assert verdict(check(*self.BROKEN, day=FROM_1704)) == ("invalid", hours(0))

    def test_a_broken_availability_row_is_a_broken_unit_row(self):
        assert verdict(check(row("RIOALTO1", "D", -1), *RIOALTO, day=BEFORE_1704)) == ("partly_valid", hours(80))

    @pytest.mark.parametrize("last", [[row("RIOALTO", "AP", 150, count=23)], [row("NOBODY", "A", 1), PLANT]])
    def test_a_fault_of_no_known_unit_voids_the_plant_under_both(self, last):
        assert verdict(check(UNIT1, UNIT2, *last, day=BEFORE_1704))[0] == "invalid"

    def test_every_fault_is_reported_but_no_echo(self):
        checked = check(row("RIOALTO1", "A", 80, h1="x", h2=81), row("RIOALTO", "AP", 10))
        assert errors(checked) == [("syntax", 1, (1,)), ("above_headroom", 1, (2,))]


def test_the_offer_as_written_is_kept_for_eligible_units_with_sound_rows():
    checked = check(
        row("RIOALTO1", "A", 81), row("RIOALTO2", "A", "x"), PLANT, row("LAPEÑA2", "A", 5), *LAPENA, day=BEFORE_1704
    )
    assert (checked.plants["RIOALTO"].plant_mw, checked.plants["RIOALTO"].written_mw) == (
        hours(150),
        {"RIOALTO1": hours(81)},
    )
    assert checked.plants["LAPEÑA"].written_mw == {"LAPEÑA1": hours(50)}


class TestDeclarations:
    def test_they_count_beside_an_invalid_offer(self):
        declared = check(
            "RIO ALTO I, P, 1500000.5",
            row("LAPEÑA", "P", 7, h2=8),
            row("RIOALTO1", "D", "99.5"),
            row("RIOALTO2", "PRU", 0, h6=5),
            row("LAPEÑA", "PRU", 1),
            UNIT1,
        ).declarations
        assert declared.prices == {"RIOALTO": hours(Decimal("1500000.5")), "LAPEÑA": hours(7, h2=8)}
        assert declared.availability_mw == {"RIOALTO1": hours(Decimal("99.5"))}
        assert (declared.unit_tests, declared.plant_tests) == ({"RIOALTO2": hours(0, h6=5)}, {"LAPEÑA": hours(1)})

    @pytest.mark.parametrize(
        "lines",
        [
            ["RIOALTO, P, x"],
            ["RIOALTO, P, 1000000001"],
            ["RIOALTO, P, 1, 2"],
            ["RIOALTO, P, 1", "RIOALTO, P, 2"],
            ["RIOALTO1, PRU, 1"],
        ],
    )
    def test_a_broken_price_or_test_is_passed_over_with_a_warning(self, lines):
        checked = check(*lines, *RIOALTO)
        assert (verdict(checked)[0], warnings(checked)) == ("valid", [("unusable_row", len(lines))])
        assert not checked.declarations


class TestTheFilesDate:
    def test_the_chosen_day_is_fine(self):
        assert errors(check("Oferta AGC para el 01/10/2026", *RIOALTO)) == []

    def test_another_day_voids_everything(self):
        checked = check("Ofertas Iniciales para: 2026-09-30", row("RIOALTO1", "D", 100), *RIOALTO)
        assert (errors(checked), verdict(checked)) == ([("wrong_date", 1, ())], ("invalid", hours(0)))
        assert not checked.declarations
        assert checked.plants["RIOALTO"].unit_mw["RIOALTO1"] == hours(0)
