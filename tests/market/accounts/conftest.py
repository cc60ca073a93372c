import pytest


@pytest.fixture
def mail(settings, run_jobs, mailoutbox):
    """Turns e-mail on. `mail()` does the queued work, and gives what has been sent."""
    settings.MAIL_ENABLED = True

    def sent():
        run_jobs()
        return mailoutbox

    return sent
