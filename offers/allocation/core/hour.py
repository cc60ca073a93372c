"""One hour: cover each zone's reserve exactly, in whole MW, at the least sum of price x holgura."""

from dataclasses import replace

from offers.allocation.core.bids import Tier, band_of, holgura_of
from offers.allocation.core.inputs import Hour, PlantHour, Rules
from offers.allocation.core.reasons import Outcome, reason_left_out
from offers.allocation.core.results import Assignment, HourResult, IdleUnit, Reason
from offers.allocation.core.solver import solve
from offers.allocation.core.zones import Zone, most_pinned, pinned_units, problem_of, zones_of


def allocate_hour(hour: Hour, rules: Rules) -> HourResult:
    outcomes = [solve_zone(zone, rules) for zone in zones_of(hour)]
    assignments = [assignment_of(plant, outcome) for outcome in outcomes for plant in outcome.zone.plants]
    return HourResult(
        sum(outcome.zone.reserve_mw for outcome in outcomes),
        tuple(sorted(assignments, key=lambda assignment: assignment.plant)),
        tuple(unmet for outcome in outcomes for unmet in outcome.unmet()),
    )


def solve_zone(zone: Zone, rules: Rules) -> Outcome:
    """Earlier offers are recovered only when today's cannot meet the hour (Acuerdo 03, 2; Acuerdo 1704, 10)."""
    recovering = problem_of(zone, rules)
    offered = replace(recovering, bids=tuple(bid for bid in recovering.bids if bid.tier == Tier.OFFERED))
    amounts = solve(offered)
    score = offered.score(amounts)
    if score.shortfall_mw or score.missing_units:
        return Outcome(zone, rules, recovering, solve(recovering))
    return Outcome(zone, rules, offered, amounts)


def assignment_of(plant: PlantHour, outcome: Outcome) -> Assignment:
    zone, bids, amounts = outcome.zone, outcome.problem.bids, outcome.amounts
    if pin := plant.pin:
        return Assignment(
            plant.name,
            pin.mw,
            Reason("local_control" if pin.emergency else "pinned", pin.reason),
            plant.price,
            most_mw=most_pinned(plant, emergency=pin.emergency),
            zone=zone.name,
            units=pinned_units(plant, emergency=pin.emergency) if pin.mw else (),
        )
    own = [index for index, bid in enumerate(bids) if bid.plant == plant.name]
    used = [index for index in own if amounts[index]]
    if plant.name in zone.barred:
        reason = Reason("isolated", zone.name)
    elif used or (own and bids[own[0]].tier == Tier.OFFERED):
        reason = outcome.reason(used[-1] if used else own[0])
    else:
        reason = reason_left_out(plant, outcome.smallest)
    mw = sum(amounts[index] for index in used)
    return Assignment(
        plant.name,
        mw,
        reason,
        plant.price,
        most_mw=sum(bids[index].most for index in used or own[:1]),
        recovered_mw=max(mw - holgura_of(band_of(plant)), 0),
        rank=own[0] + 1 if own else None,
        zone=zone.name,
        units=tuple(unit for index in used for unit in bids[index].units),
        idle_units=tuple(IdleUnit(u.name, u.excluded) for u in plant.units if mw and u.offer_mw and u.excluded),
    )
