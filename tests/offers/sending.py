"""Sending offers in the cast's market, where the clock stands at 07:00 on the day before TOMORROW."""

from datetime import timedelta

from market.models import Notice
from market.wording import words
from offers import selectors
from offers.services.submitting import Incoming, submit
from tests.offers.written import text
from tests.support.cast import NOW, TODAY

TOMORROW = TODAY + timedelta(days=1)


def send(user, *lines, day=TOMORROW, now=NOW, **options):
    return submit(Incoming.of(text(*lines), "offer.txt"), day, by=user, now=now, **options)[0]


def later(minutes):
    return NOW + timedelta(minutes=minutes)


def band(plant="RIOALTO", day=TOMORROW):
    verdict = selectors.verdicts_in_force(day).get(plant)
    return verdict and verdict.offered_mw


def notices_of(user):
    return [words(notice.text) for notice in Notice.visible_to(user).order_by("id")]
