"""The NIT, Colombia's tax number, which invoices carry."""

import re

from market.core.text import Refusal, msg

# The tax office's weights, from the rightmost digit.
_WEIGHTS = (3, 7, 13, 17, 19, 23, 29, 37, 41, 43, 47, 53, 59, 67, 71)


def check_digit(number: str) -> int:
    remainder = sum(int(digit) * weight for digit, weight in zip(reversed(number), _WEIGHTS, strict=False)) % 11
    return 11 - remainder if remainder > 1 else remainder


def standard_nit(text: str) -> str:
    """`900.123.456-8` or `900123456` as `900123456-8`. Empty stays empty."""
    if not text.strip():
        return ""
    match = re.fullmatch(r"([0-9]{6,15})(?:[-–]([0-9]))?", re.sub(r"[\s.,]", "", text))
    if not match:
        raise Refusal(msg("Write the NIT as its digits, with or without the check digit: 900123456-8."), field="nit")
    digit = check_digit(match[1])
    if match[2] and int(match[2]) != digit:
        cause = msg("The check digit of {number} is {digit}. Look for a mistyped digit.", number=match[1], digit=digit)
        raise Refusal(cause, field="nit")
    return f"{match[1]}-{digit}"
