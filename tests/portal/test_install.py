"""Installed away from the checkout, with only the dependencies that it declares. Pip needs its package index."""

import os
import re
import signal
import subprocess
import sys
import venv
import zipfile
from io import BytesIO

import pytest
import requests

from tests.offers.allocation.market import ELSALTO
from tests.offers.written import text
from tests.support.cast import CASES, REGISTRY
from tests.support.servers import ROOT, Install, has_ended, wait_for

pytestmark = [pytest.mark.slow, pytest.mark.real_clock]

PACKAGES = ("portal", "market", "offers", "contracts", "settlement")


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def git_url(tmp_path_factory):
    """A repository of the files as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("git")
    subprocess.run(["git", "init", "--quiet", "--bare", folder], check=True)
    git = ["git", "--git-dir", folder, "--work-tree", ROOT, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in (["add", "--all"], ["commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot"]):
        subprocess.run([*git, *command], cwd=ROOT, check=True)
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    venv.create(folder := tmp_path_factory.mktemp("venv"), symlinks=True)
    return folder


@pytest.fixture(scope="module", params=["wheel", "git_url"])
def program(request, environment):
    python, source = environment / "bin/python", request.getfixturevalue(request.param)
    pip("--python", python, "install", "--no-compile", "--constraint", ROOT / "constraints.txt", source)
    yield [environment / "bin/agc-portal"]
    pip("--python", python, "uninstall", "--yes", "agc-portal")


def test_the_wheel_holds_every_template_style_and_translation(wheel):
    wanted = {f"portal/{path.relative_to(ROOT)}" for path in (ROOT / "templates").rglob("*") if path.is_file()}
    for package in PACKAGES:
        for suffix in ("py", "mo", "css", "js", "svg"):
            wanted |= {str(path.relative_to(ROOT)) for path in (ROOT / package).rglob(f"*.{suffix}")}
    with zipfile.ZipFile(wheel) as archive:
        assert wanted - set(archive.namelist()) == set()


def test_the_installed_command_serves_the_demo_and_stops_at_ctrl_c(program, tmp_path):
    with Install(tmp_path, program) as install, requests.Session() as browser:
        server = install.serve("serve", "--demo")

        def get(path, **options):
            response = browser.get(install.address + path, timeout=120, **options)
            assert response.status_code == 200, path
            return response

        def post(path, **form):
            form["csrfmiddlewaretoken"] = browser.cookies["csrftoken"]
            return browser.post(install.address + path, data=form, timeout=120)

        login = get("/accounts/login/").text
        assert '<html lang="es' in login and "Contraseña" in login
        assert "Password" in get("/accounts/login/", headers={"Accept-Language": "en"}).text
        assert post("/accounts/login/", username="operador", password="demo-agc-portal").url == f"{install.address}/"
        assert "Tareas en segundo plano" in get("/work/").text

        pages = ["/", "/offers/board/", "/allocation/", "/contracts/", "/results/", "/invoices/", "/api/v1/docs/"]
        assets = {asset for page in pages for asset in re.findall(r'"(/static/[^"]+)"', get(page).text)}
        assert {"/static/portal/portal.css", "/static/offers/offers.css"} <= assets
        assert all(get(asset).content for asset in assets)

        invoice = get("/api/v1/invoices/").json()["results"][0]
        assert get(f"/api/v1/invoices/{invoice['number']}/pdf/").content.startswith(b"%PDF")

        # The installed worker does a job.
        example = get("/api/v1/restriction-studies/example/").content
        started = browser.post(
            f"{install.address}/api/v1/restriction-studies/",
            data={"name": "Installed"},
            files={"files": ("example.zip", example)},
            headers={"X-CSRFToken": browser.cookies["csrftoken"]},
            timeout=120,
        )
        assert started.status_code == 202, started.text
        results = f"{install.address}/api/v1/restriction-studies/{started.json()['id']}/results/"
        wait_for(lambda: browser.get(results, timeout=120).ok, "the study", longest_pause=0.5)

        children = server.children()
        os.killpg(server.popen.pid, signal.SIGINT)
        assert server.popen.wait(120) == 0
        assert len(children) == 2 and all(map(has_ended, children))
        assert "Traceback" not in install.logs() and "Warning" not in install.logs()

        zipfile.ZipFile(BytesIO(example)).extractall(tmp_path / "study")
        assert install.run("study_restrictions", "study", "--out", "studied", check=False).returncode in (0, 1)
        assert list((tmp_path / "studied").glob("*.csv"))


def test_the_installed_offline_commands_work_on_files_and_make_no_database(program, tmp_path):
    install, case = Install(tmp_path, program), CASES / "settlement/three-cases"
    assert install.run("--version").stdout.strip()

    install.run("settle_files", case, "--out", "settled")
    for name in ("agent_hours.csv", "plant_hours.csv"):
        assert (tmp_path / "settled" / name).read_text() == (case / "expected" / name).read_text()

    offers = ["--registry", CASES / "offers/registry.csv", "--date", "2026-10-01"]
    assert install.run("check_offers", CASES / "offers/valid.txt", *offers, check=False).returncode == 0
    assert install.run("check_offers", CASES / "offers/misspelt-unit.txt", *offers, check=False).returncode == 1

    (tmp_path / "registry.csv").write_text(REGISTRY, encoding="utf-8")
    (tmp_path / "offers.txt").write_bytes(text(*ELSALTO))
    options = ["--registry", "registry.csv", "--reserve", "90", "--date", "2025-01-02"]
    assert re.search(r"ELSALTO\W+(90(\.0+)?\W+){24}", install.run("allocate_reserve", "offers.txt", *options).stdout)
    assert not (tmp_path / "data").exists()
