"""Loaded, settled and published days for the cast's market, through the real services.

Every day is the same. RIOALTO (ANDG) has G 200 and H 30 in hours 1 to 3, which are cases I, IIb and IIa. The
programme adds up to 1,000: ANDG 200, BRIG 300, CUMG 0, DUNG 500. A day's AGC is 34,400,000 COP, so without contracts
its nets are ANDG +27,520,000, BRIG -10,320,000, CUMG 0 and DUNG -17,200,000.
"""

from datetime import date

from django.utils import timezone

from market import jobs
from market.core.calendar import days_of_month
from settlement.models import MarketDay
from settlement.services import loads, publishing, runs
from tests.settlement.days import series

MONTH = date(2026, 9, 1)
HEADER = "date,resource,series," + ",".join(f"h{hour:02d}" for hour in range(1, 25))
ROWS = {
    ("SISTEMA", "PBNA"): 240000,
    ("SISTEMA", "PBIN"): 250000,
    ("SISTEMA", "CERE"): 80000,
    ("RIOALTO", "GP"): 200,
    ("RIOALTO", "HO"): [30, 30, 30, 0],
    ("RIOALTO", "GR"): [160, 210, 250, 200],
    ("RIOALTO", "GI"): 150,
    ("RIOALTO", "PO"): 300000,
    ("LAPEÑA", "GP"): 0,
    ("ELSALTO", "GP"): 300,
    ("LACUMBRE", "GP"): 0,
    ("TERMODUNA", "GP"): 500,
}


def operation_csv(days=(), changes=None):
    """`changes` is {(day, resource, series): one value, or a list whose last value fills the day}. None drops a row."""
    rows = {(day, *key): values for day in days for key, values in ROWS.items()} | (changes or {})
    lines = [
        f"{d},{name},{code},{series(values).text}" for (d, name, code), values in rows.items() if values is not None
    ]
    return "\n".join([HEADER, *lines, ""]).encode()


def upload(cast, data, name="operation.csv", **options):
    return loads.receive([(name, data)], by=cast.operator, now=timezone.now(), **options)


def load(cast, days=(), changes=None):
    """The usual rows for those of `days` that have none yet, and then the changes."""
    loaded = set(MarketDay.objects.exclude(present=[]).values_list("date", flat=True))
    if (new := [day for day in days if day not in loaded]) or changes:
        loads.apply(upload(cast, operation_csv(new, changes)), by=cast.operator, now=timezone.now())


def settle_month(cast, month=MONTH, version=None, changes=None):
    load(cast, days_of_month(month), changes)
    run = runs.settle_month(month, version, by=cast.operator, now=timezone.now())
    jobs.run_pending(timezone.now())
    return run


def settle_days(cast, days, changes=None):
    load(cast, days, changes)
    run = runs.settle_days(days, by=cast.operator, now=timezone.now())
    jobs.run_pending(timezone.now())
    return run


def publish(cast, run, days=None):
    return publishing.publish(run, days, by=cast.operator, now=timezone.now())


def publish_month(cast, month=MONTH, version=None, changes=None):
    """TXF the first time, then TX3 and on. Returns the MonthVersion."""
    publish(cast, run := settle_month(cast, month, version, changes))
    return run.month_version


def publish_day(cast, day=MONTH, changes=None):
    """TX1, then TX2. Returns the DayRun."""
    return publish(cast, settle_days(cast, [day], changes))[0]
