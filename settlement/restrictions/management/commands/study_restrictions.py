from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from market.core.calendar import hour_ranges
from market.core.parameters import Parameters
from market.core.text import Refusal, msg
from market.files.limits import OPERATION_LIMIT, read_path
from market.offline import OfflineCommand
from settlement.files.places import in_file
from settlement.restrictions.core.outcome import run_study
from settlement.restrictions.core.reports import COLUMNS
from settlement.restrictions.files.folder import kind_of, read_study, report_file


class Command(OfflineCommand):
    help = (
        "Study security generation, its reconciliation and its payers under the draft CREG 038/1999. "
        "Exits with 1 where generation runs out or a frozen price was changed."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="FOLDER", help="where the input files are")
        parser.add_argument("--out", type=Path, required=True, metavar="FOLDER", help="where the results go")

    def run(self, **options: Any) -> int:
        inputs = read_study(self._files(options["folder"]), Parameters())
        outcome = run_study(inputs.network, inputs.days)
        out, summary = options["out"], outcome.summary
        out.mkdir(parents=True, exist_ok=True)
        for report in COLUMNS:
            (out / f"{report}.csv").write_bytes(report_file(report, outcome.rows(report)))
        for warning in inputs.warnings + outcome.warnings:
            self.stderr.write(f"Warning: {warning}")
        for day in summary["days"]:
            if day["short_hours"]:
                self.stderr.write(f"{day['date']}: generation runs out in hour {hour_ranges(day['short_hours'])}.")
        self.stdout.write(
            f"Days studied: {len(inputs.days)}. Security generation: {summary['security_mwh']} MWh.\n"
            f"Reconciliation: {summary['positive_cop']} COP positive, {summary['negative_cop']} COP negative; "
            f"unallocated: {summary['unallocated_cop']} COP.\n"
            f"Price freezes: {summary['freezes']}, of which broken: {summary['broken_freezes']}. "
            f"Hourly offers at or over the rationing cost: {summary['high_offers']}.\n"
            f"The results are in {out}."
        )
        return int(bool(summary["short_hours"] or summary["broken_freezes"]))

    def _files(self, folder: Path) -> list[tuple[str, bytes]]:
        if not folder.is_dir():
            raise Refusal(msg("{path} is not a folder.", path=str(folder)))
        files = []
        for path in sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] not in ".~"):
            if kind_of(path.name):
                with in_file(path.name):
                    files.append((path.name, read_path(path, OPERATION_LIMIT)))
            elif path.stem not in COLUMNS:
                self.stderr.write(f"Warning: {path.name} is not one of a study's files, and was not read.")
        return files
