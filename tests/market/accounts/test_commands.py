import io
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from market.models import User

from .steps import NEW_PASSWORD, audited, can_sign_in, choose_password, link_in, set_up_app

MANAGE = Path(__file__).resolve().parents[3] / "manage.py"


@pytest.fixture
def command(db, monkeypatch):
    def run(*arguments, typed=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        output = io.StringIO()
        call_command(*arguments, stdout=output)
        return output.getvalue()

    return run


def test_a_script_gives_the_password_on_standard_input(command):
    command(
        "create_operator", "--username=CND", "--email=cnd@agc.example", "--password-stdin", typed=NEW_PASSWORD + "\n"
    )
    assert User.objects.get(username="cnd").is_operator and can_sign_in("cnd", NEW_PASSWORD)
    assert audited()[0] == "user.created"


def test_with_no_password_it_prints_a_link(command):
    choose_password(link_in(command("create_operator", "--username=cnd")))
    assert can_sign_in("cnd", NEW_PASSWORD)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Give --username"),
        (["--username=a b"], "A username has only"),
        (["--username=cnd", "--email=nope"], "not an e-mail"),
        (["--username=cnd", "--password-stdin"], "too short"),
    ],
)
def test_bad_input_makes_nobody(command, arguments, words):
    with pytest.raises(CommandError, match=words):
        command("create_operator", *arguments, typed="abc\n")
    assert not User.objects.exists()


def test_at_a_terminal_it_prepares_a_fresh_install_and_asks_until_the_password_will_do(tmp_path):
    ours, theirs = pty.openpty()
    environment = {"PATH": os.environ["PATH"], "AGC_DATA_DIR": str(tmp_path)}
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs, "start_new_session": True}
    with subprocess.Popen([sys.executable, MANAGE, "create_operator"], env=environment, **streams) as process:
        os.close(theirs)
        try:
            dialogue = [("Username: ", "cnd"), ("Name (optional): ", ""), ("E-mail (optional): ", "")]
            for first, again in (("one", "two"), ("abc", "abc"), (NEW_PASSWORD, NEW_PASSWORD)):
                dialogue += [("Password: ", first), ("Password again: ", again)]
            seen = "".join(_answer(ours, prompt, reply) for prompt, reply in dialogue) + _read_until(ours, "Sign in")
            assert process.wait() == 0
        finally:
            process.kill()
            os.close(ours)
    assert "differ" in seen and "too short" in seen and NEW_PASSWORD not in seen


def _answer(terminal, prompt, reply):
    seen = _read_until(terminal, prompt)
    os.write(terminal, f"{reply}\n".encode())
    return seen


def _read_until(terminal, words):
    seen = b""
    while words.encode() not in seen:
        seen += os.read(terminal, 4096)
    return seen.decode()


def test_a_sole_operator_who_lost_everything_is_recovered_from_the_server(command, cast, client_of):
    set_up_app(client_of(cast.operator))
    choose_password(link_in(command("recover_access", "operator", "--remove-totp")))
    assert can_sign_in("operator", NEW_PASSWORD)
    with pytest.raises(CommandError, match="no user"):
        command("recover_access", "nobody")
