"""An agent's month as a workbook whose formulas recompute its amounts from its inputs and the system's totals."""

import io
from collections.abc import Sequence

from market.exports.sheets import new_workbook
from market.models import Agent
from settlement.explain.workbook.hours import ContractSheet, HourSheet
from settlement.explain.workbook.plants import PlantSheet
from settlement.explain.workbook.sheet import Styles
from settlement.explain.workbook.summary import SummarySheet
from settlement.models import AgentDay


def statement_workbook(agent: Agent, days: Sequence[AgentDay]) -> bytes:
    """In the active language. Each formula also holds the engine's result, for viewers that do not calculate."""
    target = io.BytesIO()
    with new_workbook(target) as book:
        styles = Styles(book)
        summary, hours = SummarySheet(book, styles), HourSheet(book, styles)
        plants, contracts = PlantSheet(book, styles), ContractSheet(book, styles)
        for day in days:
            steps = day.run.steps()
            summary.add_day(day, hours.add_day(day, steps, plants.add_day(agent.code, steps), contracts))
        summary.add_total_and_title(agent, days)
        for sheet in (hours, plants, contracts):
            sheet.freeze_and_filter()
    return target.getvalue()
