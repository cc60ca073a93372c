import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.core.validators import validate_email
from django.db import connection
from django.utils import timezone, translation

from market.accounts import passwords, users
from market.core.text import Refusal
from market.models import Role, User


class Command(BaseCommand):
    help = (
        "Make an operator. At a terminal it asks for what is missing. In a script, pass the password with "
        "--password-stdin, or pass none and get a link with which the operator chooses one."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--username")
        parser.add_argument("--name", default="")
        parser.add_argument("--email", default="")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default=settings.LANGUAGE_CODE)
        parser.add_argument("--password-stdin", action="store_true", help="read the password from standard input")
        parser.add_argument("--no-input", action="store_true", help="ask nothing, even at a terminal")

    def handle(self, *args: Any, **options: Any) -> None:
        if User._meta.db_table not in connection.introspection.table_names():
            call_command("migrate", verbosity=0)
        asking = sys.stdin.isatty() and not options["no_input"] and not options["password_stdin"]
        try:
            with translation.override("en"):
                self._ask(options) if asking else self._scripted(options)
        except Refusal as refusal:
            raise CommandError(str(refusal.text), returncode=2) from refusal
        except (EOFError, KeyboardInterrupt) as stop:
            raise CommandError("Stopped; no operator was made.", returncode=2) from stop

    def _scripted(self, options: dict[str, Any]) -> None:
        if not options["username"]:
            raise CommandError("Give --username, or run this at a terminal.", returncode=2)
        if options["password_stdin"]:
            self._create(options, sys.stdin.readline().rstrip("\r\n"))
            return
        link = users.invite(options["username"], Role.OPERATOR, by=None, now=timezone.now(), **_details(options))
        self.stdout.write(f"Made the operator {link.user.username}. Choose a password at:\n{passwords.link_url(link)}")

    def _ask(self, options: dict[str, Any]) -> None:
        if not options["username"]:
            options["username"] = input("Username: ")
            options["name"] = options["name"] or input("Name (optional): ")
            options["email"] = options["email"] or input("E-mail (optional): ")
        while True:
            password = getpass("Password: ")
            if password != getpass("Password again: "):
                self.stderr.write("The two passwords differ.")
                continue
            try:
                return self._create(options, password)
            except Refusal as refusal:
                if refusal.field != "new_password":
                    raise
                self.stderr.write(str(refusal.text))

    def _create(self, options: dict[str, Any], password: str) -> None:
        user = users.create_user(
            options["username"], Role.OPERATOR, by=None, now=timezone.now(), password=password, **_details(options)
        )
        self.stdout.write(f"Made the operator {user.username}. Sign in at {settings.PUBLIC_URL}/")


def _details(options: dict[str, Any]) -> dict[str, Any]:
    name, email = options["name"].strip(), options["email"].strip()
    if len(name) > 150:
        raise CommandError("The name is longer than 150 characters.", returncode=2)
    try:
        if email:
            validate_email(email)
    except ValidationError as error:
        raise CommandError(f"{email} is not an e-mail address.", returncode=2) from error
    return {"name": name, "email": email, "language": options["language"]}
