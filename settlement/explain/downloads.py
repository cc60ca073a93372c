"""An agent's statement of a month, for the pages and the API alike."""

from datetime import date

from django.http import HttpResponse

from market.web.downloads import download
from settlement.explain.selectors import AgentResults
from settlement.explain.statements import hours_csv, plants_csv
from settlement.explain.workbook import statement_workbook


def hours(results: AgentResults, month: date, version: str) -> HttpResponse:
    return download(hours_csv(results.days(month, version)), _name(results, month, version, "hours.csv"))


def plants(results: AgentResults, month: date, version: str) -> HttpResponse:
    results.days(month, version)
    return download(plants_csv(results.plants(month, version)), _name(results, month, version, "plants.csv"))


def workbook(results: AgentResults, month: date, version: str) -> HttpResponse:
    days = list(results.days(month, version).select_related("run__snapshot"))
    return download(statement_workbook(results.agent, days), _name(results, month, version, "statement.xlsx"))


def _name(results: AgentResults, month: date, version: str, ending: str) -> str:
    return "-".join(filter(None, (results.agent.code, f"{month:%Y-%m}", version, ending)))
