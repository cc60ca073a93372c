"""CREG 064/2000, article 5 and annex: who bears the hour's cost of AGC.

Every MW of an hour is a whole numerator over one denominator, so shares stay exact without fractions.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, repeat
from math import gcd, lcm
from typing import NamedTuple

from market.core.calendar import HOURS
from settlement.core.article4 import Number
from settlement.core.inputs import Contract
from settlement.core.split import split_in_order


class Tier(NamedTuple):
    """One giver's contracts at one price, in one hour. Agents and contracts are positions in the day's lists."""

    giver: int
    all_caps: int
    members: list[tuple[int, int, int]]  # contract, taker and cap


class MeritOrder(NamedTuple):
    """An hour's tiers, each giver's cheapest first."""

    tiers: list[Tier]
    contract_count: int
    # Its multiples divide among the caps of any tier with no remainder.
    divisor: int


class HourShares(NamedTuple):
    """One hour, by agent, and `used` by contract. MW are over `denominator`; money is centavos."""

    denominator: int
    hop: list[int]
    hot: list[int]
    hoe: list[int]
    rc: list[int]
    used: list[int]
    agc: list[int]
    charge: list[int]
    net: list[int]


def own_holgura(holgura_share: Number, g: Number) -> Number:
    """HOP. The share, all H over all G, is the same for every plant (art. 1)."""
    return holgura_share * g


def responsibility(hop: Number, hot: Number, hoe: Number) -> Number:
    """RC."""
    return hop + hot - hoe


def net(agc: Number, charge: Number) -> Number:
    """What is invoiced: the service earned less the commercial responsibility."""
    return agc - charge


@lru_cache(maxsize=4)  # A month's days mostly have the same contracts.
def merit_orders(contracts: tuple[Contract, ...], agents: tuple[str, ...], places: int) -> list[MeritOrder]:
    """One for each hour."""
    position = {agent: index for index, agent in enumerate(agents)}
    ranked = sorted((position[c.giver], c.price, index) for index, c in enumerate(contracts))
    hours: list[list[Tier]] = [[] for _ in HOURS]
    for (giver, _), group in groupby(ranked, lambda entry: entry[:2]):
        tied = [(n, position[contracts[n].taker], contracts[n].caps_mw.scaled(places)) for _, _, n in group]
        for index, tiers in enumerate(hours):
            if members := [(contract, taker, caps[index]) for contract, taker, caps in tied if caps[index]]:
                tiers.append(Tier(giver, sum(cap for _, _, cap in members), members))
    return [MeritOrder(tiers, len(contracts), lcm(*map(_pro_rata_divisor, tiers))) for tiers in hours]


def _pro_rata_divisor(tier: Tier) -> int:
    return tier.all_caps // gcd(*(cap for _, _, cap in tier.members))


def pague_lo_demandado(hop: list[int], order: MeritOrder, cap_scale: int) -> tuple[list[int], list[int], list[int]]:
    """Annex, 1: HOT, HOE and each contract's use. Only a giver's own holgura can be given, never what it took."""
    hot, hoe, used = [0] * len(hop), [0] * len(hop), [0] * order.contract_count
    for giver, all_caps, members in order.tiers:
        if not (left := hop[giver] - hoe[giver]):
            continue
        given = min(left, all_caps * cap_scale)
        hoe[giver] += given
        for contract, taker, cap in members:
            used[contract] = part = given if cap == all_caps else given * cap // all_caps
            hot[taker] += part
    return hot, hoe, used


def share_hour(all_h: int, g: Sequence[int], agc: list[int], order: MeritOrder, one: int) -> HourShares:
    """Charge the hour's AGC in proportion to RC. `g` and `agc` are by agent, in the order of their codes."""
    # An hour with no programme has no holgura either, so any denominator serves.
    scale = (sum(g) or 1) * order.divisor
    hop = list(map(own_holgura, repeat(all_h * order.divisor), g))
    hot, hoe, used = pague_lo_demandado(hop, order, scale)
    rc = list(map(responsibility, hop, hot, hoe))
    charge = split_in_order(sum(agc), rc)
    return HourShares(scale * one, hop, hot, hoe, rc, used, agc, charge, list(map(net, agc, charge)))
