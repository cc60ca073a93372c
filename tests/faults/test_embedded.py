import hashlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import requests

from tests.faults.conftest import QUICK_RECOVERY, Deployment
from tests.support.national import Users, prepare
from tests.support.servers import SECRET_KEY, Install, wait_for

pytestmark = [pytest.mark.faults, pytest.mark.real_clock]

UPLOADS = 120


def children_of(process):
    pid = process.popen.pid
    return [
        int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]


def has_ended(pid):
    status = Path(f"/proc/{pid}/stat")
    return not status.exists() or status.read_text().rpartition(")")[2].split()[0] == "Z"


@pytest.fixture
def embedded(tmp_path):
    with Install(tmp_path / "embedded", **QUICK_RECOVERY) as install:
        yield Users(install, prepare(install))


def test_the_server_killed_during_uploads_and_a_run_loses_nothing(embedded, undisturbed):
    server, acknowledged = embedded.install.serve("serve"), {}
    children, run = children_of(server), embedded.start_month()

    def upload(number):
        try:
            acknowledged[number] = embedded.upload(number).json()["id"]
        except requests.RequestException:
            return
        if len(acknowledged) >= UPLOADS // 3:
            server.kill()

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(upload, range(UPLOADS)))
    assert UPLOADS // 3 <= len(acknowledged) < UPLOADS
    assert len(children) == 2
    wait_for(lambda: all(map(has_ended, children)), "the worker and the scheduler to end with the server")

    embedded.install.serve("serve")
    for number, receipt in acknowledged.items():
        assert embedded.get(f"offer-submissions/{receipt}/file/").content == embedded.offer(number)[1]
    resent = {number: embedded.upload(number).json()["id"] for number in range(UPLOADS)}
    assert acknowledged.items() <= resent.items()
    assert embedded.get("offer-submissions/").json()["count"] == UPLOADS
    embedded.wait_until_settled(run)
    assert embedded.results(run) == undisturbed


def test_an_embedded_install_moves_whole_to_postgresql_and_back(embedded, postgres, queue, undisturbed, tmp_path):
    embedded.install.serve("serve")
    receipt = embedded.upload(3).json()["id"]
    embedded.wait_until_settled(run := embedded.start_month())
    assert embedded.publish(run).ok
    invoice = embedded.get("invoices/").json()["results"][0]["id"]
    routes = [
        "invoices/",
        f"invoices/{invoice}/pdf/",
        f"offer-submissions/{receipt}/file/",
        "contracts/",
        "audit-entries/",
    ]

    def seen(users):
        bodies = (users.get(route).content.replace(users.install.address.encode(), b"") for route in routes)
        return [hashlib.sha256(body).hexdigest() for body in bodies]

    before = seen(embedded)
    embedded.install.run("backup", tmp_path / "embedded.zip")

    postgres.sql("CREATE DATABASE moved")
    servers = {"DATABASE_URL": postgres.url("moved"), "REDIS_URL": queue.url, "SECRET_KEY": SECRET_KEY}
    with Install(tmp_path / "deployed", **servers) as install:
        install.run("restore", tmp_path / "embedded.zip")
        install.serve("web")
        moved = Deployment(install, embedded.tokens, postgres, "moved", undisturbed)
        assert seen(moved) == before
        assert moved.results(run) == undisturbed
        moved.assert_invoiced_once()
        assert "already has data" in install.run("restore", tmp_path / "embedded.zip", check=False).stderr
        install.run("backup", tmp_path / "deployed.zip")
        assert moved.upload(4).json()["id"] == receipt + 1

    with Install(tmp_path / "back") as install:
        install.run("restore", tmp_path / "deployed.zip")
        install.serve("serve")
        assert seen(Users(install, embedded.tokens)) == before
