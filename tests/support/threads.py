from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection

from market.core.text import Refusal


def at_once(*actions):
    """Run each action in a thread with its own connection. Gives each one's result, or its Refusal."""
    start = Barrier(len(actions))

    def run(action):
        try:
            connection.ensure_connection()
            start.wait()
            return action()
        except Refusal as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))
