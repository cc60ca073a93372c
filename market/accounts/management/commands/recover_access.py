from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import transaction
from django.utils import timezone

from market.accounts import passwords, second_factor, users
from market.accounts.lockout import normal_username
from market.core.text import Refusal
from market.models import User


class Command(BaseCommand):
    help = "For when no operator can sign in: unlock a user and print a link with which they choose a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--remove-totp", action="store_true", help="also turn off the user's two-step sign-in")

    @transaction.atomic
    def handle(self, *args: Any, **options: Any) -> None:
        now = timezone.now()
        user = User.objects.filter(username=normal_username(options["username"])).first()
        if user is None:
            raise CommandError(f"There is no user {options['username']}.", returncode=2)
        try:
            users.unlock_user(user, by=None, now=now)
            if options["remove_totp"] and second_factor.app_of(user):
                second_factor.remove(user, by=None, now=now)
            link = passwords.issue_link(user, by=None, now=now)
        except Refusal as refusal:
            raise CommandError(str(refusal.text), returncode=2) from refusal
        self.stdout.write(f"{user.username} can choose a new password at:\n{passwords.link_url(link)}")
