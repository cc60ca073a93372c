"""The worked examples as a folder of files, on plants of the tests' own market."""

from settlement.restrictions.core.reports import HOUR_COLUMNS
from tests.support.cast import REGISTRY

DAY = "2026-10-16"


def table(labels, *rows):
    """Each row is its labels, the value of hour 1, and that of the other hours."""
    lines = [",".join([start, str(first), *[str(rest)] * 23]) for start, first, rest in rows]
    return "\n".join([",".join([labels, *HOUR_COLUMNS]), *lines, ""])


FILES = {
    "registry.csv": REGISTRY,
    "operation.csv": table(
        "date,resource,series",
        (f"{DAY},SISTEMA,PBNA", 100, 100),
        (f"{DAY},SISTEMA,CERE", 7, 7),
        (f"{DAY},TERMODUNA,PO", 150, 150),
        (f"{DAY},TERMODUNA,GR", 30, 0),
        (f"{DAY},TERMODUNA,GI", 0, 0),
        (f"{DAY},ELSALTO,PO", 150, 150),
        (f"{DAY},ELSALTO1,GR", 50, 50),
        (f"{DAY},ELSALTO2,GR", 30, 50),
        (f"{DAY},ELSALTO,GI", 100, 100),
    ),
    "zones.csv": "zone,kind,plants,within\nCOSTA,area,,\nNORTE,subarea,TERMODUNA,COSTA\n",
    "assets.csv": "asset,kind,owner,failures,unavailable_hours\nT1,connection,UNO,12,89\nT2,connection,DOS,4,89\n",
    "events.csv": "event,zone,criterion,assets,relief\nE1,NORTE,verpc,T1,1\nE2,NORTE,verpc,T2,1\n",
    "relief.csv": "event,plant,relief\nE1,TERMODUNA,1\n",
    "projects.csv": "project,owners,due,executor_at_fault,in_service\nLINEA,TRES,2027-01-01,yes,\n",
    "conditions.csv": table(
        "date,resource,series",
        ("*,E1,R", 50, 0),
        ("*,E2,R", 99, 99),
        (f"{DAY},E2,R", 30, 0),
        ("*,NORTE,DEM", 500, 500),
        (f"{DAY},T2,OUTAGE", 1, 0),
        ("*,TERMODUNA,DISP", 300, 300),
        ("*,ELSALTO,DISP", 400, 400),
        ("*,SISTEMA,CRO", 150, 900),
    ),
    "causes.csv": table("date,plant,cause,zone,payers,project", (f"{DAY},TERMODUNA,gsi,NORTE,,LINEA", 30, 0)),
    "demand.csv": table("date,payer,role,zone,charge", ("*,VENTA,retailer,NORTE,", 500, 500)),
}


def files(**edits):
    """`zones=("old", "new")` edits zones.csv, a string replaces it, and None leaves it out."""
    texts = dict(FILES)
    for kind, edit in edits.items():
        name = f"{kind}.csv"
        if isinstance(edit, tuple):
            assert edit[0] in texts[name]
        texts[name] = texts[name].replace(*edit, 1) if isinstance(edit, tuple) else edit
    return [(name, text.encode()) for name, text in texts.items() if text is not None]
