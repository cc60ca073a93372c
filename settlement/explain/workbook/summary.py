"""The first sheet: how to read the workbook, and each day recomputed beside what was published."""

from collections.abc import Sequence

from market.core.exact import pesos
from market.core.text import msg
from market.models import Agent
from market.wording import month_name, words
from settlement.explain.labels import AMOUNT_LABELS
from settlement.explain.workbook.sheet import Block, Column, Formula, Sheet
from settlement.models import AgentDay

_AMOUNTS = {"AGC": "agc", "C": "charge", "N": "net", "REC": "reconciliation", "DESV": "deviation"}
_NOTES = (
    msg("Blue cells are inputs: the agent's own data and the system's totals. Every other figure is a live formula."),
    msg("The system's totals and the use of contracts taken do not move when you change an input of your own."),
    msg("Each hour's cost is split by largest remainder. That centavo depends on all agents, so it is given apart."),
    msg("Net and reconciliation are positive when the agent receives. Only the net is invoiced."),
)


class SummarySheet(Sheet):
    name = msg("Summary")
    header_row = len(_NOTES) + 5
    columns = (
        Column("date", msg("Day"), "date"),
        Column("version", msg("Version")),
        *(Column(symbol, AMOUNT_LABELS[_AMOUNTS[symbol]], "COP") for symbol in ("AGC", "C", "N")),
        Column("published", msg("Net as published"), "COP"),
        Column("check", msg("Difference"), "COP"),
        *(Column(symbol, AMOUNT_LABELS[_AMOUNTS[symbol]], "COP") for symbol in ("REC", "DESV")),
    )

    def add_day(self, day: AgentDay, hours: Block) -> None:
        self.add_row({"date": day.date, "version": day.run.version} | _added_up(hours, [day]))

    def add_total_and_title(self, agent: Agent, days: Sequence[AgentDay]) -> None:
        self.add_row({"date": words(msg("Total"))} | _added_up(self.rows_since(self.header_row + 1), days), bold=True)
        title = msg("AGC statement, {month}", month=month_name(days[0].date))
        self.worksheet.write_string(0, 0, words(title), self.styles.title)
        self.worksheet.write_string(1, 0, str(agent))
        for row, note in enumerate(_NOTES, 3):
            self.worksheet.write_string(row, 0, words(note))
        self.worksheet.hide_gridlines(2)


def _added_up(rows: Block, days: Sequence[AgentDay]) -> dict[str, Formula]:
    sums = {
        symbol: Formula(f"ROUND(SUM({rows.cells(symbol)}),2)", pesos(sum(getattr(day, name) for day in days)))
        for symbol, name in (_AMOUNTS | {"published": "net"}).items()
    }
    return sums | {"check": Formula("ROUND({N}-{published},2)", 0)}
