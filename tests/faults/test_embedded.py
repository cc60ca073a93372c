"""Faults of `serve`, on SQLite and the folder queue."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.support.servers import has_ended, wait_for

pytestmark = [pytest.mark.faults, pytest.mark.real_clock]

UPLOADS = 60


def test_the_server_killed_during_uploads_and_a_run_loses_nothing(embedded):
    server = embedded.install.serve("serve")
    children, run = server.children(), embedded.start_month()

    def upload(number):
        try:
            assert embedded.upload(number).status_code == 201
        except requests.RequestException:
            return
        if len(embedded.receipts) >= UPLOADS // 3:
            server.kill()

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(upload, range(UPLOADS)))
    assert UPLOADS // 3 <= len(embedded.receipts) < UPLOADS
    assert len(children) == 2
    wait_for(lambda: all(map(has_ended, children)), "the worker and the scheduler to end with the server")

    embedded.install.serve("serve")
    embedded.assert_uploads_are_kept()
    # Whoever got no answer sends again, and nobody gets a second receipt.
    assert all(embedded.upload(number).ok for number in range(UPLOADS))
    embedded.assert_month_ends_whole(run)


def test_serve_replaces_children_that_die_and_ctrl_c_stops_them_all(embedded):
    server = embedded.install.serve("serve")
    assert embedded.upload(0).status_code == 201
    killed = server.children()
    assert len(killed) == 2
    for pid in killed:
        os.kill(pid, signal.SIGKILL)
    embedded.assert_month_ends_whole(embedded.start_month())

    wait_for(lambda: len(server.children()) == 2, "a new worker and a new scheduler")
    children = server.children()
    assert not set(children) & set(killed)
    # A terminal sends it to the whole foreground group.
    os.killpg(server.popen.pid, signal.SIGINT)
    assert server.popen.wait(120) == 0
    assert all(map(has_ended, children))
    assert "Traceback" not in server.log.read_text()
