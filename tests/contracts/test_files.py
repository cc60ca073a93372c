from dataclasses import replace
from pathlib import Path

import pytest

from contracts.files import read_contracts, write_contracts
from market.core.text import Refusal
from market.files.registry import read_registry
from tests.contracts.pure import october

CASES = Path(__file__).parent.parent / "cases" / "settlement"
REGISTRY = read_registry((CASES / "three-cases" / "registry.csv").read_bytes())
HEADER = "contract,giver,taker,start,end,price," + ",".join(f"h{hour:02}" for hour in range(1, 25))
CAPS = ",10" * 24
ROW = f"K1,CARG,ANDG,2026-10-01,2026-10-15,9000{CAPS}"


def read(*rows):
    return read_contracts("\n".join((HEADER, *rows)).encode(), REGISTRY)


def test_the_reference_case_reads_as_written():
    (period,) = read_contracts((CASES / "three-cases" / "contracts.csv").read_bytes(), REGISTRY)
    assert (period.contract, period.giver, period.taker, period.price) == ("CTH001", "CARG", "ANDG", 9000)
    assert (period.start, period.end, period.caps_mw) == (october(1), october(1), (10, 10, 40) + (0,) * 21)


def test_writing_gives_back_the_file_that_was_read():
    data = (CASES / "boundaries" / "contracts.csv").read_bytes()
    registry = read_registry((CASES / "boundaries" / "registry.csv").read_bytes())
    assert write_contracts(reversed(read_contracts(data, registry))) == data.replace(b"\r\n", b"\n")


def test_a_spanish_spreadsheet_export_reads_the_same():
    header = "Contrato;Entrega;Asume;Fecha de inicio;Fecha de fin;Precio (COP/MWh);"
    hours = ";".join(f"Hora {hour}" for hour in range(1, 25))
    text = f"Contratos del año\r\n{header}{hours}\r\nK1; carg ;Andg;01/10/2026;15/10/2026;9.000,00{';10,0' * 24};;\r\n"
    assert read_contracts(text.encode("cp1252"), REGISTRY) == read(ROW)


def test_a_header_alone_means_no_contracts():
    assert read() == []


def test_a_ceded_contract_has_a_row_for_each_period_in_any_order():
    first, second = read(f"k1,VALG,ANDG,2026-10-16,2026-10-31,9000{CAPS}", ROW)
    assert second == replace(first, giver="VALG", start=october(16), end=october(31))


def test_a_repeated_row_does_not_double_the_cap():
    assert read(ROW, ROW) == read(ROW)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (f"K2,CARGG,ANDG,2026-10-01,2026-10-15,9000{CAPS}", r"Line 3, cell 2 \(giver\).*nearest is CARG"),
        (f"K2,CARG,XYZ,2026-10-01,2026-10-15,9000{CAPS}", r"Line 3, cell 3 \(taker\): “XYZ” is not an agent"),
        (f"K2,CARG,carg,2026-10-01,2026-10-15,9000{CAPS}", "Line 3.*both the giver and the taker"),
        (f"K2,CARG,ANDG,2026-10-02,2026-10-01,9000{CAPS}", r"Line 3, cell 5 \(end\).*before the first day"),
        (f"K2,CARG,ANDG,2026-10-32,2026-11-15,9000{CAPS}", r"Line 3, cell 4 \(start\).*not a date"),
        (f"K2,CARG,ANDG,2026-10-01,2026-10-15,-1{CAPS}", r"\(price\): “-1” is negative"),
        (f"K2,CARG,ANDG,2026-10-01,2026-10-15,9000{CAPS[3:]}", r"\(h24\): the cell is empty"),
        (f"K2,CARG,ANDG,2026-10-01,2026-10-15,9000{CAPS[3:]},-5", r"\(h24\): “-5” is negative"),
        (f",CARG,ANDG,2026-10-01,2026-10-15,9000{CAPS}", r"\(contract\): the cell is empty"),
        (f"K1,VALG,ANDG,2026-10-15,2026-10-31,9000{CAPS}", r"Line 3.*already has a row for 2026-10-15 \(Line 2\)"),
    ],
)
def test_a_fault_names_its_place_and_cause(row, message):
    with pytest.raises(Refusal, match=message):
        read(ROW, row)
