import gc

import pytest

from tests.access.world import make_world


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    """Made once for a module, inside a transaction that is then undone. Mark its tests `django_db`."""
    with django_db_blocker.unblock(), make_world() as made:
        # Or the collector would go over all that is loaded again and again, between thousands of requests.
        gc.freeze()
        yield made
        gc.unfreeze()
