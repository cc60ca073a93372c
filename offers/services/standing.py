"""Keeping each plant's offer in force true to the availability, registry and parameters of its day."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import cached_property

from django.db import transaction

from market import notices
from market import selectors as market
from market.core.calendar import market_day
from market.core.registry import Registry
from market.core.text import msg
from market.locks import lock
from market.models import Agent, Plant
from market.roles import GENERATORS
from offers import selectors, stored
from offers.core import timing
from offers.core.check import check_sheet
from offers.core.results import NOTHING, ExactHours, PlantVerdict, Status
from offers.core.validate import OfferRules
from offers.files import sheet_of
from offers.labels import STATUS_WORDS
from offers.models import OfferInForce, PlantOffer, Verdict
from offers.signals import inputs_changed


def lock_agents(agents: Iterable[Agent] | None = None) -> None:
    """One agent's offers are taken one at a time. Always in the same order, so that no two takers deadlock."""
    for pk in sorted(agent.pk for agent in (Agent.objects.all() if agents is None else agents)):
        lock(f"offers:{pk}")


def settle(
    day: date, plants: Sequence[Plant], registry: Registry, *, now: datetime, just_judged: Sequence[PlantOffer] = ()
) -> bool:
    """Validate again what could be in force, and put the right offer there. The caller holds the agents' locks."""
    standing = {row.plant_id: row for row in OfferInForce.objects.filter(date=day, plant__in=plants)}
    judge = _Judge(day, registry, now)
    received: dict[int, list[int]] = {}
    for plant_id, pk in PlantOffer.objects.filter(date=day, plant__in=plants).values_list("plant", "pk"):
        received.setdefault(plant_id, []).append(pk)
    changed = False
    for plant in plants:
        held = standing.get(plant.pk)
        offers = _not_replaced(received.get(plant.pk, []), held)
        verdicts = [offer.verdict for offer in offers]
        for place in reversed(range(len(offers))):
            if offers[place] not in just_judged:
                verdicts[place] = judge.again(offers[place], verdicts[place])
            if verdicts[place].status != Status.INVALID:
                break
        chosen = timing.in_force([Status(verdict.status) for verdict in verdicts], 0 if held else None)
        if chosen is not None and (held is None or held.verdict_id != verdicts[chosen].pk):
            held = held or OfferInForce(date=day, plant=plant)
            held.offer, held.verdict = offers[chosen], verdicts[chosen]
            held.save()
            changed = True
    return changed


@transaction.atomic
def validate_again_from(since: date, *, now: datetime) -> None:
    """The registry or a parameter has changed. Days already past keep their verdicts."""
    lock_agents()
    history = market.RegistryHistory()
    changed = []
    for day in selectors.days_with_offers(max(since, market_day(now))):
        plants = Plant.objects.filter(pk__in=PlantOffer.objects.filter(date=day).values("plant"))
        if settle(day, list(plants), history.on(day), now=now):
            changed.append(day)
    if changed:
        inputs_changed.send(Verdict, days=changed, now=now)


def _not_replaced(order: list[int], held: OfferInForce | None) -> list[PlantOffer]:
    """The offer in force, if there is one, and those received after it."""
    wanted = order[order.index(held.offer_id) :] if held else order
    return list(PlantOffer.objects.filter(pk__in=wanted).prefetch_related("verdicts")) if wanted else []


class _Judge:
    """Reads the day's values only if some offer does need validating again."""

    def __init__(self, day: date, registry: Registry, now: datetime) -> None:
        self.day, self.registry, self.now = day, registry, now

    @cached_property
    def rules(self) -> OfferRules:
        return OfferRules.on(self.day, market.parameters())

    @cached_property
    def availability(self) -> dict[str, ExactHours]:
        return selectors.availability(self.day)

    def again(self, offer: PlantOffer, last: Verdict) -> Verdict:
        name, sheet = offer.plant.name, sheet_of(stored.load_grid(offer.rows))
        checked = check_sheet(
            sheet, self.registry, self.day, self.rules, sender=offer.agent.code, later_availability=self.availability
        )
        # A plant that has left the market, or its agent, is no longer among the checked ones.
        verdict = checked.plants.get(name) or PlantVerdict(name, Status.INVALID, NOTHING, {}, checked.findings)
        columns = stored.dump_verdict(verdict)
        differing = {column for column, value in columns.items() if getattr(last, column) != value}
        if not differing:
            return last
        if differing & {"status", "offered_mw", "unit_mw"}:
            self._tell(offer, Status(last.status), verdict.status)
        return Verdict.objects.create(offer=offer, at=self.now, **columns)

    def _tell(self, offer: PlantOffer, was: Status, now: Status) -> None:
        if was is now:
            change = msg("the MW that count have changed")
        else:
            change = msg("it was {before} and is now {after}", before=STATUS_WORDS[was], after=STATUS_WORDS[now])
        text = msg(
            "The offer of {plant} for {day} was validated again: {change}.",
            plant=offer.plant.name,
            day=self.day,
            change=change,
        )
        notices.notify_agent(offer.agent, text, now=self.now, url=offer.submission.get_absolute_url(), roles=GENERATORS)
