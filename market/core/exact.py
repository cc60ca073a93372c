"""Exact rounding. No float ever touches money or energy."""

from decimal import Decimal
from fractions import Fraction

Exact = int | Decimal | Fraction


def divide_half_away(numerator: int, denominator: int) -> int:
    """The nearest whole quotient, halves away from zero. The denominator is positive."""
    size = (2 * abs(numerator) + denominator) // (2 * denominator)
    return size if numerator >= 0 else -size


def round_half_away(value: Exact, places: int = 0) -> int:
    """The value in units of the last decimal place kept: 1.005 to 2 places is 101."""
    numerator, denominator = value.as_integer_ratio()
    return divide_half_away(numerator * 10**places, denominator)


def rounded(value: Exact, places: int) -> Decimal:
    return Decimal(f"{round_half_away(value, places)}e-{places}")


def pesos(centavos: int) -> Decimal:
    return Decimal(f"{centavos}e-2")


def plain(value: Decimal | int) -> str:
    """Exact text with a decimal point, no exponent and no trailing zeros."""
    digits = format(Decimal(value), "f")
    return digits.rstrip("0").rstrip(".") if "." in digits else digits
