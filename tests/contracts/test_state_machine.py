"""Random lives of a contract, through the real services, against a day-by-day model of who holds what."""

import random
from contextlib import suppress
from datetime import timedelta

from django.db import transaction

from contracts import selectors
from contracts.core.changes import Cession, Termination
from contracts.core.periods import Position
from contracts.models import Request
from contracts.services import proposals, watch
from contracts.signals import days_changed
from market.core.calendar import days_between, market_day
from market.core.text import Refusal
from tests.contracts.world import SIGNED
from tests.support.cast import NOW

STEPS = 80
NOTICE = {"cession": 2, "termination": 7}


class Life:
    def __init__(self, world, contract, seed):
        self.world, self.contract, self.now, self.dice = world, contract, NOW, random.Random(seed)
        self.days = days_between(contract.start, contract.end)
        self.model = {day: {"giver": "DUNG", "taker": "ANDG"} for day in self.days}
        self.flagged, self.closed, self.late_approvals = set(), {}, 0

    def note_flag(self, first, last, **_):
        self.flagged |= set(days_between(first, last))

    def pick(self, state):
        """Mostly a request in that state, but any may be tried."""
        requests = list(Request.objects.exclude(kind="registration"))
        fitting = [request for request in requests if request.state == state]
        if not requests:
            return None
        return self.dice.choice(fitting if fitting and self.dice.random() < 0.9 else requests)

    def propose(self):
        day = market_day(self.now) + timedelta(self.dice.randint(1, 5))
        if self.dice.random() < 0.2:
            day = max(self.model) - timedelta(self.dice.randint(0, 9))
        by = self.dice.choice(list(self.model.get(day, {"": "DUNG"}).values()))
        outsiders = [agent for agent in self.world.staff if agent not in self.model.get(day, {}).values()] * 3
        if (day - market_day(self.now)).days > 5:
            change = Termination(day, self.dice.choice([None, by]), "Clause 9")
        else:
            change = Cession(self.dice.choice(list(Position)), self.dice.choice(outsiders + [by]), day)
        self.world.propose(change, self.contract, by=by, now=self.now)

    def sign(self):
        if request := self.pick("awaiting_signatures"):
            for agent in request.awaited.all()[: self.dice.randint(1, 8)]:
                self.world.sign(request, agent.code, self.now)

    def amend_or_close(self):
        if request := self.pick(self.dice.choice(["awaiting_signatures", "awaiting_operator"])):
            acting = {"by": self.world.staff[self.dice.choice(list(self.world.staff))], "now": self.now}
            ways = [
                lambda: proposals.amend(request, request.proposal.change, [SIGNED], **acting),
                lambda: proposals.decline(request, "", **acting),
                lambda: proposals.withdraw(request, **acting),
                lambda: self.world.reject(request, now=self.now),
            ]
            self.dice.choice(ways)()

    def wait(self):
        self.now += timedelta(hours=self.dice.randint(10, 80))
        watch.watch_signatures(self.now)

    def approve(self):
        if not (request := self.pick("awaiting_operator")):
            return
        if self.dice.random() < 0.5:
            self.now += timedelta(days=6)
        request = self.world.approve(request, self.now)
        change, signatures = request.proposal.change, request.revision.signatures.all()
        signers = {signature.agent.code for signature in signatures}
        assert (change.effective - market_day(max(one.signed_at for one in signatures))).days >= NOTICE[change.kind]
        affected = [day for day in self.model if day >= change.effective]
        holders = {agent for day in affected for agent in self.model[day].values()}
        self.late_approvals += change.effective < market_day(self.now)
        if isinstance(change, Cession):
            assert signers == holders | {change.newcomer}
            self.model |= {day: self.model[day] | {change.position: change.newcomer} for day in affected}
        else:
            assert signers == ({change.claimant} & holders if change.claimant else holders)
            self.model = {day: parties for day, parties in self.model.items() if day <= change.effective}

    def step(self):
        before, self.flagged = self.model.copy(), set()
        moves = [self.propose, self.sign, self.approve, self.wait, self.amend_or_close]
        with suppress(Refusal):
            self.dice.choices(moves, weights=[4, 5, 4, 1, 1])[0]()
        periods = selectors.periods(self.days[0], self.days[-1])
        for day in self.days:
            held = [{"giver": period.giver, "taker": period.taker} for period in periods if period.covers(day)]
            assert held == ([self.model[day]] if day in self.model else []), "one holder of each position a day"
            assert all(parties["giver"] != parties["taker"] != "DUNG" for parties in held)
        assert {day for day in self.days if before.get(day) != self.model.get(day)} == self.flagged
        for request in Request.objects.all():
            if request.pk in self.closed or not request.is_open:
                assert self.closed.setdefault(request.pk, request.state) == request.state, "a closed request stays so"


def test_no_day_has_two_holders_of_a_position_and_no_day_changes_unflagged(world):
    lives = []
    for seed in range(5):
        with transaction.atomic():
            lives.append(life := Life(world, world.contract(), seed))
            days_changed.connect(life.note_flag)
            try:
                for _ in range(STEPS):
                    life.step()
            finally:
                days_changed.disconnect(life.note_flag)
            transaction.set_rollback(True)
    # The walks must reach what they test.
    assert sum(list(life.closed.values()).count("approved") - 1 for life in lives) >= 12
    assert sum(life.late_approvals for life in lives) >= 4
