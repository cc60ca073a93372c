import pytest

from tests.contracts.world import World


@pytest.fixture
def world(cast):
    return World(cast)


@pytest.fixture
def contract(world):
    """DUNG gives to ANDG through October and November 2026."""
    return world.contract()
