"""plant_hours.csv and agent_hours.csv. Lines are joined directly: at national size, formatting is most of the work."""

import csv
import io
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import repeat

from market.core.calendar import HOURS
from settlement.core.engine import DayResult

PLANT_HOURS_HEADER = "date,hour,plant,agent,case,holgura_mw,agc_cop,reconciliation_cop,deviation_cop\n"
AGENT_HOURS_HEADER = "date,hour,agent,hop_mw,hot_mw,hoe_mw,rc_mw,agc_cop,charge_cop,net_cop\n"

_CENTAVOS = [f".{digits:02d}" for digits in range(100)]
_THOUSANDTHS = [f".{digits:03d}" for digits in range(1000)]


def pesos_text(centavos: Iterable[int]) -> list[str]:
    return [
        "0.00" if not c else f"{c // 100}{_CENTAVOS[c % 100]}" if c > 0 else f"-{-c // 100}{_CENTAVOS[-c % 100]}"
        for c in centavos
    ]


def megawatts_text(numerators: Iterable[int], denominator: int) -> list[str]:
    """Three decimals, half away from zero; a MW figure is never negative."""
    twice = 2 * denominator
    return [
        f"{(kw := (2000 * n + denominator) // twice) // 1000}{_THOUSANDTHS[kw % 1000]}" if n else "0.000"
        for n in numerators
    ]


def plant_hour_lines(result: DayResult) -> Iterator[str]:
    """One block of lines for each hour."""
    for hour, results in zip(HOURS, result.plants, strict=True):
        if results:
            plants, agents, cases, holgura, *money = zip(*results, strict=True)
            names = (map(_cell, plants), map(_cell, agents), cases)
            figures = (megawatts_text(holgura, 10**result.energy_places), *map(pesos_text, money))
            yield _block(f"{result.day},{hour}", *names, *figures)


def agent_hour_lines(result: DayResult) -> Iterator[str]:
    agents = list(map(_cell, result.agents))
    for hour, s in zip(HOURS, result.shares, strict=True):
        megawatts = (megawatts_text(column, s.denominator) for column in (s.hop, s.hot, s.hoe, s.rc))
        yield _block(f"{result.day},{hour}", agents, *megawatts, *map(pesos_text, (s.agc, s.charge, s.net)))


def _block(start: str, *columns: Iterable[str]) -> str:
    return "\n".join(map(",".join, zip(repeat(start), *columns))) + "\n"


@lru_cache(maxsize=8192)
def _cell(name: str) -> str:
    """Quoted as CSV needs, and never taken for a formula by a spreadsheet."""
    line = io.StringIO()
    csv.writer(line).writerow([f"'{name}" if name.startswith(("=", "+", "-", "@")) else name])
    return line.getvalue().removesuffix("\r\n")
