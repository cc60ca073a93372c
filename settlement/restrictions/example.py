"""A small fictional study, to download and take as a pattern. It shows every file and most causes."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from market.core.calendar import HOURS
from market.core.parameters import Parameters
from settlement.restrictions.core.reports import HOUR_COLUMNS
from settlement.restrictions.core.study import study_day
from settlement.restrictions.files.folder import csv_file, read_study

Rows = list[Sequence[object]]

PAST_DAYS = 9
_FIXED = {
    "registry.csv": """\
agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw,plant_aliases
ALFA,TERMOCUENTO,TERMOCUENTO1,thermal,160,no,0,
BETA,SALTOLEYENDA,SALTOLEYENDA1,hydro,800,yes,80,
BETA,TERMOMITO,TERMOMITO1,thermal,240,no,0,
SIGMA,TERMOENSAYO,TERMOENSAYO1,thermal,340,yes,90,
SIGMA,TERMOBOCETO,TERMOBOCETO1,thermal,220,no,0,
""",
    "zones.csv": """\
zone,kind,plants,within
COSTAFICTICIA,area,TERMOENSAYO,
BAHIACUENTO,subarea,TERMOCUENTO|TERMOMITO,COSTAFICTICIA
LLANOBOCETO,subarea,TERMOBOCETO,
FRONTERAFABULA,interconnection,TERMOENSAYO,
""",
    "assets.csv": """\
asset,kind,owner,failures,unavailable_hours
ATR-BAHIA,autotransformer,TRANSFICTICIA,12,120
CONEXION-PUERTO,connection,REDIMAGINARIA,4,95
LINEA-BAHIA,line_230_long,TRANSFICTICIA,9,20
LINEA-COSTA,line_500,TRANSFICTICIA,3,11
CONEXION-LLANO,connection,REDSUPUESTA,6,40
""",
    "events.csv": """\
event,zone,criterion,assets,relief
SALIDA LINEA-BAHIA,BAHIACUENTO,n-1,LINEA-BAHIA,1
SALIDA ATR-BAHIA,BAHIACUENTO,verpc,ATR-BAHIA,1
SALIDA CONEXION-PUERTO,BAHIACUENTO,verpc,CONEXION-PUERTO,1
DOBLE BAHIA,BAHIACUENTO,verpc,ATR-BAHIA|LINEA-BAHIA,1
SALIDA LINEA-COSTA,COSTAFICTICIA,n-1,LINEA-COSTA,1
SALIDA CONEXION-LLANO,LLANOBOCETO,verpc,CONEXION-LLANO,1
""",
    "relief.csv": "event,plant,relief\nSALIDA LINEA-BAHIA,TERMOMITO,0.8\nSALIDA LINEA-COSTA,TERMOCUENTO,0.5\n",
}
_OFFERS = {
    "SALTOLEYENDA": 180_000,
    "TERMOCUENTO": 520_000,
    "TERMOMITO": 610_000,
    "TERMOENSAYO": 430_000,
    "TERMOBOCETO": 1_650_000,
}
# Per cent of the evening peak.
_SHAPE = (62, 58, 56, 55, 58, 64, 70, 76, 80, 83, 86, 88, 86, 85, 85, 84, 84, 90, 100, 100, 96, 88, 78, 68)


def example_files(last_day: date) -> list[tuple[str, bytes]]:
    """Nine days that have happened, and two more, ending on `last_day`, with offers and no generation yet."""
    days = [last_day - timedelta(days=back) for back in range(PAST_DAYS + 1, -1, -1)]
    project = f"REFUERZO-COSTA,OBRASINVENTADAS,{days[5]},yes,"
    files = {name: text.encode() for name, text in _FIXED.items()} | {
        "projects.csv": f"project,owners,due,executor_at_fault,in_service\n{project}\n".encode(),
        "conditions.csv": _hourly_file(("date", "resource", "series"), _conditions(days)),
        "demand.csv": _hourly_file(("date", "payer", "role", "zone", "charge"), _demand()),
        "operation.csv": _hourly_file(("date", "resource", "series"), _prices(days)),
    }
    generation, causes = _what_happened(files)
    files["operation.csv"] = _hourly_file(("date", "resource", "series"), _prices(days) + generation)
    files["causes.csv"] = _hourly_file(("date", "plant", "cause", "zone", "payers", "project"), causes)
    return sorted(files.items())


def _hourly_file(labels: Sequence[str], rows: Rows) -> bytes:
    return csv_file([[*labels, *HOUR_COLUMNS], *sorted(rows, key=lambda row: str(row[0]))])


def _shaped(peak: int) -> list[int]:
    return [peak * share // 100 for share in _SHAPE]


def _during(first: int, last: int, value: int) -> list[int]:
    return [value if first <= hour <= last else 0 for hour in HOURS]


def _prices(days: list[date]) -> Rows:
    rows: Rows = []
    for number, day in enumerate(days):
        rows.append([day, "SISTEMA", "PBNA", *_shaped(300_000 + 4_000 * number)])
        # TERMOCUENTO raises a price that is frozen.
        raised = {"TERMOCUENTO": 545_000} if number >= 6 else {}
        rows += [[day, plant, "PO", *[price] * 24] for plant, price in (_OFFERS | raised).items()]
    return rows


def _conditions(days: list[date]) -> Rows:
    rationing = {"SALIDA LINEA-BAHIA": 110, "SALIDA ATR-BAHIA": 170, "SALIDA CONEXION-PUERTO": 190}
    rationing |= {"DOBLE BAHIA": 400, "SALIDA LINEA-COSTA": 210, "SALIDA CONEXION-LLANO": 20}
    demand = {"BAHIACUENTO": 500, "COSTAFICTICIA": 1400, "LLANOBOCETO": 260}
    available = {"SALTOLEYENDA": 800, "TERMOCUENTO": 160, "TERMOMITO": 240, "TERMOENSAYO": 340, "TERMOBOCETO": 220}
    return [
        *(["*", event, "R", *_shaped(mw)] for event, mw in rationing.items()),
        *(["*", zone, "DEM", *_shaped(mw)] for zone, mw in demand.items()),
        *(["*", plant, "DISP", *[mw] * 24] for plant, mw in available.items()),
        ["*", "SISTEMA", "CRO", *[1_700_000] * 24],
        ["*", "BAHIACUENTO", "GS0", *_during(18, 22, 30)],
        ["*", "COSTAFICTICIA", "GSEST", *_during(1, 5, 25)],
        ["*", "FRONTERAFABULA", "GSEXP", *_during(9, 16, 20)],
        [days[0], "LLANOBOCETO", "GS0R", *_during(19, 21, 40)],
        [days[0], "SISTEMA", "CRO", *[1_600_000] * 24],
        [days[3], "TERMOBOCETO", "DISP", *[0] * 24],
        [days[7], "TERMOMITO", "DISP", *[0] * 24],
        [days[7], "CONEXION-PUERTO", "OUTAGE", *_during(17, 21, 1)],
        [days[-1], "CONEXION-PUERTO", "OUTAGE", *_during(8, 16, 1)],
    ]


def _demand() -> Rows:
    return [
        ["*", "LUZDEMENTIRA", "retailer", "BAHIACUENTO", "", *_shaped(320)],
        ["*", "VENTAFINGIDA", "retailer", "BAHIACUENTO", "", *_shaped(180)],
        ["*", "VENTAFINGIDA", "retailer", "LLANOBOCETO", "", *_shaped(260)],
        ["*", "COMERCIOIRREAL", "retailer", "", "", *_shaped(2400)],
        ["*", "REDIMAGINARIA", "network_operator", "BAHIACUENTO", 21_000, *_shaped(380)],
        ["*", "REDSUPUESTA", "network_operator", "BAHIACUENTO", 26_500, *_shaped(120)],
        ["*", "EXPORTAFICCION", "exporter", "FRONTERAFABULA", "", *_during(9, 16, 80)],
    ]


def _what_happened(files: dict[str, bytes]) -> tuple[Rows, Rows]:
    """Each plant ran as the study itself would have forced it, and the cheap hydro plant made room."""
    inputs = read_study(files.items(), Parameters())
    generation: Rows = []
    causes: Rows = []
    for number, day in enumerate(inputs.days[:PAST_DAYS]):
        forced: dict[tuple[str, str, str], list[int]] = {}
        for item in study_day(inputs.network, day).zone_hours:
            for part in item.forced:
                forced.setdefault((part.plant, part.cause, item.zone), [0] * 24)[item.hour - 1] = int(part.mw)
        if number == 4:
            forced["TERMOENSAYO", "redispatch", ""] = _during(11, 13, 35)
            forced["TERMOENSAYO", "regional_redispatch", ""] = _during(15, 15, 10)
        extra: Counter[tuple[str, int]] = Counter()
        for (plant, cause, zone), mwh in forced.items():
            payer = "REDSUPUESTA" if cause == "gs0_requested" else ""
            project = "REFUERZO-COSTA" if (cause, zone) == ("n_1", "COSTAFICTICIA") else ""
            causes.append([day.date, plant, cause, zone, payer, project, *mwh])
            for hour, value in zip(HOURS, mwh, strict=True):
                extra[plant, hour] += value
                extra["SALTOLEYENDA", hour] -= value
        ideal = dict.fromkeys(_OFFERS, [0] * 24) | {"SALTOLEYENDA": _shaped(780)}
        for plant, mwh in ideal.items():
            generation.append([day.date, plant, "GI", *mwh])
            generation.append([day.date, plant, "GR", *(mwh[hour - 1] + extra[plant, hour] for hour in HOURS)])
    return generation, causes
