import json
from argparse import ArgumentParser
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from typing import Any

from market.core.calendar import HOURS, ONE_DAY, hour_ranges, market_day
from market.core.text import Refusal, msg
from market.files import OFFER_LIMIT, TABLE_LIMIT, parse_date
from market.files.limits import read_path
from market.files.registry import read_registry
from market.offline import OfflineCommand
from offers.core.results import CheckedOffer
from offers.files import read_offer
from offers.report import check_json


class Command(OfflineCommand):
    help = "Validate an A/AP offer file, or XM's OFEI file. Exit status: 0 fine, 1 errors found, 2 unusable input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="text, CSV, TSV, XLSX, XLS or ODS")
        parser.add_argument("--registry", required=True, help="registry.csv")
        parser.add_argument("--date", help="the day offered; by default the file's own, or else tomorrow")
        parser.add_argument("--json", action="store_true", help="print the verdicts and findings as JSON")

    def run(self, **options: Any) -> int:
        day = None if options["date"] is None else parse_date(options["date"])
        if day is None and options["date"] is not None:
            raise Refusal(msg("--date: “{text}” is not a date. Write it as 2026-10-31.", text=options["date"]))
        try:
            registry = read_registry(read_path(options["registry"], TABLE_LIMIT))
        except Refusal as refusal:
            raise Refusal(msg("--registry: {cause}", cause=refusal.text)) from refusal
        tomorrow = market_day(datetime.now(UTC)) + ONE_DAY
        checked = read_offer(read_path(options["file"], OFFER_LIMIT), registry, day, default_day=tomorrow)
        self.stdout.write(json.dumps(check_json(checked, str)) if options["json"] else "\n".join(_report(checked)))
        return int(checked.has_errors)


def _report(checked: CheckedOffer) -> Iterator[str]:
    yield f"Offers for {checked.day}"
    width = max(map(len, checked.plants), default=0)
    for name, verdict in checked.plants.items():
        yield f"  {name:{width}}  {verdict.status:12}  {_by_value(dict(zip(HOURS, verdict.offered_mw, strict=True)))}"
    for finding in checked.findings:
        yield f"Line {finding.line}: {finding.severity}, {finding.cause} ({finding.article}). {finding.message}"
        if finding.passing_mw:
            yield f"  Would pass: {_by_value(finding.passing_mw)}"
    errors = sum(finding.is_error for finding in checked.findings)
    yield f"Errors: {errors}. Warnings: {len(checked.findings) - errors}. Rows passed over: {checked.passed_over}."


def _by_value(hourly: Mapping[int, int]) -> str:
    hours: dict[int, list[int]] = {}
    for hour, mw in hourly.items():
        hours.setdefault(mw, []).append(hour)
    return "; ".join(f"{mw} MW in h {hour_ranges(where)}" for mw, where in hours.items())
