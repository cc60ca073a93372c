"""The example study, ending tomorrow, so that its last day can be given to allocation."""

from portal.demo.market import DemoMarket
from settlement.restrictions.example import example_files
from settlement.restrictions.services import start_study


def load(market: DemoMarket) -> None:
    start_study("Costa Ficticia: once días", example_files(market.day(1)), by=market.operator, now=market.now)
    market.work(market.now)
