import pytest

from offers.allocation import services
from tests.offers.allocation.market import AFTER_GATE, TOMORROW, as_operator, offer_all


@pytest.fixture
def closed(cast, clock):
    """The cast, with every offer in, a reserve of 100 MW, and the gate just closed."""
    offer_all(cast)
    clock.move_to(AFTER_GATE.timestamp())
    services.set_reserve(TOMORROW, [100] * 24, **as_operator(cast))
    return cast
