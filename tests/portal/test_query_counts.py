"""No page or API view makes more queries as the market grows older and larger."""

from contextlib import contextmanager
from datetime import date

import pytest
from django.db import transaction

from benchmarks.history.copies import Original
from benchmarks.history.month import LAST_DAY, MONTH, NOW, Life
from benchmarks.history.routes import addresses
from benchmarks.history.walk import statements_of
from benchmarks.national_market import NationalMarket
from market.api.policies import Pages
from market.core.calendar import ONE_DAY
from market.web import lists


@contextmanager
def views_of(life, earlier_months, client_of):
    """A client and an address for each role and route, in a market that is gone afterwards."""
    with transaction.atomic():
        original = Original(MONTH)
        life.open_market(since=date(2026, 8, 1))
        with original.recorded():
            life.live_month()
        life.live_until_now()
        original.copy_back(earlier_months)
        clients = {user: client_of(user) for user in (life.first, life.operator)}
        yield {
            f"{route} as {user.role}": (client, address)
            for user, client in clients.items()
            for route, address in addresses(user, life.first).items()
        }
        transaction.set_rollback(True)


@pytest.mark.slow
def test_query_counts_do_not_grow_with_the_rows(db, clock, client_of, monkeypatch):
    clock.move_to(NOW)
    with views_of(Life(NationalMarket(scale=0.2), [LAST_DAY - ONE_DAY, LAST_DAY]), 2, client_of) as views:
        large = {name: statements_of(*view)[1] for name, view in views.items()}
    assert len(large) > 300
    # A count can only grow by repeating a statement, so no other view needs a second visit.
    repeating = {name: len(made) for name, made in large.items() if len(set(made)) < len(made)}

    # A list that filled its page in both markets would hide a query for each row.
    monkeypatch.setattr(lists, "PAGE_SIZE", 2)
    monkeypatch.setattr(Pages, "page_size", 2)
    with views_of(Life(NationalMarket(scale=0.15), [LAST_DAY]), 0, client_of) as views:
        small = {name: len(statements_of(*views[name])[1]) for name in repeating}

    assert {name: (small[name], count) for name, count in repeating.items() if count > small[name]} == {}
