"""Background work: mail with password links, and housekeeping."""

from datetime import datetime

from django.core.mail import send_mail
from django.urls import reverse
from django.utils import translation

from market import jobs
from market.accounts import passwords, tokens
from market.accounts.models import PasswordLink
from market.core.text import Text, msg
from market.models import Job
from market.wording import words


@jobs.handler("mail_password_link")
def mail_password_link(job: Job, now: datetime) -> None:
    """The job holds the link's id, not its secret. A link used or cancelled meanwhile is not sent."""
    link = PasswordLink.objects.filter(pk=job.arguments["link"], expires_at__gte=now).first()
    if link is None:
        return
    with translation.override(link.user.language):
        subject, opening, closing = map(words, _sentences(link))
    try:
        send_mail(
            f"[AGC] {subject}", f"{opening}\n\n{passwords.link_url(link)}\n\n{closing}\n", None, [link.user.email]
        )
    except OSError as error:
        raise jobs.TryAgain(msg("The mail server did not take the message.")) from error


def _sentences(link: PasswordLink) -> tuple[Text, Text, Text]:
    user = link.user.username
    closing = msg("The link works once, until {until}. If you did not expect it, ignore it.", until=link.expires_at)
    if link.purpose == PasswordLink.Purpose.INVITATION:
        opening = msg("You have an account on the AGC portal, with the username {user}. Choose a password:", user=user)
        return msg("Your invitation"), opening, closing
    return msg("Reset your password"), msg("Choose a new password for the username {user}:", user=user), closing


@jobs.every_minute
def watch_credentials(now: datetime) -> None:
    PasswordLink.objects.filter(expires_at__lt=now).delete()
    tokens.warn_of_expiry(reverse("accounts:tokens"), now)
