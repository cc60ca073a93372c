import os
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime
from typing import Any

from market.core.calendar import ONE_DAY, market_day
from market.core.parameters import Parameters
from market.core.registry import Registry
from market.core.text import Refusal, Text, msg
from market.files import OFFER_LIMIT, TABLE_LIMIT, is_number, parse_date
from market.files.limits import read_path
from market.files.registry import read_registry
from market.offline import OfflineCommand
from offers.allocation.core.assemble import Conditions, hours_of, offers_with_history, rules_on
from offers.allocation.core.day import allocate
from offers.allocation.core.inputs import Day
from offers.allocation.core.words import price_warnings, recoveries, unmet_limits
from offers.allocation.files import read_reserve, write_dagc
from offers.core.results import CheckedOffer
from offers.files import read_offer


class Command(OfflineCommand):
    help = (
        "Assign holgura from an offer file at least cost, and print it in the dAGC layout. Remarks go to standard "
        "error. Exit status: 0 fine, 1 a shortfall or errors in the offers, 2 input that cannot be used."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="A/AP offers with prices, or XM's OFEI file")
        parser.add_argument("--registry", required=True, metavar="CSV", help="registry.csv")
        parser.add_argument(
            "--reserve", required=True, metavar="R", help="MW: one number, 24 joined by commas, or a dAGC file"
        )
        parser.add_argument(
            "--history", nargs="+", action="extend", default=[], metavar="FILE", help="earlier dated offer files"
        )
        parser.add_argument("--date", metavar="D", help="the day; else the file's own, else tomorrow")
        parser.add_argument("--seed", type=int, metavar="N", help="of the draw among equal prices; else YYYYMMDD")

    def run(self, **options: Any) -> int:
        with _about(options["registry"]):
            registry = read_registry(read_path(options["registry"], TABLE_LIMIT))
        with _about("--reserve"):
            reserve = _reserve(options["reserve"])
        chosen, tomorrow = _chosen_day(options["date"]), market_day(datetime.now(UTC)) + ONE_DAY
        with _about(options["file"]):
            offer = read_offer(read_path(options["file"], OFFER_LIMIT), registry, chosen, default_day=tomorrow)
        history = [self._earlier(path, registry, offer.day) for path in options["history"]]
        seed = int(f"{offer.day:%Y%m%d}") if options["seed"] is None else options["seed"]
        hours = hours_of(registry, offers_with_history(offer, history), Conditions(reserve))
        day = Day(offer.day, rules_on(offer.day, Parameters(), seed), hours)
        allocation = allocate(day)

        self.stdout.write(write_dagc(allocation), ending="")
        errors = [
            msg("Line {line}: {cause}", line=finding.line, cause=finding.message)
            for finding in offer.findings
            if finding.is_error
        ]
        unmet = unmet_limits(allocation)
        draw = [msg("Equal prices were drawn with seed {seed}.", seed=seed)] if day.rules.tie_rule == "draw" else []
        self._remark(*errors, *price_warnings(day), *draw, *recoveries(allocation), *unmet)
        return 1 if errors or unmet else 0

    def _earlier(self, path: str, registry: Registry, day: date) -> CheckedOffer:
        with _about(path):
            offer = read_offer(read_path(path, OFFER_LIMIT), registry)
        if offer.day >= day:
            self._remark(msg("{name} is passed over: it is not earlier than {day}.", name=path, day=day))
        return offer

    def _remark(self, *remarks: Text) -> None:
        for remark in remarks:
            self.stderr.write(str(remark))


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(msg("{place}: {cause}", place=name, cause=refusal.text)) from refusal


def _reserve(given: str) -> tuple[int, ...]:
    if os.path.exists(given) or not ("," in given or all(map(is_number, given.replace(";", " ").split()))):
        return read_reserve(read_path(given, TABLE_LIMIT))
    # Here a comma always separates: as a thousands mark, `273,400` would pass for one number.
    return read_reserve(given if ";" in given else given.replace(",", ";"))


def _chosen_day(given: str | None) -> date | None:
    day = None if given is None else parse_date(given)
    if given is not None and day is None:
        raise Refusal(msg("--date: “{text}” is not a date such as 2026-10-01.", text=given))
    return day
