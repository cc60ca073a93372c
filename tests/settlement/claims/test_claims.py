from datetime import date
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from market.core.text import Refusal
from market.models import Notice
from market.web.forms import Upload
from settlement.claims import services
from settlement.claims.models import Attachment, Claim
from tests.settlement.billing import CORRECTION, DAY, correct, document_of
from tests.settlement.builders import publish_day, publish_month, settle_days
from tests.support.cast import bogota
from tests.support.threads import at_once

METER = Upload("medida.csv", b"hour,mwh\n1,170\n")


def raised(user, text="The meter read 170.", **place):
    return services.raise_claim(text, by=user, now=timezone.now(), **place)


def answered(cast, claim, upheld=True, **options):
    return services.answer(claim, "Checked.", upheld=upheld, by=cast.operator, now=timezone.now(), **options)


def standing(claim):
    claim.refresh_from_db()
    return claim.state, claim.resolved_version


def told(user):
    return [str(notice.text) for notice in Notice.objects.filter(user=user, url__contains="claims").reverse()]


def test_an_observation_is_answered_and_resolved_by_the_next_daily_version(cast):
    publish_day(cast, DAY)
    claim = raised(cast.owner, day=DAY, hour=1, plant="rio alto", files=[METER])
    assert (claim.kind, claim.version, claim.deadline, claim.late) == ("observation", "TX1", date(2026, 10, 16), False)
    assert told(cast.operator) == ["ANDG raised claim REC-000001: TX1, 2026-09-14, hour 1, RIOALTO."]
    elsewhere, unanswered = raised(cast.owner, day=DAY, hour=2), raised(cast.outsider, day=DAY, hour=1)
    answered(cast, claim), answered(cast, elsewhere)
    publish_day(cast, DAY, CORRECTION)
    assert [standing(own) for own in (claim, elsewhere, unanswered)] == [
        ("resolved", "TX2"),
        ("accepted", ""),
        ("open", ""),
    ]
    assert told(cast.finance)[-1] == "Claim REC-000001 of ANDG is resolved by TX2."
    assert told(cast.outsider) == []
    assert standing(answered(cast, unanswered, version="TX2")) == ("resolved", "TX2")


def test_a_day_of_an_invoiced_version_is_an_objection_to_its_document(cast, clock):
    publish_month(cast)
    clock.move_to(bogota("2026-10-22 23:59:59"))
    line = raised(cast.owner, day=DAY, hour=1)
    clock.move_to(bogota("2026-10-23 00:00:00"))
    whole, untouched = raised(cast.outsider, document="AGC-000002"), raised(cast.newcomer, document="AGC-000003")
    assert (line.kind, line.document, line.late, whole.late) == ("objection", document_of("ANDG"), False, True)
    assert "REC-000002, late" in told(cast.operator)[1]
    for claim in (line, whole, untouched):
        answered(cast, claim)
    publish_month(cast)
    assert standing(line) == ("accepted", "")
    correct(cast)
    assert [standing(own) for own in (line, whole, untouched)] == [("resolved", "TX4")] * 2 + [("accepted", "")]
    assert line.resolving_document.kind == "credit_note"
    assert raised(cast.newcomer, day=DAY).kind == "observation"
    for place, cause in (
        ({"document": "AGC-000002"}, "no document with that number"),
        ({"document": "AGC-000001", "day": date(2026, 10, 1)}, "document's month, 2026-09"),
        ({"document": "AGC-000001", "version": "TX4"}, "of version TXF"),
        ({"document": "AGC-000001", "hour": 3}, "needs its day"),
    ):
        with pytest.raises(Refusal, match=cause):
            raised(cast.owner, **place)


def test_what_cannot_be_claimed_is_refused_and_uses_no_number(cast):
    publish_day(cast, DAY)
    settle_days(cast, [DAY])
    for place, cause in (
        ({"day": None}, "Name the document or the day"),
        ({"version": "TX2"}, "no published result"),
        ({"hour": 25}, "from 1 to 24"),
        ({"plant": "ELSALTO"}, "no plant of that name"),
        ({"text": " \n"}, "Write your reasons"),
        ({"files": [METER] * 6}, "at most 5"),
        ({"files": [Upload("a.pdf", b"")]}, "a.pdf is empty"),
        ({"files": [Upload("a.pdf", bytes(10 * 2**20 + 1))]}, "10 MB"),
    ):
        with pytest.raises(Refusal, match=cause):
            raised(cast.owner, **{"day": DAY} | place)
    with pytest.raises(Refusal, match="generator staff"):
        raised(cast.finance, day=DAY)
    claim = raised(cast.owner, day=DAY)
    assert claim.number == "REC-000001"
    for options in ({"version": "TX1"}, {"version": "TX2"}):
        with pytest.raises(Refusal, match="published after TX1"):
            answered(cast, claim, **options)


def test_a_claim_sent_twice_is_raised_once_and_loses_no_attachment(cast):
    publish_day(cast, DAY)
    claims = {raised(cast.owner, day=DAY, files=files) for files in ([], [METER], [METER])}
    assert (len(claims), Attachment.objects.count()) == (1, 1)


def test_two_operators_answering_at_once_give_one_answer(transactional_db, cast):
    publish_day(cast, DAY)
    claim = raised(cast.owner, day=DAY)
    outcomes = at_once(*[partial(answered, cast, claim, upheld=False)] * 2)
    assert sum(isinstance(outcome, Refusal) for outcome in outcomes) == 1
    assert [entry.state for entry in claim.entries.all()] == ["open", "rejected"]


def test_the_pages_carry_a_claim_from_its_hour_to_its_end(cast, client_of, clock):
    publish_day(cast, DAY)
    clock.move_to(bogota("2026-10-19 08:00:00"))
    owner, operator, finance = map(client_of, (cast.owner, cast.operator, cast.finance))
    address = "/claims/new/?date=2026-09-14&version=TX1&hour=1&plant=RIOALTO"
    assert address.replace("&", "&amp;") in owner.get("/results/ANDG/2026-09-14/1/").text
    assert "/claims/new/" not in finance.get("/results/ANDG/2026-09-14/1/").text
    assert "It will be marked as late" in owner.get(address).text
    assert finance.post(address, {"text": "x"}).status_code == 403
    empty = owner.post(address, {"text": "Kept", "attachments": SimpleUploadedFile("a.pdf", b"")}).text
    assert "a.pdf is empty" in empty and "Kept</textarea>" in empty

    page = SimpleUploadedFile("<b>.html", b"<script>1</script>")
    sent = owner.post(address, {"text": "<i>170</i>", "hour": 1, "plant": "RIOALTO", "attachments": page}, follow=True)
    assert "&lt;i&gt;170" in sent.text and "&lt;b&gt;.html" in sent.text and "Raised late" in sent.text
    for shown in ("/", "/claims/?kind=observation", "/results/ANDG/2026-09-14/", "/results/ANDG/2026-09-14/1/"):
        assert "REC-000001" in finance.get(shown).text
    assert "REC-000001" not in finance.get("/claims/?kind=objection").text
    file = f"/claims/REC-000001/attachments/{Attachment.objects.get().pk}/"
    download = operator.get(file)
    assert (download.content, download["Content-Type"]) == (b"<script>1</script>", "application/octet-stream")

    rival = client_of(cast.outsider)
    for hidden in ("/claims/REC-000001/", file):
        assert rival.get(hidden).status_code == rival.get(f"/api/v1{hidden}").status_code == 404
    assert rival.post("/claims/REC-000001/withdraw/").status_code == 404
    assert "REC-000001" not in rival.get("/claims/").text + rival.get("/").text

    operator.post("/claims/REC-000001/", {"decision": "message", "text": "Which meter?"})
    owner.post("/claims/REC-000001/", {"decision": "uphold", "text": "The main one."})
    assert standing(Claim.objects.get()) == ("open", "")
    owner.post("/claims/REC-000001/withdraw/")
    too_late = operator.post("/claims/REC-000001/", {"decision": "reject", "text": "No."})
    assert "The claim stands as: Claim withdrawn" in too_late.text
    assert [entry.text for entry in Claim.objects.get().entries.all()][1:] == ["Which meter?", "The main one.", ""]


def test_the_api_does_what_the_pages_do(cast, client_of):
    publish_day(cast, DAY)
    owner, operator = client_of(cast.owner), client_of(cast.operator)
    body = {"date": "2026-09-14", "hour": 1, "text": "170"}
    assert client_of(cast.finance).post("/api/v1/claims/", body).status_code == 403
    assert owner.post("/api/v1/claims/", body | {"plant": "ELSALTO"}).json()["errors"].keys() == {"plant"}
    made = owner.post("/api/v1/claims/", body | {"attachments": SimpleUploadedFile(METER.name, METER.data)})
    claim = made.json()
    assert (made.status_code, claim["kind"], claim["document"], claim["late"]) == (201, "observation", None, False)
    (attachment,) = claim["entries"][0]["attachments"]
    assert owner.get(f"/api/v1/claims/REC-000001/attachments/{attachment['id']}/").content == METER.data

    def post(client, action, **body):
        return client.post(f"/api/v1/claims/REC-000001/{action}/", body, content_type="application/json")

    assert len(post(operator, "messages", text="Which meter?").json()["entries"]) == 2
    assert post(owner, "answer", text="Yes", upheld=True).status_code == 403
    assert post(operator, "answer", text="Yes").status_code == 400
    assert post(operator, "answer", text="Yes", upheld=True).json()["state"] == "accepted"
    assert post(owner, "withdraw").json()["state"] == "withdrawn"
    assert [own["number"] for own in operator.get("/api/v1/claims/?state=withdrawn").json()["results"]] == [
        "REC-000001"
    ]
