"""Reasons and unmet limits in words. No sentence about a plant names another plant, its price or its offer."""

from collections import defaultdict
from collections.abc import Container
from datetime import date

from market.core.calendar import hour_ranges
from market.core.text import Text, msg
from offers.allocation.core.bids import band_of
from offers.allocation.core.inputs import Day
from offers.allocation.core.results import Allocation, Assignment, IdleUnit, Reason, ReasonCode, Unmet
from offers.core.values import in_hours

CRITERIA = {
    "minimum_generation": msg("least minimum generation (Acuerdo 03, 6)"),
    "security_generation": msg("least security generation (Acuerdo 03, 6)"),
    "larger_offer": msg("the larger offer (Acuerdo 03, 6)"),
    "name": msg("the order of the names, all else being equal"),
    "draw": msg("the draw (CREG 101 113/2026, art. 93)"),
}
SENTENCES: dict[ReasonCode, Text] = {
    "assigned": msg("Assigned in merit order, all that its offer allows (Acuerdo 1704, 12)."),
    "marginal": msg("Assigned at the margin: it completes the reserve."),
    "gave_way": msg("Assigned in part, so that each plant chosen has at least {mw} MW (Acuerdo 03, 5)."),
    "pinned": msg("Pinned by the operator (Acuerdo 1704, 12): {detail}"),
    "local_control": msg("Local control in a declared emergency (Acuerdo 1704, 14): {detail}"),
    "dearer": msg("Dearer than the margin: cheaper plants cover the reserve."),
    "lost_tie": msg("Same price as the margin; lost the tie on {detail}."),
    "under_minimum": msg("Half its band is under the smallest holgura, {mw} MW (Acuerdo 03, 5)."),
    "does_not_fit": msg("The smallest holgura, {mw} MW, leaves it no place in the best cover (Acuerdo 03, 5)."),
    "area_limit": msg("Held back by the limit of area {detail}, {mw} MW (Acuerdo 03, 8)."),
    "minimum_units": msg("Decided by the need for at least {mw} regulating units (CREG 198/1997, art. 2)."),
    "isolated": msg("Inside isolated area {detail}, and not named to regulate it (Acuerdo 1704, 5)."),
    "not_required": msg("No reserve was left to cover in this hour."),
    "no_price": msg("Left out: it has no energy price, for this day or an earlier one."),
    "no_offer": msg("It offered nothing for this hour."),
    "invalid_offer": msg("Its offer for this hour is invalid (Acuerdo 1704, 11)."),
    "not_eligible": msg("Not eligible for AGC (Acuerdo 1704, 4)."),
    "withdrawn": msg("Withdrawn from regulation by the operator (CREG 198/1997, art. 1)."),
    "unable": msg("Reported unable to regulate (Acuerdo 03, 11)."),
    "in_test": msg("In test (Acuerdo 03, 7)."),
    "failed": msg("Lost its regulating units during the day (Acuerdo 1704, 13)."),
}


def reason_in_words(reason: Reason) -> Text:
    detail = CRITERIA[reason.detail] if reason.code == "lost_tie" else reason.detail
    return Text(SENTENCES[reason.code].template, {"detail": detail, "mw": reason.mw})


def _idle(unit: IdleUnit) -> Text:
    return msg("It failed during the day (Acuerdo 1704, 13).") if unit.why == "failed" else SENTENCES[unit.why]


def explain(assignment: Assignment) -> Text:
    reason = reason_in_words(assignment.reason)
    for unit in assignment.idle_units:
        reason = msg("{reason} Unit {unit} is left out. {why}", reason=reason, unit=unit.name, why=_idle(unit))
    if not assignment.recovered_from:
        return reason
    return msg(
        "{reason} Too little was offered: {mw} MW come from its offer of {days} (Acuerdo 1704, 10).",
        reason=reason,
        mw=assignment.recovered_mw,
        days=assignment.recovered_from,
    )


def unmet_in_words(unmet: Unmet) -> Text:
    values = {"missing": unmet.missing, "value": unmet.value, "area": unmet.area}
    cause = {
        "offers": msg("{missing} MW are missing; the offers, recovered ones included, give {value} MW.", **values),
        "area_limit": msg("{missing} MW are missing; area {area} is limited to {value} MW.", **values),
        "smallest_holgura": msg("{missing} MW are missing; no plant may take less than {value} MW.", **values),
        "minimum_units": msg("The plants chosen are {missing} short of the minimum of {value} units.", **values),
    }[unmet.limit]
    return msg("Isolated area {area}: {cause}", area=unmet.zone, cause=cause) if unmet.zone else cause


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def unmet_limits(allocation: Allocation) -> list[Text]:
    """Each limit that could not be met, with its hours; then those of the stretches that events changed."""
    hours: dict[Unmet, list[int]] = defaultdict(list)
    for number, hour in enumerate(allocation.hours, 1):
        for unmet in hour.unmet:
            hours[unmet].append(number)
    spans: dict[Unmet, list[tuple[int, int]]] = defaultdict(list)
    for stretch in allocation.stretches:
        for unmet in stretch.result.unmet:
            joined = spans[unmet] and spans[unmet][-1][1] == stretch.start
            spans[unmet].append((spans[unmet].pop()[0] if joined else stretch.start, stretch.end))
    return [
        msg("Hour {hour}: {cause}", hour=numbers[0], cause=unmet_in_words(unmet))
        if len(numbers) == 1
        else msg("Hours {hours}: {cause}", hours=hour_ranges(numbers), cause=unmet_in_words(unmet))
        for unmet, numbers in hours.items()
    ] + [
        msg("From {start} to {end}: {cause}", start=clock(start), end=clock(end), cause=unmet_in_words(unmet))
        for unmet, periods in spans.items()
        for start, end in periods
    ]


def recoveries(allocation: Allocation) -> list[Text]:
    """Which plants were assigned from an earlier day's offer, and when."""
    hours: dict[tuple[str, tuple[date, ...]], list[int]] = defaultdict(list)
    for number, hour in enumerate(allocation.hours, 1):
        for assignment in hour.assignments:
            if assignment.recovered_from:
                hours[assignment.plant, tuple(assignment.recovered_from)].append(number)
    return [
        msg("{plant}, {hours}: assigned from its offer of {days}.", plant=plant, hours=in_hours(numbers), days=days)
        for (plant, days), numbers in sorted(hours.items())
    ]


def price_warnings(day: Day, plants: Container[str] | None = None) -> list[Text]:
    """Plants that offered without a price for the day; only `plants`, if given."""
    offering = {plant.name: plant for hour in day.hours for plant in hour.plants if band_of(plant)}
    return [
        msg("{plant} has no price for this day; its price of {day} is used.", plant=name, day=plant.price_from)
        if plant.price_from
        else msg("{plant} is left out: it has no price for this day or an earlier one.", plant=name)
        for name, plant in sorted(offering.items())
        if (plant.price is None or plant.price_from) and (plants is None or name in plants)
    ]
