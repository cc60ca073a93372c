"""Share out an amount so that the parts add up to it exactly: the largest remainder method."""

from collections.abc import Mapping, Sequence
from math import lcm

from market.core.exact import Exact


def split(centavos: int, weights: Mapping[str, Exact]) -> dict[str, int]:
    """Each name's part, in proportion to its exact weight. Equal remainders favour the lower name."""
    names = sorted(weights)
    ratios = [weights[name].as_integer_ratio() for name in names]
    common = lcm(*(denominator for _, denominator in ratios))
    whole_weights = [numerator * (common // denominator) for numerator, denominator in ratios]
    return dict(zip(names, split_in_order(centavos, whole_weights), strict=True))


def split_in_order(centavos: int, weights: Sequence[int]) -> list[int]:
    """The same for whole weights; equal remainders favour the earlier one.

    A negative amount is split by its absolute value, so a refund mirrors the charge.
    """
    if not centavos:
        return [0] * len(weights)
    if not any(weights) or min(weights) < 0:
        raise ValueError("An amount needs weights that are not negative and not all zero.")
    size, total_weight = abs(centavos), sum(weights)
    shares = [divmod(size * weight, total_weight) for weight in weights]
    parts = [part for part, _ in shares]
    remainders = [remainder for _, remainder in shares]
    # The sort is stable, also in reverse.
    by_remainder = sorted(range(len(parts)), key=remainders.__getitem__, reverse=True)
    for index in by_remainder[: size - sum(parts)]:
        parts[index] += 1
    return parts if size == centavos else [-part for part in parts]
