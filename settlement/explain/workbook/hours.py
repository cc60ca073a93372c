"""Article 5 and the annex: a row for each hour, and one for each contract in it."""

from fractions import Fraction

from market.core.calendar import HOURS
from market.core.exact import pesos, round_half_away
from market.core.text import msg
from settlement.core.steps import AgentSteps, DaySteps
from settlement.explain.core.cells import GUARD_PLACES, agent_formulas, cut_to_centavo, to_centavo
from settlement.explain.labels import AGENT_INPUTS, AMOUNT_LABELS
from settlement.explain.workbook.sheet import Block, Column, Formula, Sheet
from settlement.models import AgentDay


def _input(symbol: str) -> Column:
    return Column(symbol, *AGENT_INPUTS[symbol], symbol)


class ContractSheet(Sheet):
    name = msg("Contracts")
    frozen_columns = 3
    columns = (
        Column("date", msg("Day"), "date"),
        Column("hour", msg("Hour")),
        Column("contract", msg("Contract"), "name"),
        Column("giver", msg("Giver")),
        Column("taker", msg("Taker")),
        Column("price", msg("Price"), "COP/MWh"),
        Column("cap", msg("Cap"), "MW"),
        Column("used", msg("Holgura used"), "MW"),
        Column("value", msg("Value, billed between the parties"), "COP"),
    )

    def add_hour(self, day: AgentDay, hour: AgentSteps, hop: str) -> tuple[Block, Block]:
        """The contracts given, and those taken. The use of one taken follows from its giver's data, so it is given."""
        given, taken = ([use for use in uses if use.cap_mw] for uses in (hour.given, hour.taken))
        own = Block(self, self.next_row, self.next_row + len(given) - 1)
        prices, caps = own.cells("price"), own.cells("cap")
        cheaper, tied = (f"SUMPRODUCT(({prices}{sign}{{price}})*{caps})" for sign in "<=")
        demanded = f"MIN(MAX({hop}-{cheaper},0),{tied})*{{cap}}/{tied}"
        for use in given + taken:
            self.add_row(
                {"date": day.date, "hour": hour.hour, "contract": use.contract, "giver": use.giver, "taker": use.taker}
                | {"price": use.price, "cap": use.cap_mw}
                | {"used": Formula(demanded, use.used_mw) if use in given else use.used_mw}
                | {"value": Formula(to_centavo("{used}*{price}"), pesos(use.value))}
            )
        return own, self.rows_since(own.last + 1)


class HourSheet(Sheet):
    name = msg("Hours")
    columns = (
        Column("date", msg("Day"), "date"),
        Column("hour", msg("Hour")),
        Column("version", msg("Version")),
        *map(_input, ("ΣH", "ΣG", "ΣAGC", "G")),
        Column("HOP", msg("Own holgura"), "MW", "HOP"),
        *map(_input, ("HOT", "HOE")),
        Column("RC", msg("Commercial responsibility"), "MW", "RC"),
        Column("share", msg("Exact share, cut to the centavo"), "COP"),
        Column("remainder", msg("Centavo of the remainder"), "COP"),
        Column("C", AMOUNT_LABELS["charge"], "COP"),
        Column("AGC", AMOUNT_LABELS["agc"], "COP"),
        Column("N", AMOUNT_LABELS["net"], "COP"),
        Column("published", msg("Net as published"), "COP"),
        Column("check", msg("Difference"), "COP"),
        Column("REC", AMOUNT_LABELS["reconciliation"], "COP"),
        Column("DESV", AMOUNT_LABELS["deviation"], "COP"),
    )

    def add_day(self, day: AgentDay, steps: DaySteps, plants: Block, contracts: ContractSheet) -> Block:
        first = self.next_row
        for hour in HOURS:
            own = steps.agent(day.agent.code, hour)
            values, formulas, cut = own.values, agent_formulas(own), _cut(own.steps["share"].value)
            given, taken = contracts.add_hour(day, own, f"{self.reference}{self.letters['HOP']}{self.next_row}")
            of_plants = {"G": values["G"], "AGC": pesos(own.agc)}
            of_plants |= {"REC": pesos(day.hours["reconciliation"][hour - 1])}
            of_plants |= {"DESV": pesos(day.hours["deviation"][hour - 1])}
            self.add_row(
                {"date": day.date, "hour": hour, "version": day.run.version}
                | {symbol: values[symbol] for symbol in ("ΣH", "ΣG", "ΣAGC")}
                | {symbol: Formula(_of_the_hour(plants, symbol), value) for symbol, value in of_plants.items()}
                | {symbol: Formula(formulas[symbol], values[symbol]) for symbol in ("HOP", "RC")}
                | {
                    "HOT": Formula(_used(taken), values["HOT"]),
                    "HOE": Formula(_used(given), values["HOE"]),
                    "share": Formula(cut_to_centavo(formulas["C"]), pesos(cut)),
                    "remainder": pesos(own.charge - cut),
                    "C": Formula("{share}+{remainder}", pesos(own.charge)),
                    "N": Formula(formulas["N"], pesos(own.net)),
                    "published": pesos(day.hours["net"][hour - 1]),
                    "check": Formula("ROUND({N}-{published},2)", pesos(own.net - day.hours["net"][hour - 1])),
                }
            )
        return self.rows_since(first)


def _cut(share: Fraction) -> int:
    """Centavos, as the sheet's own formula will find them."""
    return int(Fraction(round_half_away(share, GUARD_PLACES) * 100, 10**GUARD_PLACES))


def _of_the_hour(plants: Block, symbol: str) -> str:
    return f"SUMIF({plants.cells('hour')},{{hour}},{plants.cells(symbol)})" if plants else "0"


def _used(contracts: Block) -> str:
    return f"SUM({contracts.cells('used')})" if contracts else "0"
