"""Settle a folder of files with no database: registry.csv, operation.csv and, if there is one, contracts.csv."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from contracts.files import read_contracts
from market.core.parameters import ADMISSIBLE_DEVIATION, Parameters
from market.core.text import Refusal, Text, msg
from market.files.limits import OPERATION_LIMIT, TABLE_LIMIT, read_path
from market.files.registry import read_registry
from settlement.core.article4 import RuleSet
from settlement.core.day import DayStopped
from settlement.core.engine import settle_day
from settlement.core.inputs import DayInputs, contracts_by_day, plants_of
from settlement.core.plausibility import blanks
from settlement.files import results
from settlement.files.names import resolve, unknown_name
from settlement.files.operation import read_operation
from settlement.files.places import in_file

DAYS_NAMED = 5


def read_folder(folder: Path) -> list[DayInputs]:
    if not folder.is_dir():
        raise Refusal(msg("{path} is not a folder.", path=str(folder)))
    with in_file("registry.csv"):
        registry = read_registry(read_path(folder / "registry.csv", TABLE_LIMIT))
    with in_file("operation.csv"):
        entries = read_operation(read_path(folder / "operation.csv", OPERATION_LIMIT))
        resolved = resolve(entries, lambda day: registry, {})
        if resolved.unknown:
            raise unknown_name(resolved.unknown[0], registry)
    with in_file("contracts.csv"):
        path = folder / "contracts.csv"
        periods = read_contracts(read_path(path, TABLE_LIMIT), registry) if path.exists() else []
    plants, contracts, parameters = plants_of(registry), contracts_by_day(periods, resolved.days), Parameters()
    return [
        DayInputs(day, plants, readings, contracts[day], parameters.on(ADMISSIBLE_DEVIATION, day))
        for day, readings in resolved.days.items()
    ]


@contextmanager
def _without_collector() -> Iterator[None]:
    """The rows form no cycles, and scanning them again and again would make time grow faster than the work."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_without_collector()
def settle_folder(folder: Path, out: Path, rules: RuleSet) -> tuple[int, list[Text]]:
    """Writes both result files or neither. Returns the number of days, and any warnings."""
    days = read_folder(folder)
    out.mkdir(parents=True, exist_ok=True)
    with _draft(out / "plant_hours.csv") as plant_file, _draft(out / "agent_hours.csv") as agent_file:
        plant_file.write(results.PLANT_HOURS_HEADER)
        agent_file.write(results.AGENT_HOURS_HEADER)
        stopped = []
        for inputs in days:
            try:
                result = settle_day(inputs, rules)
            except DayStopped as stop:
                stopped.append(stop.text)
                continue
            plant_file.writelines(results.plant_hour_lines(result))
            agent_file.writelines(results.agent_hour_lines(result))
        if stopped:
            raise Refusal(_all_of(stopped))
    warnings = [msg("{day}: {warning}", day=d.day, warning=blank) for d in days for blank in blanks(d.readings)]
    return len(days), warnings


def _all_of(stopped: list[Text]) -> Text:
    text = stopped[0]
    for more in stopped[1:DAYS_NAMED]:
        text = msg("{first} {second}", first=text, second=more)
    if unnamed := len(stopped[DAYS_NAMED:]):
        text = msg("{first} {count} more days cannot be settled.", first=text, count=unnamed)
    return text


@contextmanager
def _draft(path: Path) -> Iterator[TextIO]:
    draft = path.with_name(f".{path.name}.draft")
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            yield file
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
