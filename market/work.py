"""The ground's own background work."""

from datetime import datetime
from textwrap import shorten

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.mail import send_mail
from django.utils import translation

from market import jobs
from market.core.text import msg
from market.models import Job, Notice
from market.wording import words


@jobs.handler("mail_notice")
def mail_notice(job: Job, now: datetime) -> None:
    notice = Notice.objects.select_related("user").get(pk=job.arguments["notice"])
    with translation.override(notice.user.language):
        sentence = words(notice.text)
    # `shorten` also folds line breaks, which a header cannot hold.
    subject = f"[AGC] {shorten(sentence, 110, placeholder='…')}"
    try:
        send_mail(subject, f"{sentence}\n\n{settings.PUBLIC_URL}{notice.url or '/'}\n", None, [notice.user.email])
    except OSError as error:
        raise jobs.TryAgain(msg("The mail server did not take the message.")) from error


@jobs.every_minute
def forget_expired_sessions(now: datetime) -> None:
    Session.objects.filter(expire_date__lt=now).delete()
