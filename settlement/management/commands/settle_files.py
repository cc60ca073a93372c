from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from market.offline import OfflineCommand
from settlement.core.rule_sets import DEFAULT, RULE_SETS
from settlement.files.folder import settle_folder

WARNINGS_SHOWN = 20


class Command(OfflineCommand):
    help = "Settle registry.csv, operation.csv and contracts.csv into plant_hours.csv and agent_hours.csv."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="FOLDER", help="where the input files are")
        parser.add_argument("--out", type=Path, required=True, metavar="FOLDER", help="where the results go")
        parser.add_argument("--rules", choices=RULE_SETS, default=DEFAULT.key, help="default: %(default)s")

    def run(self, **options: Any) -> int:
        days, warnings = settle_folder(options["folder"], options["out"], RULE_SETS[options["rules"]])
        for warning in warnings[:WARNINGS_SHOWN]:
            self.stderr.write(f"Warning: {warning}")
        if unshown := len(warnings[WARNINGS_SHOWN:]):
            self.stderr.write(f"More warnings of this kind: {unshown}")
        self.stdout.write(f"Days settled under {options['rules']}: {days}. The results are in {options['out']}.")
        return 0
