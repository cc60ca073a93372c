from datetime import UTC, date, datetime

import pytest

from contracts.core.changes import Cession, Kind
from contracts.core.notice import NoticeRule, TooLittleNotice
from contracts.core.periods import Position
from contracts.core.review import Outcome, check_notice
from contracts.core.signatures import Signed
from market.core.parameters import DatedValue, Parameters
from tests.contracts.pure import case, october, proposal, signed_by_all

MINIMUMS = [(Kind.REGISTRATION, 15, "2.1"), (Kind.CESSION, 2, "2.3"), (Kind.TERMINATION, 7, "2.4")]


@pytest.mark.parametrize(("kind", "days", "article"), MINIMUMS)
def test_one_day_short_is_refused_with_the_article_and_the_earliest_date(kind, days, article):
    with pytest.raises(TooLittleNotice, match=rf"annex {article} .*requires {days} .* is {october(1 + days)}"):
        NoticeRule(kind, Parameters()).require(october(days), signed_on=october(1))


@pytest.mark.parametrize(("kind", "days", "article"), MINIMUMS)
def test_the_exact_notice_and_one_day_over_are_enough(kind, days, article):
    rule = NoticeRule(kind, Parameters())
    assert [rule.is_met(october(1 + days + over), october(1)) for over in (-1, 0, 1)] == [False, True, True]


@pytest.mark.parametrize(("kind", "days", "article"), MINIMUMS)
def test_a_request_lapses_the_day_after_its_last_day_to_sign(kind, days, article):
    rule = NoticeRule(kind, Parameters())
    assert rule.last_day_to_sign(october(20)) == october(20 - days)
    assert [rule.has_lapsed(october(20), october(20 - days + late)) for late in (-1, 0, 1)] == [False, False, True]


def test_the_minimum_is_that_of_the_day_of_signing():
    rule = NoticeRule(Kind.CESSION, Parameters([DatedValue("cession_notice_days", october(10), "5", "Act")]))
    assert (rule.earliest(october(9)), rule.earliest(october(10))) == (october(11), october(15))
    assert rule.last_day_to_sign(october(13)) == october(9)


def test_a_request_does_not_lapse_while_a_shorter_minimum_is_on_its_way():
    rule = NoticeRule(Kind.TERMINATION, Parameters([DatedValue("termination_notice_days", october(10), "1", "Act")]))
    assert not rule.is_met(october(12), october(8))
    assert not rule.has_lapsed(october(12), october(8))


@pytest.mark.parametrize(("utc_hour", "outcome"), [(4, Outcome.PASSED), (5, Outcome.FAILED)])
def test_the_last_signature_counts_by_its_bogota_date(utc_hour, outcome):
    cession = proposal(Cession(Position.GIVER, "C", october(10)))
    last = Signed(9, "C", datetime(2026, 10, 9, utc_hour, 30, tzinfo=UTC), cession.sha256)
    assert check_notice(case(cession, signatures=[*signed_by_all(cession)[:2], last])).outcome is outcome


def test_a_slow_operator_does_not_use_up_the_notice():
    cession = proposal(Cession(Position.GIVER, "C", october(10)))
    check = check_notice(case(cession, signatures=signed_by_all(cession, october(7)), today=date(2026, 12, 1)))
    assert str(check.detail) == "3 calendar days from 2026-10-07; CREG 064/2000, annex 2.3 requires 2."


def test_while_a_signature_is_missing_notice_runs_from_today():
    cession = proposal(Cession(Position.GIVER, "C", october(10)))
    unsigned = case(cession, signatures=signed_by_all(cession)[:2], today=october(9))
    assert check_notice(unsigned).outcome is Outcome.FAILED
