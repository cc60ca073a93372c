"""A seeded market of national size, as the three files that the portal reads. Every name and figure is made up.

At scale 1 it has 80 plants of two units, 25 agents and 30 contracts. A quarter of the plants can regulate, and half
of those have holgura on any day. Every plant reports every series, with three decimals for metered energy.
"""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from market.core.calendar import HOURS, days_between

HOUR_COLUMNS = ",".join(f"h{hour:02d}" for hour in HOURS)


@dataclass(frozen=True)
class NationalMarket:
    first: date = date(2026, 10, 1)
    last: date = date(2026, 10, 31)
    scale: float = 1
    seed: int = 64

    @property
    def agents(self) -> list[str]:
        return [f"G{number:03d}" for number in range(round(25 * self.scale))]

    @property
    def plants(self) -> list[str]:
        return [f"P{number:03d}" for number in range(round(80 * self.scale))]

    @property
    def eligible_count(self) -> int:
        """The first plants are the eligible ones, each of a different agent."""
        return round(20 * self.scale)

    def registry_csv(self) -> bytes:
        agents = self.agents
        return _csv(
            "agent,plant,unit,technology,capacity_mw,agc_eligible,agc_minimum_mw,plant_aliases",
            (
                f"{agents[n % len(agents)]},{plant},{plant}U{unit},{'thermal' if n % 4 == 3 else 'hydro'},500,"
                f"{'yes' if n < self.eligible_count else 'no'},20,"
                for n, plant in enumerate(self.plants)
                for unit in (1, 2)
            ),
        )

    def contracts_csv(self) -> bytes:
        rng, agents, lines = random.Random(self.seed), self.agents, []
        for number in range(round(30 * self.scale)):
            taker = rng.choice(agents[: self.eligible_count])
            giver = rng.choice([agent for agent in agents if agent != taker])
            caps = ",".join(rng.choice(("0", "5", "12.5", "30", "300")) for _ in HOURS)
            price = rng.choice((9000, 9000, 12500, 15000))
            lines.append(f"CTH{number:03d},{giver},{taker},{self.first},{self.last},{price},{caps}")
        return _csv(f"contract,giver,taker,start,end,price,{HOUR_COLUMNS}", lines)

    def operation_csv(self) -> bytes:
        days = days_between(self.first, self.last)
        return _csv(f"date,resource,series,{HOUR_COLUMNS}", (line for day in days for line in self._day(day)))

    def offer_text(self, agent: str, draw: object) -> bytes:
        """An agent's valid file: availability and price for each of its plants, and AGC for the eligible one."""
        rng, lines = random.Random(f"{self.seed} {agent} {draw}"), []
        for number, plant in list(enumerate(self.plants))[self.agents.index(agent) :: len(self.agents)]:
            rows = [(f"{plant}U{unit}", "D", [500] * 24) for unit in (1, 2)]
            if number < self.eligible_count:
                band = rng.choices((46, 58, 110, 130), k=24)
                rows += [(f"{plant}U{unit}", "A", band) for unit in (1, 2)] + [(plant, "AP", [2 * mw for mw in band])]
            rows.append((plant, "P", [rng.choice((74_230, rng.randrange(80_000, 900_000)))]))
            lines += [",".join(map(str, (name, kind, *values))) for name, kind, values in rows]
        return "\n".join(lines).encode()

    def write(self, folder: Path) -> Path:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "registry.csv").write_bytes(self.registry_csv())
        (folder / "contracts.csv").write_bytes(self.contracts_csv())
        (folder / "operation.csv").write_bytes(self.operation_csv())
        return folder

    def _day(self, day: date) -> Iterator[str]:
        rng = random.Random(f"{self.seed} {day}")

        def row(resource: str, series: str, values: Iterable[object]) -> str:
            return f"{day},{resource},{series},{','.join(map(str, values))}"

        spot = [rng.randrange(100_000_000, 1_100_000_000) for _ in HOURS]
        yield row("SISTEMA", "PBNA", map(_thousandths, spot))
        yield row("SISTEMA", "PBIN", (_thousandths(price + rng.randrange(9_000_000)) for price in spot))
        yield row("SISTEMA", "CERE", ["79461.8418741"] * 24)
        yield row("SISTEMA", "PESC", [850_000] * 24)
        regulating = set(rng.sample(self.plants[: self.eligible_count], self.eligible_count // 2))
        for plant in self.plants:
            programme = rng.choices(range(200, 700), k=24)
            yield row(plant, "GP", programme)
            if plant in regulating:
                yield row(plant, "DGP", rng.choices((0, 0, 0, "2.5", "-2.5", "10.49"), k=24))
                yield row(plant, "HO", rng.choices((0, 23, 40, "52.5", 120), k=24))
                yield row(plant, "DHO", rng.choices((0, 0, 0, "7.5", "0.25"), k=24))
                yield row(plant, "OEF", [rng.randrange(200, 700)] * 24)
                yield row(plant, "CV", [rng.randrange(200_000, 900_000)] * 24)
            yield row(plant, "GR", (_thousandths(1000 * mwh + rng.randrange(-80_000, 80_000)) for mwh in programme))
            yield row(plant, "GI", map(_thousandths, rng.choices(range(800_000), k=24)))
            yield row(plant, "PO", [rng.randrange(60_000, 900_000)] * 24)


def _thousandths(value: int) -> str:
    return f"{value // 1000}.{value % 1000:03d}"


def _csv(header: str, lines: Iterable[str]) -> bytes:
    return "\n".join([header, *lines, ""]).encode()
