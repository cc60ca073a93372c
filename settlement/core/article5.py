"""CREG 064/2000, article 5 and annex: who bears the hour's cost of AGC.

Every MW of an hour is a whole numerator over one denominator, so shares stay exact without fractions.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby, repeat
from math import gcd, lcm
from typing import NamedTuple

from settlement.core.article4 import Number
from settlement.core.inputs import Contract
from settlement.core.split import split_in_order


class Tier(NamedTuple):
    """One giver's contracts at one price. Agents and contracts are positions in the day's lists."""

    giver: int
    contracts: tuple[int, ...]
    takers: tuple[int, ...]
    caps: list[tuple[int, ...]]  # for each hour, a cap per contract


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


def merit_order(contracts: Sequence[Contract], agents: Sequence[str], places: int) -> list[Tier]:
    """Each giver's contracts, cheapest first."""
    position = {agent: index for index, agent in enumerate(agents)}
    ranked = sorted((position[c.giver], c.price, index) for index, c in enumerate(contracts))
    tiers = []
    for (giver, _), group in groupby(ranked, lambda entry: entry[:2]):
        members = tuple(index for _, _, index in group)
        takers = tuple(position[contracts[index].taker] for index in members)
        caps = list(zip(*(contracts[index].caps_mw.scaled(places) for index in members), strict=True))
        tiers.append(Tier(giver, members, takers, caps))
    return tiers


def pro_rata_divisor(tied_caps: Iterable[tuple[int, ...]]) -> int:
    """A number whose multiples divide among each group of tied caps with no remainder."""
    return lcm(*(sum(caps) // gcd(*caps) for caps in tied_caps if any(caps)))


def pague_lo_demandado(
    hop: Sequence[int], tiers: Sequence[Tier], index: int, cap_scale: int
) -> tuple[list[int], list[int], dict[int, int]]:
    """Annex, 1: HOT, HOE and each contract's use. Only a giver's own holgura can be given, never what it took."""
    hot, hoe, used = [0] * len(hop), [0] * len(hop), {}
    for giver, contracts, takers, hourly_caps in tiers:
        caps = hourly_caps[index]
        all_caps = sum(caps)
        given = min(hop[giver] - hoe[giver], all_caps * cap_scale)
        if given:
            hoe[giver] += given
            for contract, taker, cap in zip(contracts, takers, caps, strict=True):
                used[contract] = part = given * cap // all_caps
                hot[taker] += part
    return hot, hoe, used


def share_hour(
    index: int, all_h: int, g: Sequence[int], agc: list[int], tiers: Sequence[Tier], contract_count: int, one: int
) -> HourShares:
    """Charge the hour's AGC in proportion to RC. `g` and `agc` are by agent, in the order of their codes."""
    divisor = pro_rata_divisor(tier.caps[index] for tier in tiers if len(tier.contracts) > 1)
    # An hour with no programme has no holgura either, so any denominator serves.
    scale = (sum(g) or 1) * divisor
    hop = list(map(own_holgura, repeat(all_h * divisor), g))
    hot, hoe, used = pague_lo_demandado(hop, tiers, index, scale)
    rc = list(map(responsibility, hop, hot, hoe))
    charge = split_in_order(sum(agc), rc)
    by_contract = list(map(used.get, range(contract_count), repeat(0)))
    return HourShares(scale * one, hop, hot, hoe, rc, by_contract, agc, charge, list(map(net, agc, charge)))
