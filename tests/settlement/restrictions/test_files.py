import contextlib
import io
import subprocess
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.management import call_command
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from market.core.parameters import Parameters
from market.core.text import Refusal
from settlement.restrictions.core.outcome import run_study
from settlement.restrictions.core.reports import COLUMNS
from settlement.restrictions.example import example_files
from settlement.restrictions.files.folder import read_study, report_file

from .folder import DAY, FILES, files, table

MANAGE = Path(__file__).resolve().parents[3] / "manage.py"


def study(given):
    inputs = read_study(given, Parameters())
    return run_study(inputs.network, inputs.days)


def write(folder, given):
    for name, data in given:
        (folder / name).write_bytes(data)
    return str(folder)


def test_the_command_gives_the_worked_examples_with_no_database(tmp_path):
    arguments = ["study_restrictions", write(tmp_path, [*files(), ("cause.csv", b"")]), "--out", "out"]
    done = subprocess.run([sys.executable, MANAGE, *arguments], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "cause.csv is not one of" in done.stderr and not (tmp_path / "data").exists()
    out = {name: (tmp_path / "out" / f"{name}.csv").read_text().replace(f"{DAY},", "").split()[1:] for name in COLUMNS}
    assert out["security_generation"] == [
        "TERMODUNA,gsi,NORTE,18.000" + ",0.000" * 23,
        "TERMODUNA,gsa,NORTE,12.000" + ",0.000" * 23,
    ]
    assert out["zone_hours"][1] == (
        "1,NORTE,0.000,0.000,0.000,18.000,12.000,0.000,0.000,0.000,30.000,0.000,0.000,"
        "0.000164284,0.0000985676,0.0240876,0.000054757,no"
    )
    assert out["tables"][:4] == [
        "1,NORTE,I,1,E1,50.000,0.00136893,0.0684463,32.000",
        "1,NORTE,I,2,E2,30.000,0.000456517,0.0136955,12.000",
        "1,NORTE,II,1,E2,12.000,1,12,0.000",
        "1,NORTE,II,2,E1,32.000,0.00136893,0.0438056,20.000",
    ]
    assert out["reconciliation"] == ["1,ELSALTO,BRIG,-20.000,150,-3000.00", "1,TERMODUNA,DUNG,30.000,150,4500.00"]
    assert out["assignments"] == [
        "1,TERMODUNA,gsi,NORTE,3b,DOS,750.29",
        "1,TERMODUNA,gsi,NORTE,3b,UNO,3749.71",
        "1,,negative_reconciliation,,3i,DOS,-500.19",
        "1,,negative_reconciliation,,3i,UNO,-2499.81",
    ]
    assert out["payer_hours"] == ["1,DOS,750.29,500.19,250.10", "1,UNO,3749.71,2499.81,1249.90"]
    assert out["high_offers"] == ["1,ELSALTO,150,150,no", "1,TERMODUNA,150,150,yes"]
    assert out["freezes"] == ["TERMODUNA,2026-10-23,7,"]


@pytest.mark.parametrize(
    ("edits", "status", "words"),
    [
        ({"conditions": ("DISP,300", "DISP,20")}, 1, "generation runs out in hour 1"),
        ({"conditions": ("*,E1,R", "*,E2,R")}, 2, "conditions.csv"),
        ({"operation": None}, 2, "needs the file operation.csv"),
    ],
)
def test_exit_status(tmp_path, capsys, edits, status, words):
    with pytest.raises(SystemExit) as stop:
        call_command("study_restrictions", write(tmp_path, files(**edits)), out=tmp_path / "out")
    assert (stop.value.code, words in capsys.readouterr().err) == (status, True)
    assert (tmp_path / "out").exists() == (status == 1)


def test_the_totals_by_day_cause_and_payer():
    summary = study(files(causes=(",30,", ",20,"))).summary
    money = {"positive_cop": "4500.00", "negative_cop": "-3000.00", "unallocated_cop": "1500.00"}
    assert summary.pop("days") == [
        {"date": DAY, "security_mwh": "30.000", "short_hours": [], "high_offers": 2, **money}
    ]
    assert [list(row.values()) for row in summary.pop("causes") + summary.pop("payers")] == [
        ["gsi", "3b", "3000.00"],
        ["unexplained", "", "1500.00"],
        ["DOS", "500.19", "500.19", "0.00"],
        ["UNO", "2499.81", "2499.81", "0.00"],
        ["UNALLOCATED", "1500.00", "0.00", "1500.00"],
    ]
    assert summary == {
        **money,
        "security_mwh": "30.000",
        "short_hours": 0,
        "high_offers": 2,
        "freezes": 1,
        "broken_freezes": 0,
    }


def test_a_payers_net_is_its_cost_less_its_credit():
    assert study(files()).rows("payer_hours")[0] == [DAY, "1", "DOS", "750.29", "500.19", "250.10"]


def test_a_warning_names_its_days_unless_it_holds_for_all():
    more = table("date,resource,series", *((f"2026-10-17,{name}", 1, 1) for name in ("SISTEMA,PBNA", "TERMODUNA,PO")))
    outcome = study(files(operation=FILES["operation.csv"] + more, conditions=("*,TERMODUNA,DISP", "*,RIOALTO,DISP")))
    assert [str(warning)[:40] for warning in outcome.warnings] == [
        "2026-10-16: Not reconciled, for lack of ",
        "Taken at full capacity, for lack of DISP",
        "2026-10-17: No real or ideal generation ",
    ]
    assert [day["positive_cop"] for day in outcome.summary["days"]] == ["4500.00", None]
    assert (outcome.summary["freezes"], outcome.summary["broken_freezes"]) == (1, 1)


def test_rows_of_other_days_are_not_dropped_in_silence():
    [warning] = read_study(files(causes=(DAY, "2026-10-26")), Parameters()).warnings
    assert str(warning) == "causes.csv: passed over, as not in operation.csv: 2026-10-26."


def test_the_security_generation_written_can_be_read_back_as_causes():
    written = report_file("security_generation", study(files()).rows("security_generation"))
    causes = study(files(causes=written.decode())).summary["causes"]
    assert [(row["cause"], row["cost_cop"]) for row in causes] == [("gsi", "2700.00"), ("gsa", "1800.00")]


def test_relief_may_come_from_a_plant_outside_the_zone():
    rows = study(files(relief=("TERMODUNA,1", "ELSALTO,2"))).rows("security_generation")
    assert [row[1:5] for row in rows][0] == ["ELSALTO", "gsi", "NORTE", "12.000"]


@pytest.mark.parametrize("spelling", ["GS0R", "GS'0", "gs’0", "GS0´"])
def test_gs_prime_0_is_never_taken_for_gs0(spelling):
    given = files(conditions=("*,ELSALTO,DISP,400", f"*,NORTE,{spelling},5"))
    assert study(given).rows("security_generation")[0][2] == "gs0_requested"


SPANISH = {
    "zones.csv": ("Zonas.csv", "Zona;Tipo;Plantas;Dentro de\r\nCOSTA;Área;;\r\nNORTE;Sub-área;Termo Duna;costa\r\n"),
    "assets.csv": (
        "ACTIVOS.txt",
        "Activos del STN\r\n\r\nActivo;Tipo;Propietario;NFA;Horas de indisponibilidad\r\n"
        "T1;Conexión;UNO;12;89,0\r\nT2;conexion;DOS;4;88,5\r\n",
    ),
    "events.csv": (
        "eventos.csv",
        "Alivio\tEvento\tZona\tCriterio\tActivos\n1,0\tE1\tnorte\tVERPC\tt1\n1\tE2\tNorte\tProbabilístico\tT2\n",
    ),
    "projects.csv": ("proyectos.csv", "Proyecto;Propietarios;Fecha original;Atribuible\nLINEA;TRES;01/01/2027;Sí\n"),
}


def test_files_as_a_spanish_spreadsheet_saves_them_give_the_same_result():
    def respelt(name, data):
        new_name, text = SPANISH.get(name, (name, data.decode().replace(",", ";").replace(DAY, "16/10/2026")))
        return new_name, text.encode("cp1252")

    assert study([respelt(*file) for file in files()]) == study(files())


def test_workbooks_give_the_same_result():
    def workbook(name, data):
        book, target = Workbook(), io.BytesIO()
        for line in data.decode().splitlines():
            cells = (date(2026, 10, 16) if cell == DAY else cell for cell in line.split(","))
            book.active.append([int(cell) if str(cell).isdigit() else cell or None for cell in cells])
        book.save(target)
        return name.replace(".csv", ".xlsx"), target.getvalue()

    assert study([workbook(*file) for file in files()]) == study(files())


@pytest.mark.parametrize(
    ("kind", "old", "new", "words"),
    [
        (
            "zones",
            "TERMODUNA",
            "TERMODUMA",
            "Line 3, cell 3 (plants): “TERMODUMA” is not in registry.csv. Is it TERMOD",
        ),
        ("zones", "COSTA,area", "norte,area", "“NORTE” is defined twice"),
        ("zones", "COSTA,area", "COSTA,subarea", "only a sub-area lies within"),
        ("zones", "subarea", "region", "not one of subarea, area, interconnection"),
        ("zones", "subarea,TERMODUNA,COSTA", "interconnection,TERMODUNA,", "events belong to an area"),
        ("assets", ",12,", ",1.5,", "whole number"),
        ("assets", ",89", ",9000", "is more than 8784"),
        ("assets", "UNO", "=SUM(A1)", "must start with a letter"),
        ("assets", "UNO", "unallocated", "another meaning"),
        ("assets", "UNO", "", "(owner): the cell is empty"),
        ("events", "T1", "", "only an N-1 event may have none"),
        ("events", "T1,1", "T1,-1", "is negative"),
        ("relief", "1\n", "1\nE1,TERMODUNA,2\n", "given differently"),
        ("projects", "TRES", "", "(owners): the cell is empty"),
        ("projects", "yes", "maybe", "not one of yes, no"),
        ("projects", "yes,", "yes,soon", "is not a date"),
        ("conditions", "OUTAGE,1", "OUTAGE,2", "(h01): OUTAGE takes only 0 or 1"),
        ("conditions", "E1,R,50", "E1,R,", "(h01): the cell is empty"),
        ("conditions", "E1,R,50", "E1,R,1e999999", "too many digits"),
        ("conditions", "*,E1", ",E1", "(date): the cell is empty"),
        ("conditions", "SISTEMA", "NORTE", "belongs to SISTEMA"),
        ("conditions", "E1,R", "E1,X", "“X” is not one of R, OUTAGE"),
        ("causes", "NORTE", "", "needs a zone"),
        ("causes", ",,LINEA", ",UNO,", "the rules decide who pays"),
        ("causes", "LINEA", "OTRA", "not in projects.csv"),
        ("demand", "retailer", "network_operator", "(charge): the cell is empty"),
        ("demand", "NORTE,", "NORTE,5", "only a network operator"),
        ("demand", "retailer,NORTE", "exporter,", "need a zone"),
        ("operation", "ELSALTO2,GR", "ELSALTO2,GP", "series GR of ELSALTO2 is missing in hour 1-24"),
        ("operation", "GR,30", "GR,", "series GR of TERMODUNA is missing in hour 1."),
        ("operation", "PO,150", "PO,-1", "series PO of TERMODUNA is negative in hour 1."),
        ("operation", "TERMODUNA,PO", "TERMO,PO", "no plant or unit"),
    ],
)
def test_a_mistake_is_told_with_its_place_and_cause(kind, old, new, words):
    with pytest.raises(Refusal) as refusal:
        study(files(**{kind: (old, new)}))
    assert words in str(refusal.value.text) and ".csv" in str(refusal.value.text)


@given(
    name=st.sampled_from(sorted(FILES)),
    start=st.integers(0, 600),
    length=st.integers(0, 12),
    noise=st.sampled_from([b"", b",", b"\n", b"*", b"-", b"|", b"0", b"\x00", b"\xff", b"9" * 14, b" ", b'"']),
)
def test_a_damaged_file_gives_a_balanced_result_or_a_refusal(name, start, length, noise):
    given = dict(files())
    start %= len(given[name])
    given[name] = given[name][:start] + noise + given[name][start + length :]
    with contextlib.suppress(Refusal):
        outcome = study(given.items())
        paid, reconciled = (outcome.rows(report) for report in ("payer_hours", "reconciliation"))
        assert sum(Decimal(row[-1]) for row in paid) == sum(Decimal(row[-1]) for row in reconciled)


def test_the_example_shows_what_it_promises():
    outcome = study(example_files(date(2026, 1, 11)))
    assert outcome.summary["short_hours"] and outcome.summary["high_offers"] and outcome.summary["broken_freezes"]
    assert {row["article"] for row in outcome.summary["causes"]} == {"3a", "3b", "3c", "3e", "3f", "4", "6"}
    assert ["TERMOBOCETO", "2026-01-01", "2026-01-01", "2026-01-09", "0", ""] in outcome.rows("freezes")
