from datetime import date
from decimal import Decimal

from django.http import Http404

from market.core.text import Refusal, msg
from settlement.restrictions.core.reports import COLUMNS, HOUR_COLUMNS, Row
from settlement.restrictions.files.folder import report_file, zipped
from settlement.restrictions.models import Study, StudyResult


def result_of(study: Study) -> StudyResult:
    if not hasattr(study, "result"):
        raise Refusal(msg("This study has no results."))
    return study.result


def studied_days(study: Study) -> list[date]:
    return [date.fromisoformat(day["date"]) for day in result_of(study).summary["days"]]


def rows_of(study: Study, report: str, day: date | None = None) -> list[Row]:
    if report not in COLUMNS:
        raise Http404
    result_of(study)
    stored = study.reports.filter(report=report)
    if day and "date" in COLUMNS[report]:
        stored = stored.filter(date=day)
    return [row for rows in stored.values_list("rows", flat=True) for row in rows]


def records_of(study: Study, report: str, day: date | None = None, hour: int | None = None) -> list[dict[str, str]]:
    """Rows by column name. A report that has no date or hour is not narrowed by it."""
    rows = rows_of(study, report, day)
    if hour and "hour" in COLUMNS[report]:
        place = COLUMNS[report].index("hour")
        rows = [row for row in rows if row[place] == str(hour)]
    return [dict(zip(COLUMNS[report], row, strict=True)) for row in rows]


def security_generation(study: Study, day: date) -> dict[str, tuple[Decimal, ...]]:
    """Each plant's MW for the 24 hours, all causes together."""
    totals: dict[str, tuple[Decimal, ...]] = {}
    for record in records_of(study, "security_generation", day):
        earlier = totals.get(record["plant"], (Decimal(0),) * len(HOUR_COLUMNS))
        totals[record["plant"]] = tuple(
            mw + Decimal(record[key]) for mw, key in zip(earlier, HOUR_COLUMNS, strict=True)
        )
    return totals


def results_zip(study: Study) -> bytes:
    return zipped((f"{report}.csv", report_file(report, rows_of(study, report))) for report in COLUMNS)
