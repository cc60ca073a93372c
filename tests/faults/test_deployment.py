"""The commands of docs/operating.md and deploy/compose.yaml, as processes."""

import re

import pytest
import requests
import yaml

from tests.faults.portals import Deployment, Portal
from tests.support.servers import ROOT, SECRET_KEY, Install

pytestmark = [pytest.mark.faults, pytest.mark.real_clock]


def test_gunicorn_and_two_workers_settle_a_month_and_log_ids_but_no_secrets(deployment):
    services = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
    workers = [deployment.install.start(*services["worker"]["command"]) for _ in range(2)]
    scheduler = deployment.install.start(*services["scheduler"]["command"])
    receipt = deployment.upload(1)
    with deployment.writes_held("settlement_agentday"):
        run = deployment.start_month()
        deployment.wait_for_held(2)
    deployment.assert_month_ends_whole(run)

    assert [process.stop() for process in (scheduler, *workers)] == [0, 0, 0]
    assert all(re.search(r"\[job-\d+\] market.jobs: settle_day done", worker.log.read_text()) for worker in workers)
    logs = deployment.install.logs()
    assert f"[{receipt.headers['X-Request-ID']}] portal.request: POST /api/v1/offer-submissions/ 201" in logs
    assert "Traceback" not in logs
    assert not [secret for secret in (SECRET_KEY, "not-for-logs", *deployment.tokens.values()) if secret in logs]


def test_a_new_deployment_behind_a_proxy_has_its_first_operator_and_no_demo(deploy, migrated, postgres):
    install, database = deploy(migrated, AGC_PUBLIC_URL="https://agc.example")
    proxied = {"Host": "agc.example", "X-Forwarded-Proto": "https"}

    def get(path, headers=proxied):
        return requests.get(install.address + path, headers=headers, allow_redirects=False, timeout=120)

    with install:
        assert "no issues" in install.run("check", "--deploy", "--fail-level", "WARNING").stdout
        link = install.run("create_operator", "--username", "first", "--no-input").stdout.split()[-1]
        web = install.serve("web")
        assert link.startswith("https://agc.example/accounts/")
        assert get(link.removeprefix("https://agc.example")).status_code == 200
        login = get("/accounts/login/")
        assert "Strict-Transport-Security" in login.headers and "Secure" in login.headers["Set-Cookie"]
        assert "demo-agc-portal" not in login.text
        assert get("/static/portal/portal.css").status_code == 200
        assert get("/", {"Host": "agc.example"}).headers["Location"] == "https://agc.example/"
        assert web.stop() == 0
        assert link.split("/")[-2] not in install.logs()

        refused = install.run("serve", "--demo", check=False, timeout=180)
        assert (refused.returncode, "only into an empty install" in refused.stderr) == (2, True)
        assert postgres.sql("SELECT username FROM market_user", database) == [("first",)]


def test_an_embedded_install_moves_whole_to_postgresql_and_back(embedded, deploy, postgres, tmp_path):
    server = embedded.install.serve("serve")
    receipt = embedded.upload(0).json()["id"]
    embedded.assert_month_ends_whole(run := embedded.start_month())
    invoice = embedded.get("invoices/").json()["results"][0]["number"]
    routes = ["invoices/", f"invoices/{invoice}/pdf/", f"offer-submissions/{receipt}/", "contracts/", "registry/"]

    def seen(portal):
        return [portal.get(route).content.replace(portal.install.address.encode(), b"") for route in routes]

    before = seen(embedded)
    embedded.install.run("backup", tmp_path / "embedded.zip")
    server.stop()

    install, database = deploy("template0")
    with install:
        install.run("restore", tmp_path / "embedded.zip")
        install.serve("web")
        moved = Deployment(install, embedded.tokens, embedded.undisturbed, postgres, database)
        moved.receipts = embedded.receipts
        assert seen(moved) == before
        assert moved.upload(1).json()["id"] == receipt + 1
        moved.assert_whole(run)
        before = seen(moved)
        install.run("backup", tmp_path / "deployed.zip")

    with Install(tmp_path / "back") as install:
        install.run("restore", tmp_path / "deployed.zip")
        install.serve("web")
        back = Portal(install, embedded.tokens, embedded.undisturbed)
        back.receipts = moved.receipts
        assert seen(back) == before
        back.assert_whole(run)
