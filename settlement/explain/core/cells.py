"""Spreadsheet formulas, written by running the engine's rules on examples that reach each of their branches.

A formula names its cells as `{symbol}`, to be filled in for each row.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

from settlement.core import article4
from settlement.core.article4 import Case, PlantHour, RuleSet
from settlement.core.steps import AgentSteps
from settlement.core.terms import Term, as_term

# A spreadsheet holds binary fractions. Rounding far below the data's last digit undoes that, so that a value on an
# edge of the band, or on half a centavo, falls on the same side as in the engine.
COMPARED_PLACES = 8
GUARD_PLACES = 6

_SYMBOLS = {"g": "G", "h": "H", "gr": "Gr", "gi": "Gi", "po": "Po", "pr": "PR", "pi": "Pi", "pn": "Pn"}
_SYMBOLS |= {"cere": "CERE", "da": "%DA", "hundred": ""}
_EXAMPLE = {"g": 200, "h": 30, "pr": 3, "pi": 2, "pn": 2, "cere": 1, "da": 5, "hundred": 100}
_VARIED = {"gr": (100, 200, 300), "gi": (0, 150), "po": (1, 3)}
_SIGNS = {"≤": "<=", "≥": ">="}

Rule = Callable[[PlantHour], Any]


class _Slots(dict[str, str]):
    def __missing__(self, symbol: str) -> str:
        return f"{{{symbol}}}"


def plant_formulas(rules: RuleSet) -> dict[str, str]:
    """Article 4 for one plant and hour, by the symbol of each result."""

    def by_case(rule: Callable[[Case, PlantHour], Any]) -> str:
        return _choice([(f'{{case}}="{case}"', _branches(_given(rule, case))) for case in Case])

    def reconciliation_price(p: PlantHour) -> Term:
        return rules.reconciliation_price(Term(p.gr.value - p.g.value, "E", findings=p.g.findings), p)

    return {
        "G": _whole_change("Gp"),
        "H": _whole_change("HO"),
        "max": _branches(lambda p: article4.daily_price([p.pi], [p.po])[0]),
        "case": _branches(article4.case_of),
        "AGC": to_centavo(by_case(rules.agc)),
        "E": by_case(article4.reconciled_energy),
        "REC": to_centavo(f"{{E}}*{_branches(reconciliation_price)}"),
        "D": by_case(article4.deviated_energy),
        "DESV": to_centavo(f"{{D}}*{_branches(article4.deviation_price)}"),
    }


def agent_formulas(hour: AgentSteps) -> dict[str, str]:
    """Article 5, by the symbol of each result, from the engine's steps of that hour."""
    return {step.symbol: _written(step.formula) for step in hour.steps.values()}


def to_centavo(formula: str) -> str:
    return f"ROUND(ROUND({formula},{GUARD_PLACES}),2)"


def cut_to_centavo(formula: str) -> str:
    """Not by TRUNC: LibreOffice first rounds its argument to 12 digits, which lifts a large amount by a centavo."""
    return f"SIGN({formula})*INT(ROUND(ABS({formula})*100,{GUARD_PLACES - 2}))/100"


def _given(rule: Callable[[Case, PlantHour], Any], case: Case) -> Rule:
    return lambda p: rule(case, p)


def _whole_change(symbol: str) -> str:
    total = article4.adjusted(Term(Fraction(), symbol), Term(Fraction(), "change"))
    return total.in_cells(_Slots(change=f"ROUND({{Δ{symbol}}},0)")).replace(" ", "")


def _examples() -> Iterator[PlantHour]:
    for values in product(*_VARIED.values()):
        findings: list[Term] = []
        given = _EXAMPLE | dict(zip(_VARIED, values, strict=True))
        terms = {name: Term(Fraction(value), _SYMBOLS[name], findings=findings) for name, value in given.items()}
        yield PlantHour(**terms, pesc=None, cv=None, oef=None, thermal=False)


def _branches(rule: Rule) -> str:
    """Each distinct way through the rule: the comparisons that held, and what it then gave."""
    ways: dict[str, str] = {}
    for p in _examples():
        outcome = rule(p)
        ways.setdefault(_all_of(map(_condition, p.g.findings)), _written(outcome))
    return _choice(list(ways.items()))


def _choice(ways: list[tuple[str, str]]) -> str:
    (condition, outcome), *others = ways
    return f"IF({condition},{outcome},{_choice(others)})" if others else outcome


def _all_of(conditions: Iterable[str]) -> str:
    listed = list(conditions)
    return listed[0] if len(listed) == 1 else f"AND({','.join(listed)})"


def _condition(finding: Term) -> str:
    left, right = finding.operands
    return f"ROUND({_written(left - right)},{COMPARED_PLACES}){_SIGNS.get(finding.sign, finding.sign)}0"


def _written(outcome: Term | Case | int) -> str:
    return f'"{outcome}"' if isinstance(outcome, Case) else as_term(outcome).in_cells(_Slots()).replace(" ", "")
