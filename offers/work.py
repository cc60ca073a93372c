"""Scheduled work."""

from collections import Counter
from datetime import date, datetime, timedelta

from market import jobs, notices
from market import selectors as market
from market.core.calendar import ONE_DAY, market_day
from market.core.text import msg
from market.models import Agent
from market.roles import GENERATORS
from offers.core import timing
from offers.core.results import Status
from offers.models import Draft, GateExtension, OfferInForce
from offers.services.operating import desk_url

REMINDER_MINUTES = (15, 60)
# A plant "usually offers" if it had a band on this many of the seven days before.
USUAL_DAYS = 3
DRAFT_LIFE = timedelta(days=7)


@jobs.every_minute
def remind_before_the_gate(now: datetime) -> None:
    parameters = market.parameters()
    for day in (market_day(now) + ahead * ONE_DAY for ahead in range(3)):
        extensions = list(GateExtension.objects.filter(date=day).values_list("agent", "until"))
        missing = None
        for agent in Agent.objects.all():
            gate = timing.gate_of(day, parameters, (until for whose, until in extensions if whose in (None, agent.pk)))
            stage = next((mark for mark in REMINDER_MINUTES if gate - timedelta(minutes=mark) <= now < gate), None)
            if stage is None:
                continue
            missing = _usual_plants_without_offer(day) if missing is None else missing
            if plants := missing.get(agent.code):
                text = msg(
                    "No valid offer yet for {day}: {plants}. The gate closes at {gate}.",
                    day=day,
                    plants=plants,
                    gate=gate,
                )
                key = f"offer-reminder:{day}:{gate.timestamp():.0f}:{stage}"
                notices.notify_agent(agent, text, now=now, url=desk_url(day), key=key, roles=GENERATORS)


@jobs.every_minute
def forget_old_drafts(now: datetime) -> None:
    Draft.objects.filter(saved_at__lt=now - DRAFT_LIFE, date__lt=market_day(now)).delete()


def _usual_plants_without_offer(day: date) -> dict[str, list[str]]:
    week = OfferInForce.objects.filter(date__range=(day - 7 * ONE_DAY, day - ONE_DAY))
    days = Counter(plant for plant, band in week.values_list("plant__name", "verdict__offered_mw") if any(band))
    sound = OfferInForce.objects.filter(date=day).exclude(verdict__status=Status.INVALID)
    offered = set(sound.values_list("plant__name", flat=True))
    missing: dict[str, list[str]] = {}
    for plant in market.registry_on(day).plants:
        if plant.eligible and days[plant.name] >= USUAL_DAYS and plant.name not in offered:
            missing.setdefault(plant.agent, []).append(plant.name)
    return missing
