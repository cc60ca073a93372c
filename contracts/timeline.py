"""The geometry of a contract's timeline. Lengths are percentages, so that its words keep their size on a phone."""

from dataclasses import dataclass
from datetime import date

from contracts.core.periods import Holding, Periods, Position, holdings
from market.core.calendar import ONE_DAY

TONES = 4


@dataclass(frozen=True)
class Bar:
    holding: Holding
    x: str
    width: str
    tone: int


@dataclass(frozen=True)
class Timeline:
    start: date
    end: date
    givers: list[Bar]
    takers: list[Bar]
    cut_x: str | None  # Where an early termination took effect.
    cut_width: str
    today_x: str | None
    today_anchor: str


def draw(periods: Periods, agreed_end: date, today: date) -> Timeline:
    """The axis runs to the end first agreed, so that an early termination shows as days cut off."""
    start, last = periods[0].start, periods[-1].end
    length = (agreed_end - start).days + 1
    agents = list(dict.fromkeys(agent for period in periods for agent in (period.giver, period.taker)))

    def share(first: date, stop: date) -> str:
        return f"{100 * (stop - first).days / length:.3f}%"

    def bars(position: Position) -> list[Bar]:
        return [
            Bar(held, share(start, held.start), share(held.start, held.end + ONE_DAY), agents.index(held.agent) % TONES)
            for held in holdings(periods, position)
        ]

    return Timeline(
        start=start,
        end=agreed_end,
        givers=bars(Position.GIVER),
        takers=bars(Position.TAKER),
        cut_x=share(start, last + ONE_DAY) if last < agreed_end else None,
        cut_width=share(last, agreed_end),
        today_x=share(start, today) if start <= today <= agreed_end else None,
        today_anchor="start" if 2 * (today - start).days < length else "end",
    )
