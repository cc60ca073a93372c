"""Offers written as text for the market of tests/cases/offers.

RIOALTO has two units of 100 MW with an AGC minimum of 20. LAPEÑA has two of 60 with a minimum of 10; the second is
not eligible. ELSALTO, added here, belongs to another agent and shares its name with its only unit.
"""

from datetime import date
from pathlib import Path

from market.core.parameters import Parameters
from market.files.registry import read_registry
from offers.core.check import check_sheet
from offers.core.validate import OfferRules
from offers.files import read_sheet

CASES = Path(__file__).parents[1] / "cases" / "offers"
REGISTRY_FILE = (CASES / "registry.csv").read_bytes().rstrip() + b"\nRIVG,ELSALTO,ELSALTO,hydro,120,yes,30,\n"
REGISTRY = read_registry(REGISTRY_FILE)
DAY = date(2026, 10, 1)


def row(name, kind, value, count=24, **hours):
    """`row("RIOALTO1", "A", 80, h2=81)` is 80 in every hour but the second."""
    return ", ".join([name, kind, *(str(hours.get(f"h{hour}", value)) for hour in range(1, count + 1))])


def hours(value, **others):
    return tuple(others.get(f"h{hour}", value) for hour in range(1, 25))


def text(*lines):
    return "\n".join(lines).encode()


def check(*lines, day=DAY, **options):
    return check_sheet(read_sheet(text(*lines), REGISTRY), REGISTRY, day, OfferRules.on(day, Parameters()), **options)


def errors(checked):
    return [(f.cause, f.line, f.hours) for f in checked.findings if f.is_error]


def warnings(checked):
    return [(f.cause, f.line) for f in checked.findings if not f.is_error and f.cause != "no_availability"]


UNIT1, UNIT2, PLANT = row("RIOALTO1", "A", 80), row("RIOALTO2", "A", 80), row("RIOALTO", "AP", 150)
RIOALTO = (UNIT1, UNIT2, PLANT)
LAPENA = (row("LAPEÑA1", "A", 50), row("LAPEÑA", "AP", 50))
