"""`agc-portal`: manage.py, installed."""

import os
import sys
from importlib import import_module
from io import TextIOWrapper

OFFLINE_COMMANDS = {
    "check_offers": "offers",
    "allocate_reserve": "offers.allocation",
    "settle_files": "settlement",
    "study_restrictions": "settlement.restrictions",
}

USAGE = """\
usage: agc-portal COMMAND [options]      (agc-portal COMMAND --help says more)

Run the portal
  serve               web server, worker and scheduler together; --demo adds the demo market
  create_operator     make the first operator of a fresh install
  recover_access      let a locked-out operator back in
  import_registry     load registry.csv
  backup, restore     write all data to one archive; read it into an empty install
  web, worker, scheduler, migrate
                      the parts of a deployment, one process each

Work on files, with no database
  check_offers        validate an A/AP offer file
  allocate_reserve    assign holgura from an offer file
  settle_files        settle a folder of CSV files
  study_restrictions  study security generation and who pays for it

`agc-portal help` lists Django's own commands too."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = ["agc-portal", *sys.argv[1:]]
    command = arguments[1] if len(arguments) > 1 else "--help"
    if command in ("--help", "-h"):
        print(USAGE)
    elif command == "--version":
        print(import_module("importlib.metadata").version("agc-portal"))
    elif command in OFFLINE_COMMANDS:
        _run_offline(command, arguments)
    else:
        _run_with_settings(arguments)


def _run_offline(command: str, arguments: list[str]) -> None:
    """Skips the portal's settings, so that it starts fast, writes nothing and needs no secret."""
    from django.conf import settings

    settings.configure(USE_I18N=False)
    import_module(f"{OFFLINE_COMMANDS[command]}.management.commands.{command}").Command().run_from_argv(arguments)


def _run_with_settings(arguments: list[str]) -> None:
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    if arguments[1] == "serve" and "--demo" in arguments:
        os.environ["AGC_DEMO"] = "true"
    if arguments[1] == "serve" and (port := _option(arguments, "--port")):
        os.environ["PORT"] = port
    try:
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "portal.settings"))
    except ImproperlyConfigured as error:
        print(f"agc-portal: {error}", file=sys.stderr)
        sys.exit(2)
    execute_from_command_line(arguments)


def _option(arguments: list[str], name: str) -> str | None:
    """Settings are read before a command parses its options, and the address in links depends on the port."""
    words = [part for argument in arguments for part in argument.split("=", 1)]
    return words[words.index(name) + 1] if name in words[:-1] else None
