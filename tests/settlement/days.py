"""Small days for the engine's tests."""

from datetime import date
from decimal import Decimal

from settlement.core.inputs import WHOLE, Contract, DayInputs, SettledPlant
from settlement.core.series import Series

DAY = date(2026, 10, 1)
PLANTS = (
    SettledPlant("RIOALTO", "ANDG", False, ("RIOALTO1", "RIOALTO2")),
    SettledPlant("TERMOSOL", "CARG", True, ("TERMOSOL1",)),
    SettledPlant("ELSALTO", "VALG", False, ("ELSALTO1",)),
)
ROWS = {
    "SISTEMA PBNA": 240000,
    "SISTEMA PBIN": 250000,
    "SISTEMA CERE": 80000,
    "RIOALTO GP": 200,
    "RIOALTO HO": 30,
    "RIOALTO GR": 210,
    "RIOALTO GI": 150,
    "RIOALTO PO": 300000,
    "TERMOSOL GP": 500,
    "ELSALTO GP": 300,
}


def series(values):
    """One value for all hours, or a list whose last value fills the rest of the day."""
    values = values if isinstance(values, list) else [values]
    return Series(",".join(str(value) for value in values + values[-1:] * (24 - len(values))))


def contract(code, giver, taker, cap, price=9000):
    return Contract(code, giver, taker, Decimal(price), series(cap))


def day(rows=None, contracts=(), da=5):
    """The day above with rows changed, as in {"RIOALTO GR": 160} or {"RIOALTO GR RIOALTO1": 80}. None drops one."""
    readings = {}
    for name, values in (ROWS | (rows or {})).items():
        resource, code, unit, *_ = [*name.split(), WHOLE]
        if values is not None:
            readings.setdefault((resource, code), {})[unit] = series(values)
    return DayInputs(DAY, PLANTS, readings, tuple(contracts), Decimal(da))
