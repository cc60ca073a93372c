"""A study's stored rows, arranged for its pages."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from market.wording import number
from settlement.restrictions.core.assignment import NEGATIVE
from settlement.restrictions.core.inputs import GIVEN_SERIES
from settlement.restrictions.core.reports import HOUR_COLUMNS
from settlement.restrictions.labels import CAUSES, SYMBOLS
from settlement.restrictions.models import Study
from settlement.restrictions.selectors import records_of, result_of

_DECIMALS = ("_mw", "_mwh", "_cop", "price", "offer", "rationing_cost", "probability", "_before", "_after")
_DATES = ("date", "first_trigger", "last_trigger", "frozen_through")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typed(record: Mapping[str, Any]) -> dict[str, Any]:
    """Figures and dates as such, so that templates write them in the reader's format."""
    values = dict(record)
    for key, text in record.items():
        if key.endswith(_DECIMALS) or key in HOUR_COLUMNS:
            values[key] = Decimal(text) if text else None
        elif key in _DATES:
            values[key] = date.fromisoformat(text)
    return values | ({"cause_label": CAUSES[record["cause"]]} if "cause" in record else {})


def scientific(value: Decimal) -> str:
    if not value or value >= 1:
        return number(value)
    digits, exponent = f"{value:.3e}".split("e")
    return f"{number(Decimal(digits), 3)} × 10{str(int(exponent)).translate(_SUPERSCRIPTS)}"


def overview(study: Study) -> dict[str, Any]:
    summary = result_of(study).summary
    handed = set(study.handovers.values_list("date", flat=True))
    days = [typed(day) for day in summary["days"]]
    return {
        "summary": typed(summary),
        "days": [day | {"handed": day["date"] in handed} for day in days],
        "causes": [typed(cause) for cause in summary["causes"]],
        "payers": [typed(payer) for payer in summary["payers"]],
        "freezes": [
            typed(freeze) | {"changed_on": [date.fromisoformat(day) for day in freeze["changed_on"].split("|") if day]}
            for freeze in records_of(study, "freezes")
        ],
    }


def day_view(study: Study, day: date, hour: int | None) -> dict[str, Any]:
    """Without a chosen hour, the first in which generation runs out, or else the one that forces most."""
    zone_hours = [typed(record) for record in records_of(study, "zone_hours", day)]
    totals = [Decimal(0)] * len(HOUR_COLUMNS)
    for record in zone_hours:
        totals[int(record["hour"]) - 1] += record["total_mw"]
    short = sorted({int(record["hour"]) for record in zone_hours if record["short"] == "yes"})
    hour = hour or (short[0] if short else totals.index(max(totals)) + 1)
    generation = [typed(record) for record in records_of(study, "security_generation", day)]
    shares = [typed(record) for record in records_of(study, "assignments", day, hour)]
    return {
        "hour": hour,
        "short_hours": short,
        "totals": totals,
        "generation": [record | _grid_row(record) for record in generation],
        "zones": _zones([record for record in zone_hours if record["hour"] == str(hour)], study, day, hour),
        "reconciliation": [typed(record) for record in records_of(study, "reconciliation", day, hour)],
        "payers": [typed(record) for record in records_of(study, "payer_hours", day, hour)],
        "shares": [share for share in shares if share["cause"] != NEGATIVE],
        "high_offers": _high_offers(study, day),
    }


def _grid_row(record: dict[str, Any]) -> dict[str, Any]:
    return {"cause_symbol": SYMBOLS[record["cause"]], "mw": [record[key] for key in HOUR_COLUMNS]}


def _zones(zone_hours: list[dict[str, Any]], study: Study, day: date, hour: int) -> list[dict[str, Any]]:
    rows: dict[tuple[str, str], list[dict[str, Any]]] = defaultdict(list)
    for record in map(typed, records_of(study, "tables", day, hour)):
        figures = {key: scientific(record[key]) for key in ("probability", "r_x_p_mw")}
        rows[record["zone"], record["table"]].append(record | figures)
    zones = []
    for record in zone_hours:
        tables = [{"name": "N-1", "rows": rows[record["zone"], "N-1"], "added_mw": record["n_1_mw"]}]
        for name, stage in (("I", "gsi"), ("II", "gsa")):
            if own := rows[record["zone"], name]:
                verpc = {when: scientific(record[f"verpc_{name.lower()}_{when}"]) for when in ("before", "after")}
                tables.append({"name": name, "rows": own, "added_mw": record[f"{stage}_mw"], **verpc})
        given = [(CAUSES[cause], record[f"{cause}_mw"]) for cause in GIVEN_SERIES if record[f"{cause}_mw"]]
        zones.append(record | {"given": given, "tables": [table for table in tables if table["rows"]]})
    return [zone for zone in zones if zone["tables"] or zone["total_mw"] or zone["unserved_mw"]]


def _high_offers(study: Study, day: date) -> list[dict[str, Any]]:
    """Hours with the same offer and cost make one line."""
    hours = defaultdict(list)
    for record in records_of(study, "high_offers", day):
        hours[record["plant"], record["offer"], record["rationing_cost"], record["forced"]].append(int(record["hour"]))
    return [
        typed({"plant": plant, "offer": offer, "rationing_cost": cost, "forced": forced, "hours": own})
        for (plant, offer, cost, forced), own in sorted(hours.items())
    ]
