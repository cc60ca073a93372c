"""Article 4: a row for each of the agent's plants and hours."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any

from market.core.calendar import HOURS
from market.core.exact import rounded
from market.core.text import msg
from settlement.core.article4 import settle_plant_hour
from settlement.core.day import Programme
from settlement.core.series import SYSTEM
from settlement.core.steps import DaySteps
from settlement.explain.core.cells import plant_formulas
from settlement.explain.labels import AMOUNT_LABELS, PLANT_INPUTS
from settlement.explain.workbook.sheet import Block, Column, Formula, Sheet

_PROGRAMME = {"Gp": "GP", "ΔGp": "DGP"}
_OWN = {"HO": "HO", "ΔHO": "DHO", "Gr": "GR", "Gi": "GI", "Po": "PO"}
_SYSTEM = {"Pi": "PBIN", "Pn": "PBNA", "CERE": "CERE"}
_formulas = cache(plant_formulas)


class PlantSheet(Sheet):
    name = msg("Plants")
    frozen_columns = 3
    columns = (
        Column("date", msg("Day"), "date"),
        Column("hour", msg("Hour")),
        Column("plant", msg("Plant"), "name"),
        *(Column(symbol, label, unit, symbol) for symbol, (label, unit) in PLANT_INPUTS.items()),
        Column("G", msg("Programme, with its change rounded"), "MWh", "G"),
        Column("H", msg("Holgura, with its change rounded"), "MW", "H"),
        Column("max", "max(Pi, Po)", "COP/MWh"),
        Column("PR", msg("The day's least max(Pi, Po)"), "COP/MWh", "PR"),
        Column("case", msg("Case")),
        Column("AGC", AMOUNT_LABELS["agc"], "COP"),
        Column("E", msg("Reconciled energy"), "MWh", "E"),
        Column("REC", AMOUNT_LABELS["reconciliation"], "COP"),
        Column("D", msg("Energy charged as deviation"), "MWh", "D"),
        Column("DESV", AMOUNT_LABELS["deviation"], "COP"),
    )

    def add_day(self, agent: str, steps: DaySteps) -> Block:
        """A plant with no holgura that day has only its programme, which counts towards HOP."""
        first, formulas = self.next_row, _formulas(steps.day.rules)
        for programme in (own for own in steps.day.programmes if own.plant.agent == agent):
            name, regulates = programme.plant.name, any(programme.h)
            own = _PROGRAMME | _OWN if regulates else _PROGRAMME
            given = {symbol: steps.series(name, code) for symbol, code in own.items()}
            if regulates:
                given |= {symbol: steps.series(SYSTEM, code) for symbol, code in _SYSTEM.items()}
            results = list(self._article_4(steps, programme)) if regulates else [{}] * len(HOURS)
            for hour, g, computed in zip(HOURS, steps.series(name, "G"), results, strict=True):
                place = {"date": steps.day.inputs.day, "hour": hour, "plant": name, "G": Formula(formulas["G"], g)}
                self.add_row(place | {symbol: values[hour - 1] for symbol, values in given.items()} | computed)
        return self.rows_since(first)

    def _article_4(self, steps: DaySteps, programme: Programme) -> Iterator[dict[str, Any]]:
        day = steps.day
        formulas, energy, price = _formulas(day.rules), 10**day.energy_places, 10**day.price_places
        whole_day = Block(self, self.next_row, self.next_row + len(HOURS) - 1)
        for p in day.plant_hours(programme)[0]:
            outcome = settle_plant_hour(day.rules, p)
            money = {"AGC": outcome.agc, "REC": outcome.reconciliation, "DESV": outcome.deviation}
            results: dict[str, Any] = {key: rounded(Fraction(value, energy * price), 2) for key, value in money.items()}
            results |= {"E": Fraction(outcome.energy, energy), "D": Fraction(outcome.deviated, energy)}
            yield {
                "%DA": day.inputs.admissible_deviation_percent,
                "H": Formula(formulas["H"], Fraction(p.h, energy)),
                "max": Formula(formulas["max"], Fraction(max(p.pi, p.po), price)),
                "PR": Formula(f"MIN({whole_day.cells('max')})", Fraction(p.pr, price)),
                "case": Formula(f'IF({{H}}>0,{formulas["case"]},"-")', outcome.case.value if p.h else "-"),
            } | {key: Formula(f"IF({{H}}>0,{formulas[key]},0)", value if p.h else 0) for key, value in results.items()}
