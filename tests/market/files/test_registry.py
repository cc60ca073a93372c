from decimal import Decimal
from pathlib import Path

import pytest

from market.core.registry import Plant, Registry, Unit
from market.core.text import Refusal
from market.files.registry import read_registry, write_registry
from tests.market.files.saving import xlsx

CASE = Path(__file__).parents[2] / "cases" / "offers" / "registry.csv"
HEADER = "agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw,plant_aliases\n"
ROW = "ANDG,RIOALTO,RIOALTO1,hydro,100.5,yes,20,RIO ALTO I|RALT\n"
UNIT = Unit("RIOALTO1", "RIOALTO", Decimal("100.5"), True, Decimal(20))
REGISTRY = Registry((Plant("RIOALTO", "ANDG", "hydro", (UNIT,), ("RIO ALTO I", "RALT")),))


def test_the_reference_registry_is_written_back_as_it_was():
    registry = read_registry(CASE.read_bytes())
    assert [unit.eligible for unit in registry.units] == [True, True, True, False]
    assert write_registry(registry) == CASE.read_bytes()


@pytest.mark.parametrize(
    "data",
    [
        HEADER + ROW,
        ROW,
        HEADER + ROW + ROW.lower(),
        HEADER + ",,,,MW,,MW,\n" + ROW + "Total,,,,100.5,,20,\n",
        (HEADER + ROW).replace(",", " "),
        "Agent,Plant,Unit,Technology,Capacity (MW),AGC Eligible,AGC Minimum MW,Plant Aliases\n" + ROW,
        "Agente;Planta;Unidad;Tecnología;Capacidad efectiva [MW];¿Elegible para AGC?;"
        "Mínimo para AGC (MW);Alias de la planta\n"
        "ANDG;RIOALTO;RIOALTO1;Hidráulica;100,5;SÍ;20,0;RIO ALTO I | RALT\n",
        "agente planta unidad tecnologia capacidad_mw elegible_agc minimo_agc_mw alias_planta\n"
        + ROW.replace(",", " "),
        xlsx([HEADER.strip().split(","), ["ANDG", "RIOALTO", "RIOALTO1", "Hydro", 100.5, True, 20, "RIO ALTO I|RALT"]]),
    ],
    ids=range(9),
)
def test_other_spellings_give_the_same_registry(data):
    assert read_registry(data) == REGISTRY


def test_a_unit_that_does_not_regulate_needs_no_minimum_and_aliases_are_optional():
    registry = read_registry(HEADER.replace(",plant_aliases", "") + "CARG,SOL,SOL1,térmica,500,NO,\n")
    assert registry.plants == (
        Plant("SOL", "CARG", "thermal", (Unit("SOL1", "SOL", Decimal(500), False, Decimal(0)),)),
    )


def test_a_plant_and_its_unit_may_share_a_name_and_the_minimum_may_equal_the_capacity():
    registry = read_registry(HEADER + "EPSG,CALIMA1,CALIMA1,hydro,33,yes,33,\n")
    assert registry.plant_of(registry.find_unit("calima 1")) is registry.find_plant("CALIMA1")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            "ANDG,RIOALTO,RIOALTO1,hydro,90,yes,20,",
            r"cell 3 \(unit\): the unit RIOALTO1 is given differently before \(Line 2",
        ),
        ("CARG,RIOALTO,RIOALTO2,hydro,90,yes,20,", "RIOALTO has CARG here, but ANDG before"),
        ("ANDG,RIOALTO,RIOALTO2,thermal,90,yes,20,", "RIOALTO has thermal here, but hydro before"),
        ("ANDG,RALT,U,hydro,90,yes,20,", "“RALT” already names the plant RIOALTO"),
        ("ANDG,B,U,hydro,90,yes,20,Río Alto", "“Río Alto” already names the plant RIOALTO"),
        ("ANDG,B,U,thermall,90,yes,20,", "“thermall” looks like a misspelling of thermal"),
        ("ANDG,B,U,hydro,90,maybe,20,", "neither yes nor no"),
        ("ANDG,B,U,hydro,90,,20,", r"\(agc_eligible\): the cell is empty"),
        ("ANDG,B,U,hydro,90,yes,,", r"\(agc_minimum_mw\): the cell is empty"),
        ("ANDG,B,U,hydro,-1,yes,0,", "negative"),
        ("ANDG,B,U,hydro,90,yes,90.1,", "above the unit's capacity"),
        ("ANDG,B,U,hydro,90,5,yes,20,", "Line 3"),
        ("ANDG,Sistema,U,hydro,90,yes,20,", "another meaning"),
        ("ANDG,=1+1,U,hydro,90,yes,20,", "must start with a letter or a digit"),
        ("ANDG," + "B" * 81 + ",U,hydro,90,yes,20,", "longer than 80"),
        ("ANDG,B", r"\(technology\): the cell is empty"),
        (",B,U,hydro,90,yes,20,", r"\(agent\): the cell is empty"),
    ],
)
def test_a_faulty_row_is_refused_with_its_place(row, message):
    with pytest.raises(Refusal, match=message):
        read_registry(HEADER + ROW + row)


def test_any_other_technology_is_kept():
    assert read_registry(HEADER + "A,B,U,Filo de agua,9,no,0,").plants[0].technology == "filo de agua"


def test_a_header_alone_is_refused():
    with pytest.raises(Refusal, match="no units"):
        read_registry(HEADER)


def test_names_that_spaces_could_part_in_two_ways_are_not_guessed():
    with pytest.raises(Refusal, match="Line 2: it is not clear where each name ends"):
        read_registry(HEADER.replace(",", " ") + "ANDG RIO ALTO RIO ALTO 1 hydro 100 yes 20\n")


def test_the_real_registry(xm):
    registry = read_registry((xm / "registry.csv").read_bytes())
    assert (len(registry.plants), len(registry.units)) == (18, 79)
