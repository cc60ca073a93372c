from datetime import timedelta

import pytest

from contracts.core.changes import Termination
from contracts.core.notice import TooLittleNotice
from contracts.models import Request
from contracts.services import watch
from market import jobs
from market.models import ParameterValue
from tests.contracts.pure import october
from tests.contracts.world import cession, notices_of, november, terms
from tests.support.cast import NOW, TODAY, bogota

KINDS = [
    pytest.param(lambda day: terms(effective=day), 15, "2.1", id="registration"),
    pytest.param(lambda day: cession("CUMG", day), 2, "2.3", id="cession"),
    pytest.param(Termination, 7, "2.4", id="termination"),
    pytest.param(lambda day: Termination(day, "DUNG", "Clause 9"), 7, "2.4", id="termination alone"),
]


def contract_for(world, change):
    return None if change.kind == "registration" else world.contract()


# At 23:30 in Bogotá it is already tomorrow in UTC.
@pytest.mark.parametrize("clock_time", ["00:00", "23:30"])
@pytest.mark.parametrize(("make", "days", "article"), KINDS)
def test_one_day_short_is_refused_and_exact_or_one_day_over_is_approved(world, make, days, article, clock_time):
    now, earliest = bogota(f"{TODAY} {clock_time}"), TODAY + timedelta(days)
    short, exact, over = (make(earliest + timedelta(offset)) for offset in (-1, 0, 1))
    with pytest.raises(TooLittleNotice, match=f"annex {article} .* the earliest date is {earliest}"):
        world.propose(short, contract_for(world, short), now=now)
    for change in (exact, over):
        request = world.signed(change, contract_for(world, change), now=now)
        assert world.approve(request, bogota("2026-10-16 09:00")).state == "approved"


@pytest.mark.parametrize(("make", "days", "article"), KINDS[:3])
def test_it_is_the_last_signature_that_counts(world, make, days, article):
    change = make(TODAY + timedelta(days))
    request = world.propose(change, contract_for(world, change))
    with pytest.raises(TooLittleNotice, match=f"the earliest date is {TODAY + timedelta(days + 1)}"):
        world.sign(request, "ANDG", bogota("2026-10-16 00:00"))


def test_a_request_lapses_at_midnight_and_its_parties_are_told_once(world, contract, cast):
    request = world.sign(world.propose(cession("CUMG", october(20)), contract), "ANDG")
    for moment in ("2026-10-17 23:59", "2026-10-18 00:00", "2026-10-18 23:59"):
        jobs.tick(bogota(moment))
    assert Request.objects.get(pk=request.pk).state == "awaiting_signatures"
    assert sum("Today is the last day" in notice for notice in notices_of(cast.newcomer)) == 1
    assert not any("Today is the last day" in notice for notice in notices_of(cast.owner))

    for moment in ("2026-10-19 00:00", "2026-10-19 00:01"):
        jobs.tick(bogota(moment))
    assert Request.objects.get(pk=request.pk).state == "lapsed"
    for user in (cast.owner, cast.thermal, cast.newcomer):
        assert sum("lapsed: CUMG did not sign by 2026-10-18" in notice for notice in notices_of(user)) == 1


def test_a_slow_approval_neither_lapses_the_request_nor_moves_its_date(world):
    request, december = world.signed(terms()), bogota("2026-12-05 10:00")
    watch.watch_signatures(december)
    assert world.approve(request, december).contract.start == november(1)


def test_a_longer_notice_set_later_does_not_undo_a_request_signed_in_time(world, cast):
    request = world.signed(terms())
    values = {"source": "An act", "entered_by": cast.operator, "entered_at": NOW}
    ParameterValue.objects.create(key="registration_notice_days", since=october(16), value="30", **values)
    tomorrow = bogota("2026-10-16 10:00")
    assert world.approve(request, tomorrow).state == "approved"
    with pytest.raises(TooLittleNotice, match="requires 30"):
        world.propose(terms(), now=tomorrow)
