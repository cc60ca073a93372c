import logging
import socket
import stat

import pytest

from market.tracing import LogFormatter, traced
from tests.support.servers import SECRET_KEY, Install

DEPLOYED = {"DATABASE_URL": "postgres://agc@127.0.0.1/never_opened", "REDIS_URL": "redis://127.0.0.1/0"}


@pytest.mark.parametrize("key", ["", "short", "a" * 60])
def test_a_deployed_portal_refuses_to_start_without_its_own_secret_key(tmp_path, key):
    done = Install(tmp_path, SECRET_KEY=key, **DEPLOYED).run("web", check=False)
    assert done.returncode == 2
    assert "SECRET_KEY" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://agc:hunter2@127.0.0.1/agc"),
        ("DATABASE_URL", "postgres://agc:hunter2/x@127.0.0.1/agc"),
        ("REDIS_URL", "127.0.0.1:6379"),
        ("EMAIL_URL", "smtp://agc:hunter2@127.0.0.1:tls"),
        ("AGC_PUBLIC_URL", "https://agc.example/portal"),
        ("AGC_JOB_LEASE_SECONDS", "0"),
        ("AGC_LOG_LEVEL", "loud"),
    ],
)
def test_a_wrong_setting_is_named_and_its_password_is_not(tmp_path, name, value):
    done = Install(tmp_path, **{name: value}).run("check", check=False)
    assert done.returncode == 2
    assert done.stderr.startswith(f"agc-portal: {name} must") and "hunter2" not in done.stderr


def test_the_deployment_check_is_clean(tmp_path):
    install = Install(tmp_path, SECRET_KEY=SECRET_KEY, AGC_PUBLIC_URL="https://agc.example", **DEPLOYED)
    assert "no issues" in install.run("check", "--deploy", "--fail-level", "WARNING").stdout
    assert not (tmp_path / "data").exists()


def test_a_port_in_use_is_said_plainly_and_the_secret_key_is_kept_private(tmp_path):
    install = Install(tmp_path)
    with socket.create_server(("127.0.0.1", install.port)):
        done = install.run("serve", check=False)
    assert (done.returncode, "another program uses it" in done.stderr) == (2, True)
    assert stat.S_IMODE((tmp_path / "data/secret-key").stat().st_mode) == 0o600


def test_the_bare_command_lists_what_it_can_do(tmp_path):
    assert "settle_files" in Install(tmp_path).run().stdout
    assert list(tmp_path.iterdir()) == []


def test_a_log_line_carries_its_id_and_no_secret(caplog):
    logging.getLogger("test").error("redis://:hunter2@cache/0 at /accounts/reset/%s/", "k" * 40)
    with traced("job-7"):
        line = LogFormatter().format(caplog.records[0])
    assert line.endswith("[job-7] test: redis://:***@cache/0 at /accounts/reset/***/")
