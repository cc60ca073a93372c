"""The cast's market on TOMORROW: RIOALTO can give 75 MW, ELSALTO 150 and LACUMBRE 60, in that order of price."""

from datetime import timedelta

from django.utils import timezone

from market import jobs
from market.models import Plant
from offers.allocation import services
from offers.allocation.models import Run
from tests.offers.sending import TOMORROW, send
from tests.offers.written import RIOALTO, row
from tests.support.cast import NOW, bogota

AFTER_GATE = bogota("2026-10-15 08:05:00")
DAY_URL = f"/allocation/days/{TOMORROW}/"
RIVAL_SECRETS = ("ELSALTO", "LACUMBRE", "81234", "81,234", "81.234", "93567", "93,567", "93.567")
ELSALTO = (row("ELSALTO1", "A", 150), row("ELSALTO2", "A", 150), row("ELSALTO", "AP", 300), "ELSALTO, P, 81234")
LACUMBRE = (row("LACUMBRE1", "A", 120), row("LACUMBRE", "AP", 120), "LACUMBRE, P, 93567")


def offer_all(cast):
    send(cast.owner, *RIOALTO, "RIOALTO, P, 70111")
    send(cast.outsider, *ELSALTO)
    send(cast.newcomer, *LACUMBRE)


def offer_earlier(user, *lines, days=2):
    send(user, *lines, day=TOMORROW - timedelta(days=days), now=NOW - timedelta(days=days))


def plant(name):
    return Plant.objects.get(name=name)


def as_operator(cast):
    return {"by": cast.operator, "now": timezone.now()}


def finished(cast, run):
    jobs.run_pending(timezone.now())
    return Run.visible_to(cast.operator).get(pk=run.pk)


def allocated(cast, reserve=None):
    if reserve is not None:
        services.set_reserve(TOMORROW, [reserve] * 24, **as_operator(cast))
    return finished(cast, services.start_run(TOMORROW, **as_operator(cast)))


def published(cast, reserve=None, note=""):
    run = allocated(cast, reserve)
    services.publish(run, note=note, **as_operator(cast))
    return finished(cast, run)


def hour_of(cast, run, hour=1):
    return run.allocation_for(cast.operator).hours[hour - 1]
