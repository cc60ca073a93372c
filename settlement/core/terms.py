"""Numbers that remember how they were computed. A rule run on them writes its own formula."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from market.core.exact import Exact

_OPERATIONS: dict[str, tuple[int, Callable[[Any, Any], Any]]] = {
    "<": (0, operator.lt),
    "≤": (0, operator.le),
    ">": (0, operator.gt),
    "≥": (0, operator.ge),
    "+": (1, operator.add),
    "−": (1, operator.sub),
    "×": (2, operator.mul),
    "÷": (2, operator.truediv),
}
_OPPOSITES = {"<": "≥", "≥": "<", ">": "≤", "≤": ">"}
_SPREADSHEET_SIGNS = {"−": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">="}
_TIGHTEST = 3


@dataclass(frozen=True, eq=False)
class Term:
    """A constant, a named value, or `sign` applied to `operands`."""

    value: Fraction
    symbol: str = ""
    sign: str = ""
    operands: tuple["Term", ...] = ()
    # Shared by the terms of one computation: each comparison made, worded the way that it came out.
    findings: list["Term"] = field(default_factory=list, repr=False)

    def __add__(self, other: "Term | int") -> "Term":
        return self._with("+", self, other)

    def __sub__(self, other: "Term | int") -> "Term":
        return self._with("−", self, other)

    def __mul__(self, other: "Term | int") -> "Term":
        return self._with("×", self, other)

    def __truediv__(self, other: "Term | int") -> "Term":
        return self._with("÷", self, other)

    def __radd__(self, other: int) -> "Term":
        return self._with("+", other, self)

    def __rsub__(self, other: int) -> "Term":
        return self._with("−", other, self)

    def __rmul__(self, other: int) -> "Term":
        return self._with("×", other, self)

    def __abs__(self) -> "Term":
        return Term(abs(self.value), sign="|", operands=(self,), findings=self.findings)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __lt__(self, other: "Term | int") -> bool:
        return self._compare("<", other)

    def __le__(self, other: "Term | int") -> bool:
        return self._compare("≤", other)

    def __gt__(self, other: "Term | int") -> bool:
        return self._compare(">", other)

    def __ge__(self, other: "Term | int") -> bool:
        return self._compare("≥", other)

    def naming(self, names: Mapping["Term", str]) -> "Term":
        """The same formula, with each of the given parts folded into its symbol."""
        operands = (Term(part.value, names[part]) if part in names else part.naming(names) for part in self.operands)
        return replace(self, operands=tuple(operands))

    def in_symbols(self) -> str:
        """2 × H × PR"""
        return self._written(lambda leaf: leaf.symbol or str(leaf.value), {}, "|{}|")

    def in_numbers(self, show: Callable[[Fraction], str] = str) -> str:
        """2 × 30 × 300000"""

        def number(leaf: Term) -> str:
            return f"({show(leaf.value)})" if leaf.value < 0 and leaf is not self else show(leaf.value)

        return self._written(number, {}, "|{}|")

    def in_cells(self, cells: Mapping[str, str]) -> str:
        """2 * C5 * $B$2, given the spreadsheet cell of each symbol."""
        return self._written(
            lambda leaf: cells[leaf.symbol] if leaf.symbol else str(leaf.value), _SPREADSHEET_SIGNS, "ABS({})"
        )

    @property
    def _binding(self) -> int:
        return _OPERATIONS[self.sign][0] if self.sign in _OPERATIONS else _TIGHTEST

    def _written(self, leaf: Callable[["Term"], str], signs: Mapping[str, str], absolute: str) -> str:
        parts = [operand._written(leaf, signs, absolute) for operand in self.operands]
        if not parts:
            return leaf(self)
        if self.sign == "|":
            return absolute.format(*parts)
        left, right = self.operands
        first = f"({parts[0]})" if left._binding < self._binding else parts[0]
        second = f"({parts[1]})" if right._binding <= self._binding else parts[1]
        return f"{first} {signs.get(self.sign, self.sign)} {second}"

    def _with(self, sign: str, *operands: "Term | int") -> "Term":
        left, right = map(as_term, operands)
        value = Fraction(_OPERATIONS[sign][1](left.value, right.value))
        return Term(value, sign=sign, operands=(left, right), findings=self.findings)

    def _compare(self, sign: str, other: "Term | int") -> bool:
        holds = bool(self._with(sign, self, other))
        self.findings.append(self._with(sign if holds else _OPPOSITES[sign], self, other))
        return holds


def as_term(value: "Term | Exact") -> Term:
    return value if isinstance(value, Term) else Term(Fraction(value))
