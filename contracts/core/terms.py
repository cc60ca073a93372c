"""What a contract's terms must be, and whether a change fits the contract as it stands."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import takewhile

from contracts.core.changes import Cession, Change, Registration, Termination
from contracts.core.periods import Holding, Periods, Position, parties, period_on, since
from market.core.calendar import FIRST_DAY, HOURS, LAST_DAY
from market.core.text import Refusal, Text, msg

# Not in the regulation: far above the whole system's reserve and any spot price, so only a slip of the hand is refused.
MAX_CAP_MW = 100_000
MAX_PRICE = 1_000_000_000
MAX_DECIMALS = 6

# Whether an agent has an eligible unit on a day.
Eligibility = Callable[[str, date], bool]

ARTICLE_3 = msg("CREG 064/2000, art. 3")


def hourly_caps(values: Sequence[Decimal]) -> tuple[Decimal, ...]:
    """One cap stands for every hour."""
    if len(values) not in (1, len(HOURS)):
        raise Refusal(
            msg("Give one cap for every hour, or 24 caps. There are {count} here.", count=len(values)), field="caps_mw"
        )
    return tuple(values) * (len(HOURS) // len(values))


def require_sound(terms: Registration) -> None:
    """A giver, a different taker, first and last day, a price and a cap for each hour."""
    if terms.giver == terms.taker:
        raise Refusal(msg("The giver and the taker must be different agents."), field="taker")
    require_plausible(terms.effective, "effective_date")
    require_plausible(terms.end, "end")
    if terms.end < terms.effective:
        text = msg("The last day, {end}, is before the first day, {start}.", end=terms.end, start=terms.effective)
        raise Refusal(text, field="end")
    if not _within(terms.price, MAX_PRICE):
        text = msg(
            "The price must be from 0 to {most} COP/MWh, with at most {places} decimals.",
            most=MAX_PRICE,
            places=MAX_DECIMALS,
        )
        raise Refusal(text, field="price_cop_mwh")
    for hour, cap in zip(HOURS, terms.caps_mw, strict=True):
        if not _within(cap, MAX_CAP_MW):
            text = msg(
                "The cap of hour {hour} must be from 0 to {most} MW, with at most {places} decimals.",
                hour=hour,
                most=MAX_CAP_MW,
                places=MAX_DECIMALS,
            )
            raise Refusal(text, field="caps_mw")
    if not any(terms.caps_mw):
        raise Refusal(msg("Every cap is zero, so the contract would pass no holgura."), field="caps_mw")


def require_plausible(day: date, field: str) -> None:
    if not FIRST_DAY <= day <= LAST_DAY:
        raise Refusal(msg("The date must be from {first} to {last}.", first=FIRST_DAY, last=LAST_DAY), field=field)


def _within(value: Decimal, most: int) -> bool:
    return value.is_finite() and 0 <= value <= most and value == round(value, MAX_DECIMALS)


def incoming_taker(change: Change) -> str | None:
    if isinstance(change, Registration):
        return change.taker
    return change.newcomer if isinstance(change, Cession) and change.position is Position.TAKER else None


def ineligibility(change: Change, eligible: Eligibility) -> Text | None:
    """Art. 3, parágrafo: only an agent with an eligible unit can become the taker."""
    taker = incoming_taker(change)
    if taker is None or eligible(taker, change.effective):
        return None
    return msg(
        "{agent} has no unit eligible for AGC on {day}, so it cannot be the taker ({article}).",
        agent=taker,
        day=change.effective,
        article=ARTICLE_3,
    )


def require_fit(change: Change, periods: Periods) -> None:
    match change:
        case Registration():
            require_sound(change)
        case Cession():
            _require_cession_fits(change, periods)
        case Termination():
            _require_termination_fits(change, periods)


def _require_cession_fits(cession: Cession, periods: Periods) -> None:
    """Annex 2.3: a position passes from the generator that holds it to another."""
    _require_within(cession.effective, periods)
    remaining = since(periods, cession.effective)
    cedent = remaining[0].holder(cession.position)
    for period in remaining:
        if period.holder(cession.position) != cedent:
            text = msg(
                "This position already passes to another agent on {day}. A further cession starts that day or later.",
                day=period.start,
            )
            raise Refusal(text, field="effective_date")
        if period.holder(cession.position.other) == cession.newcomer:
            text = msg(
                "{agent} holds the other position on {day}, and no agent can be both giver and taker.",
                agent=cession.newcomer,
                day=period.start,
            )
            raise Refusal(text, field="newcomer")
    if cedent == cession.newcomer:
        raise Refusal(msg("{agent} already holds this position.", agent=cedent), field="newcomer")


def _require_termination_fits(termination: Termination, periods: Periods) -> None:
    """Annex 2.4: the contract ends early; a party that acts alone explains the cause."""
    _require_within(termination.effective, periods)
    if termination.effective == periods[-1].end:
        text = msg(
            "The contract already ends on {day}. An early termination needs an earlier day.", day=periods[-1].end
        )
        raise Refusal(text, field="effective_date")
    if termination.claimant is None:
        return
    if termination.claimant not in parties(since(periods, termination.effective)[:1]):
        text = msg("{agent} is not a party on {day}.", agent=termination.claimant, day=termination.effective)
        raise Refusal(text, field="effective_date")
    if not termination.cause.strip():
        text = msg("A party that terminates alone must explain the contractual cause (CREG 064/2000, annex 2.4).")
        raise Refusal(text, field="cause")


def _require_within(day: date, periods: Periods) -> None:
    if period_on(periods, day) is None:
        text = msg(
            "{day} is outside the contract, which runs from {start} to {end}.",
            day=day,
            start=periods[0].start,
            end=periods[-1].end,
        )
        raise Refusal(text, field="effective_date")


def eligibility_lost(taker: Holding, changes: Iterable[date], eligible: Eligibility, today: date) -> date | None:
    """The first day of a spell without an eligible unit that is not over yet. The taker stays responsible (art. 3).

    `changes` are the days on which anyone's eligibility may differ from the day before.
    """
    if taker.end < today:
        return None
    days = sorted({taker.start, *(day for day in changes if taker.start < day <= taker.end)})
    past, coming = [day for day in days if day <= today], [day for day in days if day > today]
    spell = list(takewhile(lambda day: not eligible(taker.agent, day), reversed(past)))
    return spell[-1] if spell else next((day for day in coming if not eligible(taker.agent, day)), None)
