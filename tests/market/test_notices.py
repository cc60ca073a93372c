import socket
from datetime import timedelta

import pytest

from market import audit, notices
from market.core.text import msg
from market.models import Job, Notice, User
from market.roles import GENERATORS
from tests.support.cast import NOW


@pytest.fixture
def mail(settings, mailoutbox):
    settings.MAIL_ENABLED = True
    return mailoutbox


def test_a_notice_reaches_the_agents_active_users_alone(cast):
    User.objects.filter(pk=cast.colleague.pk).update(is_active=False)
    notices.notify_agent(cast.agents["ANDG"], msg("Notices"), now=NOW)
    assert {notice.user.username for notice in Notice.objects.all()} == {"owner", "finance"}
    assert not Job.objects.exists()


def test_a_keyed_notice_is_given_and_mailed_once(cast, mail, run_jobs):
    for _ in range(2):
        notices.notify_agent(cast.agents["BRIG"], msg("Notices"), now=NOW, key="gate", roles=GENERATORS)
    run_jobs()
    assert (Notice.objects.count(), [message.to for message in mail]) == (1, [["outsider@agc.example"]])


def test_mail_is_in_the_users_language_and_links_to_the_portal(cast, mail, run_jobs):
    User.objects.update(language="es")
    notices.notify_operators(msg("Notices"), now=NOW, url="/work/")
    run_jobs()
    assert (mail[0].subject, mail[0].body) == ("[AGC] Avisos", "Avisos\n\nhttp://127.0.0.1:8000/work/\n")


def test_a_users_text_cannot_add_a_mail_header(cast, mail, run_jobs):
    notices.notify_operators(msg("{reason}", reason="no\r\nBcc: other@agc.example"), now=NOW)
    run_jobs()
    assert mail[0].message()["Bcc"] is None
    assert mail[0].subject == "[AGC] no Bcc: other@agc.example"


def test_a_mail_server_that_is_down_loses_no_notice(cast, mail, settings, run_jobs):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = deaf.getsockname()
        notices.notify_operators(msg("Notices"), now=NOW)
        run_jobs()
    assert (Notice.objects.count(), Job.objects.get().state) == (1, "queued")


def test_opening_a_notice_marks_it_read_and_leads_to_its_subject(cast, client_of):
    notices.notify([cast.owner], msg("{text}", text="<b>hello</b>"), now=NOW, url="/offers/")
    notice = Notice.objects.get()
    assert "&lt;b&gt;hello" in client_of(cast.owner).get("/notices/").text
    assert client_of(cast.colleague).get(f"/notices/{notice.pk}/").status_code == 404
    assert client_of(cast.owner).get(f"/notices/{notice.pk}/").url == "/offers/"
    assert client_of(cast.owner).get("/api/v1/notices/?unread=true").json()["count"] == 0


@pytest.mark.parametrize("address", ["/", "/notices/", "/market/audit-log/"])
def test_the_latest_comes_first_whatever_the_order_of_writing(cast, client_of, address):
    for name, moment in {"the later one": NOW, "the earlier one": NOW - timedelta(days=1)}.items():
        notices.notify_operators(msg("{name}", name=name), now=moment)
        audit.record("offer.submitted", msg("{name}", name=name), by=cast.operator, now=moment)
    page = client_of(cast.operator).get(address).text
    assert page.index("the later one") < page.index("the earlier one")
